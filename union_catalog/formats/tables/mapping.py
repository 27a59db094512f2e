"""Says how a table's columns fill the fields of a record.

A mapping is stored as JSON::

    {"header": true,
     "fields": {"authors": {"columns": ["Surname", "Initials"], "join": " "},
                "year": {"columns": ["Imprint"], "split": ",", "part": -1}}}

Columns are joined first; then, with `split`, part `part` is kept (from 1; -1 is the last).
In a table without a header the columns are named "#1", "#2"...
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from union_catalog.formats.entries import UnknownColumns
from union_catalog.formats.tables.columns import LABELS
from union_catalog.formats.tables.grids import Grid
from union_catalog.formats.tables.headers import Header, guess_header
from union_catalog.text.messages import Message


@dataclass(frozen=True, slots=True)
class Rule:
    """How one field is made from a row."""

    columns: tuple[str, ...]
    join: str = " "
    split: str = ""
    part: int = 1

    def combine(self, cells: Iterable[str]) -> str:
        text = self.join.join(filter(None, cells))
        if not self.split:
            return text
        parts = text.split(self.split)
        index = self.part - 1 if self.part > 0 else self.part
        return parts[index].strip() if -len(parts) <= index < len(parts) else ""


@dataclass(frozen=True, slots=True)
class ColumnMapping:
    rules: dict[str, Rule]
    has_header: bool = True

    def to_json(self) -> dict[str, Any]:
        fields = {
            field: {"columns": list(r.columns), "join": r.join, "split": r.split, "part": r.part}
            for field, r in self.rules.items()
        }
        return {"header": self.has_header, "fields": fields}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        try:
            rules = {
                field: Rule(
                    tuple(map(str, rule["columns"])),
                    str(rule.get("join", " ")),
                    str(rule.get("split", "")),
                    int(rule.get("part", 1)),
                )
                for field, rule in stored["fields"].items()
            }
        except (AttributeError, LookupError, TypeError, ValueError):
            rules = {}
        if not rules or rules.keys() - LABELS.keys():
            raise UnknownColumns(Message("The saved column mapping is not valid."))
        return cls(rules, bool(stored.get("header", True)))

    def find_header(self, grids: Sequence[Grid]) -> Header | None:
        """The row that has every column this mapping uses, if the table has one."""
        if self.has_header:
            headers = [Header(grid, line, cells) for grid in grids for line, cells in grid.top]
        else:
            guessed = guess_header(grids)
            headers = [Header(guessed.grid, 0, [""] * len(guessed.cells))] if guessed else []
        wanted = {name.casefold() for rule in self.rules.values() for name in rule.columns}
        return next((h for h in headers if wanted <= set(map(str.casefold, h.names))), None)


class RowReader:
    """A mapping bound to the positions of one table's columns."""

    def __init__(self, mapping: ColumnMapping, names: Sequence[str]) -> None:
        places = {name.casefold(): place for place, name in enumerate(names)}
        places |= {name: place for place, name in enumerate(names)}
        self._rules = [
            (field, rule, [places.get(name, places[name.casefold()]) for name in rule.columns])
            for field, rule in mapping.rules.items()
        ]
        used = {place for _, _, columns in self._rules for place in columns}
        self.unused = [place for place in range(len(names)) if place not in used]

    def values(self, cells: Sequence[str]) -> dict[str, str]:
        """The text of each field that the row fills."""
        return {
            field: text
            for field, rule, columns in self._rules
            if (text := rule.combine([cells[column] for column in columns]))
        }
