"""Personal names and lists of them, read from the many ways people print them."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from union_catalog.text.folding import fold
from union_catalog.text.given_names import given_parts
from union_catalog.text.name_words import (
    EAST_ASIAN_SURNAMES,
    PARTICLES,
    RUSSIAN_GIVEN_NAMES,
    is_suffix,
    looks_slavic,
)
from union_catalog.text.transliteration import has_cyrillic, to_latin

_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|(?<!\w)\d{3,4}\??(?:\s*[-–]\s*\d{0,4})?(?!\w)")
_GLUED_TO_INITIAL = re.compile(
    r"(?<=\.)(?=[^\W\d_][^\s.\-]+(?:[\s\-]|$)(?<![A-Z]h)(?<!Y[ua])|[^\W\d_]{5})"
    r"|(?<=[a-zа-я]{3})(?=[A-ZА-Я]\.)"
)
_SENTENCE_STOP = re.compile(r"(?<=[^\W\d_]{3})(?<!hch)(?<!Sch)\.$")
_STOPPED_LETTER = re.compile(r"[^\W\d_]\.")
_PATRONYMIC = re.compile(r".{2,}(?:[oe]vich|[oe]vna|ichna)$|(?:ilich|kuzmich|lukich|fomich)$")
_OTHERS = re.compile(
    r"[\s,;]*\[?(?<!\w)(?:et\.?\s*al|and\s+others|и\s+др(?:угие)?|u\.\s?a)(?!\w)\.?\]?", re.I
)
_AND = re.compile(r";|\s&\s|(?<=[\s,.])(?:and|AND|und|и)\s")
_COMMA_LEFT_OUT = re.compile(r"(?<=[А-ЯЁA-Z]\.)\s+(?=[А-ЯЁA-Z][^\s.,]{2,}\s[А-ЯЁA-Z]\w?\.)")


@dataclass(frozen=True, slots=True)
class PersonalName:
    """A name's parts, spelled as they were typed."""

    family: str
    given: str = ""
    suffix: str = ""  # "Jr.", "III"
    printed: str = ""  # the whole name, as it came

    @property
    def initials(self) -> tuple[str, ...]:
        """One for each given name: ("D", "V"), ("Yu",)."""
        return tuple(
            part.text.capitalize() if part.is_initial else part.text[0].upper()
            for part in given_parts(self.given, self.family)
        )

    @property
    def has_full_given(self) -> bool:
        return any(not part.is_initial for part in given_parts(self.given, self.family))

    @property
    def heading(self) -> str:
        """The name as "Family, Given"."""
        return ", ".join(filter(None, (self.family, self.given)))


@lru_cache(maxsize=65536)
def parse_name(text: str) -> PersonalName:
    """Read "Family, Given", "Family G. M.", "G.M.Family", "First Last" or a full Russian name."""
    printed = " ".join(unicodedata.normalize("NFC", text).split()).strip(" ,;")
    sections = [section.split() for section in _ASIDE.sub(" ", printed).split(",")]
    sections = [section for section in sections if section]
    suffix = _take_suffix(sections)
    if not sections:
        return PersonalName(printed, printed=printed)
    if len(sections) == 1:
        family, given = _divide(_GLUED_TO_INITIAL.sub(" ", " ".join(sections[0])).split())
    else:
        family, given = sections[:2]
        while len(given) > 1 and given[-1] in PARTICLES:
            family.insert(0, given.pop())
    return PersonalName(_without_stop(family), _without_stop(given), suffix, printed)


def split_names(text: str) -> list[PersonalName]:
    """The names in a list of authors, however it is punctuated; "et al." is dropped."""
    names = []
    for group in _AND.split(_OTHERS.sub("", text)):
        names += [parse_name(name) for name in _split_at_commas(group, ";" in text)]
    return [name for name in names if any(map(str.isalpha, name.family))]


def _take_suffix(sections: list[list[str]]) -> str:
    for position, section in enumerate(sections):
        alone = len(section) == 1
        # "Smith JR" and "Ivanov II" are initials.
        is_initials = section[-1].isupper() and len(sections) + len(section) <= 3
        if is_suffix(section[-1]) and not is_initials and (position or not alone):
            return sections.pop(position)[0] if alone else section.pop()
    return ""


def _without_stop(words: list[str]) -> str:
    """Join words, dropping a sentence's full stop but not an initial's."""
    text = " ".join(words)
    return _SENTENCE_STOP.sub("", text) if text.endswith(".") else text


