"""Which registered names to look at for a printed one, and how well each fits."""

import re
from functools import lru_cache
from string import ascii_lowercase
from typing import NamedTuple
from zlib import crc32

from rapidfuzz.fuzz import ratio

from union_catalog.text.folding import fold
from union_catalog.text.given_names import given_parts
from union_catalog.text.name_keys import (
    GivenAgreement,
    candidate_keys,
    compare_given,
    family_key,
    initial_key,
    initial_keys,
)
from union_catalog.text.transliteration import has_cyrillic, to_latin

SAME_FAMILY = 0.9
_UNLIKE_NAMES = 50
_PATRONYMIC = re.compile("(?:[oe]vich|[oe]vna|ichna)$")


def text_code(text: str) -> int:
    """A number to compare texts by; 0, which agrees with nothing, for an empty one."""
    return crc32(text.encode())


def name_key(family: str, given: str) -> str:
    """The same key that the catalogue keeps with every name on a record."""
    return _key(family_key(family), initial_key(given))


def _key(family: str, initial: str) -> str:
    return f"{family[:90]}|{initial}"


def filing_keys(family: str, given: str) -> list[str]:
    """The keys that a registered name is filed under, `name_key` first."""
    initials = dict.fromkeys((initial_key(given), *initial_keys(given)))
    return [_key(key, initial) for key in candidate_keys(family) for initial in initials]


@lru_cache(maxsize=65536)
def lookup_keys(family: str, given: str) -> tuple[str, ...]:
    """The keys under which a printed name's bearers may be filed."""
    letters = initial_keys(given)
    initials = dict.fromkeys((*letters, initial_key(given)) if letters else ascii_lowercase)
    return tuple(_key(key, one) for key in candidate_keys(family) for one in (*initials, ""))


@lru_cache(maxsize=65536)
def family_fit(printed: str, known: str) -> float:
    """1 for one surname in any script, less for a looser likeness."""
    if family_key(printed) == family_key(known):
        in_one_script = (fold(printed) < "ɐ") == (fold(known) < "ɐ")
        return SAME_FAMILY if in_one_script and fold(printed) != fold(known) else 1.0
    return 0.8 * ratio(family_key(printed), family_key(known)) / 100


class GivenFit(NamedTuple):
    agreement: int  # a GivenAgreement
    same_initials: bool  # nothing conflicts, and neither side has more parts
    surplus: int  # how many more parts are printed than known
    likeness: float  # of the first given names, where both are spelled out; else -1


class _Given(NamedTuple):
    initials: str
    first_name: str  # romanised; empty if it is only an initial
    has_patronymic: bool


@lru_cache(maxsize=131072)
def read_given(given: str) -> _Given:
    parts = given_parts(given)
    spelled = parts and not parts[0].is_initial
    initials = "".join(part.text[0] for part in parts).lower()
    patronymic = len(parts) == 2 and bool(has_cyrillic(given) or _PATRONYMIC.search(given))
    return _Given(initials, to_latin(fold(parts[0].text)) if spelled else "", patronymic)


@lru_cache(maxsize=262144)
def given_fit(printed: str, known: str) -> GivenFit:
    ours, theirs = read_given(printed), read_given(known)
    # People keep to using a middle initial or not, but anyone's patronymic may be left out.
    if ours.has_patronymic and len(theirs.initials) == 1:
        ours = ours._replace(initials=ours.initials[0])
    elif theirs.has_patronymic and len(ours.initials) == 1:
        theirs = theirs._replace(initials=theirs.initials[0])
    surplus = len(ours.initials) - len(theirs.initials)
    both_spelled = ours.first_name and theirs.first_name
    likeness = ratio(ours.first_name, theirs.first_name) if both_spelled else -100
    # A common surname has hundreds of bearers: settle the plain cases without the full rules.
    if len(ours.initials) == 1 and not ours.first_name and theirs.initials[:1] == ours.initials:
        is_plain = printed.rstrip(".").lower() == ours.initials
        agreement = GivenAgreement.INITIALS if is_plain else compare_given(printed, known)
    elif 0 <= likeness < _UNLIKE_NAMES and printed.isascii() and known.isascii():
        agreement = GivenAgreement.CONFLICT
    else:
        agreement = compare_given(printed, known)
    agrees = agreement >= GivenAgreement.INITIALS
    if printed.isascii() and known.isascii():
        # "J." may be Yulia, but it is not her usual initial.
        agrees &= ours.initials == theirs.initials or agreement == GivenAgreement.FULL
    return GivenFit(int(agreement), agrees and not surplus, surplus, likeness / 100)
