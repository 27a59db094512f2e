"""The repository's items: publications, live or gone, in the order they last changed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.db.models import Exists, Min, OuterRef, Q, QuerySet, Value
from django.utils import timezone

from union_catalog.catalog.models import Publication, Record
from union_catalog.exchange.models import PastSet, Tombstone


class Item(NamedTuple):
    changed_at: datetime
    id: int
    is_live: bool  # within the set that is listed


@dataclass(frozen=True)
class Selection:
    start: datetime | None = None
    end: datetime | None = None  # inclusive
    source_id: int | None = None

    def count(self) -> int:
        return sum(rows.count() for rows in self._tables())

    def after(self, last: Item | None, limit: int) -> list[Item]:
        """An item that changes during a harvest moves to the end, so none is skipped."""
        found: list[Item] = []
        for rows in self._tables():
            if last:
                rows = rows.filter(updated_at__gte=last.changed_at)
                rows = rows.exclude(updated_at=last.changed_at, pk__lte=last.id)
            found += _items(rows.order_by("updated_at", "pk")[:limit])
        return sorted(found)[:limit]

    def _tables(self) -> list[QuerySet[Any]]:
        period = {"updated_at__gte": self.start, "updated_at__lte": self.end}
        within = Q(**{name: moment for name, moment in period.items() if moment})
        publications, stones = (rows.filter(within) for rows in _all())
        if self.source_id is None:
            return [publications, stones]
        records = Record.objects.filter(source=self.source_id)
        held = Exists(records.filter(publication=OuterRef("pk")))
        born = Exists(records.filter(pk=OuterRef("pk")))
        past = Exists(PastSet.objects.filter(source=self.source_id, publication_id=OuterRef("pk")))
        # The protocol has no word for leaving a set, so to that set the item is deleted.
        return [publications.filter(born | held | past).annotate(is_live=held), stones.filter(past)]


def _all() -> list[QuerySet[Any]]:
    return [
        Publication.objects.annotate(is_live=Q(record_count__gt=0)),
        Tombstone.objects.annotate(is_live=Value(False)),
    ]


def _items(rows: QuerySet[Any]) -> list[Item]:
    return [Item(*row) for row in rows.values_list("updated_at", "pk", "is_live")]


def item_with_id(pk: int) -> Item | None:
    return next((item for rows in _all() for item in _items(rows.filter(pk=pk))), None)


def sources_of(items: Sequence[Item]) -> dict[int, set[int]]:
    """The sources that each item holds records of; for a deleted one, those that it has lost."""
    gone = {item.id for item in items if not item.is_live}
    records = Record.objects.filter(publication__in=[item.id for item in items])
    held = set(records.values_list("publication", "source"))
    lost = {
        *Record.objects.filter(pk__in=gone).values_list("pk", "source"),
        *PastSet.objects.filter(publication_id__in=gone).values_list("publication_id", "source"),
    } - held
    sources = defaultdict(set)
    for pk, source_id in lost.union(pair for pair in held if pair[0] not in gone):
        sources[pk].add(source_id)
    return sources


def earliest_change() -> datetime:
    firsts = (rows.aggregate(first=Min("updated_at"))["first"] for rows in _all())
    return min(filter(None, firsts), default=timezone.now())


def settled_time() -> datetime:
    """A moment before which every change is visible.

    Harvesters ask next for what changed since our reply's date. A change is stamped before it is
    committed, so with the plain time they would never hear of one that was in progress.
    """
    now = timezone.now()
    if connection.vendor != "postgresql":
        with transaction.atomic():  # waits for SQLite's one writer
            return now
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT min(xact_start) FROM pg_stat_activity WHERE backend_xid IS NOT NULL"
            " AND datname = current_database() AND pid <> pg_backend_pid()"
        )
        return min(now, cursor.fetchone()[0] or now)
