"""Reads any table as rows keyed by field: personnel lists, decisions, journals."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO

from union_catalog.formats import foreign_files
from union_catalog.formats.entries import ReadOptions, UnknownColumns, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.tables.delimited import Cells
from union_catalog.formats.tables.grids import is_workbook, open_grids
from union_catalog.formats.tables.headers import Aliases, ColumnNames, Header
from union_catalog.formats.unpacking import unpack
from union_catalog.text.messages import Message

_TOTAL = re.compile(r"(?i)(?:итого|всего|(?:grand )?total)[\s:\d]*")


@dataclass(frozen=True, slots=True)
class Row:
    """`row["name"]` is a field's trimmed text, "" if the cell is empty or the column absent."""

    number: int  # as a spreadsheet or an editor shows it
    values: dict[str, str]  # by field, for the columns that the table has
    cells: dict[str, str]  # by the table's own column names, unrecognised ones too

    def __getitem__(self, field: str) -> str:
        return self.values.get(field, "")


def read_rows(
    stream: BinaryIO,
    aliases: Aliases,
    required: Collection[str] = (),
    *,
    name: str = "",
    encoding: str = "",
) -> Iterator[Row]:
    """The rows of a CSV, TSV or workbook in a seekable stream, packed or not.

    `aliases` gives each field's other column names. Raises `UnknownColumns` if a `required`
    field has no column, and `UnreadableFile`, at any row, if the file is not a sound table.
    """
    names = ColumnNames(aliases)
    for file in unpack(InputFile(stream, name, ReadOptions(encoding))):
        problem = foreign_files.by_signature(file)
        if problem or (not is_workbook(file) and (problem := foreign_files.by_structure(file))):
            raise UnreadableFile(problem)
        with open_grids(file) as grids:
            header = names.find_header(grids)
            columns = names.assign(header.cells) if header else {}
            missing = [field for field in required if field not in columns]
            if missing or not header:
                raise UnknownColumns(
                    Message(
                        "The table's header lacks these columns: %(columns)s.",
                        {"columns": ", ".join(missing or aliases)},
                    )
                )
            titles = header.names
            for number, cells in body_rows(header):
                if problem := overflow(header, number, cells):
                    raise UnreadableFile(problem)
                values = {field: cells[column] for field, (column,) in columns.items()}
                yield Row(number, values, dict(zip(titles, cells, strict=False)))


def body_rows(header: Header) -> Iterator[Cells]:
    """The rows below the header, at least as wide as it, less those that only lay the table out."""
    width = len(header.cells)
    for number, cells in header.grid.rows():
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        if number > header.line and cells != header.cells and not _is_ruling(cells):
            yield number, cells


def _is_ruling(cells: list[str]) -> bool:
    """Dashes, or the columns' numbers that Russian forms print under the header."""
    if cells[:3] == ["1", "2", "3"]:
        return all(cell in ("", str(number)) for number, cell in enumerate(cells, 1)) and any(
            cells[3:]
        )
    return not "".join(cells).strip("-–—_")


def overflow(header: Header, number: int, cells: list[str]) -> Message | None:
    """In delimited text, a cell beyond the header means that the row's cells have shifted."""
    if not header.grid.delimiter or not any(cells[len(header.cells) :]):
        return None
    return Message(
        "Line %(line)s has %(cells)s cells but the header has %(columns)s. "
        "A cell that contains the separator must be in quotation marks.",
        {"line": number, "cells": len(cells), "columns": len(header.cells)},
    )


def footer(number: int, cells: list[str]) -> Message | None:
    """A row of totals is no record."""
    first, *rest = filter(None, cells)
    is_total = _TOTAL.fullmatch(first) and not any(map(str.isalpha, "".join(rest)))
    return no_publication(number) if is_total else None


def no_publication(number: int) -> Message:
    return Message("Line %(line)s describes no publication.", {"line": number})


def row_text(names: Sequence[str], cells: Sequence[str]) -> str:
    """A row as it is kept with its record: "column: cell" for each cell that is filled."""
    if len(cells) > len(names):
        names = [*names, *(f"#{place + 1}" for place in range(len(names), len(cells)))]
    return "\n".join([f"{name}: {cell}" for name, cell in zip(names, cells, strict=False) if cell])
