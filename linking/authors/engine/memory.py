"""A whole history held in memory, which can be shown as it stood before any of its papers."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from linking.authors.engine.arrays import Ints, join
from linking.authors.engine.bylines import NO_PAPER, Byline
from linking.authors.engine.history import (
    NAMES_PER_PAPER,
    NOBODY,
    STRAY_YEARS,
    Authorships,
    Places,
    Spelling,
)
from linking.authors.engine.names import filing_keys, name_key, text_code
from linking.authors.engine.titles import TITLE_SAMPLE, word_weights
from union_catalog.text.folding import fold
from union_catalog.text.name_keys import family_key


@dataclass(slots=True)
class Profile:
    """A registered scientist."""

    id: int
    names: list[tuple[str, str]]  # family and given
    departments: list[tuple[int, str]] = field(default_factory=list)
    # Staff are in the registry before they publish; others enter it with their first paper.
    is_staff: bool = False


class MemoryHistory:
    """A `History` of `papers`, whose names are `fixed` where known. They are numbered by year."""

    def __init__(self, profiles: Iterable[Profile], papers: Iterable[Byline]) -> None:
        self.papers = sorted(papers, key=lambda paper: paper.year or 0)
        self.years = np.array([paper.year or 0 for paper in self.papers], np.int64)
        self._titles = [fold(paper.title) for paper in self.papers]
        self._spellings: dict[str, list[Spelling]] = defaultdict(list)
        self._family_debuts: dict[str, list[int]] = defaultdict(list)
        self._departments: dict[int, list[tuple[int, str]]] = {}
        self._register(profiles, self._file_papers())

    def _file_papers(self) -> dict[int, int]:
        debuts: dict[int, int] = {}
        places, authorships = [], set()
        for number, paper in enumerate(self.papers):
            venue = text_code(fold(paper.venue))
            for position, name in enumerate(paper.names, 1):
                key = name_key(name.family, name.given)
                if position <= NAMES_PER_PAPER:
                    places.append((number, position, name.fixed or NOBODY, key))
                if name.fixed:
                    debuts.setdefault(name.fixed, number)
                    authorships.add((name.fixed, number, paper.year or 0, venue))
                    spelling = Spelling(name.fixed, name.family, name.given, number, True)
                    self._spellings[key].append(spelling)
        self._places = Places.from_rows(places)
        rows = np.array(sorted(authorships), np.int64).reshape(-1, 4)
        self._authorships = Authorships(*rows.T.copy())
        return debuts

    def _register(self, profiles: Iterable[Profile], debuts: Mapping[int, int]) -> None:
        for profile in profiles:
            debut = NO_PAPER if profile.is_staff else debuts.get(profile.id, NO_PAPER)
            for family, given in profile.names:
                for key in filing_keys(family, given):
                    self._spellings[key].append(Spelling(profile.id, family, given, debut, False))
            for key in {family_key(family) for family, _ in profile.names}:
                self._family_debuts[key].append(debut)
            if profile.departments:
                self._departments[profile.id] = profile.departments
        for bearers in self._family_debuts.values():
            bearers.sort()

    def spellings(self, keys: Collection[str]) -> Mapping[str, Sequence[Spelling]]:
        return self._spellings

    def family_sizes(self, families: Sequence[str], before: Sequence[int]) -> Sequence[int]:
        return [
            bisect_left(self._family_debuts.get(family, ()), limit)
            for family, limit in zip(families, before, strict=True)
        ]

    def last_years(self, before: Ints) -> Ints:
        count = np.minimum(before, len(self.years))
        return np.append(0, self.years)[count - np.minimum(count, TITLE_SAMPLE) // STRAY_YEARS]

    def authorships(self, scientists: Ints) -> Authorships:
        return self._authorships

    def places(self, papers: Ints) -> Places:
        _, at = join(papers, self._places.paper)
        paper, position, scientist, name = self._places
        return Places(paper[at], position[at], scientist[at], name[at])

    def titles(self, papers: Ints) -> Sequence[str]:
        return [self._titles[number] for number in papers.tolist()]

    @cached_property
    def _word_weights(self) -> dict[str, float]:
        return word_weights(self._titles[-TITLE_SAMPLE:])

    def word_weights(self) -> Mapping[str, float]:
        return self._word_weights

    def departments(self, scientists: Ints) -> Mapping[int, Sequence[tuple[int, str]]]:
        return self._departments
