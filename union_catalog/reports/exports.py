"""Reports and their lists as tables for a spreadsheet."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from union_catalog.catalog.fields import LABELS, TYPE_LABELS
from union_catalog.reports.captions import period_of
from union_catalog.reports.vocabulary import CITATION_SOURCES, INDEXES, SUGGESTIONS, By, Measure

if TYPE_CHECKING:
    from union_catalog.reports.counting import Report, Row
    from union_catalog.reports.entries import Entry, Version
    from union_catalog.reports.listing import Listing


class Table(NamedTuple):
    header: list[str]
    rows: Iterable[list[Any]]


def report_table(report: "Report", caption: str) -> Table:
    """The total comes first, with what it is a total of and what could still change it."""
    query = report.query
    header = [str(By(query.by).label)]
    for measure in Measure:
        is_cited = measure in (Measure.CITATIONS, Measure.H_INDEX)
        source = f" ({CITATION_SOURCES[query.citations]})" if is_cited else ""
        header.append(f"{measure.label}{source}")
    if query.versus:
        header += [f"{Measure(query.counted).label} ({period_of(query.versus)})", _("Difference")]
    header += [*map(str, SUGGESTIONS.values()), _("Scope"), _("Counted on")]

    def cells(row: "Row") -> list[Any]:
        compared = [row.versus, row.change] if query.versus else []
        return [*(row.figures[measure] for measure in Measure), *compared]

    moment = f"{timezone.localtime(report.counted_at):%Y-%m-%d %H:%M}"
    notes = [*report.suggestions.values(), caption, moment]
    rows = ([row.label, *cells(row), *[None] * len(notes)] for row in report.rows)
    return Table(header, chain([[_("Total"), *cells(report.total), *notes]], rows))


def listing_table(listing: "Listing") -> Table:
    """One row for each entry; the column "Counts as" adds up to the report's number."""
    header = [
        "id",
        *(str(LABELS[field]) for field in ("title", "contributors", "year", "type", "venue")),
        _("Counts as"),
        _("Counted in year"),
        *(f"{Measure.CITATIONS.label} ({name})" for name in CITATION_SOURCES.values()),
        _("Indexed in"),
        _("Versions"),
        _("Record or suggestion"),
    ]
    return Table(header, map(_entry_cells, listing.entries))


def _entry_cells(entry: "Entry") -> list[Any]:
    publication, record = entry.publication, entry.record
    return [
        publication.pk,
        publication.title,
        publication.authors,
        publication.year,
        str(TYPE_LABELS.get(publication.type, publication.type)),
        publication.venue,
        entry.value,
        entry.year,
        *map(entry.citations.get, CITATION_SOURCES),
        ", ".join(INDEXES[index] for index in entry.indexes),
        "\n".join(map(_version_line, entry.versions)) if len(entry.versions) > 1 else "",
        f"{record.source}: {record.external_id}"
        if record
        else str(entry.counterpart or entry.scientist or ""),
    ]


def _version_line(version: "Version") -> str:
    publication = version.publication
    details = [publication.venue, publication.year, *_cited(version.citations)]
    said = "; ".join(str(detail) for detail in details if detail)
    return f"{publication.title} ({said})" if said else publication.title


def _cited(citations: Mapping[str, int]) -> Iterator[str]:
    return (f"{CITATION_SOURCES[source]}: {count}" for source, count in citations.items())
