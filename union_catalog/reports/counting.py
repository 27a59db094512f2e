"""A report: its total, its rows, and what could still change it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from django.utils import timezone

from union_catalog.accounts.models import User
from union_catalog.reports.breakdowns import BREAKDOWNS, Breakdown
from union_catalog.reports.measures import Members, tally, total
from union_catalog.reports.query import Query
from union_catalog.reports.selection import Selection, selecting
from union_catalog.reports.sequences import LazySequence
from union_catalog.reports.suggestions import open_suggestions
from union_catalog.reports.vocabulary import CITATION_SOURCES, SUGGESTIONS, By, Measure

_VERSUS = "versus"
_LONGEST_RUN_OF_YEARS = 60


@dataclass(frozen=True)
class Row:
    label: str
    query: Query  # selects exactly this row's works
    figures: dict[str, float]  # by `Measure`
    versus: float | None = None  # `query.counted`, in the period to compare with
    is_leftover: bool = False  # "No year" and the like

    @property
    def counted(self) -> float:
        return self.figures[self.query.counted]

    @property
    def change(self) -> float | None:
        return None if self.versus is None else round(self.counted - self.versus, 6)


@dataclass(frozen=True)
class Report:
    query: Query  # as asked, with the scope and the source of citations settled
    total: Row
    rows: Sequence[Row]  # a work may be in several departments, scientists or topics
    citations: dict[str, dict[str, float]]  # by source: citations and h_index
    suggestions: dict[str, int]  # by task
    counted_at: datetime


def build_report(user: User, query: Query, patience: float | None = None) -> Report:
    """Count what this user may see, or raise `PermissionDenied`.

    Raises `StillCounting` if catching up with a large change takes over `patience` seconds.
    """
    with selecting(user, query, patience) as selection:
        source = selection.citation_source
        query = selection.query.but(citations=source)
        edited = selection.but(role="editor")
        versus = Selection(selection.ledger, query.versus) if query.versus else None
        figures = {
            measure: total(edited if measure == Measure.EDITED else selection, measure, source)
            for measure in Measure.values
        }
        breakdown = BREAKDOWNS[query.by](selection)
        # Two periods have no years in common, so by year only their totals are compared.
        columns = _columns(breakdown, selection, edited, None if query.by == By.YEAR else versus)
        return Report(
            query,
            Row("", query, figures, total(versus, query.counted, source) if versus else None),
            _rows(breakdown, query, columns),
            _citations(selection),
            {task: len(open_suggestions(selection, task).place) for task in SUGGESTIONS},
            timezone.now(),
        )


def _columns(
    breakdown: Breakdown, selection: Selection, edited: Selection, versus: Selection | None
) -> dict[str, np.ndarray]:
    def column(of: Selection, members: Members, measure: str) -> np.ndarray:
        return tally(of, members, breakdown.size, measure, selection.citation_source)

    members = breakdown.members(selection)
    columns = {m: column(selection, members, m) for m in Measure.values if m != Measure.EDITED}
    columns[Measure.EDITED.value] = column(edited, breakdown.members(edited), Measure.EDITED)
    if versus:
        columns[_VERSUS] = column(versus, breakdown.members(versus), selection.query.counted)
    return columns


def _citations(selection: Selection) -> dict[str, dict[str, float]]:
    return {
        source: {"citations": cited, "h_index": total(selection, Measure.H_INDEX, source)}
        for source in CITATION_SOURCES
        if (cited := total(selection, Measure.CITATIONS, source))
    }


def _rows(breakdown: Breakdown, query: Query, columns: dict[str, np.ndarray]) -> Sequence[Row]:
    def build(numbers: list[int]) -> list[Row]:
        return [
            Row(
                heading.label,
                query.but(**heading.filters),
                {measure: columns[measure][number].item() for measure in Measure.values},
                columns[_VERSUS][number].item() if _VERSUS in columns else None,
                number in breakdown.leftovers,
            )
            for number, heading in zip(numbers, breakdown.headings(numbers), strict=True)
        ]

    return LazySequence(_order(breakdown, query, columns), build)


def _order(breakdown: Breakdown, query: Query, columns: dict[str, np.ndarray]) -> list[int]:
    """The largest first, or the latest year; the works that have no value come last."""
    is_filled = columns[Measure.WORKS] + columns[Measure.EDITED] + columns.get(_VERSUS, 0) > 0
    is_shown = is_filled | breakdown.shows_empty_rows
    is_shown[list(breakdown.leftovers)] = False
    rows = np.flatnonzero(is_shown)
    if query.by == By.YEAR and not query.sort:
        has_gaps_filled = len(rows) and rows[-1] - rows[0] < _LONGEST_RUN_OF_YEARS
        rows = (np.arange(rows[0], rows[-1] + 1) if has_gaps_filled else rows)[::-1]
    else:
        rows = rows[np.argsort(-columns[query.sort or query.counted][rows], kind="stable")]
    return [*rows.tolist(), *(row for row in breakdown.leftovers if is_filled[row])]
