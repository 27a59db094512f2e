"""A staged batch: how it is kept, how it differs from the catalogue, and storing it."""

import io
import re
from base64 import b64decode, b64encode
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import orjson
from django.db.models.expressions import RawSQL
from rapidfuzz.fuzz import partial_ratio, ratio

from union_catalog.bulk import compact_json, reserve_ids, text_list
from union_catalog.catalog.models import (
    Authority,
    Contribution,
    Import,
    Publication,
    Record,
    Revision,
)
from union_catalog.catalog.storing import Incoming, store_authorities, store_records
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry, Undescribed
from union_catalog.text.folding import fold
from union_catalog.text.parts import part_numbers

Entries = type[Record] | type[Authority]
_SAME_TITLE = 80
_OTHER_TITLE = 55


class Staged(NamedTuple):
    entry: Incoming
    is_authority: bool
    has_id: bool
    # Reserved in the file's order, so that ids do not depend on which worker stores what first.
    new_id: int = 0


@dataclass
class Difference:
    model: Entries
    new: list[Incoming] = field(default_factory=list)
    new_ids: list[int] = field(default_factory=list)
    changed: dict[int, Incoming] = field(default_factory=dict)
    unchanged: int = 0
    drastic: int = 0  # among the changed

    def counts(self) -> dict[str, int]:
        counts = {"new": len(self.new), "changed": len(self.changed), "unchanged": self.unchanged}
        return {**counts, "drastic": self.drastic} if self.drastic else counts


def to_plain(entry: Incoming) -> list[Any]:
    return [b64encode(v).decode() if isinstance(v, bytes) else v for v in entry.row()]


def from_plain(row: list[Any]) -> Incoming:
    entry = Incoming(*row)
    entry.original = b64decode(entry.original)
    return entry


def incoming_of(source_id: int, item: Entry) -> Incoming:
    """An `Undescribed` entry gives one with no description, which `unpack_batch` completes."""
    if isinstance(item, Undescribed):
        return Incoming(source_id, item.description.id, "", {}, item.format, item.text.encode(), 0)
    return Incoming.of(source_id, item.description, item.format, item.marc, item.text)


def _completed(entry: Incoming) -> Incoming:
    if entry.checksum or entry.description:
        return entry
    from union_catalog.formats.marc.iso2709 import described

    whole = incoming_of(entry.source_id, described(entry.original.decode()))
    whole.key = entry.key
    return whole


def with_reserved_ids(batch: Sequence[Staged]) -> list[Staged]:
    authorities = sum(staged.is_authority for staged in batch)
    ids = {
        True: iter(reserve_ids(Authority, authorities)),
        False: iter(reserve_ids(Publication, len(batch) - authorities)),
    }
    return [Staged(*staged[:3], next(ids[staged.is_authority])) for staged in batch]


def pack_batch(batch: Sequence[Staged]) -> bytes:
    """A line of JSON with the originals' lengths in their place, then the originals."""
    rows = [
        (e.source_id, e.external_id, e.key, e.description, e.format, len(e.original), e.checksum)
        for e, *_ in batch
    ]
    head = orjson.dumps([(row, *staged[1:]) for row, staged in zip(rows, batch, strict=True)])
    return b"".join([head, b"\n", *(staged.entry.original for staged in batch)])


def unpack_batch(data: bytes | memoryview) -> list[Staged]:
    stream = io.BytesIO(data)
    head = stream.readline()
    if not head.endswith(b"\n"):  # the earlier layout: originals inside the JSON, in Base64
        return [Staged(from_plain(row), *flags) for row, *flags in orjson.loads(head)]
    return [
        Staged(
            _completed(Incoming(source, number, key, said, kind, stream.read(size), mark)), *flags
        )
        for (source, number, key, said, kind, size, mark), *flags in orjson.loads(head)
    ]


def compare(batch: Sequence[Staged], load: Import) -> Iterator[Difference]:
    """What storing the batch would change, among authorities and then among records."""
    for model in (Authority, Record):
        by_source = defaultdict(list)
        for staged in batch:
            if staged.is_authority == (model is Authority):
                by_source[staged.entry.source_id].append(staged)
        difference = Difference(model)
        for source_id, items in by_source.items():
            _compare_source(difference, source_id, items, load)
        if by_source:
            difference.drastic = _count_drastic(difference)
            yield difference


