"""Given names cut into their parts: full names and initials."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from union_catalog.text.folding import fold
from union_catalog.text.name_words import PARTICLES, is_chinese_syllable, is_suffix, looks_slavic

_TIES = re.compile("[\u0300-\u036f\ufe20-\ufe2f'’ʹʺʼ`]")
_TOKEN = re.compile(r"([^\s.,;()\[\]\-‐‑–\d]+)(\.?)")
_RUN_TOGETHER = re.compile(r"(?:Y[aeou]|[IJ][au]|[ZKCS]h|Ts|[A-Z]){2,4}")
_VOWEL = re.compile("[aeiouyаеиоуыэюя]")
# One Cyrillic letter takes several Latin ones.
_DIGRAPH = re.compile(r"shch|sch|[zkcs]h|ts|y[aeou]|[ij][au]")


class GivenPart(NamedTuple):
    text: str
    is_initial: bool


@lru_cache(maxsize=65536)
def given_parts(given: str, family: str = "") -> tuple[GivenPart, ...]:
    """The names and initials in "Пётр И.", "DV" or "Yu.A.", less particles and suffixes.

    The family name tells whether capitals mean anything: "Li, YU" has initials, "LI, YU" has not.
    """
    if not given.isascii():
        given = _TIES.sub("", unicodedata.normalize("NFC", given))
    parts: list[GivenPart] = []
    for word, dot in _TOKEN.findall(given):
        folded = fold(word)
        if not folded or (parts and (word in PARTICLES or is_suffix(word))):
            continue
        if len(word) == 1:
            parts.append(GivenPart(word, word.lower() != word.upper()))
        elif _is_romanised_initial(word, folded, bool(dot), family):
            parts.append(GivenPart(word, True))
        elif _is_run_of_initials(word, folded, family):
            letters = word if word.isupper() or word.islower() else re.findall("[A-Z][a-z]?", word)
            parts.extend(GivenPart(letter, True) for letter in letters if fold(letter))
        else:
            parts.append(GivenPart(word, bool(dot) and len(word) == 2))
    return tuple(parts)


def _is_romanised_initial(word: str, folded: str, has_dot: bool, family: str) -> bool:
    if not _DIGRAPH.fullmatch(folded) or (word.isupper() and not has_dot):
        return False
    # Without its dot, "Yu" is an initial after Orlov but a name after Li.
    return has_dot or not _VOWEL.search(folded) or looks_slavic(fold(family))


def _is_run_of_initials(word: str, folded: str, family: str) -> bool:
    if word.isupper():
        if not _VOWEL.search(folded):
            return len(word) <= 4
        if family.isupper():
            return len(word) == 2 and not is_chinese_syllable(folded)
        return len(word) <= 3
    if word.islower():
        return len(word) <= 3 and word.isascii() and not _VOWEL.search(folded)
    return _RUN_TOGETHER.fullmatch(word) is not None
