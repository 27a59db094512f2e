"""Publications as they are shown: computing, storing and correcting their best values."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import orjson
from django.db import transaction
from django.db.models import F, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from union_catalog.accounts.models import User
from union_catalog.bulk import batched, id_list, insert_rows, update_rows
from union_catalog.catalog import hooks
from union_catalog.catalog.best_values import Combined, Member, combine
from union_catalog.catalog.fields import CHOOSABLE, typed_value
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import FieldChoice, Publication, Record
from union_catalog.catalog.search import index
from union_catalog.formats.description import Description, Person
from union_catalog.text.messages import Message, Refusal

_SUMMARY = ("title", "authors", "year", "type", "venue", "imprint", "language")
_AUTHORS_SHOWN = 8


def combined(publication_ids: Iterable[int]) -> dict[int, Combined]:
    """The best description of each of these publications that holds records; two queries."""
    ids = list(publication_ids)
    members, choices = defaultdict(list), defaultdict(list)
    records = Record.objects.filter(publication__in=id_list(ids))
    for owner, pk, priority, stored in records.values_list(
        "publication", "pk", "source__priority", Cast("description", TextField())
    ):
        members[owner].append(Member(pk, priority, Description.from_json(orjson.loads(stored))))
    made = FieldChoice.objects.filter(record__publication__in=id_list(ids)).order_by("pk")
    for choice in made.annotate(owner=F("record__publication")):
        choices[choice.owner].append(choice)
    return {pk: combine(members[pk], choices[pk]) for pk in ids if members[pk]}


def add_publications(descriptions: Mapping[int, Description]) -> None:
    """The publications that new records are born with, under ids from `reserve_ids`."""
    rows = ((pk, *_summary(description)) for pk, description in descriptions.items())
    insert_rows(Publication, ("id", *_SUMMARY), rows)
    index.add({pk: [description] for pk, description in descriptions.items()})


def refresh_publications(publication_ids: Iterable[int]) -> None:
    """Bring the stored summary and the search index up to date with the records."""
    for ids in batched(sorted(set(publication_ids))):
        live, now = combined(ids), timezone.now()
        rows = ((*_summary(c.description), len(c.members), now, pk) for pk, c in live.items())
        update_rows(Publication, (*_SUMMARY, "record_count", "updated_at"), rows)
        Publication.objects.filter(pk__in=set(ids) - set(live), record_count__gt=0).update(
            record_count=0, updated_at=now
        )
        index.remove(ids)
        _index(live)
        for hook in hooks.publications_refreshed:
            hook(ids)


def rebuild_search_index() -> None:
    for ids in batched(Publication.objects.order_by("pk").values_list("pk", flat=True)):
        with transaction.atomic():
            lock_groups()
            index.remove(ids)
            _index(combined(ids))


def stale_summaries() -> Iterator[int]:
    """The publications whose stored summary is not what their records give."""
    rows = Publication.objects.filter(record_count__gt=0).values_list("pk", *_SUMMARY)
    for batch in batched(rows.iterator()):
        live = combined(row[0] for row in batch)
        yield from (
            r[0] for r in batch if r[0] not in live or r[1:] != _summary(live[r[0]].description)
        )


@transaction.atomic
def correct_fields(publication_id: int, typed: Mapping[str, str], user: User | None) -> None:
    """Show these texts for these fields. The sources' records stay as they were."""
    lock_groups()
    values = {field: typed_value(field, text) for field, text in typed.items()}
    group_id = Publication.objects.get(pk=publication_id).group_id
    now = combined([group_id])[group_id]
    if values.get("contributors"):
        # A name that was not retyped keeps its role, dates and ids.
        known = {person.heading: person.to_json() for person in now.description.contributors}
        values["contributors"] = [known.get(Person(**p).heading, p) for p in values["contributors"]]
    FieldChoice.objects.bulk_create(
        FieldChoice(
            record_id=now.origins[field], field=field, is_correction=True, value=value, user=user
        )
        for field, value in values.items()
    )
    refresh_publications([group_id])


@transaction.atomic
def choose_values(
    publication_id: int, records: Mapping[str, int], user: User | None, merge_id: int | None = None
) -> None:
    """Show, for each of these fields, the value of the record with that id."""
    lock_groups()
    group_id = Publication.objects.get(pk=publication_id).group_id
    now = combined([group_id])[group_id]
    for field, record_id in records.items():
        if field not in CHOOSABLE or all(member.id != record_id for member in now.members):
            raise Refusal(Message("The publication has changed since this page was opened."))
    FieldChoice.objects.bulk_create(
        FieldChoice(record_id=record_id, field=field, merge_id=merge_id, user=user)
        for field, record_id in records.items()
        if now.origins[field] != record_id
    )
    refresh_publications([group_id])


@transaction.atomic
def withdraw_choices(choices: Sequence[FieldChoice]) -> None:
    lock_groups()
    FieldChoice.objects.filter(pk__in=[choice.pk for choice in choices]).delete()
    records = Record.objects.filter(pk__in=[choice.record_id for choice in choices])
    refresh_publications(records.values_list("publication", flat=True))


def _index(live: Mapping[int, Combined]) -> None:
    index.add({pk: [c.description, *(m.description for m in c.members)] for pk, c in live.items()})


def _summary(best: Description) -> tuple[Any, ...]:
    names = [person.heading for person in best.contributors[: _AUTHORS_SHOWN + 1]]
    if len(names) > _AUTHORS_SHOWN:
        names[-1] = "…"
    if best.venue:
        imprint = [best.volume + (f"({best.issue})" if best.issue else ""), best.pages]
    else:
        imprint = [best.edition, ": ".join(filter(None, (best.place, best.publisher)))]
    return (
        best.full_title,
        "; ".join(names or best.organisations[:1]),
        best.year,
        best.type[:15],
        best.venue,
        ", ".join(filter(None, imprint)),
        best.language[:15],
    )
