"""Two publications side by side, with the words that differ marked."""

import re
from dataclasses import dataclass

from union_catalog.catalog.best_values import Combined, Member, combine
from union_catalog.catalog.fields import CHOOSABLE, LABELS, spelled_out
from union_catalog.catalog.models import FieldChoice, Record
from union_catalog.text.folding import fold

_WORDS = re.compile(r"([\w\u0300-\u036f]+)")
_LONGEST = 1500


@dataclass(frozen=True)
class Value:
    pieces: list[tuple[str, bool]]  # text, and whether the other side lacks it
    record_id: int | None = None  # where the value can be chosen: whose it is
    is_default: bool = False


@dataclass(frozen=True)
class Row:
    field: str
    label: str
    values: tuple[Value, Value]
    differs: bool


@dataclass(frozen=True)
class Side:
    record: Record
    others: int  # further records in its publication


@dataclass(frozen=True)
class Comparison:
    sides: tuple[Side, Side]
    rows: list[Row]
    together: bool


def compare(left_id: int, right_id: int) -> Comparison:
    """The publications of two records; or the records themselves, if they share one."""
    pair = Record.objects.select_related("source").defer("original").in_bulk([left_id, right_id])
    left, right = pair[left_id], pair[right_id]
    together = left.publication_id == right.publication_id
    both = Record.objects.filter(publication__in=[left.publication_id, right.publication_id])
    records = [left, right] if together else list(both.select_related("source").defer("original"))
    choices = list(FieldChoice.objects.filter(record__in=records).order_by("pk"))

    def combination(chosen: list[Record]) -> Combined:
        ids = {record.pk for record in chosen}
        members = (Member(r.pk, r.source.priority, r.described) for r in chosen)
        return combine(members, [choice for choice in choices if choice.record_id in ids])

    ours, theirs = (
        combination([r for r in records if (r == side if together else _shares(r, side))])
        for side in (left, right)
    )
    merged = None if together else combination(records)
    rows = [row for field in LABELS if (row := _row(field, ours, theirs, merged))]
    sides = Side(left, len(ours.members) - 1), Side(right, len(theirs.members) - 1)
    return Comparison(sides, rows, together)


def _shares(record: Record, other: Record) -> bool:
    return record.publication_id == other.publication_id


def _row(field: str, ours: Combined, theirs: Combined, merged: Combined | None) -> Row | None:
    left, right = (spelled_out(side.description, field) for side in (ours, theirs))
    if not left and not right:
        return None

    def value(side: Combined, text: str, other: str) -> Value:
        pieces = marked(text, other)
        if merged is None or field not in CHOOSABLE or not (left and right) or left == right:
            return Value(pieces)
        is_default = any(member.id == merged.origins[field] for member in side.members)
        return Value(pieces, side.origins[field], is_default)

    values = value(ours, left, right), value(theirs, right, left)
    differs = any(is_marked for each in values for _, is_marked in each.pieces)
    return Row(field, str(LABELS[field]), values, differs)


def marked(text: str, other: str) -> list[tuple[str, bool]]:
    """Case, punctuation and word order are not differences, and neither is a missing value."""
    if not text:
        return []
    known = {fold(word) for word in _WORDS.findall(other)}
    pieces = _WORDS.split(text if len(text) <= _LONGEST else text[:_LONGEST] + "…")
    # The pattern's group puts the words at the odd places.
    return [
        (piece, bool(place % 2 and other and fold(piece) not in known))
        for place, piece in enumerate(pieces)
        if piece
    ]
