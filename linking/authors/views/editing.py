"""Changing profiles. People edit their own names and ids; the rest is for curators."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from dedup.curation import merge_by_hand, split_by_hand
from linking.authors.forms import AffiliationForm, ScientistForm
from linking.authors.overviews import glance_at
from linking.authors.profiles import search_scientists
from linking.authors.registry import (
    add_affiliation,
    create_scientist,
    set_account,
    update_scientist,
)
from linking.authors.views.scientists import may_edit
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.models import Affiliation, Scientist
from union_catalog.text.messages import Refusal
from union_catalog.web.redirects import back


@role_required(Role.CURATOR)
def add_scientist(request: UserRequest) -> HttpResponse:
    return _edit(request, None)


@role_required(*EVERYONE)
def edit_scientist(request: UserRequest, pk: int) -> HttpResponse:
    scientist = get_object_or_404(Scientist, pk=pk)
    if not may_edit(request.user, scientist):
        raise PermissionDenied
    return _edit(request, scientist)


def _edit(request: UserRequest, scientist: Scientist | None) -> HttpResponse:
    initial = scientist and {
        **{name: getattr(scientist, name) for name in ("family", "given", "organisation")},
        **dict(scientist.ids.values_list("scheme", "value")),
        "variants": "\n".join(scientist.variants),
        "account": scientist.user.username if scientist.user else "",
    }
    form = ScientistForm(
        request.POST or None, initial=initial, with_account=request.user.is_curator
    )
    if form.is_valid():
        try:
            saved = _save(form, scientist)
        except Refusal as refusal:
            form.add_error(None, refusal.message.render(_))
        else:
            messages.success(request, _("The profile is saved."))
            return redirect(saved)
    context: dict[str, object] = {"form": form, "scientist": scientist}
    if scientist and request.user.is_curator:
        context["posts"] = scientist.affiliations.select_related("department").order_by("start")
        context["post_form"] = AffiliationForm()
    return render(request, "authors/edit.html", context)


@transaction.atomic
def _save(form: ScientistForm, scientist: Scientist | None) -> Scientist:
    if scientist:
        update_scientist(scientist, **form.details())
    else:
        scientist = create_scientist(**form.details())
    if "account" in form.fields:
        set_account(scientist, form.cleaned_data["account"])
    return scientist


@role_required(Role.CURATOR)
@require_POST
def save_affiliation(request: UserRequest, pk: int) -> HttpResponse:
    scientist, form = get_object_or_404(Scientist, pk=pk), AffiliationForm(request.POST)
    if form.is_valid():
        add_affiliation(scientist, **form.cleaned_data)
        messages.success(request, _("The affiliation is saved."))
    for field in form:
        for error in field.errors:
            messages.error(request, f"{field.label}: {error}")
    return redirect("authors:edit", pk)


@role_required(Role.CURATOR)
@require_POST
def remove_affiliation(request: UserRequest, pk: int) -> HttpResponse:
    post = get_object_or_404(Affiliation, pk=pk)
    post.delete()
    return redirect("authors:edit", post.scientist_id)


@role_required(Role.CURATOR)
def choose_partner(request: UserRequest, pk: int) -> HttpResponse:
    scientist = get_object_or_404(Scientist, pk=pk)
    query = request.GET.get("q", scientist.family)
    others = [card for card in search_scientists(query, 30) if card.id != scientist.group_id]
    context = {"scientist": scientist, "query": query, "cards": others}
    return render(request, "authors/choose_partner.html", context)


@role_required(Role.CURATOR)
def merge(request: UserRequest, kept: int, absorbed: int) -> HttpResponse:
    sides = [get_object_or_404(Scientist, pk=pk) for pk in (kept, absorbed)]
    if request.method == "POST":
        merge_by_hand(Scientist, kept, absorbed, request.user)
        messages.success(request, _("The profiles are merged. You can undo this in the history."))
        return redirect(sides[0])
    context = {"kept": sides[0], "absorbed": sides[1], "glances": map(glance_at, (kept, absorbed))}
    return render(request, "authors/merge.html", context)


@role_required(Role.CURATOR)
@require_POST
def split(request: UserRequest, pk: int) -> HttpResponse:
    scientist = get_object_or_404(Scientist, pk=pk)
    split_by_hand(Scientist, pk, request.user)
    messages.success(request, _("%(name)s is a separate profile again.") % {"name": scientist})
    return back(request, scientist.get_absolute_url())
