"""Given names compared part by part."""

import math
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from union_catalog.text.folding import fold
from union_catalog.text.given_names import GivenPart, given_parts
from union_catalog.text.name_keys import GivenAgreement, compare_given, loose_key

_ALIKE, _DOUBTFUL = 0.3, -0.5
# Among shorter names one letter makes another name: Mary and Mark, Мария and Марина.
_SHORTEST_WITH_A_SLIP = 6


class SpelledNames(NamedTuple):
    """1 agree, -1 differ, between for like names, NaN if either has only an initial."""

    first: float
    middle: float


@lru_cache(maxsize=65536)
def initials(given: str) -> tuple[str, ...]:
    return tuple(part.text if part.is_initial else part.text[0] for part in given_parts(given))


@lru_cache(maxsize=262144)
def initials_fit(left: str, right: str) -> bool:
    """Whether the initials agree as far as both names have them."""
    return all(
        _same_initial(*pair) for pair in zip(given_parts(left), given_parts(right), strict=False)
    )


def shortened(given: str) -> str:
    """The given names as a publication list would print them."""
    return " ".join(f"{letter}." for letter in initials(given))


@lru_cache(maxsize=262144)
def compare_spelled(left: str, right: str) -> SpelledNames:
    ours, theirs = given_parts(left), given_parts(right)
    marks = [_compare_part(*pair) for pair in zip(ours, theirs, strict=False)]
    if marks and marks[0] < 1 and compare_given(left, right) == GivenAgreement.FULL:
        return SpelledNames(1, math.nan)  # "Xiao-Ming" and "Xiaoming"
    later = [mark for mark in marks[1:] if not math.isnan(mark)]
    if marks and marks[0] == _DOUBTFUL:  # a shared patronymic must not settle the doubt
        later = [mark for mark in later if mark < 0]
    return SpelledNames(marks[0] if marks else math.nan, min(later, default=math.nan))


@lru_cache(maxsize=65536)
def _same_initial(left: GivenPart, right: GivenPart) -> bool:
    if fold(left.text[0]) == fold(right.text[0]) and not (left.is_initial and right.is_initial):
        return True
    return compare_given(_written(left), _written(right)) != GivenAgreement.CONFLICT


def _written(part: GivenPart) -> str:
    return part.text.capitalize() + "." * part.is_initial


@lru_cache(maxsize=65536)
def _compare_part(left: GivenPart, right: GivenPart) -> float:
    if left.is_initial or right.is_initial:
        return math.nan if _same_initial(left, right) else -1
    agreement = compare_given(_written(left), _written(right))
    if agreement == GivenAgreement.FULL:
        return 1
    if agreement == GivenAgreement.INITIALS:
        return _ALIKE
    short, long = sorted((loose_key(left.text), loose_key(right.text)), key=len)
    if len(short) >= 4 and OSA.distance(short, long) <= 1:
        is_slip = short == long or (len(short) >= _SHORTEST_WITH_A_SLIP and long != f"{short}a")
        return _ALIKE if is_slip else _DOUBTFUL
    return _DOUBTFUL if short[:3] == long[:3] and len(short) <= 5 else -1
