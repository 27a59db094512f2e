"""Adding works up. A total is a table of one row, so both are counted by the same code."""

from typing import NamedTuple

import numpy as np

from union_catalog.reports.arrays import pair_keys
from union_catalog.reports.facts import MOST_CITATIONS
from union_catalog.reports.selection import Selection
from union_catalog.reports.vocabulary import INDEXES, Measure


class Members(NamedTuple):
    """The works in each row of a table; no work is twice in one row."""

    work: np.ndarray
    row: np.ndarray
    share: np.ndarray

    @classmethod
    def all_of(cls, selection: Selection) -> "Members":
        works = selection.works
        return cls(works, np.zeros(len(works), np.int64), selection.share[works])


def worth(selection: Selection, members: Members, measure: str, source: str) -> np.ndarray:
    """What each member adds to a measure; for the h-index, its citations."""
    works, work = selection.ledger.works, members.work
    match measure:
        case Measure.RECORDS:
            return works.records[work]
        case Measure.DUPLICATES:
            return (works.records - works.versions)[work]
        case Measure.TRANSLATIONS:
            return works.versions[work] - 1
        case Measure.SHARE:
            return members.share
        case Measure.CITATIONS | Measure.H_INDEX:
            return works.citations[source][work]
        case _ if measure in INDEXES:
            return works.indexed[measure][work]
    return np.ones(len(work), np.int64)


def tally(
    selection: Selection, members: Members, rows: int, measure: str, source: str
) -> np.ndarray:
    """A measure's value in each row. `source` is that of the citations."""
    values = worth(selection, members, measure, source)
    if measure == Measure.H_INDEX:
        return _h_index(members.row[values > 0], values[values > 0], rows)
    sums = np.bincount(members.row, values, rows)
    # Rounded, so that three thirds are 1 in whatever order they were added.
    return sums.astype(float).round(6) if measure == Measure.SHARE else sums.astype(np.int64)


def total(selection: Selection, measure: str, source: str) -> float:
    return tally(selection, Members.all_of(selection), 1, measure, source)[0].item()


def _h_index(row: np.ndarray, citations: np.ndarray, rows: int) -> np.ndarray:
    keys = np.sort(pair_keys(row, MOST_CITATIONS - citations))
    row, citations = keys >> 32, MOST_CITATIONS - (keys & 0xFFFFFFFF)
    sizes = np.bincount(row, minlength=rows)
    rank = np.arange(1, len(row) + 1) - (sizes.cumsum() - sizes)[row]
    return np.bincount(row[citations >= rank], minlength=rows)