def _compare_source(
    difference: Difference, source_id: int, items: list[Staged], load: Import
) -> None:
    # Statistics call a new source empty, and a planner that is told which reads all of it.
    unnamed = RawSQL("SELECT %s", [source_id])
    rows = difference.model.objects.filter(
        source=unnamed, key__in=text_list([staged.entry.key for staged in items])
    )
    known = {key: (pk, checksum) for key, pk, checksum in rows.values_list("key", "pk", "checksum")}
    unmatched = [s.entry for s in items if not s.has_id and s.entry.key not in known]
    if unmatched and difference.model is Record:
        known |= _retyped(unmatched, load, taken={pk for pk, _ in known.values()})
    for entry, _, _, new_id in items:
        if entry.key not in known:
            difference.new.append(entry)
            difference.new_ids += [new_id] if new_id else []
        elif known[entry.key][1] == entry.checksum:
            difference.unchanged += 1
        else:
            difference.changed[known[entry.key][0]] = entry


def _retyped(entries: list[Incoming], load: Import, taken: set[int]) -> dict[str, tuple[int, int]]:
    """Records with no id that were edited: the same file name and position, and a like title."""
    earlier = Import.objects.filter(file_name=load.file_name).exclude(pk=load.pk)
    if not earlier.exists():
        return {}
    at_position = {entry.external_id: entry for entry in entries}
    found = {}
    for record in Record.objects.filter(
        source=entries[0].source_id, last_import__in=earlier, external_id__in=list(at_position)
    ).defer("original"):
        entry = at_position[record.external_id]
        old, new = record.described, Description.from_json(entry.description)
        if record.pk not in taken and not old.id and _is_edit(old, new):
            found[entry.key] = (record.pk, record.checksum)
    return found


def _is_edit(old: Description, new: Description) -> bool:
    def differ(field: str) -> bool:
        before, after = (fold(getattr(each, field)) for each in (old, new))
        return bool(before and after) and before != after

    def numbers(title: str) -> tuple[Any, ...]:
        return re.findall(r"\d+", title), part_numbers(title)

    return (
        ratio(fold(old.full_title), fold(new.full_title)) >= _SAME_TITLE
        and numbers(old.full_title) == numbers(new.full_title)
        and not (differ("doi") or (differ("venue") and differ("pages")))
    )


def _count_drastic(difference: Difference) -> int:
    """Changes that look like a clash of ids: another title altogether, or a table over MARC."""

    def name(description: dict[str, Any]) -> str:
        return fold(description.get("title") or description.get("heading", ""))

    count = 0
    for old in difference.model.objects.filter(pk__in=list(difference.changed)):
        new = difference.changed[old.pk]
        loses_marc = new.format == "table" and old.marc is not None
        count += (
            loses_marc or partial_ratio(name(old.description), name(new.description)) < _OTHER_TITLE
        )
    return count


def store_batch(batch: Sequence[Staged], load: Import) -> Iterator[dict[str, int]]:
    """Store what differs, keeping what it replaces so that the import can be reverted."""
    for difference in compare(batch, load):
        _keep_revisions(difference, load)
        store = store_records if difference.model is Record else store_authorities
        store(difference.new, difference.changed, load.pk, difference.new_ids)
        yield difference.counts()


def _keep_revisions(difference: Difference, load: Import) -> None:
    ids, is_authority = list(difference.changed), difference.model is Authority
    names = defaultdict(list)
    if not is_authority:
        for row in Contribution.objects.filter(record__in=ids).values():
            names[row["record_id"]].append(row)
    Revision.objects.bulk_create(
        Revision(
            load=load,
            is_authority=is_authority,
            entry_id=old.pk,
            data=compact_json(
                {
                    "entry": to_plain(_as_incoming(old)),
                    "last_import": old.last_import_id,
                    "contributions": names[old.pk],
                }
            ),
        )
        for old in difference.model.objects.filter(pk__in=ids)
    )


def _as_incoming(old: Record | Authority) -> Incoming:
    entry = Incoming(*(getattr(old, name) for name in Incoming.__slots__))
    entry.original = bytes(entry.original)
    return entry
