"""Names against their candidates, as a matrix with the columns of `FEATURES`."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from linking.authorities.engine.factors import DIFFERS, factors, workplace
from linking.authorities.engine.features import FEATURES
from linking.authorities.engine.given import SpelledNames, compare_spelled, initials, shortened
from linking.authorities.engine.mentions import Mention, Traits
from linking.authorities.engine.profiles import Profile
from linking.authorities.engine.register import (
    RESPELLED_SURNAME,
    SIMILAR_SURNAME,
    Candidate,
    Register,
)
from linking.authorities.engine.truncation import truncated
from union_catalog.formats.description import AuthorityDescription, Person
from union_catalog.formats.marc.authorities import life_years
from union_catalog.text.folding import fold

_NAN = math.nan
_NUMBER = re.compile(r"\d{1,4}")
_NO_WORKS = [_NAN] * (4 + len(Traits._fields))
_GROWN_UP, _LONG_LIFE, _SLIP = 17, 85, 2
_SHORTEST_CITED_TITLE = 12
_ONE_EACH = {"orcid", "isni", "viaf", "wikidata"}
_LITTLE_IN_COMMON = 0.7
_SHARING_A_PART = 0.3
_NEIGHBOURHOOD = 0.1  # of the records numbered so far


@dataclass(frozen=True, slots=True)
class Comparison:
    """One row per name and candidate. `names` holds each row's place in the list of names."""

    names: np.ndarray
    authorities: np.ndarray
    matrix: np.ndarray


def compare(register: Register, mentions: Sequence[Mention]) -> Comparison:
    names, authorities, rows = [], [], []
    for number, mention in enumerate(mentions):
        for candidate in register.candidates(mention.person):
            if candidate.profile.key not in mention.refused:
                names.append(number)
                authorities.append(candidate.profile.key)
                rows.append(_row(register, mention, candidate))
    matrix = np.array(rows, dtype=np.float32).reshape(len(rows), len(FEATURES))
    return Comparison(np.array(names, dtype=int), np.array(authorities, dtype=np.int64), matrix)


def compare_pairs(register: Register, pairs: Iterable[tuple[Mention, int]]) -> np.ndarray:
    """The matrix of names with given authorities, which need not be their candidates."""
    rows = []
    for mention, key in pairs:
        found = (one for one in register.candidates(mention.person) if one.profile.key == key)
        unlike = Candidate(register.profiles[key], SIMILAR_SURNAME, (), 0, 0)
        rows.append(_row(register, mention, next(found, unlike)))
    return np.array(rows, dtype=np.float32).reshape(len(rows), len(FEATURES))


def _row(register: Register, mention: Mention, candidate: Candidate) -> list[float]:
    person, record, profile = mention.person, mention.record, candidate.profile
    authority = profile.description
    paper = factors(person, record, authority)
    work1, work2 = paper.work1, paper.work2
    if work1 == DIFFERS:
        work1 = workplace(person.affiliations, authority, register.abbreviations)
    if work2 == DIFFERS:
        work2 = workplace(record.organisations, authority, register.abbreviations)
    spelled = _spelled_names(mention, candidate)
    return [
        *paper,
        work1,
        work2,
        compare_identifiers(person.ids, authority.ids),
        -1 if candidate.surname == RESPELLED_SURNAME else _NAN,
        -1 if candidate.surname == SIMILAR_SURNAME else _NAN,
        min(candidate.shared_initials, 3) - 1 if person.given or authority.given else 0,
        -1 if candidate.more_initials > 0 else _NAN,
        -1 if candidate.more_initials < 0 and not _printed_in_full(mention, candidate) else _NAN,
        *spelled,
        1 if _same_heading(mention, candidate) else _NAN,
        1 if _printed_as_heading(mention, candidate) else _NAN,
        1 if authority.birth or authority.death or authority.addition else _NAN,
        _namesake_risk(register.bearers(authority.family) - 1, candidate, spelled),
        register.coverage(person.family) or _NAN,
        -1 if paper.birth == DIFFERS and _years_between(person, authority) > _SLIP else _NAN,
        *_lifetime(mention, profile),
        1 if _is_cited(mention, profile) else _NAN,
        1 if _is_in_field(mention, profile) else _NAN,
        *_works(mention, profile),
        0,
    ]


def compare_identifiers(ours: dict[str, str], theirs: dict[str, str]) -> float:
    """1 for a shared id, -1 for different ids of a scheme that gives each person only one."""
    if not ours or not (schemes := ours.keys() & theirs.keys()):
        return _NAN
    same = (fold(ours[s]).replace(" ", "") == fold(theirs[s]).replace(" ", "") for s in schemes)
    return 1 if any(same) else -1 if schemes & _ONE_EACH else _NAN


