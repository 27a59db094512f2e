"""Reading a file into staged batches. Nothing reaches the catalogue until all of it is read."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from django.db import connection

from union_catalog.catalog.imports.batches import (
    Staged,
    compare,
    incoming_of,
    pack_batch,
    with_reserved_ids,
)
from union_catalog.catalog.models import Import, ImportProblem, Source
from union_catalog.catalog.storing import entry_key
from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.entries import Damaged, Entry, ReadOptions
from union_catalog.jobs.files import open_file
from union_catalog.jobs.work import Work
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal

BATCH_SIZE = 1000
_BATCH_BYTES = 4 << 20
# On SQLite each batch rewrites most pages of the name index, so all but the first, which a
# preview unpacks, are larger. On PostgreSQL small ones share out better among workers.
_SQLITE_GROWTH = 4
_KINDS_OF_WARNING = 20


def stage_file(load: Import, work: Work, with_counts: bool) -> None:
    """Stage the import's file; `with_counts` also works out what storing it would change."""
    from union_catalog.formats.reading import read_file

    if load.file is None:
        raise Refusal(Message("The file is no longer kept. Upload it again."))
    with work.writing():
        discard_staged(load)
    options = ReadOptions(
        encoding=load.encoding,
        column_mapping=load.source.column_mapping,
        keep_truncated=load.keep_truncated,
        describe_later=not with_counts,  # one worker reads a file, but all of them store it
    )
    stream = open_file(load.file)
    with closing(_Stager(load, work, with_counts)) as stager:
        for item in read_file(stream, load.file_name, options):
            stager.take(item)
            if item.position % 200 == 0:
                work.progress(stream.tell(), load.file.size)
        stager.flush()
    load.counts, load.warnings = dict(stager.counts), list(stager.warnings.values())


def discard_staged(load: Import) -> None:
    load.batches.all().delete()
    load.problems.all().delete()


class _Stager:
    def __init__(self, load: Import, work: Work, with_counts: bool) -> None:
        self.counts: Counter[str] = Counter()
        self.warnings: dict[str, dict[str, Any]] = {}
        self._load, self._work, self._with_counts = load, work, with_counts
        self._sources = {"": load.source_id}
        self._batch: list[Staged] = []
        self._problems: list[ImportProblem] = []
        self._size, self._room = 0, BATCH_SIZE
        # Ids seen so far, in a temporary file: memory must not grow with the import.
        self._seen = sqlite3.connect("")
        self._seen.execute("CREATE TABLE seen (id TEXT PRIMARY KEY, times INTEGER) WITHOUT ROWID")

    def close(self) -> None:
        self._seen.close()

    def take(self, item: Entry | Damaged) -> None:
        if isinstance(item, Damaged):
            self._set_aside(item)
        else:
            self._stage(item)
        if len(self._batch) + len(self._problems) >= self._room or self._size > _BATCH_BYTES:
            self.flush()

    def flush(self) -> None:
        if self._with_counts:
            for difference in compare(self._batch, self._load):
                self.counts.update(difference.counts())
        with self._work.writing():
            if self._batch:
                self._load.batches.create(data=pack_batch(with_reserved_ids(self._batch)))
            ImportProblem.objects.bulk_create(self._problems)
        self._batch, self._problems, self._size = [], [], 0
        if connection.vendor == "sqlite":
            self._room = _SQLITE_GROWTH * BATCH_SIZE

    def _set_aside(self, item: Damaged) -> None:
        self.counts["damaged"] += 1
        self._size += len(item.raw)
        self._problems.append(
            ImportProblem(
                load=self._load,
                position=item.position,
                offset=item.offset,
                raw=item.raw,
                reason=_storable(item.reason),
            )
        )

    def _stage(self, item: Entry) -> None:
        described = item.description
        is_authority = isinstance(described, AuthorityDescription)
        source_id = self._source_id(described.source)
        try:
            entry = incoming_of(source_id, item)
        except TypeError:  # half of a surrogate pair, which JSON escapes can spell
            reason = Message("The record holds text that is not valid Unicode.")
            return self._set_aside(
                Damaged(item.position, item.text.encode(errors="replace"), reason)
            )
        has_id = bool(entry.external_id)
        # A position is a poor identity, as one inserted row shifts all the rest.
        identity = entry.external_id or "\x1f" + "|".join(_identity(described))
        occurrence = self._count(f"{is_authority:d} {source_id} {identity}")
        entry.key = entry_key(identity, occurrence)
        entry.external_id = entry.external_id or str(item.position)
        if has_id and occurrence > 1:
            repeat = Message(
                "The id %(id)s is repeated; each record is kept.", {"id": identity[:80]}
            )
            self._warn(repeat, item.position)
        for warning in item.warnings:
            self._warn(warning, item.position)
        self._load.format = self._load.format or item.format
        self._batch.append(Staged(entry, is_authority, has_id))
        self._size += len(entry.original)
        return None

    def _count(self, identity: str) -> int:
        if self._seen.execute("INSERT OR IGNORE INTO seen VALUES (?, 1)", [identity]).rowcount:
            return 1
        self._seen.execute("UPDATE seen SET times = times + 1 WHERE id = ?", [identity])
        return self._seen.execute("SELECT times FROM seen WHERE id = ?", [identity]).fetchone()[0]

    def _source_id(self, name: str) -> int:
        if name not in self._sources:
            self._sources[name] = source_named(name).pk
        return self._sources[name]

    def _warn(self, warning: Message, position: int) -> None:
        if warning.template in self.warnings:
            self.warnings[warning.template]["count"] += 1
        elif len(self.warnings) < _KINDS_OF_WARNING:
            first = {"message": _storable(warning), "count": 1, "first": position}
            self.warnings[warning.template] = first


def source_named(name: str) -> Source:
    return Source.objects.get_or_create(name=" ".join(name.replace("\0", "").split())[:255])[0]


def _storable(message: Message) -> dict[str, Any]:
    values = {
        name: value.replace("\0", "") if isinstance(value, str) else value
        for name, value in message.values.items()
    }
    return Message(message.template, values).to_json()


def _identity(described: Description | AuthorityDescription) -> Iterator[str]:
    if isinstance(described, AuthorityDescription):
        yield from (fold(described.heading), fold(described.dates))
    else:
        yield from (fold(described.full_title), str(described.year or ""))
        yield from (fold(person.family) for person in described.contributors[:1])
        yield from map(fold, (described.venue, described.volume, described.issue, described.pages))
        yield from map(fold, (described.edition, described.doi))
