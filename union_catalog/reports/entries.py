"""The lines of a list, with what people want to read of each work."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from django.db.models import QuerySet

from union_catalog.catalog.models import Publication, Record, Scientist
from union_catalog.reports.facts import UNKNOWN
from union_catalog.reports.sequences import LazySequence
from union_catalog.reports.vocabulary import CITATION_SOURCES, INDEXES
from union_catalog.reports.works import Works


class Lines(NamedTuple):
    place: np.ndarray  # of each line's publication, in `Works`
    value: np.ndarray
    record: np.ndarray | None = None
    counterpart: np.ndarray | None = None
    scientist: np.ndarray | None = None


@dataclass(frozen=True)
class Version:
    publication: Publication
    citations: dict[str, int]  # by source
    indexes: list[str]


@dataclass(frozen=True)
class Entry:
    publication: Publication
    value: float  # what it adds to the number
    # Of the publication's whole work:
    year: int | None
    versions: list[Version]  # the original first
    citations: dict[str, int]
    indexes: list[str]

    record: Record | None = None  # in a list of records
    counterpart: Publication | None = None  # a suggested duplicate or translation
    scientist: Scientist | None = None  # a suggested author


def entries_of(works: Works, lines: Lines) -> Sequence[Entry]:
    return LazySequence(range(len(lines.place)), lambda numbers: _entries(works, lines, numbers))


def _entries(works: Works, lines: Lines, numbers: list[int]) -> list[Entry]:
    places = lines.place[numbers]
    owners = works.work_of[places]
    related = np.flatnonzero(np.isin(works.work_of, owners)).tolist()
    ids = works.ids[related].tolist()
    found = Publication.objects.in_bulk(ids)
    # One that was deleted a moment ago keeps its line, so that the list still adds up.
    shown = {at: found.get(pk) or Publication(pk) for at, pk in zip(related, ids, strict=True)}
    versions = defaultdict(list)
    for place in sorted(related, key=lambda place: not works.is_work[place]):
        versions[works.work_of[place]].append(_version(works, place, shown[place]))

    def rows(model: QuerySet, column: np.ndarray | None) -> list[Any]:
        if column is None:
            return [None] * len(numbers)
        wanted = column[numbers].tolist()
        return list(map(model.in_bulk(wanted).get, wanted))

    records = Record.objects.select_related("source").defer("original")
    return [
        Entry(
            shown[place],
            value,
            int(works.year[work]) or None,
            versions[work],
            {
                source: int(works.citations[source][work])
                for source in CITATION_SOURCES
                if any(source in version.citations for version in versions[work])
            },
            [index for index in INDEXES if works.indexed[index][work]],
            *extras,
        )
        for place, work, value, *extras in zip(
            places,
            owners,
            lines.value[numbers].tolist(),
            rows(records, lines.record),
            rows(Publication.objects.all(), lines.counterpart),
            rows(Scientist.objects.all(), lines.scientist),
            strict=True,
        )
    ]


def _version(works: Works, place: int, publication: Publication) -> Version:
    facts = works.facts.publications[place]
    cited = zip(CITATION_SOURCES, facts["citations"].tolist(), strict=True)
    return Version(
        publication,
        {source: count for source, count in cited if count != UNKNOWN},
        [index for index, is_in in zip(INDEXES, facts["indexed"], strict=True) if is_in],
    )
