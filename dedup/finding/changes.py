"""Keeping the stored keys true as records come, change and go. Loads no numpy."""

import struct
from collections.abc import Sequence

from django.db import connection

from dedup.models import BlockKey, Guess, RecordProfile, Unmatched
from union_catalog.bulk import id_batches, insert_rows
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.models import Record
from union_catalog.formats.description import Description
from union_catalog.training.questions import forget

TASK = "duplicates"


def note_stored(stored: Sequence[Stored[Description]]) -> None:
    drop_profiles([each.id for each in stored if not each.is_new])
    insert_rows(Unmatched, ("record_id",), ((each.id,) for each in stored))


def note_deleted(model: type, ids: Sequence[int]) -> None:
    if model is Record:
        drop_profiles(ids)
        Unmatched.objects.filter(record_id__in=ids).delete()
        Guess.objects.filter(record_id__in=ids).delete()
        forget(TASK, left=ids)


def drop_profiles(ids: Sequence[int]) -> None:
    table = connection.ops.quote_name(BlockKey._meta.db_table)
    for batch in id_batches(ids):
        profiles = RecordProfile.objects.filter(record_id__in=batch)
        rows = []
        for pk, entry in profiles.values_list("record_id", "entry"):
            rank, *words = struct.unpack(f"<{len(entry) // 8}q", entry)
            # The sketch's words come along: they name no row, and its size need not be known.
            rows += [(word, rank, pk) for word in words if word]
        if rows:
            with connection.cursor() as cursor:
                cursor.executemany(
                    f'DELETE FROM {table} WHERE "key" = %s AND "rank" = %s AND record_id = %s', rows
                )
            profiles.delete()
