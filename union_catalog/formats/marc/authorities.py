"""An authority record, in either dialect, as a neutral description."""

import re

from union_catalog.formats.description import AuthorityDescription
from union_catalog.formats.marc.names import person_from
from union_catalog.formats.marc.person_ids import outside_id
from union_catalog.formats.marc.record import MARC21, UNIMARC, Field, FieldIndex, MarcRecord
from union_catalog.formats.marc.values import distinct, joined, plain, tidy, year_in

HEADING_KINDS = {
    MARC21: {"100": "person", "110": "organisation", "111": "organisation", "130": "work"}
    | {"150": "topic", "151": "place"},
    UNIMARC: {"200": "person", "210": "organisation", "215": "place", "220": "family"}
    | {"230": "work", "231": "work", "240": "work", "241": "work", "250": "topic"},
}
# Where each list is kept: (tag, subfield codes). New values go to the first place named.
LISTS = {
    MARC21: {
        "occupations": (("374", "a"),),
        "places": (("370", "eabcf"),),
        "affiliations": (("373", "a"), ("510", "a")),
        "subjects": (("372", "a"),),
        "notes": (("678", "ab"), ("680", "i"), ("667", "a")),
        "works": (("670", "a"), ("672", "a")),
    },
    UNIMARC: {
        "occupations": (("340", "cd"),),
        "places": (("640", "da"), ("301", "ab"), ("200", "y")),
        "affiliations": (("340", "p"), ("510", "a")),
        "subjects": (("340", "b"), ("550", "a")),
        "notes": (("340", "a"), ("300", "a"), ("830", "a")),
        "works": (("810", "a"),),
    },
}

_DEATH_ONLY = re.compile(r"\W*(?:d\b|died|ум|†|mort|gest)", re.I)
_ACTIVE = re.compile(r"\b(?:fl|active|activ|работал|cent|век|вв?\b)", re.I)
_YEAR = re.compile(r"(?<!\d)(\d{4}(?=\d{4}\b)|\d{4}(?!\d)|\d{3}(?![\d.?X]))")


def heading_field(record: MarcRecord) -> Field:
    block = "1" if record.dialect == MARC21 else "2"
    return next((found for found in record.fields if found.tag[:1] == block), Field(""))


def describe_authority(record: MarcRecord) -> AuthorityDescription:
    fields, heading = FieldIndex(record.fields), heading_field(record)
    authority = AuthorityDescription(id=fields.one("001").data.strip(), kind=_kind(record, heading))
    if authority.kind == "person":
        _read_person(authority, record, heading, fields)
    else:
        authority.heading = display_heading(heading)
        others = (found for found in record.fields if found.tag[:1] == "4")
        authority.variants = distinct(map(display_heading, others))
    for name, places in LISTS[record.dialect].items():
        texts = (text for tag, codes in places for f in fields.every(tag) for text in f.all(codes))
        setattr(authority, name, distinct(list_value(name, text) for text in texts))
    for found in record.fields:
        scheme, number = identifier_in(found, record.dialect)
        if scheme and number:
            authority.ids.setdefault(scheme, number)
    return authority


def variant_fields(record: MarcRecord) -> list[Field]:
    """A person's other names: references, and the heading in other scripts and other files."""
    heading = heading_field(record)
    return [
        found
        for found in record.fields
        if found.tag in ("400", "700")
        or (found.tag == heading.tag and found is not heading)
        or (found.tag == "880" and found.first("6")[:3] in ("100", "400"))
    ]


def list_value(name: str, text: str) -> str:
    return plain(text) if name in ("notes", "works") else tidy(text)


def identifier_in(found: Field, dialect: str) -> tuple[str, str]:
    """The outside identifier that a field holds, as (scheme, number); ("", "") if none."""
    tag, scheme = found.tag, found.first("2")
    if tag == "010":
        return outside_id(found.first("a"), "lccn" if dialect == MARC21 else "isni")
    if tag == ("024" if dialect == MARC21 else "017"):
        return outside_id(found.first("a") or found.first("0") or found.first("1"), scheme)
    if tag in ("033", "035"):
        known = scheme.lower() in ("viaf", "orcid", "isni", "wikidata")
        return outside_id(found.first("a"), scheme if known else "")
    return outside_id(found.data) if tag == "003" else ("", "")


def life_years(dates: str) -> tuple[int | None, int | None]:
    """The years of birth and death in "1840-1893", "1955-", "d. 1920" or "р. 1950"."""
    if _ACTIVE.search(dates):
        return None, None
    first, *last = re.split(r"[-–—]", dates, maxsplit=1)
    birth, death = (_YEAR.search(part) for part in (first, "".join(last)))
    if not last and _DEATH_ONLY.match(dates):
        birth, death = None, birth
    return int(birth[0]) if birth else None, int(death[0]) if death else None


def _kind(record: MarcRecord, heading: Field) -> str:
    kind = HEADING_KINDS[record.dialect].get(heading.tag, "other")
    if kind in ("person", "organisation") and heading.first("t"):
        return "work"
    if kind == "person" and heading.all("vx" if record.dialect == MARC21 else "jx"):
        return "topic"
    return "family" if heading.tag == "100" and heading.indicators[:1] == "3" else kind


def display_heading(found: Field) -> str:
    words = found._replace(subfields=tuple(pair for pair in found.subfields if pair[0].isalpha()))
    return joined(words, "abcdefghklmnopqrstvxyz", ". ").replace(".. ", ". ")


def _read_person(
    authority: AuthorityDescription, record: MarcRecord, heading: Field, fields: FieldIndex
) -> None:
    person = person_from(heading, record.dialect)
    authority.heading, authority.family = person.heading, person.family
    authority.given, authority.dates = person.given, person.dates
    authority.addition = person.addition
    birth, death = life_years(person.dates)
    if record.dialect == MARC21:
        coded = [fields.one("046").first(code) for code in "fg"]
    else:
        coded = [fields.one("103").first(code) for code in "ab"]
    authority.birth = year_in(coded[0].strip()[:4]) or birth
    authority.death = year_in(coded[1].strip()[:4]) or death
    others = variant_fields(record)
    forms = [*person.other_forms, *(person_from(f, record.dialect).heading for f in others)]
    if record.dialect == MARC21:  # the heading without its fuller form
        forms.insert(0, person_from(heading.without("q"), MARC21).heading)
    authority.variants = [form for form in distinct(forms) if form != person.heading]
