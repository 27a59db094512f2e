from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from dedup.federated.importing import import_result, seal, unseal
from dedup.federated.searching import USUAL_LIMIT, search_everywhere
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.exchange.answers import Wanted
from union_catalog.exchange.searching import searched_remotes

_HIGHER_LIMIT = 200


class _SearchForm(forms.Form):
    author = forms.CharField(
        label=_("Author"),
        required=False,
        max_length=300,
        widget=forms.SearchInput({"autofocus": True, "data-key": "/"}),
    )
    title = forms.CharField(
        label=_("Words of the title"), required=False, max_length=500, widget=forms.SearchInput
    )


@role_required(Role.CURATOR)
def search(request: UserRequest) -> HttpResponse:
    form = _SearchForm(request.GET)
    context: dict[str, object] = {"form": form, "remotes": searched_remotes()}
    if form.is_valid() and Wanted.typed(**form.cleaned_data):
        limit = _HIGHER_LIMIT if "more" in request.GET else USUAL_LIMIT
        findings = search_everywhere(**form.cleaned_data, limit=limit)
        rows = [(each, each.importable and seal(each.importable)) for each in findings.results]
        context |= {"findings": findings, "rows": rows}
    return render(request, "federated/search.html", context)


@role_required(Role.CURATOR)
@require_POST
def take(request: UserRequest) -> HttpResponse:
    record = import_result(unseal(request.POST.get("records", "")), request.user)
    if request.htmx:
        return render(request, "federated/imported.html", {"record": record})
    messages.success(request, gettext("Imported. Its duplicates are being looked for."))
    return redirect(record)
