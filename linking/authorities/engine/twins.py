"""Authority against authority: the evidence that two records describe one person."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from linking.authorities.engine.comparison import best_spelled, compare_identifiers
from linking.authorities.engine.evidence import EvidenceModel
from linking.authorities.engine.profiles import name_forms
from linking.authorities.engine.register import (
    RESPELLED_SURNAME,
    SIMILAR_SURNAME,
    Candidate,
    Register,
)
from linking.authorities.engine.truncation import truncated
from union_catalog.formats.description import AuthorityDescription
from union_catalog.text.messages import gettext_noop

_NAN = math.nan


class TwinModel(EvidenceModel):
    kind = "evidence"
    label = gettext_noop("Weighted evidence")
    starting_bias = -1.5
    starting_weights = {
        "identifier": (8.0, 12.0),
        "birth": (8.0, 4.0),
        "death": (6.0, 3.0),
        "first_name": (8.0, 2.5),
        "middle_name": (6.0, 1.5),
        "initials": (2.0, 1.0),
        "more_initials": (1.0, 0.0),
        "respelled_surname": (1.0, 0.0),
        "similar_surname": (5.0, 0.0),
        "common_surname": (0.5, 0.0),
        "addition": (1.0, 1.5),
        "place": (0.5, 1.0),
        "affiliation": (0.3, 2.0),
        "cited": (0.0, 4.0),
        "same_source": (1.0, 0.0),
        "same_publication": (0.0, 5.0),
        "same_record": (10.0, 0.0),
    }


@dataclass
class Holdings:
    """Where the catalogue has an authority from, and what is linked to it."""

    sources: set[int] = field(default_factory=set)
    records: set[int] = field(default_factory=set)
    publications: set[int] = field(default_factory=set)


class Twins:
    """Compares authorities; rows have the columns of `TWIN_FEATURES`."""

    def __init__(
        self, authorities: Mapping[int, AuthorityDescription], holdings: Mapping[int, Holdings]
    ) -> None:
        self._register = Register(authorities)
        self._authorities = authorities
        self._holdings = holdings
        self._by_id = defaultdict(list)
        for key, authority in authorities.items():
            for pair in authority.ids.items():
                self._by_id[pair].append(key)

    def pairs(self, keys: Iterable[int]) -> Iterator[tuple[int, int]]:
        """Each of these authorities with every other that has its name or one of its ids."""
        for key in keys:
            others = set(self._named(key))
            others.update(*(self._by_id[pair] for pair in self._authorities[key].ids.items()))
            yield from ((key, other) for other in sorted(others - {key}))

    def row(self, left: int, right: int) -> list[float]:
        ours, theirs = self._authorities[left], self._authorities[right]
        unlike = Candidate(self._register.profiles[right], SIMILAR_SURNAME, (), 0, 1)
        name = self._named(left).get(right, unlike)
        givens = tuple(given for _, given in name_forms(ours))
        others = self._register.bearers(ours.family) - 2
        here, there = self._holdings[left], self._holdings[right]
        side_by_side = not here.records.isdisjoint(there.records)
        return [
            compare_identifiers(ours.ids, theirs.ids),
            _same_year(ours.birth, theirs.birth),
            _same_year(ours.death, theirs.death),
            *best_spelled(givens, name.givens),
            min(name.shared_initials, 3) - 1,
            -1 if name.more_initials else _NAN,
            -1 if name.surname == RESPELLED_SURNAME else _NAN,
            -1 if name.surname == SIMILAR_SURNAME else _NAN,
            -math.log1p(others) if others > 0 else _NAN,
            _share_words(
                [ours.addition, *ours.occupations], [theirs.addition, *theirs.occupations]
            ),
            _share_phrases(ours.places, theirs.places),
            _share_phrases(ours.affiliations, theirs.affiliations),
            1 if _share_phrases(_titles(ours), _titles(theirs)) > 0 else _NAN,
            -1 if here.sources & there.sources else _NAN,
            1 if here.publications & there.publications and not side_by_side else _NAN,
            -1 if side_by_side else _NAN,
        ]

    def _named(self, key: int) -> dict[int, Candidate]:
        """The authorities that have any of this one's names, each by its closest form."""
        found = [
            candidate
            for form in self._register.profiles[key].forms
            for candidate in self._register.named(*form)
        ]
        found.sort(key=lambda one: (-one.surname, one.shared_initials, -abs(one.more_initials)))
        return {candidate.profile.key: candidate for candidate in found}


def _titles(authority: AuthorityDescription) -> list[str]:
    # A short citation names a reference work that thousands of authorities cite.
    return [work for work in authority.works if len(truncated(work)) > 4]


def _same_year(ours: int | None, theirs: int | None) -> float:
    return (1 if ours == theirs else -1) if ours and theirs else _NAN


def _share_words(ours: list[str], theirs: list[str]) -> float:
    return _share(set(truncated(" ".join(ours))), set(truncated(" ".join(theirs))))


def _share_phrases(ours: list[str], theirs: list[str]) -> float:
    return _share(*({" ".join(truncated(text)) for text in side} for side in (ours, theirs)))


def _share(ours: set[str], theirs: set[str]) -> float:
    if ours & theirs:
        return 1
    # Words in two scripts are in two languages, and so cannot be said to differ.
    scripts = {word.isascii() for word in ours} & {word.isascii() for word in theirs}
    return -1 if scripts else _NAN
