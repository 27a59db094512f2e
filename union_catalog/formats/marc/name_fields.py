"""A person as the subfields of a name field, in either dialect."""

import re

from union_catalog.formats.description import Person
from union_catalog.formats.marc.person_ids import PERSONAL, spelled
from union_catalog.formats.marc.record import MARC21, UNIMARC, Field, data_field
from union_catalog.formats.marc.roles import MARC21_CODES, UNIMARC_CODES

NAME_CODES = {MARC21: "abqD", UNIMARC: "abdgD"}
DATES_CODE = {MARC21: "d", UNIMARC: "f"}
LINK_CODE = {MARC21: "0", UNIMARC: "3"}

_NAME_WORD = re.compile(r"[^\W\d_][^\s.-]*\.?")


def name_field(tag: str, person: Person, dialect: str) -> Field:
    """The name alone, as a heading or a variant has it."""
    family = person.family or person.printed or person.given
    given = person.given if person.family else ""
    if dialect == MARC21:
        subfields = [("a", f"{family}, {given}" if given else family)]
        subfields += [("c", person.addition), ("d", person.dates)]
        indicators = "1 " if given else "0 "
    else:
        initials = _NAME_WORD.sub(_initial, given)
        subfields = [("a", family), ("b", initials), ("g", given if given != initials else "")]
        subfields += [("c", person.addition), ("f", person.dates)]
        indicators = " 1" if given else " 0"
    return Field(tag, indicators, tuple(pair for pair in subfields if pair[1]) or (("a", ""),))


def contributor_fields(people: list[Person], dialect: str) -> list[Field]:
    """One field for each person, in order, then the other forms of their names."""
    fields, other_forms = [], []
    for number, person in enumerate(people, 1):
        found = _contributor(_tag(person, number, dialect), person, dialect)
        if person.other_forms and number < 100:  # a link has two digits
            link = f"880-{number:02}" if dialect == MARC21 else f"z{number:02}"
            found = found._replace(subfields=(("6", link), *found.subfields))
            other_forms += [_other_form(found, form, dialect) for form in person.other_forms]
        fields.append(found)
    return fields + other_forms


def subject_field(person: Person, dialect: str) -> Field:
    found = name_field("600", person, dialect)
    indicators = found.indicators[0] + "4" if dialect == MARC21 else found.indicators
    link = (LINK_CODE[dialect], person.authority_id)
    return next(iter(data_field("600", indicators, *found.subfields, link)), found)


def _initial(word: re.Match[str]) -> str:
    return word[0] if word[0].endswith(".") or len(word[0]) == 1 else f"{word[0][0]}."


def _tag(person: Person, number: int, dialect: str) -> str:
    main = number == 1 and person.role == "author"
    if dialect == MARC21:
        return "100" if main else "700"
    return "700" if main else "701" if person.role == "author" else "702"


def _contributor(tag: str, person: Person, dialect: str) -> Field:
    found = name_field(tag, person, dialect)
    codes = MARC21_CODES if dialect == MARC21 else UNIMARC_CODES
    extra = [("u" if dialect == MARC21 else "p", name) for name in person.affiliations]
    extra.append(("4", codes.get(person.role, codes["other"])[0]))
    if person.authority_id:
        extra.append((LINK_CODE[dialect], person.authority_id))
    for scheme, number in person.ids.items():
        if scheme in PERSONAL:
            code = "o" if dialect == UNIMARC else "1" if scheme == "orcid" else "0"
            extra.append((code, spelled(scheme, number)))
    return found._replace(subfields=(*found.subfields, *extra))


def _other_form(main: Field, form: str, dialect: str) -> Field:
    family, _, given = form.partition(", ")
    found = name_field("880" if dialect == MARC21 else "790", Person(family, given), dialect)
    link = main.first("6").replace("880", main.tag)
    return found._replace(subfields=(("6", link), *found.subfields))
