"""Who is credited with each work, in which department, and with what share of it."""

from typing import NamedTuple

import numpy as np

from union_catalog.catalog.models import Affiliation, Scientist
from union_catalog.reports.arrays import columns_of, distinct_pairs, matches
from union_catalog.reports.vocabulary import LAST_YEAR, NO_DEPARTMENT, ROLES
from union_catalog.reports.works import Works
from union_catalog.text.folding import fold, words

# As a department: an outside co-author, or someone who did not work here that year.
ELSEWHERE = -1
_NO_END = LAST_YEAR + 1
_MADE_UP_CODE = "n-"  # begins the id of a profile that no personnel table has listed


class Credits(NamedTuple):
    """A row for each work, scientist and department."""

    work: np.ndarray
    scientist: np.ndarray
    department: np.ndarray
    share: np.ndarray

    def where(self, mask: np.ndarray) -> "Credits":
        return self if mask.all() else Credits(*(column[mask] for column in self))


class Staff:
    """The register of scientists as it is now, read through its merges."""

    def __init__(self) -> None:
        people = list(Scientist.objects.values_list("pk", "root", "organisation"))
        self.root = np.arange(max((pk for pk, _, _ in people), default=0) + 1)
        self.root[[pk for pk, _, _ in people]] = [root or pk for pk, root, _ in people]
        periods = sorted(
            (self.root[pk], department, start.year if start else 0, end.year if end else _NO_END)
            for pk, department, start, end in Affiliation.objects.values_list(
                "scientist", "department", "start", "end"
            )
        )
        self._who, self._where, self._from, self._to = np.array(periods, np.int64).reshape(-1, 4).T
        self._otherwise = np.full(len(self.root), ELSEWHERE)
        listed = Scientist.objects.exclude(code__startswith=_MADE_UP_CODE, user=None)
        self._otherwise[self.groups_of(columns_of(listed, "pk")[0])] = NO_DEPARTMENT
        self._otherwise[self._who] = ELSEWHERE
        self._otherwise[self.root[[pk for pk, _, outside in people if outside]]] = ELSEWHERE
        self._named: dict[str, np.ndarray] = {}

    def named(self, text: str) -> np.ndarray:
        """The scientists in one of whose names each word of the text begins a word."""
        if text not in self._named:
            wanted = [f" {word}" for word in words(text)]
            people = Scientist.objects.values_list("pk", "family", "given", "variants")
            ids = [
                pk
                for pk, family, given, variants in (people if wanted else ())
                for name in map(fold, (f"{family} {given}", *variants))
                if all(word in f" {name}" for word in wanted)
            ]
            self._named[text] = self.groups_of(np.array(ids, np.int64))
        return self._named[text]

    def groups_of(self, ids: np.ndarray) -> np.ndarray:
        """0 for an id that is not in the register."""
        return self.root[np.where(ids < len(self.root), ids, 0)]

    def place(self, scientists: np.ndarray, years: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Where each worked in that year: positions in `scientists`, each with a department.

        An undated work goes to the affiliations that have not ended.
        """
        asked, period = matches(self._who, scientists)
        year = np.where(years > 0, years, _NO_END)[asked]
        covers = (self._from[period] <= year) & (year <= self._to[period])
        asked, departments = asked[covers], self._where[period[covers]]
        # Two contracts with one department in one year are one affiliation.
        is_new = (np.diff(asked, prepend=-1) != 0) | (np.diff(departments, prepend=-1) != 0)
        unplaced = np.flatnonzero(np.bincount(asked, minlength=len(scientists)) == 0)
        return (
            np.concatenate([asked[is_new], unplaced]),
            np.concatenate([departments[is_new], self._otherwise[scientists[unplaced]]]),
        )


def credits_for(works: Works, staff: Staff, role: str) -> Credits:
    """A work is divided equally among its byline, and a person's part among their departments."""
    names = works.facts.names
    names = names.compress(names["role"] == ROLES.index(role))
    work, scientist, _ = distinct_pairs(works.owning(names), staff.groups_of(names["scientist"]))
    people = np.maximum(works.byline(role), np.bincount(work, minlength=works.size))
    person, department = staff.place(scientist, works.year[work])
    work = work[person]
    share = 1 / (people[work] * np.bincount(person)[person])
    return Credits(work, scientist[person], department, share)
