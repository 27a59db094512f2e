"""The seven factors of Fedotov and others (2011), with the paper's codes."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from linking.authorities.engine.abbreviations import Abbreviations
from linking.authorities.engine.truncation import occurs_in, truncated
from union_catalog.formats.description import AuthorityDescription, Description, Person
from union_catalog.formats.marc.authorities import life_years

DIFFERS, MISSING, AGREES = 1, 2, 3

_PLACE_WORDS = frozenset(truncated("г город обл область край city"))


class Factors(NamedTuple):
    """1 differs, 2 is missing on either side, 3 agrees; `addition` adds 1 for each more match."""

    addition: int
    birth: int
    death: int
    place1: int
    place2: int
    work1: int
    work2: int


def factors(
    name: Person,
    record: Description,
    authority: AuthorityDescription,
    abbreviations: Abbreviations | None = None,
) -> Factors:
    """Compare a name on a record with an authority. The paper uses no abbreviations."""
    birth, death = life_years(name.dates) if name.dates else (None, None)
    return Factors(
        _addition(name.addition, authority),
        _year(birth, authority.birth),
        _year(death, authority.death),
        _same_place(record.organisation_places, authority.places),
        _place_in_name(record.organisations, authority.places),
        workplace(name.affiliations, authority, abbreviations),
        workplace(record.organisations, authority, abbreviations),
    )


def workplace(
    places: Sequence[str], authority: AuthorityDescription, abbreviations: Abbreviations | None
) -> int:
    """Whether the authority's notes or affiliations name one of the workplaces."""
    if not places or not (texts := authority.notes + authority.affiliations):
        return MISSING
    if any(occurs_in(truncated(place), truncated(text)) for place in places for text in texts):
        return AGREES
    if abbreviations is None:
        return DIFFERS
    return _code(any(abbreviations.mentioned(place, text) for place in places for text in texts))


def _code(agrees: bool) -> int:
    return AGREES if agrees else DIFFERS


def _year(ours: int | None, theirs: int | None) -> int:
    return _code(ours == theirs) if ours and theirs else MISSING


def _addition(addition: str, authority: AuthorityDescription) -> int:
    if not addition or not (ours := set(truncated(addition))):
        return MISSING
    theirs = truncated(" ".join([authority.addition, *authority.occupations]))
    if not theirs:
        return MISSING
    matches = len(ours.intersection(theirs))
    return MISSING + matches if matches else DIFFERS


@lru_cache(maxsize=16384)
def _towns(*places: str) -> set[tuple[str, ...]]:
    """Each place less what qualifies it: "Tomsk (Russia)" is Tomsk."""
    names = (truncated(re.split(r"[,(]", place.lstrip("( "))[0]) for place in places)
    return {tuple(form for form in name if form not in _PLACE_WORDS) for name in names} - {()}


def _same_place(ours: Sequence[str], theirs: Sequence[str]) -> int:
    return _code(not _towns(*ours).isdisjoint(_towns(*theirs))) if ours and theirs else MISSING


def _place_in_name(organisations: Sequence[str], places: Sequence[str]) -> int:
    if not organisations or not places:
        return MISSING
    forms = [form for organisation in organisations for form in truncated(organisation)]
    # An adjective may change the last letter of the stem: Москва, Московский.
    return _code(
        any(
            all(any(f.startswith(part[: max(4, len(part) - 1)]) for f in forms) for part in town)
            for town in _towns(*places)
        )
    )
