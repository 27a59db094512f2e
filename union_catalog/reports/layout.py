"""A report laid out for its page. The chart is drawn from the very lines of the table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from union_catalog.reports.departments import VisibleDepartments
from union_catalog.reports.figures import Number, difference, number, report_url
from union_catalog.reports.query import Query
from union_catalog.reports.vocabulary import CITATION_SOURCES, SUGGESTIONS, By, Measure

if TYPE_CHECKING:
    from union_catalog.reports.counting import Report, Row

_MOST_COLUMNS = 20
_MOST_BARS = 12
_CITED = (Measure.CITATIONS, Measure.H_INDEX)
_ALWAYS_SHOWN = (Measure.RECORDS, Measure.DUPLICATES, Measure.TRANSLATIONS, Measure.WORKS)


@dataclass(frozen=True)
class Line:
    label: str
    url: str  # the report narrowed to this line
    cells: dict[str, Number]
    counted: Number
    versus: Number | None
    change: str
    is_leftover: bool


class Bar(NamedTuple):
    line: Line
    size: str  # as a CSS percentage of the longest
    versus_size: str


class Step(NamedTuple):
    """A bar on the way from records to works."""

    measure: Measure
    number: Number
    start: str
    size: str


def lay_out(
    report: "Report", rows: Sequence["Row"], departments: VisibleDepartments
) -> dict[str, Any]:
    """The context for one page of rows."""
    query, figures = report.query, report.total.figures
    measures = [
        measure
        for measure in Measure
        if measure in (*_ALWAYS_SHOWN, query.counted)
        or (measure != Measure.SHARE and figures[measure])
    ]
    if query.role == "editor" and Measure.EDITED in measures:
        measures.remove(Measure.EDITED)
    total = _line(report.total, measures, departments)
    is_compared = bool(query.versus) and query.by != By.YEAR
    # The second period's columns take the room of the indexes and citations.
    columns = [m for m in measures if not is_compared or m in (*_ALWAYS_SHOWN, query.counted)]
    lines = [_line(row, columns, departments) for row in rows]
    is_timeline = query.by == By.YEAR and not query.sort
    drawn = [line for line in lines if not line.is_leftover]
    drawn = drawn[:_MOST_COLUMNS][::-1] if is_timeline else drawn[:_MOST_BARS]
    return {
        "columns": [(measure, report_url(_sorted_by(query, measure))) for measure in columns],
        "is_compared": is_compared,
        "total_line": _line(report.total, columns, departments),
        "lines": lines,
        "total": total,
        "steps": _steps(total),
        "bars": _bars(drawn),
        "is_timeline": is_timeline,
        "is_chart_partial": len(drawn) < len(report.rows),
        "counted": Measure(query.counted),
        "others": [(m, total.cells[m]) for m in measures if m not in _ALWAYS_SHOWN + _CITED],
        "citations": [
            (
                CITATION_SOURCES[source],
                *(number(cited[m], query.but(citations=source), m) for m in _CITED),
            )
            for source, cited in report.citations.items()
        ],
        "citation_source": CITATION_SOURCES[query.citations],
        "suggestions": [
            (SUGGESTIONS[task], number(count, query, f"open-{task}"))
            for task, count in report.suggestions.items()
        ],
        "suggestion_count": sum(report.suggestions.values()),
    }


def _line(row: "Row", measures: list[Measure], departments: VisibleDepartments) -> Line:
    query = row.query
    cells = {m.value: number(row.figures[m], query, m) for m in measures}
    versus, change = None, ""
    if query.versus and row.versus is not None:
        versus = number(row.versus, query.versus, query.counted)
        change = difference(row.change or 0, row.versus, query.counted == Measure.SHARE)
    closer = report_url(query.but(by=_next_breakdown(query, departments), sort=""))
    return Line(row.label, closer, cells, cells[query.counted], versus, change, row.is_leftover)


def _next_breakdown(query: Query, departments: VisibleDepartments) -> str:
    if query.by == By.DEPARTMENT:
        has_parts = not query.direct and any(departments.parts[pk] for pk in query.department)
        return By.DEPARTMENT if has_parts else By.SCIENTIST
    return By.DEPARTMENT if query.by == By.YEAR else By.YEAR


def _sorted_by(query: Query, measure: Measure) -> Query:
    return query.but(sort="" if query.sort == measure else measure.value)


def _percent(part: float, whole: float) -> str:
    return f"{100 * part / whole if whole else 0:.2f}%"


def _steps(total: Line) -> list[Step]:
    records, duplicates, _, works = (total.cells[m].value for m in _ALWAYS_SHOWN)
    starts = (0, records - duplicates, works, 0)
    return [
        Step(m, total.cells[m], _percent(start, records), _percent(total.cells[m].value, records))
        for m, start in zip(_ALWAYS_SHOWN, starts, strict=True)
    ]


def _bars(lines: list[Line]) -> list[Bar]:
    pairs = [(line.counted.value, line.versus.value if line.versus else 0) for line in lines]
    longest = max(map(max, pairs), default=0)
    return [
        Bar(line, _percent(now, longest), _percent(before, longest))
        for line, (now, before) in zip(lines, pairs, strict=True)
    ]
