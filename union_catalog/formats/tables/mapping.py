"""Says how a table's columns fill the fields of a record.

A mapping is stored as JSON, each field as the pieces that it is made of::

    {"header": true,
     "fields": {"authors": [{"column": "Surname"}, {"column": "Initials", "join": ", "}],
                "year": [{"column": "Imprint", "split": ",", "part": -1}]}}

In a table without a header the columns are named "#1", "#2"...
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Self

from union_catalog.formats.entries import UnknownColumns
from union_catalog.formats.tables.columns import LABELS
from union_catalog.formats.tables.grids import Grid
from union_catalog.formats.tables.headers import Header, guess_header
from union_catalog.text.messages import Message


@dataclass(frozen=True, slots=True)
class Piece:
    """A column's cell, or one part of it."""

    column: str
    join: str = " "  # stands between this piece and the one before it
    split: str = ""
    part: int = 1  # from 1; -1 is the last

    def cut(self, cell: str) -> str:
        if not self.split:
            return cell
        parts = cell.split(None if self.split == " " else self.split)
        index = self.part - 1 if self.part > 0 else self.part
        return parts[index].strip() if -len(parts) <= index < len(parts) else ""


@dataclass(frozen=True, slots=True)
class ColumnMapping:
    fields: dict[str, list[Piece]]
    has_header: bool = True

    def to_json(self) -> dict[str, Any]:
        fields = {field: list(map(asdict, pieces)) for field, pieces in self.fields.items()}
        return {"header": self.has_header, "fields": fields}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        try:
            fields = {name: list(map(_piece, pieces)) for name, pieces in stored["fields"].items()}
        except (AttributeError, LookupError, TypeError, ValueError):
            fields = {}
        if not fields or fields.keys() - LABELS.keys():
            raise UnknownColumns(Message("The saved column mapping is not valid."))
        return cls(fields, bool(stored.get("header", True)))

    def find_header(self, grids: Sequence[Grid]) -> Header | None:
        """The row that has every column this mapping uses, if the table has one."""
        if self.has_header:
            headers = [Header.at(grid, row) for grid in grids for row in grid.top]
        else:
            headers = [guessed.unnamed()] if (guessed := guess_header(grids)) else []
        wanted = {piece.column.casefold() for pieces in self.fields.values() for piece in pieces}
        return next((h for h in headers if wanted <= set(map(str.casefold, h.names))), None)


def _piece(stored: Mapping[str, Any]) -> Piece:
    join, split = str(stored.get("join", " ")), str(stored.get("split", ""))
    return Piece(str(stored["column"]), join, split, int(stored.get("part", 1)))


class RowReader:
    """A mapping bound to the positions of one table's columns."""

    def __init__(self, mapping: ColumnMapping, names: Sequence[str]) -> None:
        places = {name.casefold(): place for place, name in enumerate(names)}
        self.pieces = [
            (field, p, names.index(p.column) if p.column in names else places[p.column.casefold()])
            for field, pieces in mapping.fields.items()
            for p in pieces
        ]

    def values(self, cells: Sequence[str]) -> dict[str, str]:
        """The text of each field that the row fills."""
        values: dict[str, str] = {}
        for field, piece, place in self.pieces:
            if text := piece.cut(cells[place]):
                values[field] = values[field] + piece.join + text if field in values else text
        return values
