"""Streams the rows of an XLSX workbook (ECMA-376 SpreadsheetML).

The spreadsheet libraries hold a whole sheet, or all of its strings, in memory; this does neither.
"""

import datetime
import posixpath
import re
import struct
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, Any

from union_catalog.formats import limits
from union_catalog.formats.tables.delimited import Cells
from union_catalog.formats.tables.packed_xml import MOST_COLUMNS, damage_refused, elements

_DATE_FORMATS = {*range(14, 18), 22, *range(27, 37), *range(50, 59)}
_FORMAT_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.')
_ESCAPED = re.compile(r"_x(?!0000|[dD][89a-fA-F])([0-9A-Fa-f]{4})_")
_SPAN = struct.Struct("<QQ")


def number_text(number: float) -> str:
    """A number as a spreadsheet shows it: 2019, not 2019.0."""
    return str(int(number)) if number.is_integer() and abs(number) < 1e21 else f"{number:.15g}"


@contextmanager
def open_sheets(file: IO[bytes]) -> Iterator[list[Callable[[], Iterator[Cells]]]]:
    """For each visible sheet, a function that streams its rows."""
    with tempfile.TemporaryFile() as strings, tempfile.TemporaryFile() as spans:
        with damage_refused():
            workbook = _Workbook(zipfile.ZipFile(file), strings, spans)
        yield [partial(workbook.rows, path) for path in workbook.sheets]


def _text(item: Any) -> str:
    runs = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return _ESCAPED.sub(lambda m: chr(int(m[1], 16)), "".join(run.text or "" for run in runs))


def _column(reference: str) -> int:
    index = 0
    for letter in reference.rstrip("0123456789")[:4].upper():
        index = index * 26 + ord(letter) - 64
    if not 0 < index <= MOST_COLUMNS:
        raise ValueError(reference)
    return index - 1


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, strings: IO[bytes], spans: IO[bytes]) -> None:
        self._elements = partial(elements, archive)
        self._strings, self._spans = strings, spans
        targets, kinds = {}, {}
        for relation in self._elements("xl/_rels/workbook.xml.rels", "Relationship"):
            path = posixpath.normpath(posixpath.join("/xl", relation.attrib["Target"]))[1:]
            targets[relation.get("Id")] = kinds[relation.attrib["Type"].rsplit("/")[-1]] = path
        self.sheets = [
            targets[value]
            for sheet in self._elements("xl/workbook.xml", "sheet")
            for name, value in sheet.items()
            if name.endswith("}id") and sheet.get("state", "visible") == "visible"
        ]
        settings = [p.get("date1904") for p in self._elements("xl/workbook.xml", "workbookPr")]
        mac = "1" in settings or "true" in settings
        self._epoch = datetime.date(1904, 1, 1) if mac else datetime.date(1899, 12, 30)
        self._date_styles = self._find_date_styles(kinds["styles"]) if "styles" in kinds else set()
        if "sharedStrings" in kinds:
            end = 0
            for item in self._elements(kinds["sharedStrings"], "si"):
                size = strings.write(_text(item).encode())
                spans.write(_SPAN.pack(end, size))
                end += size

    def _find_date_styles(self, path: str) -> set[str]:
        formats = {str(number) for number in _DATE_FORMATS}
        for custom in self._elements(path, "numFmt"):
            code = _FORMAT_LITERALS.sub("", custom.get("formatCode", "")).lower()
            if "y" in code or "d" in code:
                formats.add(custom.get("numFmtId"))
        return {
            str(index)
            for styles in self._elements(path, "cellXfs")
            for index, style in enumerate(styles)
            if style.get("numFmtId") in formats
        }

    def rows(self, path: str) -> Iterator[Cells]:
        number = 0
        with damage_refused():
            for row in self._elements(path, "row"):
                number = int(row.get("r", number + 1))
                cells: list[str] = []
                index, size = -1, 0
                for cell in row.iterchildren("{*}c"):
                    index = _column(cell.get("r")) if cell.get("r") else index + 1
                    if value := self._value(cell).strip():
                        if (size := size + len(value)) > limits.MAX_RECORD_BYTES:
                            raise limits.record_too_large()
                        cells += [""] * (index - len(cells)) + [value]
                if cells:
                    yield number, cells

    def _value(self, cell: Any) -> str:
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            return "".join(map(_text, cell.iterchildren("{*}is")))
        value: str = cell.findtext("{*}v") or ""
        if not value or kind == "e":
            return ""
        if kind == "s":
            self._spans.seek(int(value) * _SPAN.size)
            start, size = _SPAN.unpack(self._spans.read(_SPAN.size))
            self._strings.seek(start)
            return self._strings.read(size).decode()
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        if kind != "n":
            return value
        number = float(value)
        # A year typed into a date column is stored as that many days: 2019, not 11 July 1905.
        if cell.get("s") in self._date_styles and 2100 < number < 2_900_000:
            return (self._epoch + datetime.timedelta(days=int(number))).isoformat()
        return number_text(number)
