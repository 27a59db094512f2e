"""Splits delimited text into numbered rows of cells, surviving stray quotation marks."""

import csv
from collections import deque
from collections.abc import Iterable, Iterator

from union_catalog.formats.entries import UnreadableFile
from union_catalog.formats.limits import MAX_RECORD_BYTES
from union_catalog.formats.tables.formulas import unguard
from union_catalog.text.messages import Message

DELIMITERS = (",", ";", "\t", "|")

Cells = tuple[int, list[str]]  # the line on which a row starts, and its cells

# One cell may hold the affiliations of thousands of authors.
csv.field_size_limit(max(csv.field_size_limit(), MAX_RECORD_BYTES))


class _Lines:
    """Lines that remember those of the current row, so that a misread row can be taken back."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._fresh = iter(lines)
        self._returned: deque[str] = deque()
        self._size = 0
        self._reread = 0
        self.row: list[str] = []
        self.number = 1

    def __iter__(self) -> "_Lines":
        return self

    def __next__(self) -> str:
        line = self._returned.popleft() if self._returned else next(self._fresh)
        line = line.replace("\x00", "")
        self.row.append(line)
        self._size += len(line)
        if self._size > MAX_RECORD_BYTES:
            raise _unclosed(self.number)
        return line

    def end_row(self) -> None:
        self.number += len(self.row)
        self.row.clear()
        self._size = 0

    def keep_first(self) -> None:
        self._reread += len(self.row) - 1
        if self._reread > 100_000 + 10 * self.number:
            raise _unclosed(self.number)
        self._returned.extendleft(reversed(self.row[1:]))
        del self.row[1:]


def _unclosed(line: int) -> UnreadableFile:
    return UnreadableFile(
        Message(
            "A quotation mark opened on line %(line)s is never closed: "
            "the file is cut short, or that cell is quoted wrongly.",
            {"line": line},
        )
    )


def split_rows(text: Iterable[str], delimiter: str) -> Iterator[Cells]:
    """The rows that are not empty. `text` is lines with their line ends."""
    lines = _Lines(text)
    reader = csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=True)
    width = full_rows = 0
    while True:
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            cells = _badly_quoted(lines, delimiter, width, "end of data" in str(error))
        if full_rows > 1 and 1 < len(cells) < width and not lines.row[-1].endswith(("\n", "\r")):
            raise UnreadableFile(
                Message(
                    "The table stops in the middle of line %(line)s: the file is cut short.",
                    {"line": lines.number},
                )
            )
        cells = [unguard(cell).strip() if "'" in cell else cell.strip() for cell in cells]
        if any(cells):
            full_rows = full_rows + 1 if len(cells) == width else 0
            width = len(cells)
            yield lines.number, cells
        lines.end_row()


def _badly_quoted(lines: _Lines, delimiter: str, width: int, at_end: bool) -> list[str]:
    """Many programs never quote, so a cell may simply begin with a quotation mark."""
    first = lines.row[0].rstrip("\r\n")
    plain = first.split(delimiter)
    if at_end and (len(plain) != width or delimiter != "\t"):
        raise _unclosed(lines.number)
    lines.keep_first()
    if len(plain) == width:
        return plain
    try:
        return next(csv.reader([first], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return plain