def _are_initials(word: str, family: str = "") -> bool:
    parts = given_parts(word, family)
    return bool(parts) and all(part.is_initial for part in parts)


def _divide(words: list[str]) -> tuple[list[str], list[str]]:
    """The family and given words of a name that has no comma."""
    if len(words) == 1:
        return words, []
    longest = max(words, key=len)
    initial = [_are_initials(word, longest) for word in words]
    initial[0] = initial[0] and (words[0] != "Yu" or initial[1] or _surname_likeness(longest) == 2)
    if initial[-1] and not initial[0]:
        start = initial.index(True)
        if words[start] in ("i", "y", "e") and not all(initial[start:]):  # "Ortega y Gasset J."
            start = initial.index(True, start + 1)
        if start == 2 and _family_comes_first(words[:2]) and words[0].lower() not in PARTICLES:
            start = 1
        return words[:start], words[start:]
    if initial[0] and "." not in words[0] and _STOPPED_LETTER.fullmatch(words[-1]):
        # "B P." and "U Hegde S.": beside initials with stops, a bare letter is of the surname.
        start = next(n for n, word in enumerate(words) if "." in word)
        if all(initial[start:]):
            return words[:start], words[start:]
    if all(initial):
        # "M. Li." and "Wu X.": the surname is short enough to pass for an initial.
        if len(words[0].strip(".")) > len(words[-1].strip(".")) and "." not in words[0]:
            return words[:1], words[1:]
        return [words[-1].rstrip(".")], words[:-1]
    if not initial[0] and _family_comes_first(words):
        return words[:1], words[1:]
    start = len(words) - 1
    while start > 1 and words[start - 1].lower() in PARTICLES:
        start -= 1
    if start == 1 and words[0] in PARTICLES and not words[1].islower():
        start = 0
    return words[start:], words[:start]


def _family_comes_first(words: list[str]) -> bool:
    first, last = words[0], words[-1]
    if len(words) == 3 and _PATRONYMIC.match(to_latin(fold(last))):
        return not _PATRONYMIC.match(to_latin(fold(words[1])))
    if first.isupper() and len(first) > 3 and not last.isupper():
        return True
    if has_cyrillic(first) and len(words) == 3:
        return fold(first) in EAST_ASIAN_SURNAMES
    if has_cyrillic(first) and len(words) == 2:
        if fold(first) in RUSSIAN_GIVEN_NAMES or fold(last) in RUSSIAN_GIVEN_NAMES:
            return fold(first) not in RUSSIAN_GIVEN_NAMES
        likeness = _surname_likeness(first)
        return fold(first) in EAST_ASIAN_SURNAMES or likeness >= max(_surname_likeness(last), 1)
    return len(words) == 2 and _surname_likeness(first) == 2 > _surname_likeness(last)


def _surname_likeness(word: str) -> int:
    """2 for endings that only surnames have, 1 for those that given names have too, else 0."""
    romanised = to_latin(fold(word))
    if re.search(r"..(?:(?<![yij]ak)ov|ova|eva?|sk(?:iy|y|ii|aya)|enko|chuk|[oe]vich)$", romanised):
        return 2
    return int(looks_slavic(romanised) and not romanised.endswith("iy"))


def _split_at_commas(group: str, has_semicolons: bool) -> list[str]:
    pieces = [piece.strip() for piece in group.split(",") if any(map(str.isalpha, piece))]
    if len(pieces) == 1:
        return pieces if _are_initials(pieces[0].split()[0]) else _COMMA_LEFT_OUT.split(pieces[0])
    if has_semicolons and len(pieces) <= 3 and not all(map(_has_name_and_initials, pieces)):
        return [group]
    names: list[str] = []
    awaits_given = False
    for piece in pieces:
        if names and is_suffix(piece) and not (awaits_given and piece.isupper()):
            names[-1] += f", {piece}"
        elif awaits_given or (names and "," not in names[-1] and _has_only_initials(piece)):
            names[-1] += f", {piece}"
            awaits_given = False
        elif names and len(pieces) == 2 and not parse_name(piece).given:
            names[-1] += f", {piece}"
        else:
            names.append(piece)
            awaits_given = "." not in piece and all(
                word.lower() in PARTICLES for word in piece.split()[:-1]
            )
    return names


def _has_only_initials(piece: str) -> bool:
    return all(_are_initials(word) or word in PARTICLES for word in piece.split())


def _has_name_and_initials(piece: str) -> bool:
    name = parse_name(piece)
    return bool(name.given) and not name.has_full_given and not _are_initials(name.family + ".")
