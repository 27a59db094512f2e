"""A MARC record as its source wrote it: every field, in order, decoded to text."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

MARC21 = "marc21"
UNIMARC = "unimarc"  # RUSMARC too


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


@dataclass(slots=True)
class MarcRecord:
    leader: str
    fields: list[Field] = field(default_factory=list)
    dialect: str = MARC21

    def tagged(self, *tags: str) -> Iterator[Field]:
        return (found for found in self.fields if found.tag in tags)

    def to_json(self) -> dict[str, Any]:
        return {
            "leader": self.leader,
            "dialect": self.dialect,
            "fields": [tuple(found) for found in self.fields],
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        fields = [
            Field(tag, indicators, tuple((code, value) for code, value in subfields), data)
            for tag, indicators, subfields, data in stored["fields"]
        ]
        return cls(stored["leader"], fields, stored["dialect"])
