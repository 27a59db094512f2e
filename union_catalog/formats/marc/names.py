"""Personal-name fields: MARC 21 X00, UNIMARC 70X, 600 and an authority's X00."""

import re

from union_catalog.formats.description import Person
from union_catalog.formats.marc.person_ids import PERSONAL, outside_id
from union_catalog.formats.marc.record import MARC21, UNIMARC, Field
from union_catalog.formats.marc.roles import role_of
from union_catalog.formats.marc.values import distinct, joined, tidy

# The fields that `Description.contributors` stands for, one person each, in record order.
CONTRIBUTOR_TAGS = {MARC21: ("100", "700"), UNIMARC: ("700", "701", "702")}

_INITIALS = r"(?:[A-ZА-ЯЁ][a-zа-я]?\.[ -]*){1,3}"
_INITIALS_LAST = re.compile(rf"(\S{{2,}}(?: \S{{2,}})??) ({_INITIALS}[A-ZА-ЯЁ]?)")
_INITIALS_FIRST = re.compile(rf"({_INITIALS})([^\s.]{{2,}})")
_PATRONYMIC_LAST = re.compile(r"(\S+) (\S+ \S+(?:вич|вна|ична|ьич))")
_LONGEST_NAME = 200
_WORD = re.compile(r"[^\s.]+\.?")


def split_name(name: str) -> tuple[str, str]:
    """The family and given names of a heading that came in one piece."""
    family, comma, given = name.partition(",")
    if comma or len(name) > _LONGEST_NAME:
        return family.strip(), given.strip()
    if match := _INITIALS_LAST.fullmatch(name) or _PATRONYMIC_LAST.fullmatch(name):
        return match[1], match[2].strip()
    if match := _INITIALS_FIRST.fullmatch(name):
        return match[2], match[1].strip()
    return name, ""


def marc21_person(found: Field) -> Person:
    printed = tidy(found.first("a"))
    family, given = split_name(printed)
    person = Person(family, given, printed, tag=found.tag)
    if len(found.subfields) == 1:
        return person
    if forenames := tidy(found.first("D")):  # where Swiss networks put them
        person.family, person.given, person.printed = printed, forenames, ""
    if fuller := tidy(found.first("q")).strip("()"):
        _take_fuller_form(person, fuller)
    if numeration := tidy(found.first("b")):
        _take_numeration(person, numeration)
    default = "other" if found.first("t") else "author"  # with a title it names a related work
    person.role = role_of(found.all("4"), found.all("e"), default)
    person.dates = tidy(found.first("d")).strip("()")
    person.addition = _addition(found)
    person.affiliations = distinct(map(tidy, found.all("u")))
    for code, value in found.subfields:
        if code in ("0", "1"):
            scheme, number = outside_id(value)
            if scheme in PERSONAL:
                person.ids.setdefault(scheme, number)
            elif code == "0" and not person.authority_id:
                person.authority_id = value.strip()
    return person


def unimarc_person(found: Field) -> Person:
    entry, rest = tidy(found.first("a")), _name_part(found.first("b"))
    person = Person(entry, rest, tag=found.tag)
    fuller = _name_part(found.first("g")).strip("()")
    numeration = _name_part(found.first("d") or found.first("D"))
    if numeration and not re.match(r"[IVXLХ\d]+\b(?!\.\s*\w)", numeration):
        fuller, numeration = fuller or numeration, ""  # some networks put the forenames here
    if not rest and (parts := split_name(entry))[1]:
        person.family, person.given, person.printed = *parts, entry
    if fuller:
        _take_fuller_form(person, fuller)
    if numeration:
        _take_numeration(person, numeration)
    person.role = role_of(found.all("4"), (), "other" if found.tag == "702" else "author")
    person.dates = tidy(found.first("f")).strip("()")
    person.addition = _addition(found)
    person.affiliations = distinct(map(tidy, found.all("p")))
    person.authority_id = found.first("3").strip()
    for scheme, number in map(outside_id, found.all("o")):
        if scheme:
            person.ids.setdefault(scheme, number)
    return person


def person_from(found: Field, dialect: str) -> Person:
    return marc21_person(found) if dialect == MARC21 else unimarc_person(found)


def _name_part(text: str) -> str:
    return tidy(text).lstrip(", ")


def _addition(found: Field) -> str:
    addition = joined(found, "c", ", ")
    return addition[1:-1] if re.fullmatch(r"\([^()]*\)", addition) else addition


def _take_numeration(person: Person, numeration: str) -> None:
    if person.given:
        person.given += f" {numeration}"
    else:
        person.family += f" {numeration}"


def _take_fuller_form(person: Person, fuller: str) -> None:
    """Spell out the given names; a form that isn't theirs ("Bill": "William") is kept beside."""
    fuller = fuller.removeprefix(f"{person.family}, ")
    if person.given:
        fuller = fuller.removesuffix(f" {person.family}")
    short, full = _WORD.findall(person.given), _WORD.findall(fuller)
    if not short or _abbreviates(short, full):
        person.given = fuller
    elif _abbreviates(full, short) and len(fuller) <= len(person.given):
        return
    elif len(full) < len(short) and _abbreviates(short[: len(full)], full):
        person.given = " ".join([fuller, *short[len(full) :]])
    else:
        person.other_forms.append(f"{person.family}, {fuller}")


def _abbreviates(short: list[str], full: list[str]) -> bool:
    """Whether each short word begins a full one, in order."""
    remaining = (part for word in full for part in word.lower().split("-"))
    starts = (part for word in short for part in word.lower().rstrip(".").split("-") if part)
    return all(any(word.startswith(start) for word in remaining) for start in starts)
