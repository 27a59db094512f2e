"""Streams the rows of an OpenDocument spreadsheet."""

import zipfile
from collections.abc import Iterator
from typing import Any

from union_catalog.formats import limits
from union_catalog.formats.tables.delimited import Cells
from union_catalog.formats.tables.packed_xml import MOST_COLUMNS, damage_refused, elements

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_MOST_ROW_REPEATS = 100


def rows(archive: zipfile.ZipFile) -> Iterator[tuple[int, Cells]]:
    """Each filled row with the number of its sheet. All sheets share one XML document."""
    with damage_refused():
        table, sheet, number = None, -1, 0
        for row in elements(archive, "content.xml", "table-row"):
            if (parent := next(row.iterancestors("{*}table"), None)) is not table:
                table, sheet, number = parent, sheet + 1, 0
            repeats = int(row.get(_TABLE + "number-rows-repeated", 1))
            if cells := _cells(row):
                if repeats > _MOST_ROW_REPEATS:
                    raise ValueError(repeats)
                yield from ((sheet, (number + n + 1, cells)) for n in range(repeats))
            number += repeats


def sheet_rows(archive: zipfile.ZipFile, wanted: int) -> Iterator[Cells]:
    return (row for sheet, row in rows(archive) if sheet == wanted)


def _cells(row: Any) -> list[str]:
    cells: list[str] = []
    column = size = 0
    for cell in row:
        repeats = int(cell.get(_TABLE + "number-columns-repeated", 1))
        if text := _text(cell):
            size += len(text) * repeats
            if repeats < 1 or column + repeats > MOST_COLUMNS or size > limits.MAX_RECORD_BYTES:
                raise limits.record_too_large()
            cells += [""] * (column - len(cells)) + [text] * repeats
        column += repeats
    return cells


def _text(cell: Any) -> str:
    if stored := cell.get(_OFFICE + "date-value", "")[:10] or cell.get(_OFFICE + "value"):
        return stored
    for space in cell.iter("{*}s", "{*}tab", "{*}line-break"):
        space.text = " "
    return "\n".join("".join(line.itertext()) for line in cell.iterchildren("{*}p")).strip()
