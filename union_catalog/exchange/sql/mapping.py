"""Which column of an admin's query fills which field."""

from collections.abc import Sequence

from union_catalog.exchange.faults import Fault
from union_catalog.exchange.models import Remote
from union_catalog.formats.tables.columns import ALIASES, LABELS, LISTS
from union_catalog.formats.tables.headers import ColumnNames
from union_catalog.formats.tables.mapping import ColumnMapping, Piece
from union_catalog.text.messages import Message, Refusal

# A row cannot choose its source, as it may in a file: its priority is the admin's to set.
FIELDS = tuple(name for name in LABELS if name != "source")


def read_mapping(text: str) -> ColumnMapping | None:
    """From lines of "field = column, column"; None if there are none."""
    fields = {}
    for line in filter(str.strip, text.splitlines()):
        field, _, listed = (part.strip() for part in line.partition("="))
        columns = [name.strip() for name in listed.split(",")]
        if field not in FIELDS or field in fields or not all(columns):
            raise Refusal(
                Message(
                    "“%(line)s” is not “field = column”, or its field is unknown or repeated.",
                    {"line": line[:100]},
                )
            )
        fields[field] = _pieces(field, columns)
    return ColumnMapping(fields) if fields else None


def mapping_text(mapping: ColumnMapping) -> str:
    return "\n".join(
        f"{field} = {', '.join(piece.column for piece in pieces)}"
        for field, pieces in mapping.fields.items()
    )


def mapping_for(remote: Remote, names: Sequence[str]) -> ColumnMapping:
    """The saved mapping, else what the columns' names say; checked against those names."""
    if remote.column_mapping:
        mapping = ColumnMapping.from_json(remote.column_mapping)
    else:
        usual = ColumnNames({field: ALIASES[field] for field in FIELDS}, LISTS).assign(names)
        mapping = ColumnMapping({f: _pieces(f, [names[n] for n in at]) for f, at in usual.items()})
    values = {"columns": ", ".join(names)[:300]}
    present = set(map(str.casefold, names))
    for piece in (piece for pieces in mapping.fields.values() for piece in pieces):
        if piece.column.casefold() not in present:
            raise Fault(
                Message(
                    "The query has no column %(name)s. Its columns are: %(columns)s.",
                    {"name": piece.column, **values},
                )
            )
    if not mapping.fields.keys() & {"title", "reference"}:
        raise Fault(Message("Map one of the query's columns to title: %(columns)s.", values))
    return mapping


def _pieces(field: str, columns: Sequence[str]) -> list[Piece]:
    return [Piece(column, "; " if field in LISTS else " ") for column in columns]
