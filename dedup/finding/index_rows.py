"""Writing profiles and blocking keys, a great many at a time."""

import struct
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from django.db import connection

from dedup.engine.keys import Index
from dedup.engine.profiles import VERSION, Profile
from dedup.finding.changes import drop_profiles
from dedup.models import BlockKey, RecordProfile
from union_catalog.bulk import compact_json, id_batches, insert_rows
from union_catalog.catalog.models import Record
from union_catalog.matching.blocking import Ints

# PostgreSQL's binary COPY: a row is its number of values, then each value after its size.
_COPY_HEAD, _COPY_END = b"PGCOPY\n\xff\r\n\0" + bytes(8), struct.pack(">h", -1)
_COPY_ROW = np.dtype(">i2, >i4, >i8, >i4, >i4, >i4, >i8")


class IndexRows(NamedTuple):
    """Some records' rows, packed so that tens of thousands can wait in memory."""

    checksums: dict[int, int]  # by id, ascending
    profiles: list[tuple[int, int, bytes, bytes]]
    keys: Ints  # rows of key, rank and record id

    @classmethod
    def of(cls, checksums: dict[int, int], profiles: Sequence[Profile], index: Index) -> Self:
        ids = np.array(list(checksums), dtype=np.int64)
        heads = np.column_stack([index.ranks, index.sketches.view(np.int64)]).astype("<i8")
        keys = index.keys.astype("<i8").tobytes()
        spans = pairwise((8 * np.searchsorted(index.owners, np.arange(len(ids) + 1))).tolist())
        rows = [
            (pk, VERSION, head.tobytes() + keys[start:end], compact_json(tuple(profile)))
            for pk, head, (start, end), profile in zip(
                checksums, heads, spans, profiles, strict=True
            )
        ]
        return cls(checksums, rows, index.key_rows(ids))


def write(parts: Sequence[IndexRows]) -> None:
    """Leaves out the records that were changed or deleted since they were read.

    The caller holds the lock on groups, which keeps them from changing now.
    """
    fresh = [pk for part in parts for pk in _unchanged(part.checksums)]
    if not fresh:
        return
    drop_profiles(fresh)
    kept = set(fresh)
    rows = (row for part in parts for row in part.profiles if row[0] in kept)
    insert_rows(RecordProfile, ("record_id", "version", "entry", "profile"), rows)
    keys = np.concatenate([part.keys for part in parts])
    keys = keys[np.isin(keys[:, 2], fresh)]
    # In key order, each page of the database's index is visited once.
    _insert_keys(keys[np.argsort(keys[:, 0])])


def _unchanged(checksums: dict[int, int]) -> list[int]:
    now: dict[int, int] = {}
    for batch in id_batches(checksums):
        now.update(Record.objects.filter(pk__in=batch).values_list("pk", "checksum"))
    return [pk for pk, checksum in checksums.items() if now.get(pk) == checksum]


def _insert_keys(keys: Ints) -> None:
    if connection.vendor != "postgresql":
        insert_rows(BlockKey, ("key", "rank", "record_id"), zip(*keys.T.tolist(), strict=True))
        return
    rows = np.empty(len(keys), _COPY_ROW)
    values = (3, 8, keys[:, 0], 4, keys[:, 1], 8, keys[:, 2])
    for name, value in zip(_COPY_ROW.names or (), values, strict=True):
        rows[name] = value
    statement = f"COPY {BlockKey._meta.db_table} (key, rank, record_id) FROM STDIN (FORMAT binary)"
    with (
        connection.cursor() as cursor,
        connection.wrap_database_errors,
        cursor.copy(statement) as copy,
    ):
        copy.write(_COPY_HEAD + rows.tobytes() + _COPY_END)
