from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.forms import PriorityForm
from union_catalog.catalog.models import Authority, Record, Source
from union_catalog.catalog.sources import set_priority
from union_catalog.text.messages import Message, Refusal


@role_required(Role.CURATOR)
def source_list(request: UserRequest) -> HttpResponse:
    records, authorities = (
        dict(model.objects.values_list("source").annotate(Count("source")))
        for model in (Record, Authority)
    )
    rows = [(s, records.get(s.pk, 0), authorities.get(s.pk, 0)) for s in Source.objects.all()]
    return render(request, "catalog/sources.html", {"rows": rows})


@role_required(Role.CURATOR)
@require_POST
def change_priority(request: UserRequest, pk: int) -> HttpResponse:
    source, form = get_object_or_404(Source, pk=pk), PriorityForm(request.POST)
    if not form.is_valid():
        raise Refusal(Message("A priority is a whole number, up to a million."))
    set_priority(source, form.cleaned_data["priority"], request.user)
    messages.success(request, _("The priority of %(source)s is saved.") % {"source": source})
    return redirect("catalog:sources")
