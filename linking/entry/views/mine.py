"""A scientist's own lists."""

from typing import Any

from django.db.models import Q
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from linking.authors.links import publications_of
from linking.authors.profiles import search_scientists
from linking.authors.registry import scientist_of
from linking.authors.suggesting import possibly_theirs
from linking.entry.claims import disowned_names, open_disputes
from linking.entry.confirmations import unconfirmed_publications
from linking.entry.editing import entries_of, entries_to_correct
from linking.entry.statuses import statuses_of
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role, User
from union_catalog.catalog.exporting import FORMATS, export_publications
from union_catalog.catalog.models import Publication, Record, Scientist
from union_catalog.web.downloads import download
from union_catalog.web.paging import page_of

_TABS = {
    "mine": _("All mine"),
    "unconfirmed": _("To confirm"),
    "possible": _("Possibly yours"),
    "disowned": _("Not mine"),
    "entered": _("Entered by me"),
}
_EXPORTS = ("gost", "bibtex", "ris", "xlsx")


@role_required(*EVERYONE)
def publications(request: UserRequest, only_unconfirmed: bool = False) -> HttpResponse:
    if (me := scientist_of(request.user)) is None:
        return _without_profile(request)
    unconfirmed = unconfirmed_publications(me)
    page = page_of(request, unconfirmed if only_unconfirmed else publications_of(me))
    ids = [publication.pk for publication in page]
    waiting = set(unconfirmed.filter(pk__in=ids).values_list("pk", flat=True))
    checked = Q(entered_by__isnull=False) | Q(verified_at__isnull=False) | Q(remark__isnull=False)
    statuses = statuses_of(Record.objects.filter(checked, publication__in=ids).order_by("pk"))
    rows = [
        (each, each.pk in waiting, [s for s in statuses if s.record.publication_id == each.pk])
        for each in page
    ]
    tab = "unconfirmed" if only_unconfirmed else "mine"
    context = {"page": page, "rows": rows, "waiting": sorted(waiting), "exported": "mine"}
    return _tab(request, me, tab, "entry/mine.html", context)


@role_required(*EVERYONE)
def possible(request: UserRequest) -> HttpResponse:
    if (me := scientist_of(request.user)) is None:
        return _without_profile(request)
    disputed = set(open_disputes().filter(user=request.user).values_list("contribution", flat=True))
    found = [one for one in possibly_theirs(me) if one.contribution.pk not in disputed]
    return _tab(request, me, "possible", "entry/possible.html", {"found": found})


@role_required(*EVERYONE)
def disowned(request: UserRequest) -> HttpResponse:
    if (me := scientist_of(request.user)) is None:
        return _without_profile(request)
    page = page_of(request, disowned_names(me).select_related("record__publication"))
    return _tab(request, me, "disowned", "entry/disowned.html", {"page": page})


@role_required(*EVERYONE)
def entered(request: UserRequest) -> HttpResponse:
    is_filtered = "to-correct" in request.GET
    records = (entries_to_correct if is_filtered else entries_of)(request.user)
    page: Any = page_of(request, records.order_by("-pk"))
    context = {
        "page": page,
        "statuses": statuses_of(page.object_list),
        "is_filtered": is_filtered,
        "exported": "entered",
    }
    return _tab(request, scientist_of(request.user), "entered", "entry/entered.html", context)


@role_required(*EVERYONE)
def export(request: UserRequest) -> HttpResponseBase:
    if (name := request.GET.get("format", "")) not in _EXPORTS:
        raise Http404
    me = scientist_of(request.user)
    chosen = Publication.objects.filter(pk__in=entries_of(request.user).values("publication"))
    if me and request.GET.get("list") != "entered":
        chosen = publications_of(me)
    format = FORMATS[name]
    content = export_publications(chosen.order_by("year", "pk"), name)
    return download(content, f"publications.{format.extension}", format.media_type)


def _tab(
    request: UserRequest, me: Scientist | None, tab: str, template: str, context: dict[str, Any]
) -> HttpResponse:
    offered = _TABS if me else ("mine", "entered")
    disputes = open_disputes().filter(user=request.user)
    frame = {
        "me": me,
        "tab": tab,
        "tabs": [(name, _TABS[name], reverse(f"entry:{name}")) for name in offered],
        "to_confirm": unconfirmed_publications(me).count() if me else 0,
        "disputes": disputes.select_related("contribution__record__publication")[:20],
        "formats": [(name, gettext(FORMATS[name].label)) for name in _EXPORTS],
    }
    return render(request, template, frame | context)


def _without_profile(request: UserRequest) -> HttpResponse:
    user = request.user
    name = f"{user.last_name}, {user.first_name}" if user.last_name else ""
    admins = User.objects.filter(role=Role.ADMIN, is_active=True).exclude(email="")
    context = {"namesakes": search_scientists(name, 5), "admins": admins.order_by("pk")[:3]}
    return _tab(request, None, "mine", "entry/no_profile.html", context)
