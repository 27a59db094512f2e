"""Writes references by GOST R 7.0.100-2018, in its short form."""

import re
from collections.abc import Iterable, Iterator

from union_catalog.formats.description import Description, Person
from union_catalog.formats.plain_values import page_ends
from union_catalog.text.messages import gettext_noop
from union_catalog.text.names import PersonalName
from union_catalog.text.transliteration import has_cyrillic

LABEL = gettext_noop("GOST list")

# The standard's own words follow the language of the publication, not that of the reader.
_RUSSIAN = {"volume": "Т.", "issue": "№", "page": "С.", "extent": "с.", "others": "[и др.]"}
_RUSSIAN |= {"edition": "{}-е изд.", "editor": "редактор", "translator": "переводчик"}
_RUSSIAN |= {"compiler": "составитель"}
_ENGLISH = {"volume": "Vol.", "issue": "№", "page": "P.", "extent": "p.", "others": "[et al.]"}
_ENGLISH |= {"edition": "Ed. {}", "editor": "ed. by", "translator": "transl. by"}
_ENGLISH |= {"compiler": "comp. by"}
_MOST_UNDER_HEADING = 3
_MOST_LISTED = 4


def write_gost(descriptions: Iterable[Description]) -> Iterator[bytes]:
    for number, description in enumerate(descriptions, 1):
        yield f"{number}. {format_reference(description)}\n".encode(errors="replace")


def format_reference(description: Description) -> str:
    """One line. Up to three authors, the first is the heading; with more, the title leads."""
    d = description
    words = _RUSSIAN if has_cyrillic(d.full_title + d.venue) else _ENGLISH
    authors = [person for person in d.contributors if person.role == "author"]
    text = _sentences(" : ".join(filter(None, (d.title, d.subtitle))), d.part_number, d.part_title)
    if 0 < len(authors) <= _MOST_UNDER_HEADING:
        first = authors[0]
        text = _sentences(", ".join(filter(None, (_family(first), _initials(first)))), text)
    if responsibility := _responsibility(d, words):
        text += f" / {responsibility}"
    if d.venue:
        text += f" // {d.venue}"
    areas = [text, *_areas(d, words)]
    return " ".join(" – ".join(_with_stop(area) for area in areas if area).split())


def _areas(d: Description, words: dict[str, str]) -> Iterator[str]:
    year = str(d.year or "")
    yield words["edition"].format(d.edition) if d.edition.isdecimal() else d.edition
    if d.venue and d.type in ("article", ""):
        yield year
    else:
        yield ", ".join(filter(None, (" : ".join(filter(None, (d.place, d.publisher))), year)))
    volume = "" if d.volume == d.part_number else d.volume
    numbers = (_labelled(words["volume"], volume), _labelled(words["issue"], d.issue))
    yield ", ".join(filter(None, numbers))
    first, last = page_ends(d.pages)
    if d.venue or last:
        yield _labelled(words["page"], f"{first}–{last}" if last else first)
    else:
        yield f"{first} {words['extent']}" if first.isdecimal() else first
    if d.series:
        yield f"({' ; '.join(filter(None, (d.series, d.series_number)))})"
    if d.isbn and not d.venue:
        yield f"ISBN {d.isbn[0]}"
    if d.doi:
        yield f"DOI {d.doi}"
    elif d.urls and (d.carrier == "online" or not (d.pages or d.publisher)):
        yield f"URL: {d.urls[0]}"


def _labelled(label: str, value: str) -> str:
    """A value that the source has labelled itself ("Вып. 3") is left alone."""
    return value if not value or re.match(r"№|[^\W\d]+\. ?\d", value) else f"{label} {value}"


def _responsibility(d: Description, words: dict[str, str]) -> str:
    groups = []
    for role in ("author", "compiler", "editor", "translator"):
        people = [person for person in d.contributors if person.role == role]
        names = [f"{_initials(person)} {_family(person)}".strip() for person in people]
        listed = ", ".join(names)
        if len(names) > _MOST_LISTED:
            listed = f"{', '.join(names[:3])} {words['others']}"
        if listed:
            groups.append(f"{words.get(role, '')} {listed}".strip())
    return " ; ".join(groups or d.organisations[:2])


def _family(person: Person) -> str:
    return person.family or person.printed


def _initials(person: Person) -> str:
    return " ".join(f"{i}." for i in PersonalName(person.family, person.given).initials)


def _with_stop(text: str) -> str:
    return text if text.endswith((".", "?", "!", "…")) else f"{text}."


def _sentences(*parts: str) -> str:
    filled = [part for part in parts if part]
    return " ".join([*map(_with_stop, filled[:-1]), *filled[-1:]])
