"""Starting, changing and dropping drafts. Saving one is in `saving`."""

import hashlib
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from typing import Any

import orjson
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from linking.entry.bylines import Choice, follow_names, with_choices
from linking.entry.models import Draft
from linking.entry.reading import Item, read_pasted
from union_catalog.accounts.models import User
from union_catalog.catalog.storing import Incoming
from union_catalog.exchange import crossref
from union_catalog.formats.description import Description
from union_catalog.text.messages import Message, Refusal

_KEPT_WHEN_DONE = timedelta(days=7)


class DraftClosed(Refusal):
    def __init__(self) -> None:
        super().__init__(Message("This draft has already been saved or discarded."))


def open_drafts(user: User) -> QuerySet[Draft]:
    return Draft.objects.filter(user=user, done_at=None).order_by("pk")


@transaction.atomic
def start_drafts(
    user: User, items: Sequence[Item], *, token: str = "", for_others: bool = False
) -> list[Draft]:
    """A draft for each item. The same items with the same `token` give the same drafts again."""
    Draft.objects.filter(user=user, done_at__lt=timezone.now() - _KEPT_WHEN_DONE).delete()
    values = [_values(_uncited(item)) for item in items]
    request = orjson.dumps([token or uuid.uuid4(), values])
    batch = hashlib.blake2b(request, digest_size=16).hexdigest()
    Draft.objects.bulk_create(
        (
            Draft(user=user, batch=batch, position=position, for_others=for_others, **each)
            for position, each in enumerate(values, 1)
        ),
        ignore_conflicts=True,
    )
    return list(Draft.objects.filter(user=user, batch=batch).order_by("position"))


@contextmanager
def changing(draft: Draft) -> Iterator[None]:
    """Bring an open draft up to date, hold it against other requests, and store it afterwards."""
    with transaction.atomic():
        if not Draft.objects.select_for_update().filter(pk=draft.pk, done_at=None).exists():
            raise DraftClosed
        draft.refresh_from_db()
        vars(draft).pop("described", None)
        yield
        draft.save()
        vars(draft).pop("described", None)


def revise(
    draft: Draft,
    *,
    description: Description | None = None,
    choices: Mapping[int, Choice] | None = None,
    versions: Mapping[int, str] | None = None,
    for_others: bool | None = None,
) -> None:
    """Change what is given. `choices` adds to the earlier ones, by position in the new byline."""
    with changing(draft):
        chosen = draft.chosen
        if description is not None:
            chosen = follow_names(chosen, draft.described.contributors, description.contributors)
            cited = draft.described.citations if description.doi == draft.described.doi else {}
            draft.description = _storable(replace(description, citations=cited))
        places = range(1, len((description or draft.described).contributors) + 1)
        made = {p: choice for p, choice in (choices or {}).items() if p in places}
        draft.choices = {str(p): choice for p, choice in with_choices(chosen, made).items()}
        if versions is not None:
            draft.versions = {str(pk): answer for pk, answer in versions.items()}
        if for_others is not None:
            draft.for_others = for_others


def read_again(draft: Draft, text: str) -> None:
    """Fill the draft anew from its corrected text."""
    first, *others = read_pasted(text)
    with changing(draft):
        _fill(draft, _uncited(first))
        if others:
            start_drafts(draft.user, others, token=str(draft.pk), for_others=draft.for_others)


def fill_from_doi(draft: Draft) -> None:
    """Take what Crossref says over what the draft has. A failure becomes the draft's warning."""
    try:
        found = crossref.look_up(draft.described.doi)
    except Refusal as refusal:
        advice = Message("Fill in the form by hand, or try the DOI again later.")
        with changing(draft):
            draft.awaits_doi = False
            draft.warnings = [refusal.message.to_json(), advice.to_json()]
        return
    with changing(draft):
        said = {name: getattr(found, name) for name in found.to_json()}
        doubts = [name for name in draft.described.doubtful if name not in said]
        filled = replace(draft.described, **said)
        filled.subtitle, filled.doubtful = found.subtitle, doubts
        _fill(draft, Item(filled, draft.text, draft.format))


def discard(drafts: QuerySet[Draft]) -> None:
    drafts.filter(done_at=None).update(done_at=timezone.now(), record=None)


def restore(draft: Draft) -> None:
    """Take back the discarding of a new entry."""
    Draft.objects.filter(pk=draft.pk, record=None, checksum=0).update(done_at=None)


def _uncited(item: Item) -> Item:
    """Nobody counts their own citations: only `fill_from_doi` brings any."""
    return replace(item, description=replace(item.description, citations={}))


def _fill(draft: Draft, item: Item) -> None:
    chosen = follow_names(draft.chosen, draft.described.contributors, item.description.contributors)
    draft.choices = {str(position): choice for position, choice in chosen.items()}
    for name, value in _values(item).items():
        setattr(draft, name, value)


def _values(item: Item) -> dict[str, Any]:
    warnings = (
        Message(w.template, {name: _without_nul(value) for name, value in w.values.items()})
        for w in item.warnings
    )
    return {
        "text": _without_nul(item.text),
        "format": item.format,
        "description": _storable(item.description),
        "warnings": [warning.to_json() for warning in warnings],
        "awaits_doi": item.is_bare_doi,
    }


def _without_nul(value: Any) -> Any:
    return value.replace("\0", "") if isinstance(value, str) else value


def _storable(description: Description) -> dict[str, Any]:
    return Incoming.of(0, description).description
