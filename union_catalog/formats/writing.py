"""The formats that descriptions can be written in, other than MARC."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from union_catalog.formats.description import Description
from union_catalog.formats.lists import gost
from union_catalog.formats.lists.bibtex_writer import write_bibtex
from union_catalog.formats.lists.csl_writer import write_csl
from union_catalog.formats.lists.ris_writer import write_ris
from union_catalog.formats.tables import output, records


@dataclass(frozen=True, slots=True)
class Writer:
    """One format. `write` streams: it holds one description at a time."""

    name: str
    label: str  # translate it before showing it
    extension: str  # without the dot
    media_type: str
    write: Callable[[Iterable[Description]], Iterator[bytes]]


def _write_csv(descriptions: Iterable[Description]) -> Iterator[bytes]:
    return output.write_csv(records.COLUMNS, map(records.row_of, descriptions))


def _write_xlsx(descriptions: Iterable[Description]) -> Iterator[bytes]:
    return output.write_xlsx(records.COLUMNS, map(records.row_of, descriptions))


WRITERS = {
    writer.name: writer
    for writer in (
        Writer("csv", "CSV", "csv", output.CSV_MEDIA_TYPE, _write_csv),
        Writer("xlsx", "Excel (XLSX)", "xlsx", output.XLSX_MEDIA_TYPE, _write_xlsx),
        Writer("bibtex", "BibTeX", "bib", "application/x-bibtex; charset=utf-8", write_bibtex),
        Writer(
            "ris", "RIS", "ris", "application/x-research-info-systems; charset=utf-8", write_ris
        ),
        Writer(
            "csl-json", "CSL-JSON", "json", "application/vnd.citationstyles.csl+json", write_csl
        ),
        Writer("gost", gost.LABEL, "txt", "text/plain; charset=utf-8", gost.write_gost),
    )
}
