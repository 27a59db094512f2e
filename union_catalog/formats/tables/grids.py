"""Opens a CSV, TSV or workbook as grids of cells: each sheet, or each way to split the text."""

import datetime
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from itertools import groupby, islice
from typing import Any
from weakref import WeakKeyDictionary

from union_catalog.formats import limits
from union_catalog.formats.entries import UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.tables import ods, xlsx
from union_catalog.formats.tables.delimited import DELIMITERS, Cells, split_rows
from union_catalog.formats.tables.packed_xml import damage_refused, damaged_workbook
from union_catalog.formats.unpacking import zip_names

_TOP_ROWS = 30
_OLE = b"\xd0\xcf\x11\xe0"
_ODS = b"application/vnd.oasis.opendocument.spreadsheet"
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\n')
_TOPS: WeakKeyDictionary[InputFile, list[list[str]]] = WeakKeyDictionary()


@dataclass(slots=True)
class Grid:
    """The rows that are not empty; `top` is the first few, among which the header stands."""

    top: list[Cells]
    rows: Callable[[], Iterator[Cells]]
    delimiter: str = ""  # none for a sheet


def is_workbook(file: InputFile) -> bool:
    if file.head.startswith(_OLE):
        return file.name.lower().endswith(".xls") or b"\x09\x08\x10\x00\x00\x06" in file.head
    return file.head.startswith(b"PK") and (_ODS in file.head[:200] or _is_xlsx(file))


def _is_xlsx(file: InputFile) -> bool:
    return "xl/workbook.xml" in zip_names(file)


@contextmanager
def open_grids(file: InputFile) -> Iterator[list[Grid]]:
    if not is_workbook(file):
        yield text_grids(file)
    elif _is_xlsx(file):
        with xlsx.open_sheets(file.binary()) as sheets:
            yield [Grid(list(islice(rows(), _TOP_ROWS)), rows) for rows in sheets]
    elif file.head.startswith(b"PK"):
        yield _ods_grids(file)
    else:
        yield [Grid(rows[:_TOP_ROWS], rows.__iter__) for rows in _legacy_sheets(file)]


def top_rows(file: InputFile) -> list[list[str]]:
    """The rows that might be a header, for telling one program's table from another's."""
    if file not in _TOPS:
        with open_grids(file) as grids:
            _TOPS[file] = [cells for grid in grids for _, cells in grid.top]
    return _TOPS[file]


def text_grids(file: InputFile) -> list[Grid]:
    hint = _EXCEL_HINT.match(file.head_text)
    grids = []
    for delimiter in [hint[1]] if hint and hint[1] in DELIMITERS else DELIMITERS:
        top: list[Cells] = []
        # The head may stop in mid-row; real damage is reported when the rows are read.
        with suppress(UnreadableFile):
            lines = re.findall(r".*\n|.+", file.head_text)
            top.extend(islice(split_rows(lines, delimiter), bool(hint), _TOP_ROWS))
        grids.append(Grid(top, partial(_text_rows, file, delimiter), delimiter))
    return grids


def _text_rows(file: InputFile, delimiter: str) -> Iterator[Cells]:
    return split_rows(file.lines(), delimiter)


def _ods_grids(file: InputFile) -> list[Grid]:
    with damage_refused():
        archive = zipfile.ZipFile(file.binary())
    return [
        Grid([row for _, row in islice(rows, _TOP_ROWS)], partial(ods.sheet_rows, archive, sheet))
        for sheet, rows in groupby(ods.rows(archive), lambda row: row[0])
    ]


def _legacy_sheets(file: InputFile) -> list[list[Cells]]:
    """XLS, which cannot be streamed but holds at most 65,536 rows a sheet."""
    from python_calamine import CalamineError, CalamineWorkbook

    if file.binary().seek(0, 2) > limits.MAX_IN_MEMORY_BYTES:
        raise limits.file_too_large(limits.MAX_IN_MEMORY_BYTES)
    try:
        workbook = CalamineWorkbook.from_filelike(file.binary())
        sheets = [
            workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in workbook.sheet_names
        ]
    except BaseException as error:
        # A panic in the library's Rust code arrives as a BaseException with no importable class.
        if isinstance(error, CalamineError) or type(error).__name__ == "PanicException":
            raise damaged_workbook() from error
        raise
    return [
        [(n, cells) for n, row in enumerate(rows, 1) if any(cells := list(map(_cell_text, row)))]
        for rows in sheets
    ]


def _cell_text(value: Any) -> str:
    if isinstance(value, float):
        return xlsx.number_text(value)
    return value.isoformat()[:10] if isinstance(value, datetime.date) else str(value).strip()
