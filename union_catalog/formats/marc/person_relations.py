"""A person's named, dated relations, as the 500 and 510 fields of an authority record."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from union_catalog.formats.description import Person
from union_catalog.formats.marc.authorities import display_heading, heading_field
from union_catalog.formats.marc.name_fields import LINK_CODE, name_field
from union_catalog.formats.marc.names import person_from, split_name
from union_catalog.formats.marc.record import (
    MARC21,
    Field,
    MarcRecord,
    data_field,
    insert_in_order,
)
from union_catalog.text.folding import fold
from union_catalog.text.transliteration import has_cyrillic

PUPIL_OF = "pupil_of"
# What is written in English and in Russian, then what else is understood.
_PHRASES = {
    "worked_at": ("Employer", "Место работы"),
    "taught_at": ("Taught at", "Место преподавания"),
    "studied_at": ("Studied at", "Место учёбы", "Graduate of"),
    PUPIL_OF: ("Teacher", "Учитель"),
}
_KINDS = {fold(phrase): kind for kind, phrases in _PHRASES.items() for phrase in phrases}
_YEARS = re.compile(r"\((\d{0,4})-(\d{0,4})\)")


class StatedRelation(NamedTuple):
    """`reference` is the other authority's number, and `dates` are a teacher's years of life."""

    kind: str
    name: str
    since: int | None = None
    until: int | None = None
    reference: str = ""
    dates: str = ""

    @property
    def fact(self) -> tuple[str, str, int | None, int | None]:
        """What two statements of one relation have in common."""
        name = " ".join(split_name(self.name)) if self.kind == PUPIL_OF else self.name
        return self.kind, fold(name), self.since, self.until


def read_relations(record: MarcRecord) -> list[StatedRelation]:
    return [relation for _, relation in _stated(record)]


def add_relations(record: MarcRecord, relations: Iterable[StatedRelation]) -> None:
    """In place; a relation that the record states already is not repeated."""
    stated = {relation.fact for relation in read_relations(record)}
    for relation in relations:
        if relation.fact not in stated:
            stated.add(relation.fact)
            fields = [_tracing(relation, record), *_dated_group(relation, record.dialect)]
            insert_in_order(record.fields, [f for f in fields if f not in record.fields])


def remove_relation(record: MarcRecord, removed: StatedRelation) -> None:
    """In place."""
    for found, relation in list(_stated(record)):
        if relation.fact == removed.fact:
            gone = [found, *_dated_group(relation, record.dialect)]
            record.fields = [other for other in record.fields if other not in gone]


def _stated(record: MarcRecord) -> Iterator[tuple[Field, StatedRelation]]:
    for found in record.tagged("500", "510"):
        phrase = found.first("i" if record.dialect == MARC21 else "0")
        kind = _KINDS.get(fold(_YEARS.sub("", phrase)))
        if kind is None or (kind == PUPIL_OF) != (found.tag == "500"):
            continue
        years = _YEARS.search(phrase)
        since, until = (int(years[n] or 0) or None if years else None for n in (1, 2))
        name, dates = display_heading(found.without("iw")), ""
        if kind == PUPIL_OF:
            teacher = person_from(found, record.dialect)
            name, dates = teacher.heading, teacher.dates
        reference = found.first(LINK_CODE[record.dialect]).strip()
        if name:
            yield found, StatedRelation(kind, name, since, until, reference, dates)


def _tracing(relation: StatedRelation, record: MarcRecord) -> Field:
    is_marc21 = record.dialect == MARC21
    is_russian = not is_marc21 and has_cyrillic(heading_field(record).first("a"))
    phrase = _PHRASES[relation.kind][is_russian]
    if relation.since or relation.until:  # 5XX has no subfield for a relation's years
        phrase += f" ({relation.since or ''}-{relation.until or ''})"
    if relation.kind == PUPIL_OF:
        teacher = Person(*split_name(relation.name), dates=relation.dates)
        name = name_field("500", teacher, record.dialect)
    else:
        name = Field("510", "2 " if is_marc21 else "02", (("a", relation.name),))
    link = (LINK_CODE[record.dialect], relation.reference)
    if is_marc21:
        subfields = (("w", "r"), ("i", f"{phrase}:"), *name.subfields, link)
    else:
        subfields = (("0", phrase), link, ("5", "z"), *name.subfields)
    return data_field(name.tag, name.indicators, *subfields)[0]


def _dated_group(relation: StatedRelation, dialect: str) -> list[Field]:
    """Where other MARC 21 systems look for the years of an affiliation."""
    if dialect != MARC21 or relation.kind == PUPIL_OF or not (relation.since or relation.until):
        return []
    years = ("s", str(relation.since or "")), ("t", str(relation.until or ""))
    return data_field("373", "  ", ("a", relation.name), *years)
