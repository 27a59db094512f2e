"""Finds a table's header row and tells which column holds which field."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from union_catalog.formats.entries import UnknownColumns
from union_catalog.formats.tables.delimited import Cells
from union_catalog.formats.tables.grids import Grid
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message

Aliases = Mapping[str, Iterable[str]]

_LONGEST_NAME = 200
_ALTERNATIVE = re.compile(r"(?:, | ?/ ?(?=\w{3})| или | or )(?=[^.\d]*$)", re.I)
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@dataclass(slots=True)
class Header:
    grid: Grid
    line: int  # the table's rows are those after it
    cells: list[str]

    @classmethod
    def at(cls, grid: Grid, row: Cells) -> "Header":
        """A sheet's row ends at its last filled cell, though unnamed columns may follow."""
        line, cells = row
        width = 0 if grid.delimiter else max(len(cells) for _, cells in grid.top)
        return cls(grid, line, cells + [""] * (width - len(cells)))

    def unnamed(self) -> "Header":
        """The header of the same table if this row is data."""
        return Header(self.grid, self.line - 1, [""] * len(self.cells))

    @property
    def names(self) -> list[str]:
        """A distinct name for each column: "#3" for an unnamed one, "Year (2)" for a repeat."""
        seen: Counter[str] = Counter()
        names = []
        for number, cell in enumerate(self.cells, 1):
            name = " ".join(cell.split()) or f"#{number}"
            seen[name] += 1
            names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
        return names


class ColumnNames:
    """Recognises columns whatever their case, spacing and punctuation.

    A field's own key is its best name, unless it stands among its aliases; they follow in order.
    A name that two fields share goes to the first of them, unless that has a better column.
    """

    def __init__(self, aliases: Aliases, lists: Collection[str] = ()) -> None:
        self._lists = lists
        self._order = {field: order for order, field in enumerate(aliases)}
        self._fields: dict[str, list[tuple[int, str]]] = {}
        for field, names in aliases.items():
            ranked = [*names] if field in names else [field, *names]
            for rank, name in enumerate(dict.fromkeys(map(_key, ranked))):
                self._fields.setdefault(name, []).append((rank, field))

    def _candidates(self, cell: str) -> list[tuple[int, str]]:
        if not cell or len(cell) > _LONGEST_NAME:
            return []
        key = _key(cell)
        if found := self._fields.get(key):
            return found
        numbered = self._fields.get(key.rstrip("0123456789"), [])
        if found := [(rank, field) for rank, field in numbered if field in self._lists]:
            return found
        # «Название журнала, сборника» is one field; «Том, номер» is two, and takes a mapping.
        first, *others = _ALTERNATIVE.split(_REMARK.sub("", cell))
        remarked = self._fields.get(_key(first), [])
        named = (self._fields.get(_key(other)) for other in others)
        if len(others) > 2 or any(fields and not _share(fields, remarked) for fields in named):
            return []
        return [(rank + 100, field) for rank, field in remarked]

    def count_fields(self, cells: Sequence[str]) -> int:
        return len({tuple(found) for cell in cells if (found := self._candidates(cell))})

    def find_header(self, grids: Iterable[Grid]) -> Header | None:
        """The row that names most fields; of equals, the first."""
        best, best_count = None, 0
        for grid in grids:
            for line, cells in grid.top:
                count = self.count_fields(cells)
                if count > best_count:
                    best, best_count = Header.at(grid, (line, cells)), count
        return best

    def assign(self, cells: Sequence[str]) -> dict[str, list[int]]:
        """Each field's columns. Only a list may have several."""
        claims = sorted(
            (self._order[field], rank, column, field)
            for column, cell in enumerate(cells)
            for rank, field in self._candidates(cell)
        )
        columns: dict[str, list[int]] = {}
        ranks: dict[str, int] = {}
        taken = set()
        for _, rank, column, field in claims:
            if column in taken or ranks.setdefault(field, rank) != rank:
                continue
            if field in columns and field not in self._lists:
                if rank >= 100:  # "Title (Russian)", "Title (English)": the first will do
                    continue
                raise UnknownColumns(
                    Message(
                        "Columns %(first)s and %(second)s are both named “%(name)s”.",
                        {
                            "first": columns[field][0] + 1,
                            "second": column + 1,
                            "name": cells[column],
                        },
                    )
                )
            columns.setdefault(field, []).append(column)
            taken.add(column)
        return columns


def _share(first: list[tuple[int, str]], second: list[tuple[int, str]]) -> bool:
    return bool({field for _, field in first} & {field for _, field in second})


def _key(name: str) -> str:
    return fold(name.replace("_", " ")).replace(" ", "") or name.strip()


def guess_header(grids: Iterable[Grid]) -> Header | None:
    """For columns that nothing recognises: the first full row of the most regular grid."""
    grid = max((grid for grid in grids if grid.top), key=_regularity, default=None)
    if grid is None:
        return None
    width = _regularity(grid)[1]
    rows = [row for row in grid.top if not grid.delimiter or len(row[1]) == width] or grid.top
    filled = [sum(map(bool, cells)) for _, cells in rows]
    enough = min(max(filled), max(2, (max(filled) + 1) // 2))
    return Header.at(grid, next(row for row, n in zip(rows, filled, strict=True) if n >= enough))


def _regularity(grid: Grid) -> tuple[int, int]:
    """How many rows have the commonest width above one, and that width. Sheets are all alike."""
    widths = Counter(len(cells) for _, cells in grid.top if len(cells) > 1)
    if not grid.delimiter:
        return int(bool(widths)), 1
    return max(((rows, width) for width, rows in widths.items()), default=(0, 1))
