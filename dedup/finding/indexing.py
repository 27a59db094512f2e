"""Storing and loading records' profiles and blocking keys."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import orjson
from django.db import transaction
from django.db.models import Count, Exists, F, OuterRef, QuerySet, TextField
from django.db.models.functions import Cast

from dedup.engine.habits import Habits
from dedup.engine.keys import AUTHOR_SHIFT, SKETCH_WORDS, Bearers, Index, title_key
from dedup.engine.profiles import VERSION, Profile, profile_of
from dedup.engine.scoring import Comparer
from dedup.finding import index_rows
from dedup.models import Adaptation, BlockKey, RecordProfile
from union_catalog.bulk import batched, id_batches, id_list
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Record
from union_catalog.formats.description import Description
from union_catalog.matching.blocking import Bits, Ints

_HEAD = 1 + SKETCH_WORDS


@dataclass(frozen=True, slots=True)
class Prepared:
    """Profiles that have been computed but not yet stored."""

    checksums: dict[int, int]
    profiles: list[Profile]
    index: Index

    def rows(self) -> index_rows.IndexRows:
        return index_rows.IndexRows.of(self.checksums, self.profiles, self.index)


def unindexed() -> QuerySet[Record]:
    current = RecordProfile.objects.filter(record_id=OuterRef("pk"), version=VERSION)
    return Record.objects.filter(~Exists(current))


def unindexed_among(ids: Iterable[int]) -> list[int]:
    """Asks for these alone: given a join, a planner may choose to read every profile."""
    missing: list[int] = []
    for batch in batched(sorted(set(ids))):
        current = RecordProfile.objects.filter(record_id__in=id_list(batch), version=VERSION)
        missing += sorted(set(batch).difference(current.values_list("record_id", flat=True)))
    return missing


def prepare_rows(ids: Iterable[int]) -> list[index_rows.IndexRows]:
    """For those of these records that are not indexed."""
    batches = id_batches(unindexed_among(ids))
    return [prepare(Record.objects.filter(pk__in=batch)).rows() for batch in batches]


def _read(records: QuerySet[Record]) -> Iterator[tuple[int, int, int, Description]]:
    rows = records.order_by("pk").values_list(
        "pk", "checksum", "source_id", Cast("description", TextField())
    )
    for pk, checksum, source, stored in rows:
        yield pk, checksum, source, Description.from_json(orjson.loads(stored))


def load_descriptions(ids: Iterable[int]) -> dict[int, Description]:
    return {
        pk: description
        for batch in id_batches(sorted(set(ids)))
        for pk, _, _, description in _read(Record.objects.filter(pk__in=batch))
    }


def prepare(records: QuerySet[Record]) -> Prepared:
    checksums, profiles = {}, []
    for pk, checksum, source, description in _read(records):
        checksums[pk] = checksum
        profiles.append(profile_of(description, str(source)))
    return Prepared(checksums, profiles, Index.of(profiles))


@transaction.atomic
def store(prepared: Prepared) -> None:
    """Leaves out the records that were changed or deleted while they were being prepared."""
    if prepared.checksums:
        lock_groups()
        index_rows.write([prepared.rows()])


def load_profiles(ids: Sequence[int]) -> list[Profile]:
    """In the order of `ids`. A deleted record has an empty profile, which matches nothing."""
    found: dict[int, Profile] = {}
    for batch in batched(ids):
        stored = RecordProfile.objects.filter(record_id__in=id_list(batch), version=VERSION)
        for pk, packed in stored.values_list("record_id", "profile"):
            found[pk] = Profile._make(orjson.loads(packed))
        if missing := [pk for pk in batch if pk not in found]:
            for pk, _, source, description in _read(Record.objects.filter(pk__in=missing)):
                found[pk] = profile_of(description, str(source))
    return [found.get(pk) or Profile() for pk in ids]


def load_index(ids: Sequence[int] | None = None) -> tuple[Ints, Index]:
    """The ids, ascending, and the index of these records, or of all that are indexed."""
    current = RecordProfile.objects.filter(version=VERSION).order_by("record_id")
    parts = (
        [current] if ids is None else [current.filter(pk__in=b) for b in id_batches(sorted(ids))]
    )
    found, counts = array("q"), array("q")
    heads, keys = bytearray(), bytearray()
    for part in parts:
        for pk, entry in part.values_list("record_id", "entry").iterator(5000):
            found.append(pk)
            counts.append(len(entry) // 8 - _HEAD)
            heads += entry[: 8 * _HEAD]
            keys += entry[8 * _HEAD :]
    table = np.frombuffer(heads, "<i8").reshape(-1, _HEAD)
    sketches: Bits = table[:, 1:].view(np.uint64)
    owners = np.repeat(np.arange(len(found)), np.array(counts, dtype=np.int64))
    index = Index(np.frombuffer(keys, "<i8"), owners, table[:, 0], sketches)
    return np.array(found, dtype=np.int64), index


def title_bearers(profiles: Sequence[Profile]) -> Ints:
    """`Index.title_bearers`, counted over the whole catalogue."""
    keys = [title_key(profile) for profile in profiles]
    counts: dict[int, int] = {}
    for batch in id_batches(sorted(set(keys))):
        authors = Count(F("rank").bitrightshift(AUTHOR_SHIFT), distinct=True)
        counts.update(BlockKey.objects.filter(key__in=batch).values_list("key").annotate(n=authors))
    return np.array([counts.get(key, 1) for key in keys], dtype=np.int64)


def stored_habits() -> Habits:
    stored = Adaptation.objects.filter(version=VERSION).values_list("habits", flat=True).first()
    return Habits.from_json(stored) if stored else Habits()


def comparer_for(ids: Ints, bearers: Bearers | None = None) -> Comparer:
    """A comparer whose positions are those of `ids`."""
    profiles = load_profiles(ids.tolist())
    counts = title_bearers(profiles) if bearers is None else bearers.of(profiles)
    return Comparer(profiles, counts, stored_habits())


def renumbered(left: Ints, right: Ints) -> tuple[Ints, Ints, Ints]:
    """The ids in some pairs, ascending, and the pairs as positions among them."""
    ids, positions = np.unique(np.r_[left, right].astype(np.int64), return_inverse=True)
    return ids, positions[: len(left)], positions[len(left) :]


def compare_records(
    left: Ints, right: Ints, bearers: Bearers | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The comparison matrix and the guards of these pairs of record ids."""
    ids, left, right = renumbered(left, right)
    return comparer_for(ids, bearers).compare(left, right)
