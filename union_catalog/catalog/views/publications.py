from collections.abc import Iterator
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog import hooks
from union_catalog.catalog.best_values import Combined
from union_catalog.catalog.fields import CHOOSABLE, CODED, LABELS, ROLE_LABELS, shown, spelled_out
from union_catalog.catalog.models import Contribution, FieldChoice, Publication, Record
from union_catalog.catalog.publications import combined, correct_fields, withdraw_choices
from union_catalog.formats.description import Description
from union_catalog.web.redirects import back

_IN_THE_HEADING = ("title", "subtitle", "part_number", "part_title", "contributors")
_NAMES_SHOWN = 100


@role_required(*EVERYONE)
def publication(request: UserRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Publication, pk=pk)
    if found.root_id:
        return redirect("catalog:publication", found.root_id)  # not permanent: merges get undone
    best = combined([pk])[pk]
    held = found.records.select_related("source", "first_import__user", "entered_by").in_bulk()
    records = [held[member.id] for member in best.members if member.id in held]
    events = [
        *_events(found, records),
        *(e for hook in hooks.publication_events for e in hook(found)),
    ]
    context = {
        "publication": found,
        "best": best.description,
        "byline": _byline(best),
        "more_names": max(len(best.description.contributors) - _NAMES_SHOWN, 0),
        "facts": [
            (label, text)
            for name, label, text in _facts(best.description)
            if name not in _IN_THE_HEADING
        ],
        "records": [
            (
                record,
                _facts(record.described),
                [hook(request, record) for hook in hooks.record_actions],
            )
            for record in records
        ],
        "events": sorted(events, key=lambda event: event.at, reverse=True),
        "actions": [hook(request, found) for hook in hooks.publication_actions],
        "panels": [hook(request, found) for hook in hooks.publication_panels],
    }
    return render(request, "catalog/publication.html", context)


@role_required(Role.CURATOR)
def correct(request: UserRequest, pk: int) -> HttpResponse:
    group_id = get_object_or_404(Publication, pk=pk).group_id
    if request.method == "POST":
        # Against what the form showed, so that a colleague's change meanwhile is not reversed.
        typed = {
            field: request.POST[field]
            for field in CHOOSABLE
            if field in request.POST
            and request.POST[field].split() != request.POST.get(f"was_{field}", "").split()
        }
        correct_fields(group_id, typed, request.user)
        if typed:
            messages.success(request, _("The correction is saved."))
        return redirect("catalog:publication", group_id)
    best = combined([group_id])[group_id]
    fields = [
        {
            "name": field,
            "label": label,
            "value": getattr(best.description, field)
            if field in CODED
            else shown(best.description, field),
            "choices": CODED.get(field),
            "offers": dict.fromkeys(
                filter(None, (shown(m.description, field) for m in best.members))
            ),
        }
        for field, label in CHOOSABLE.items()
    ]
    return render(request, "catalog/correct.html", {"pk": group_id, "fields": fields})


@role_required(Role.CURATOR)
@require_POST
def withdraw_choice(request: UserRequest, pk: int) -> HttpResponse:
    choice = get_object_or_404(FieldChoice, pk=pk)
    withdraw_choices([choice])
    return back(request, choice.record.get_absolute_url())


def _facts(description: Description) -> list[tuple[str, Any, str]]:
    return [
        (name, label, text)
        for name, label in LABELS.items()
        if (text := spelled_out(description, name))
    ]


def _byline(best: Combined) -> list[dict[str, Any]]:
    """The names shown, each with the pages of whoever any record links that name to."""
    names = Contribution.objects.filter(record__in=[m.id for m in best.members], position__gt=0)
    linked = names.exclude(authority=None, scientist=None).select_related(
        "authority__root", "scientist__root"
    )
    links: dict[str, dict[str, str]] = {}
    for name in linked:
        for label, url in filter(None, (hook(name) for hook in hooks.name_links)):
            links.setdefault(str(name), {})[url] = label
    return [
        {
            "person": person,
            "role": "" if person.role == "author" else ROLE_LABELS.get(person.role, person.role),
            "links": {
                url: label
                for form in (person.heading, *person.other_forms)
                for url, label in links.get(form, {}).items()
            },
        }
        for person in best.description.contributors[:_NAMES_SHOWN]
    ]


def _events(publication: Publication, records: list[Record]) -> Iterator[hooks.Event]:
    for record in records:
        text = _("%(source)s %(id)s added") % {"source": record.source, "id": record.external_id}
        if load := record.first_import:
            yield hooks.Event(load.created_at, text, str(load.user or ""), load.get_absolute_url())
        else:
            yield hooks.Event(record.updated_at, text, str(record.entered_by or ""))
    for choice in FieldChoice.objects.filter(record__publication=publication).select_related(
        "user"
    ):
        text = _("Corrected: %(field)s") if choice.is_correction else _("Value chosen: %(field)s")
        yield hooks.Event(
            choice.created_at,
            text % {"field": LABELS[choice.field]},
            str(choice.user or ""),
            undo_url=reverse("catalog:withdraw-choice", args=[choice.pk]),
        )
