"""Names that need a person's eye: the unlinked, the doubtful, and any one by hand."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Min
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from linking.authorities.audit import dangling_links, suspicious_links
from linking.authorities.cards import cards_of, name_in_context
from linking.authorities.jobs import AUDIT_JOB
from linking.authorities.keys import search_authorities
from linking.authorities.links import choose_authority
from linking.authorities.report import AUDIT_COLUMNS, audit_rows
from linking.authorities.views.parameters import row_named
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.contributions import name_key
from union_catalog.catalog.models import Authority, Contribution
from union_catalog.formats.tables.output import CSV_MEDIA_TYPE, write_csv
from union_catalog.jobs.models import Job
from union_catalog.text.names import parse_name
from union_catalog.web.downloads import download
from union_catalog.web.paging import page_of

_MOST_OFFERED = 10


@role_required(Role.CURATOR)
def unlinked(request: UserRequest) -> HttpResponse:
    """The names that most need an authority come first."""
    names = Contribution.objects.filter(authority=None).exclude(authority_guess__queued=True)
    text = request.GET.get("q", "").replace("\0", "").strip()
    if text:
        sought = parse_name(text)
        names = names.filter(name_key__startswith=name_key(sought.family, sought.given))
    counted = names.exclude(family="").values("family", "given")
    rows = counted.annotate(count=Count("record", distinct=True), first=Min("pk"))
    page = page_of(request, rows.order_by("-count", "first"))
    examples = Contribution.objects.select_related("record__publication").in_bulk(
        [row["first"] for row in page]
    )
    listed = [(examples[row["first"]], row["count"]) for row in page]
    context = {"page": page, "names": listed, "text": text}
    return render(request, "authorities/unlinked.html", context)


@role_required(Role.CURATOR)
def choose(request: UserRequest, pk: int) -> HttpResponse:
    name = get_object_or_404(Contribution, pk=pk)
    if request.method == "POST":
        chosen = request.POST.get("authority", "")
        authority_id = None if chosen == "nobody" else row_named(Authority, chosen).pk
        choose_authority(pk, authority_id, request.user)
        messages.success(
            request, _("The name is linked.") if authority_id else _("The name is left unlinked.")
        )
        wanted = request.GET.get("next", "")
        is_ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
        return redirect(wanted if is_ours else name.record.get_absolute_url())
    text = request.GET.get("q", "")
    context = {**name_in_context(pk), "offers": _offers(name, text), "text": text}
    return render(request, "authorities/name.html", context)


def _offers(name: Contribution, text: str) -> list[dict[str, Any]]:
    from linking.authorities.linker import weigh_candidates

    weighed = {candidate.id: candidate for candidate in weigh_candidates(name.pk)}
    present = name.authority.group_id if name.authority else None
    found = search_authorities(text).filter(kind="person").values_list("pk", flat=True)
    ids = list(found[:_MOST_OFFERED] if text.strip() else weighed)
    if present and present not in ids:
        ids.append(present)
    cards = cards_of(ids)
    return [
        {"card": cards[pk], "candidate": weighed.get(pk), "is_present": pk == present} for pk in ids
    ]


@role_required(Role.CURATOR)
def audit(request: UserRequest) -> HttpResponse:
    suspicious = suspicious_links().select_related("contribution__record", "authority", "better")
    dangling = dangling_links().select_related("record__source", "authority")
    shows_dangling = request.GET.get("show") == "dangling"
    context = {
        "page": page_of(request, dangling if shows_dangling else suspicious),
        "shows_dangling": shows_dangling,
        "suspicious_count": suspicious.count(),
        "dangling_count": dangling.count(),
        "last_run": Job.objects.filter(kind=AUDIT_JOB.name, state=Job.State.DONE)
        .order_by("pk")
        .last(),
    }
    return render(request, "authorities/audit.html", context)


@role_required(Role.CURATOR)
def export_audit(request: UserRequest) -> HttpResponseBase:
    content = write_csv(AUDIT_COLUMNS, audit_rows(), bom=True)
    return download(content, "authority-audit.csv", CSV_MEDIA_TYPE)
