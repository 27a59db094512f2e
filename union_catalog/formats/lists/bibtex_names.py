"""BibTeX's lists of names, where "and" separates and braces protect."""

import re

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Person
from union_catalog.formats.lists.tex import closing_brace, from_tex, to_tex
from union_catalog.text.name_words import is_suffix

_AND = re.compile(r"\\.|[{}]|(?<=\s)and(?=\s)", re.I)
_COMMA = re.compile(r"\\.|[{}]|,")
_NAMED_PART = re.compile(r"\s*(family|given|prefix|suffix)\s*=(.*)", re.S)
_SPACE = re.compile(r"\\.|[{}]|\s+")


def split_and(text: str) -> list[str]:
    return [item for item in _split(text, _AND) if item and item != "others"]


def _split(text: str, marks: re.Pattern[str]) -> list[str]:
    items, start, depth = [], 0, 0
    for mark in marks.finditer(text):
        if mark[0] in "{}":
            depth += 1 if mark[0] == "{" else -1
        elif depth <= 0 and mark[0][0] != "\\":
            items.append(text[start : mark.start()].strip())
            start = mark.end()
    return [*items, text[start:].strip()]


def add_names(description: Description, text: str, role: str) -> None:
    names = split_and(text)
    for name in names:
        parts = _split(name, _COMMA)
        if _is_group(name) and not re.search(r"\b\w\.", name):
            description.organisations += filter(None, [from_tex(name)])
        elif len(names) == 1 and _is_list_without_and(parts):
            description.contributors += plain.read_people(from_tex(name), role)
        elif (person := _person(name, parts, role)).family:
            description.contributors.append(person)


def _is_group(text: str) -> bool:
    return text.startswith("{") and closing_brace(text, 0, len(text)) == len(text) - 1


def _is_list_without_and(parts: list[str]) -> bool:
    if any(_NAMED_PART.match(part) for part in parts):
        return False
    if len(parts) == 3:
        return not is_suffix(parts[1])
    return len(parts) > 3 or ";" in parts[-1] or all("." in part for part in parts)


def _person(name: str, parts: list[str], role: str) -> Person:
    named = {m[1]: from_tex(m[2]) for part in parts if (m := _NAMED_PART.match(part))}
    if "family" in named:
        family = f"{named.get('prefix', '')} {named['family']}".strip()
        return Person(family, named.get("given", ""), role=role, addition=named.get("suffix", ""))
    if len(parts) == 3 and is_suffix(parts[1]):
        family, suffix, given = map(from_tex, parts)
        return Person(family, given, from_tex(name), role, addition=suffix)
    if len(parts) == 2 and not from_tex(parts[1]):
        return Person(from_tex(parts[0]), role=role)
    *first, last = _split(name, _SPACE)
    if len(parts) == 1 and first and _is_group(last) and " " in from_tex(last):
        return Person(from_tex(last), from_tex(" ".join(first)), from_tex(name), role)
    return plain.read_person(from_tex(name), role)


def write_name(person: Person) -> str:
    family, given = (_protected(part) for part in (person.family or person.printed, person.given))
    if given and is_suffix(person.addition):
        return f"{family}, {to_tex(person.addition)}, {given}"
    return f"{family}, {given}" if given else f"{family}, {{}}" if " " in family else family


def _protected(part: str) -> str:
    return f"{{{to_tex(part)}}}" if re.search(r"(?i),|\band\b", part) else to_tex(part)
