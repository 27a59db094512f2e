"""The page on which a draft is checked, its names are identified, and it is saved."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from linking.authors.profiles import search_scientists
from linking.authors.registry import scientist_of
from linking.entry import drafts, matches
from linking.entry.bylines import NAMES_AT_ONCE
from linking.entry.forms import DraftForm
from linking.entry.models import Draft
from linking.entry.name_rows import name_rows
from linking.entry.saving import join_publication, save_draft
from linking.entry.validation import Incomplete
from linking.entry.views.posted import Posted, numbers_in, take_changes
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.catalog.fields import ROLE_LABELS
from union_catalog.exchange import crossref
from union_catalog.text.messages import Refusal


@never_cache
@role_required(*EVERYONE)
def review(request: UserRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(Draft, pk=pk, user=request.user)
    try:
        if draft.done_at:
            return _onwards(draft)
        if request.method == "POST":
            return _submitted(request, draft)
        if draft.awaits_doi:
            drafts.fill_from_doi(draft)
    except drafts.DraftClosed:  # by the other request of a double click
        return redirect(draft)
    return _page(request, draft, DraftForm(draft.described))


@role_required(*EVERYONE)
@require_POST
def refresh(request: UserRequest, pk: int, part: str) -> HttpResponse:
    """Keep what has been typed, and give the names or the matches anew."""
    draft = get_object_or_404(Draft, pk=pk, user=request.user)
    try:
        take_changes(draft, request.POST)
    except drafts.DraftClosed:
        return HttpResponse(status=204)
    if part == "names":
        return render(request, "entry/names.html", _names(request, draft))
    context = _duplicates(request, draft) | _versions(draft)
    if all(context[name] == request.POST.get(name, "") for name in ("shown", "shown_versions")):
        return HttpResponse(status=204)  # replacing a button under the pointer loses the click
    return render(request, "entry/matches.html", context)


@never_cache
@role_required(*EVERYONE)
def versions(request: UserRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(Draft, pk=pk, user=request.user)
    return render(request, "entry/versions.html", _versions(draft))


@role_required(*EVERYONE)
def people(request: UserRequest, position: int) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    context = {"cards": search_scientists(query), "position": position, "query": query}
    return render(request, "entry/people.html", context)


def _submitted(request: UserRequest, draft: Draft) -> HttpResponse:
    posted = take_changes(draft, request.POST)
    form, problem = posted.form, ""
    try:
        if response := _act(request, draft, posted):
            return response
    except drafts.DraftClosed:
        raise
    except Incomplete as refusal:
        for field, message in refusal.problems.items():
            form.add_error(field, message.render(_))
    except Refusal as refusal:
        problem = refusal.message.render(_)
    if form.errors:
        problem = _("Not saved yet: correct the marked fields.")
    return _page(request, Draft.objects.get(pk=draft.pk), form, problem)


def _act(request: UserRequest, draft: Draft, posted: Posted) -> HttpResponse | None:
    action = request.POST.get("action")
    if action == "discard":
        drafts.discard(Draft.objects.filter(pk=draft.pk))
        messages.info(request, _("The draft has been discarded."))
        return _onwards(Draft.objects.get(pk=draft.pk))
    if action == "read":
        drafts.read_again(draft, request.POST.get("text", ""))
        return redirect(draft)
    if action == "doi":
        drafts.fill_from_doi(draft)
        return redirect(draft)
    if others := numbers_in(request.POST.getlist("join")):
        if join_publication(draft, others[0], accepted=posted.accepted).dispute:
            messages.warning(request, _("Your request has gone to a curator."))
        else:
            messages.success(request, _("The publication is now among yours."))
        return _onwards(Draft.objects.get(pk=draft.pk))
    if action == "save" and not posted.form.errors:
        seen = numbers_in(request.POST.getlist("seen"))
        record = save_draft(draft, accepted=posted.accepted, seen=seen)
        messages.success(request, _("Saved: “%(title)s”.") % {"title": str(record)[:150]})
        return _onwards(Draft.objects.get(pk=draft.pk))
    return None


def _onwards(draft: Draft) -> HttpResponse:
    """To the list's next item, else to what the draft became."""
    rest = drafts.open_drafts(draft.user).filter(batch=draft.batch)
    if following := rest.filter(position__gt=draft.position).first() or rest.first():
        return redirect(following)
    return redirect(draft.record.publication if draft.record else "entry:add")


def _page(request: UserRequest, draft: Draft, form: DraftForm, problem: str = "") -> HttpResponse:
    batch = Draft.objects.filter(user=request.user, batch=draft.batch)
    context = {
        "form": form,
        "problem": problem,
        "can_look_up": crossref.is_enabled(),
        "batch_size": batch.count(),
        "following": batch.filter(done_at=None, position__gt=draft.position).order_by("pk").first(),
    }
    context |= _names(request, draft) | _duplicates(request, draft)
    # In a large catalogue they take as long as all the rest, so the page asks for them itself.
    is_later = request.method == "GET" and matches.is_catalogue_large()
    context |= {"versions": None} if is_later else _versions(draft)
    return render(request, "entry/review.html", context)


def _names(request: UserRequest, draft: Draft) -> dict[str, Any]:
    total = len(draft.described.contributors)
    asked = numbers_in(request.POST.getlist("go") + request.POST.getlist("start"))
    start = asked[0] if asked and 0 < asked[0] <= total else 1
    end = min(start + NAMES_AT_ONCE - 1, total)
    return {
        "draft": draft,
        "rows": name_rows(draft, start),
        "roles": [(role, label) for role, label in ROLE_LABELS.items() if role != "subject"],
        "total": total,
        "start": start,
        "end": end,
        "earlier": max(start - NAMES_AT_ONCE, 1) if start > 1 else 0,
        "later": end + 1 if end < total else 0,
    }


def _duplicates(request: UserRequest, draft: Draft) -> dict[str, Any]:
    found = matches.duplicates_of(draft)
    return {
        "draft": draft,
        "duplicates": found,
        "shown": f"{[one.publication_id for one in found]}{draft.for_others}",
        "me": scientist_of(request.user),
    }


def _versions(draft: Draft) -> dict[str, Any]:
    found = matches.versions_of(draft)
    return {
        "versions": [(one, draft.versions.get(str(one.publication.pk))) for one in found],
        "shown_versions": " ".join(str(one.publication.pk) for one in found),
    }