def _spelled_names(mention: Mention, candidate: Candidate) -> SpelledNames:
    ours = (mention.person.given, mention.printed_given)
    stated = best_spelled(ours, candidate.givens)
    if not (math.isnan(stated.first) or math.isnan(stated.middle)):
        return stated
    # Where the authority has only initials, the title pages of its works may say more.
    printed = best_spelled(ours, tuple(candidate.profile.spellings(mention)))
    return SpelledNames(
        printed.first if math.isnan(stated.first) else stated.first,
        printed.middle if math.isnan(stated.middle) else stated.middle,
    )


@lru_cache(maxsize=131072)
def best_spelled(ours: tuple[str, ...], theirs: tuple[str, ...]) -> SpelledNames:
    """The best agreement between any two forms, for the first name and for the later ones."""
    pairs = [compare_spelled(left, right) for left in ours if left for right in theirs]
    return SpelledNames(_best(p.first for p in pairs), _best(p.middle for p in pairs))


def _best(marks: Iterable[float]) -> float:
    return max((mark for mark in marks if not math.isnan(mark)), default=_NAN)


def _namesake_risk(others: int, candidate: Candidate, spelled: SpelledNames) -> float:
    """A common surname matters less with each further part of the name that agrees."""
    parts = candidate.shared_initials + (spelled.first == 1) + (spelled.middle == 1)
    return -math.log1p(others * _SHARING_A_PART ** (parts - 1)) if others > 0 else _NAN


def _same_heading(mention: Mention, candidate: Candidate) -> bool:
    """Cataloguers copy headings, so the lack of a date also tells namesakes apart."""
    person, authority = mention.person, candidate.profile.description
    return (
        _is_spelled_alike(person.given, authority.given)
        and _first_year(person.dates) == _first_year(authority.dates)
        and truncated(person.addition) == truncated(authority.addition)
    )


def _first_year(dates: str) -> str:
    """A year of death is often added to one of two headings only."""
    found = _NUMBER.search(dates)
    return found[0] if found else fold(dates)


def _printed_in_full(mention: Mention, candidate: Candidate) -> bool:
    printed = len(initials(mention.printed_given))
    return printed == len(initials(mention.person.given)) - candidate.more_initials


def _printed_as_heading(mention: Mention, candidate: Candidate) -> bool:
    """A heading is made from the form that the person's title pages use."""
    return bool(mention.printed_given) and fold(mention.printed_given) in map(
        fold, candidate.givens
    )


@lru_cache(maxsize=131072)
def _is_spelled_alike(ours: str, theirs: str) -> bool:
    return fold(ours) == fold(theirs) != fold(shortened(ours))


def _years_between(person: Person, authority: AuthorityDescription) -> int:
    return abs((life_years(person.dates)[0] or 0) - (authority.birth or 0))


def _lifetime(mention: Mention, profile: Profile) -> tuple[float, float, float]:
    year, birth, death = mention.record.year, profile.description.birth, profile.description.death
    if not year or not (birth or death):
        return _NAN, _NAN, _NAN
    is_subject = mention.person.role == "subject"
    too_young = birth is not None and year < birth + (0 if is_subject else _GROWN_UP)
    too_late = not is_subject and year > (death + 3 if death else (birth or 0) + _LONG_LIFE)
    # The shorter the known span, the less a year falls within it by chance.
    within = _NAN if too_young or too_late or is_subject else 1 if death else 0.5
    # Classics are reprinted for ever, as their other works show.
    too_late = too_late and not profile.years_apart(mention) <= 10
    return -1 if too_young else _NAN, -1 if too_late else _NAN, within


def _is_cited(mention: Mention, profile: Profile) -> bool:
    if not profile.description.works:
        return False
    opening = " ".join(fold(mention.record.title).split()[:5])
    return len(opening) >= _SHORTEST_CITED_TITLE and f" {opening} " in profile.cited


def _is_in_field(mention: Mention, profile: Profile) -> bool:
    if not profile.field_words:
        return False
    texts = (mention.record.title, *mention.record.keywords)
    return any(not profile.field_words.isdisjoint(truncated(text)) for text in texts)


def _works(mention: Mention, profile: Profile) -> list[float]:
    count = profile.work_count(mention)
    if not count:
        return _NO_WORKS
    # 1 for the same year, 0 at six years apart, -1 at thirty.
    closeness = 1 - math.log2(1 + profile.years_apart(mention) / 2) / 2
    overlaps = profile.overlaps(mention)
    compared = [share for share in overlaps[:-1] if not math.isnan(share)]
    unrelated = -1 if len(compared) > 1 and sum(compared) < _LITTLE_IN_COMMON else _NAN
    return [
        math.log1p(min(count, 30)),
        closeness,
        _together(mention, profile),
        unrelated,
        *overlaps,
    ]


def _together(mention: Mention, profile: Profile) -> float:
    """A library numbers records as it makes them, and keeps to one heading for a time."""
    return 1 - math.sqrt(min(profile.numbers_apart(mention) / _NEIGHBOURHOOD, 1)) or _NAN
