"""Finding the stored publications that an unsaved description may repeat."""

from dataclasses import dataclass

import numpy as np

from dedup.engine.guards import Guard
from dedup.engine.keys import Index
from dedup.engine.profiles import profile_of
from dedup.engine.reasons import explain
from dedup.engine.scoring import Comparer, probabilities
from dedup.finding import indexing
from dedup.finding.changes import TASK
from dedup.finding.neighbours import candidates_of
from dedup.models import Unmatched
from union_catalog.catalog.models import Record
from union_catalog.formats.description import Description
from union_catalog.matching.blocking import unpack
from union_catalog.matching.reasons import Reason
from union_catalog.training.active import active_model

_UNSAVED = 0  # no record has this id
_MOST_INDEXED_AT_ONCE = 2000


@dataclass(frozen=True, slots=True)
class Duplicate:
    record: Record  # the best match within its publication
    probability: float
    is_sure: bool  # a run would merge the two without asking
    reasons: list[Reason]

    @property
    def publication_id(self) -> int:
        return self.record.publication_id


def stored_duplicates(
    description: Description, limit: int = 5, *, floor: float = 0.2, exclude: int | None = None
) -> list[Duplicate]:
    """The likeliest first, one for each publication; `exclude` is a publication to leave out."""
    _index_latest()
    profile, active = profile_of(description, "unsaved"), active_model(TASK)
    ids = unpack(candidates_of(np.array([_UNSAVED]), Index.of([profile])))[1]
    profiles = [profile, *indexing.load_profiles(ids.tolist())]
    comparer = Comparer(profiles, indexing.title_bearers(profiles), indexing.stored_habits())
    matrix, guards = comparer.compare(np.zeros_like(ids), np.arange(1, len(profiles)))
    chances = probabilities(active.model, matrix)
    likely = [row for row in np.argsort(-chances, kind="stable") if chances[row] >= floor]
    records = Record.objects.defer("original").select_related("publication", "source")
    found = records.in_bulk(ids[likely].tolist())
    best: dict[int, int] = {}
    for row in likely:
        if (record := found.get(ids[row])) and record.publication_id != exclude:
            best.setdefault(record.publication_id, row)
    rows = list(best.values())[:limit]
    sides = [(description, found[ids[row]].described) for row in rows]
    reasons = explain(active.model, matrix[rows], guards[rows], sides)
    sure = (chances >= active.apply_threshold) & (guards == Guard.NONE)
    return [
        Duplicate(found[ids[row]], float(chances[row]), bool(sure[row]), why)
        for row, why in zip(rows, reasons, strict=True)
    ]


def _index_latest() -> None:
    """Someone may have entered the same paper a minute ago, and no job has seen it yet."""
    latest = Unmatched.objects.order_by("-pk").values_list("record_id", flat=True)
    if ids := indexing.unindexed_among(latest[:_MOST_INDEXED_AT_ONCE]):
        indexing.store(indexing.prepare(Record.objects.filter(pk__in=ids)))
