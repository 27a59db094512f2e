"""A MARC record as its source wrote it: every field, in order, decoded to text."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from union_catalog.text.messages import Refusal

MARC21 = "marc21"
UNIMARC = "unimarc"  # RUSMARC too

# The catalogue's own field, for what neither dialect can say. $2 tells it from others' 998s.
LOCAL_TAG = "998"
LOCAL_SOURCE = ("2", "union-catalog")


class Field(NamedTuple):
    """A control field has `data`; any other has indicators and (code, value) subfields."""

    tag: str
    indicators: str = ""
    subfields: tuple[tuple[str, str], ...] = ()
    data: str = ""

    def all(self, codes: str) -> list[str]:
        return [value for code, value in self.subfields if code and code in codes]

    def first(self, code: str) -> str:
        for found, value in self.subfields:
            if found == code:
                return value
        return ""

    def without(self, codes: str) -> "Field":
        kept = tuple(pair for pair in self.subfields if pair[0] not in codes)
        return self._replace(subfields=kept)

    @property
    def is_control(self) -> bool:
        return not self.indicators and not self.subfields


def data_field(tag: str, indicators: str, *subfields: tuple[str, str]) -> list[Field]:
    """A list of one field with the subfields that have a value, or of none if none has."""
    filled = tuple(pair for pair in subfields if pair[1])
    return [Field(tag, indicators, filled)] if filled else []


def insert_in_order(fields: list[Field], new: Iterable[Field]) -> None:
    """Add each field after the last one whose tag is not greater; the others stay as they are."""
    for found in new:
        at = len(fields)
        while at and (fields[at - 1].tag > found.tag):
            at -= 1
        fields.insert(at, found)


@dataclass(slots=True)
class MarcRecord:
    leader: str
    fields: list[Field] = field(default_factory=list)
    dialect: str = MARC21

    @property
    def is_authority(self) -> bool:
        kind = self.leader[6:7]
        return kind == "z" or (self.dialect == UNIMARC and kind in ("x", "y"))

    def tagged(self, *tags: str) -> Iterator[Field]:
        return (found for found in self.fields if found.tag in tags)

    def to_json(self) -> dict[str, Any]:
        return {
            "leader": self.leader,
            "dialect": self.dialect,
            "fields": list(map(tuple, self.fields)),
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        fields = [
            Field(tag, indicators, tuple((code, value) for code, value in subfields), data)
            for tag, indicators, subfields, data in stored["fields"]
        ]
        return cls(stored["leader"], fields, stored["dialect"])


class FieldIndex:
    """A record's fields by tag, for code that looks up many of them."""

    __slots__ = ("_by_tag",)

    def __init__(self, fields: Iterable[Field]) -> None:
        self._by_tag: dict[str, list[Field]] = {}
        for found in fields:
            self._by_tag.setdefault(found[0], []).append(found)

    def __contains__(self, tag: str) -> bool:
        return tag in self._by_tag

    def every(self, *tags: str) -> list[Field]:
        """The fields with these tags, in the order of the tags."""
        by_tag = self._by_tag
        return [found for tag in tags if tag in by_tag for found in by_tag[tag]]

    def one(self, tag: str) -> Field:
        """The first field with the tag, or an empty one."""
        found = self._by_tag.get(tag)
        return found[0] if found else _ABSENT

    def values(self, tag: str, code: str) -> list[str]:
        return [
            value
            for found in self._by_tag.get(tag, ())
            for own, value in found.subfields
            if own == code
        ]


class UnreadableRecord(Refusal):
    """One record is too damaged to read; its neighbours may be fine."""


_ABSENT = Field("")
