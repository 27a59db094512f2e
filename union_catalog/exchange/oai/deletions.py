"""Remembering what harvesters will have to be told is gone."""

from collections.abc import Sequence

from django.db.models import F, QuerySet

from union_catalog.catalog.models import Record
from union_catalog.exchange.models import PastSet, Tombstone


def note_refreshed(publication_ids: Sequence[int]) -> None:
    # The source of a publication's own record needs no note while that record exists.
    merged_in = Record.objects.filter(publication__in=publication_ids).exclude(pk=F("publication"))
    _note_sets(merged_in)


def note_deleted(model: type, ids: Sequence[int]) -> None:
    if model is Record:
        records = Record.objects.filter(pk__in=ids)
        _note_sets(records)
        stones = (Tombstone(pk=pk) for pk in records.values_list("pk", flat=True))
        Tombstone.objects.bulk_create(stones, ignore_conflicts=True)


def _note_sets(records: QuerySet[Record]) -> None:
    pairs = set(records.values_list("publication", "source"))
    PastSet.objects.bulk_create(
        (PastSet(publication_id=pk, source_id=source) for pk, source in pairs),
        ignore_conflicts=True,
    )
