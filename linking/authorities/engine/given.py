"""Given names compared part by part."""

import math
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from union_catalog.text.folding import fold
from union_catalog.text.given_names import GivenPart, given_parts
from union_catalog.text.name_keys import GivenAgreement, compare_given, loose_key

_ALIKE = 0.3


class SpelledNames(NamedTuple):
    """1 agree, -1 differ, between for a short form or a slip, NaN if either has only an initial."""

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
    ours, theirs = loose_key(left.text), loose_key(right.text)
    is_slip = min(len(ours), len(theirs)) >= 4 and OSA.distance(ours, theirs) <= 1
    is_short_form = ours[:3] == theirs[:3] and min(len(ours), len(theirs)) <= 5
    return _ALIKE if agreement == GivenAgreement.INITIALS or is_slip or is_short_form else -1
