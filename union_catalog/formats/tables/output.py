"""Streams rows as CSV or XLSX. Text stays text when a spreadsheet opens the file."""

import csv
import io
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from union_catalog.formats.tables.formulas import guard

CSV_MEDIA_TYPE = "text/csv; charset=utf-8"
XLSX_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_CHUNK = 1 << 16
_SHEET_ROWS = 1_048_576
_CELL_CHARACTERS = 32_767


def write_csv(
    header: Sequence[str], rows: Iterable[Sequence[Any]], *, bom: bool = False
) -> Iterator[bytes]:
    """UTF-8 CSV. Excel shows Cyrillic only with `bom`; scripts are happier without."""
    buffer = io.StringIO()
    buffer.write("\ufeff" if bom else "")
    writer = csv.writer(buffer)
    writer.writerow(map(guard, header))
    for row in rows:
        writer.writerow([guard(cell) if isinstance(cell, str) else cell for cell in row])
        if buffer.tell() > _CHUNK:
            yield buffer.getvalue().encode(errors="replace")
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode(errors="replace")


def write_xlsx(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Iterator[bytes]:
    """A workbook in which numbers are numbers and all else is text; a full sheet starts another."""
    import xlsxwriter

    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile() as file:
        options = {"constant_memory": True, "tmpdir": scratch, "nan_inf_to_errors": True}
        workbook = xlsxwriter.Workbook(file, options)
        sheet, number = _add_sheet(workbook, header), 0
        for row in rows:
            number += 1
            if number == _SHEET_ROWS:
                sheet, number = _add_sheet(workbook, header), 1
            for column, cell in enumerate(row):
                if isinstance(cell, int | float):
                    sheet.write_number(number, column, float(cell))
                elif cell is not None and cell != "":
                    _write_text(sheet, number, column, str(cell))
        workbook.close()
        file.seek(0)
        while chunk := file.read(_CHUNK):
            yield chunk


def _write_text(sheet: Any, row: int, column: int, text: str) -> None:
    if len(text) > _CELL_CHARACTERS:
        text = text[: _CELL_CHARACTERS - 1] + "…"
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter takes such a string for its own rich-text markup and leaves it unescaped.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
    else:
        sheet.write_string(row, column, text)


def _add_sheet(workbook: Any, header: Sequence[str]) -> Any:
    sheet = workbook.add_worksheet()
    sheet.freeze_panes(1, 0)
    sheet.set_row(0, None, workbook.add_format({"bold": True}))
    sheet.set_column(0, max(len(header) - 1, 0), 20)
    for column, name in enumerate(header):
        _write_text(sheet, 0, column, name)
    return sheet
