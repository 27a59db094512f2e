"""Where an entry differs from its DOI's metadata. What either side leaves out is no difference."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz import fuzz

from union_catalog.formats.description import Description, Person
from union_catalog.formats.plain_values import page_ends, read_pages
from union_catalog.text.folding import fold, words
from union_catalog.text.name_keys import candidate_keys
from union_catalog.text.parts import part_numbers
from union_catalog.text.stems import content_words
from union_catalog.text.transliteration import script, to_latin

_SAME_TITLE = 92
_NAMES_LISTED = 5


class Difference(NamedTuple):
    field: str
    entered: str
    registered: str


def differences(entry: Description, registered: Description) -> list[Difference]:
    return list(_differences(entry, registered))


def _differences(entry: Description, registered: Description) -> Iterator[Difference]:
    if registered.title and not _titles_agree(entry, registered):
        yield Difference("title", entry.full_title, registered.full_title)
    ours, theirs = _authors(entry), _authors(registered)
    extra, missing = _absent(ours, theirs), _absent(theirs, ours)
    if ours and theirs and (extra or missing):
        yield Difference("contributors", _listed(extra), _listed(missing))
    for field, agree in (
        ("year", str.__eq__),
        ("venue", _venues_agree),
        ("volume", _numbers_agree),
        ("issue", _numbers_agree),
        ("pages", _pages_agree),
    ):
        entered, known = (str(getattr(side, field) or "") for side in (entry, registered))
        is_same_journal = field == "venue" and set(entry.issn) & set(registered.issn)
        if entered and known and not is_same_journal and not agree(entered, known):
            yield Difference(field, entered, known)


def _plain(text: str) -> str:
    return to_latin(fold(text))


def _titles_agree(*sides: Description) -> bool:
    ours, theirs = ({d.title, d.full_title, *d.parallel_titles} for d in sides)
    return any(
        fuzz.ratio(_plain(a), _plain(b)) >= _SAME_TITLE and part_numbers(a) == part_numbers(b)
        for a in ours
        for b in theirs
    )


def _authors(description: Description) -> list[Person]:
    return [person for person in description.contributors if person.role == "author"]


def _absent(people: list[Person], among: list[Person]) -> list[Person]:
    known = {key for person in among for key in candidate_keys(person.family)}
    return [person for person in people if known.isdisjoint(candidate_keys(person.family))]


def _listed(people: list[Person]) -> str:
    more = f" … +{len(people) - _NAMES_LISTED}" if len(people) > _NAMES_LISTED else ""
    return "; ".join(person.heading for person in people[:_NAMES_LISTED]) + more


def _venues_agree(first: str, second: str) -> bool:
    """An abbreviation or an acronym agrees with its full name. Two scripts cannot be compared."""
    if script(first) != script(second):
        return True
    short, full = sorted((first, second), key=len)
    if "".join(words(short)) == "".join(word[0] for word in content_words(full)):
        return True
    remaining = iter(words(full))
    return all(any(w.startswith(part) for w in remaining) for part in content_words(short))


def _numbers_agree(first: str, second: str) -> bool:
    """An issue may be printed with its running number, "3 (45)", or doubled, "3-4"."""
    ours, theirs = ({n.lstrip("0") for n in re.findall(r"\d+", text)} for text in (first, second))
    return not ours or not theirs or bool(ours & theirs)


def _pages_agree(first: str, second: str) -> bool:
    (start, end), (other_start, other_end) = (page_ends(read_pages(p)) for p in (first, second))
    # A last page may be left out, or cut short as in "1234-9".
    ends_agree = end.endswith(other_end) or other_end.endswith(end)
    return _numbers_agree(start, other_start) and ends_agree
