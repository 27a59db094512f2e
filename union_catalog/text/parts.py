"""Numbers that tell apart the parts, volumes and editions of one title."""

import re
from collections.abc import Sequence
from functools import lru_cache

from union_catalog.text import folding
from union_catalog.text.folding import fold

_NUMBER_WORDS = (
    "перв|one|first|erste[rs]?|premiere?", "втор|two|second|zweite[rs]?|deuxieme",
    "трет|three|third|dritte[rs]?|troisieme", "четверт|four|fourth|vierte[rs]?",
    "пят|five|fifth", "шест|six|sixth", "седьм|seven|seventh", "восьм|eight|eighth",
    "девят|nine|ninth", "десят|ten|tenth", "одиннадцат|eleven|eleventh",
    "двенадцат|twelve|twelfth",
)  # fmt: skip
_ORDINAL_ENDING = "(?:ый|ой|ая|ое|ий|ья|ье)"
_SPELLED = [re.compile(words.replace("|", _ORDINAL_ENDING + "|", 1)) for words in _NUMBER_WORDS]
_DIGITS = re.compile(r"(\d{1,4})(?:st|nd|rd|th|e|d|er|re|eme|te|е|ое|й|я|ая)?")
_ROMAN = re.compile(r"(xl|l?x{0,3})(ix|iv|v?i{0,3})")
_ROMAN_TWINS = str.maketrans("хі", "xi")
_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
_TENS = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx"]
_PART_WORDS = frozenset({
    "часть", "ч", "том", "т", "выпуск", "вып", "книга", "кн", "сообщение", "раздел", "тетрадь",
    "part", "pt", "volume", "vol", "book", "issue", "chast", "ch", "tom", "vyp", "vypusk", "kn",
    "kniga", "teil", "band", "bd", "heft", "tome", "partie", "parte", "tomo",
})  # fmt: skip
_EDITION_WORDS = frozenset({
    "изд", "издание", "ed", "edn", "edition", "izd", "izdanie", "aufl", "auflage", "ausg",
    "ausgabe", "вид", "видання",
})  # fmt: skip
# "(1)" and "[1]" at the end, and a numeral that stands as a sentence: "Title. II. Subtitle".
_UNNAMED_PART = re.compile(
    r"\s[(\[](\d{1,2}|[IVX]{1,5})[)\]][\s.]*$"
    r"|(?:[.:,]|\s[-–—])\s+(\d{1,2}|[IVX]{1,5})(?:[.:]\s|\.?\s*$)"
    r"|\s(I{1,3}|IV|VI{1,3})(?::\s|\.?\s*$)"
)
# A quick look that spares most titles `_UNNAMED_PART`.
_NUMERAL_END = re.compile(r"[\dIVX](?![A-Za-z])")


def read_number(word: str) -> int | None:
    """The value of one folded word: "2", "2nd", "ii", "second" or «вторая»."""
    if digits := _DIGITS.fullmatch(word):
        return int(digits[1])
    if word and (roman := _ROMAN.fullmatch(word.translate(_ROMAN_TWINS))):
        return 10 * _TENS.index(roman[1]) + _UNITS.index(roman[2])
    return next((n for n, spelled in enumerate(_SPELLED, 1) if spelled.fullmatch(word)), None)


@lru_cache(maxsize=4)  # a title is asked for its parts, and then for its edition
def _words(title: str) -> tuple[str, ...]:
    return tuple(folding.words(title))


def split_parts(title: str) -> tuple[str, tuple[int, ...]]:
    """The folded title without its part numbers, and those numbers: «Т. 2, ч. I» gives (2, 1)."""
    words: Sequence[str] = _words(title)
    numbers: list[int] = []
    if not _PART_WORDS.isdisjoint(words):
        words, numbers = _take_named_parts(words)
    if not numbers and _NUMERAL_END.search(title) and (match := _UNNAMED_PART.search(title)):
        number = read_number(fold(match[match.lastindex or 0]))
        if number is not None:
            return fold(f"{title[: match.start()]} {title[match.end() :]}"), (number,)
    return " ".join(words), tuple(numbers)


def part_numbers(title: str) -> tuple[int, ...]:
    """The part and volume numbers in a title, in order; empty if it has none."""
    return split_parts(title)[1]


def _take_named_parts(words: Sequence[str]) -> tuple[list[str], list[int]]:
    kept: list[str] = []
    numbers = []
    position = 0
    while position < len(words):
        word = words[position]
        position += 1
        if word not in _PART_WORDS:
            kept.append(word)
            continue
        after = read_number(words[position]) if position < len(words) else None
        before = read_number(kept[-1]) if kept else None
        # «В 3 т.» counts the volumes of the set; it does not name one.
        counts_volumes = before is not None and kept[-2:-1] in (["в"], ["in"])
        if after is not None and after < 1000 and not counts_volumes:
            numbers.append(after)
            position += 1
        elif before is not None and before < 100 and len(word) > 2 and not counts_volumes:
            numbers.append(before)
            kept.pop()
        else:
            kept.append(word)
    return kept, numbers


def edition_number(statement: str) -> int | None:
    """The number in an edition statement: «2-е изд., испр.», "Third edition", "2"."""
    numbers = (read_number(word) for word in fold(statement).split() if word not in ("x", "i", "v"))
    return next((number for number in numbers if number and number < 200), None)


def edition_in_title(title: str) -> int | None:
    """The number of an edition that a title mentions, as in "Mechanics, 3rd ed."."""
    words = _words(title)
    if _EDITION_WORDS.isdisjoint(words):
        return None
    for position, word in enumerate(words):
        if word in _EDITION_WORDS:
            return edition_number(" ".join(words[max(position - 2, 0) : position + 2]))
    return None
