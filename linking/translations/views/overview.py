"""The curators' page of links, and the admin's settings."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from linking.translations.decided import TASK
from linking.translations.forms import SettingsForm
from linking.translations.jobs import change_settings, start_doi_lookup, start_search
from linking.translations.models import TranslationSettings
from linking.translations.showing import with_publications
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.models import SetBy, TranslationLink
from union_catalog.exchange import crossref
from union_catalog.training.questions import open_questions
from union_catalog.web.paging import page_of


@role_required(Role.CURATOR)
def overview(request: UserRequest) -> HttpResponse:
    links = TranslationLink.objects.all()
    counts = dict(links.values_list("set_by").annotate(Count("pk")))
    set_by = request.GET.get("by", "")
    if set_by in SetBy.values:
        links = links.filter(set_by=set_by)
    context = {
        "page": page_of(request, with_publications(links).order_by("-pk")),
        "counts": counts,
        "set_by": set_by,
        "waiting": open_questions(TASK).filter(listed=True).count(),
        "chosen": TranslationSettings.current(),
        "has_crossref": crossref.is_enabled(),
    }
    return render(request, "translations/overview.html", context)


@role_required(Role.CURATOR)
@require_POST
def search(request: UserRequest) -> HttpResponse:
    start = start_doi_lookup if "crossref" in request.POST else start_search
    return redirect(start(request.user))


@role_required(Role.ADMIN)
def settings(request: UserRequest) -> HttpResponse:
    form = SettingsForm(request.POST or None, instance=TranslationSettings.current())
    if form.is_valid():
        change_settings(form.instance, request.user)
        messages.success(request, _("The settings are saved, and a new search has started."))
        return redirect("translations:overview")
    return render(request, "translations/settings.html", {"form": form})
