"""The method of Kozitsyn, Afonin and Zenzinov (2017): co-authorship counts and nothing learned."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from linking.authors.engine.arrays import Floats
from linking.authors.engine.careers import Careers
from linking.authors.engine.priors import signed_in_bonus
from union_catalog.matching.examples import Examples
from union_catalog.matching.models import Model
from union_catalog.text.messages import gettext_noop

# What a candidate's own papers count for, in joint papers: enough to break a tie and no more.
_TIE_BREAK = 0.001
_NAME_ALONE = 0.1
_NEW_PERSON = 0.02


class PaperMethod(Model):
    """Selects `pairwise_beliefs`. As a model of one pair, it counts joint papers."""

    kind = "coauthorship"
    label = gettext_noop("Co-authorship frequency (Kozitsyn et al.)")
    learns = False
    names = ("joint_papers",)

    @classmethod
    def fit(cls, examples: Examples, start: Model | None = None) -> Self:
        return cls()

    def score(self, matrix: np.ndarray) -> np.ndarray:
        return self.weigh(matrix)[:, 0]

    def weigh(self, matrix: np.ndarray) -> np.ndarray:
        return np.log(2 * np.nan_to_num(matrix) + _NAME_ALONE)

    def parameters(self) -> dict[str, Any]:
        return {}

    @classmethod
    def from_parameters(cls, names: tuple[str, ...], parameters: Mapping[str, Any]) -> Self:
        return cls()


def pairwise_beliefs(careers: Careers) -> Floats:
    """Settle the names from the least ambiguous on, by how often candidates wrote together.

    The paper gives no probabilities; these are each candidate's share of the counts.
    """
    found, ties = careers.found, careers.joint_papers
    mention, person = found.mention.tolist(), found.person.tolist()
    rows_of, partners = defaultdict(list), defaultdict(list)
    for row in np.flatnonzero(found.fits).tolist():
        rows_of[mention[row]].append(row)
    usable = found.fits[ties.other]
    for row, other, count in zip(*(a[usable].tolist() for a in vars(ties).values()), strict=True):
        partners[row].append((other, count))
    alone = _NAME_ALONE + _TIE_BREAK * np.log1p(found.columns["papers"])
    prior = np.exp(signed_in_bonus(found))
    belief = np.zeros(len(found))
    chosen: dict[int, int] = {}
    taken: set[int] = set()

    def joint_papers(row: int) -> float:
        """With the person chosen for each settled name, and the likeliest for each other name."""
        most: dict[int, float] = defaultdict(float)
        for other, count in partners[row]:
            if chosen.get(mention[other], other) == other:
                most[mention[other]] = max(most[mention[other]], count)
        return sum(most.values())

    for name in sorted(rows_of, key=lambda name: len(rows_of[name])):
        if rows := [row for row in rows_of[name] if person[row] not in taken]:
            scores = (np.array([joint_papers(row) for row in rows]) + alone[rows]) * prior[rows]
            belief[rows] = scores / (scores.sum() + _NEW_PERSON)
            chosen[name] = rows[int(scores.argmax())]
            taken.add(person[chosen[name]])
    return np.where(found.is_fixed, 1.0, belief)
