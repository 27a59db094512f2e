"""Creating, editing, merging and relating authorities, and starting their jobs."""

from dataclasses import replace

from django.contrib import messages
from django.core import signing
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from dedup import curation
from linking.authorities import jobs
from linking.authorities.cards import cards_of
from linking.authorities.editing import (
    change_authority,
    create_authority,
    delete_relation,
    drafted_from,
)
from linking.authorities.forms import AuthorityForm, RelationForm
from linking.authorities.keys import search_authorities
from linking.authorities.models import Relation
from linking.authorities.relations import add_relation
from linking.authorities.task_names import LINKING_TASK
from linking.authorities.views.parameters import row_named
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Authority, Contribution
from union_catalog.formats.description import AuthorityDescription
from union_catalog.web.paging import page_of

_JOBS = {
    "link": jobs.start_linking,
    "duplicates": jobs.start_finding_duplicates,
    "audit": jobs.start_audit,
}
_NAMESAKES_SHOWN = 5


@role_required(Role.CURATOR)
def create(request: UserRequest) -> HttpResponse:
    name = row_named(Contribution, request.GET["name"]) if "name" in request.GET else None
    draft = drafted_from(name) if name else AuthorityDescription()
    form = AuthorityForm(request.POST or None, draft)
    if form.is_valid():
        draft = replace(draft, **form.values())
        authority = create_authority(draft, request.user, for_name=name.pk if name else None)
        messages.success(request, _("The authority is created."))
        if "queue" in request.GET:
            return redirect("training:next", LINKING_TASK)
        return redirect(authority)
    like = search_authorities(f"{draft.family} {draft.given[:1]}").filter(kind="person")
    namesakes = list(like.values_list("pk", flat=True)[:_NAMESAKES_SHOWN]) if name else []
    context = {
        "form": form,
        "name": name,
        "namesakes": cards_of(namesakes, with_works=False).values(),
    }
    return render(request, "authorities/form.html", context)


@role_required(Role.CURATOR)
def edit(request: UserRequest, pk: int) -> HttpResponse:
    authority = get_object_or_404(Authority, pk=pk, kind="person")
    try:
        # What the form showed, so that a colleague's change meanwhile is not reversed.
        seen = AuthorityDescription.from_json(signing.loads(request.POST.get("seen", "")))
    except signing.BadSignature:
        seen = authority.described
    form = AuthorityForm(request.POST or None, seen)
    if form.is_valid():
        change_authority(pk, form.values(), request.user, seen=seen)
        messages.success(request, _("The authority is saved."))
        return redirect("authorities:detail", authority.group_id)
    context = {"form": form, "authority": authority, "seen": signing.dumps(seen.to_json())}
    return render(request, "authorities/form.html", context)


@role_required(Role.CURATOR)
def merge(request: UserRequest, pk: int) -> HttpResponse:
    kept = get_object_or_404(Authority, pk=pk, kind="person").group_id
    if "other" not in request.GET:
        card = cards_of([kept], with_works=False)[kept]
        text = request.GET.get("q", card.described.family)
        others = search_authorities(text).filter(kind="person").exclude(pk=kept)
        page = page_of(request, others.values_list("pk", flat=True))
        cards = cards_of(list(page), with_works=False)
        context = {"card": card, "text": text, "page": page, "others": [cards[pk] for pk in page]}
        return render(request, "authorities/choose_partner.html", context)
    other = row_named(Authority, request.GET["other"], kind="person").group_id
    if request.method == "POST":
        overrule = "overrule" in request.POST
        curation.merge_by_hand(Authority, kept, other, request.user, overrule=overrule)
        messages.success(request, _("Merged. You can undo this in the history."))
        return redirect("authorities:detail", kept)
    cards = cards_of([kept, other])
    sides = (member_ids(Authority, root) for root in (kept, other))
    objections = curation.objections(Authority, *sides).exists()
    context = {"cards": [cards[kept], cards[other]], "declared_different": objections}
    return render(request, "authorities/merge.html", context)


@role_required(Role.CURATOR)
@require_POST
def split(request: UserRequest, pk: int) -> HttpResponse:
    step = curation.split_by_hand(Authority, get_object_or_404(Authority, pk=pk).pk, request.user)
    messages.success(request, _("The authority stands alone again, with the names linked to it."))
    return redirect("authorities:detail", step.kept_id)


@role_required(Role.CURATOR)
@require_POST
def relate(request: UserRequest, pk: int) -> HttpResponse:
    authority = get_object_or_404(Authority, pk=pk, kind="person")
    form = RelationForm(request.POST)
    if form.is_valid():
        add_relation(authority, **form.cleaned_data)
    for field in form:
        for error in field.errors:
            messages.error(request, f"{field.label}: {error}")
    return redirect("authorities:detail", authority.group_id)


@role_required(Role.CURATOR)
@require_POST
def unrelate(request: UserRequest, pk: int) -> HttpResponse:
    relation = get_object_or_404(Relation, pk=pk)
    delete_relation(relation, request.user)
    return redirect("authorities:detail", relation.authority.group_id)


@role_required(Role.CURATOR)
@require_POST
def start_job(request: UserRequest) -> HttpResponse:
    if (start := _JOBS.get(request.POST.get("job", ""))) is None:
        raise Http404
    return redirect(start(request.user))
