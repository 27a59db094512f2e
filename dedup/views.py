"""Merging by hand, splitting, and the history with its undo."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from dedup import curation, history
from dedup.comparison import compare
from dedup.models import Merge
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Publication, Record
from union_catalog.catalog.search.query import Search, find_publications
from union_catalog.matching.reasons import Reason
from union_catalog.text.stems import content_words
from union_catalog.web.paging import page_of
from union_catalog.web.redirects import back

_HISTORY_FILTERS: dict[str, dict[str, bool | None]] = {
    "automatic": {"user": None, "undone_at": None},
    "people": {"user__isnull": False},
    "undone": {"undone_at__isnull": False},
}


@role_required(Role.CURATOR)
def choose_partner(request: UserRequest, pk: int) -> HttpResponse:
    publication = get_object_or_404(Record, pk=pk).publication
    text = request.GET.get("q", " ".join(content_words(publication.title)[:3]))
    found = find_publications(Search(text=text)).exclude(pk=publication.pk)
    context = {"publication": publication, "text": text, "page": page_of(request, found)}
    return render(request, "dedup/choose_partner.html", context)


@role_required(Role.CURATOR)
def merge_two(request: UserRequest, kept: int, absorbed: int) -> HttpResponse:
    groups = [get_object_or_404(Record, pk=pk).publication_id for pk in (kept, absorbed)]
    if request.method == "POST":
        curation.merge_by_hand(
            Publication,
            kept,
            absorbed,
            request.user,
            choices=curation.choices_in(request.POST),
            overrule="overrule" in request.POST,
        )
        messages.success(request, _("Merged. You can undo this in the history."))
        return redirect("catalog:publication", kept)
    sides = (member_ids(Publication, group) for group in groups)
    context = {
        "comparison": compare(kept, absorbed),
        "objections": curation.objections(Publication, *sides).select_related("user"),
    }
    return render(request, "dedup/merge.html", context)


@role_required(Role.CURATOR)
@require_POST
def split_record(request: UserRequest, pk: int) -> HttpResponse:
    step = curation.split_by_hand(Publication, get_object_or_404(Record, pk=pk).pk, request.user)
    messages.success(request, _("The record is now a publication of its own."))
    return redirect("catalog:publication", step.kept_id)


@role_required(Role.CURATOR)
@require_POST
def undo(request: UserRequest, pk: int) -> HttpResponse:
    step = curation.undo_step(get_object_or_404(Merge, pk=pk).pk, request.user)
    messages.success(
        request, _("The split is undone.") if step.is_split else _("The merge is undone.")
    )
    return back(request, "dedup:history")


@role_required(Role.CURATOR)
def merge_history(request: UserRequest) -> HttpResponse:
    shown = request.GET.get("show", "")
    steps = Merge.objects.filter(**_HISTORY_FILTERS.get(shown, {})).select_related("user")
    page = page_of(request, steps.order_by("-pk"))
    context = {"page": page, "lines": history.lines(list(page)), "shown": shown}
    return render(request, "dedup/history.html", context)


@role_required(Role.CURATOR)
def history_step(request: UserRequest, pk: int) -> HttpResponse:
    step = get_object_or_404(Merge, pk=pk)
    [line] = history.lines([step])
    is_comparable = step.model is Publication and line.kept and line.absorbed
    context = {
        "line": line,
        "reasons": [
            (reason.render(_), reason.weight) for reason in map(Reason.from_json, step.reasons)
        ],
        "comparison": compare(step.kept_id, step.absorbed_id) if is_comparable else None,
    }
    return render(request, "dedup/step.html", context)


def publication_action(request: UserRequest, publication: Publication) -> str:
    if not request.user.is_curator:
        return ""
    return render_to_string("dedup/merge_button.html", {"publication": publication})


def record_action(request: UserRequest, record: Record) -> str:
    if not request.user.is_curator or record.publication.record_count < 2:
        return ""
    return render_to_string("dedup/split_button.html", {"record": record}, request)
