"""The two published methods, as kinds of model."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from dedup.engine.features import COLUMN
from union_catalog.matching.examples import Examples
from union_catalog.matching.mahalanobis import MahalanobisModel
from union_catalog.matching.models import Model
from union_catalog.text.messages import gettext_noop

_PAPER_FEATURES = (
    "title", "authors", "place", "year", "publisher", "edition", "extent", "links",
    "issn", "venue", "part", "volume", "first_page", "carrier",
)  # fmt: skip
_CERTAIN = 6.0


class SubsequenceRule(Model):
    """Rubtsov and Barakhnin (2009): identical, or alike in title and authors, with equal years."""

    kind = "lcs"
    label = gettext_noop("Longest common subsequence rule (2009)")
    learns = False
    names = ("title", "authors_text", "year", "part", "identical")

    def __init__(self, title: float = 0.8, authors: float = 0.6) -> None:
        self._title, self._authors = title, authors

    @classmethod
    def fit(cls, examples: Examples, start: Model | None = None) -> Self:
        return cls()

    def _passed(self, matrix: np.ndarray) -> np.ndarray:
        floors = np.array([self._title, self._authors, 1, 0, 1]) - 1e-6
        return matrix >= floors

    def score(self, matrix: np.ndarray) -> np.ndarray:
        passed = self._passed(matrix)
        return np.where(passed[:, -1] | passed[:, :-1].all(axis=1), _CERTAIN, -_CERTAIN)

    def weigh(self, matrix: np.ndarray) -> np.ndarray:
        """A match is owed to the tests that passed, a refusal to those that failed."""
        scores, passed = self.score(matrix)[:, None], self._passed(matrix)
        deciding = np.where(scores > 0, passed, ~passed)
        return scores * deciding / deciding.sum(axis=1, keepdims=True)

    def parameters(self) -> dict[str, Any]:
        return {"title": self._title, "authors": self._authors}

    @classmethod
    def from_parameters(cls, names: tuple[str, ...], parameters: Mapping[str, Any]) -> Self:
        return cls(float(parameters["title"]), float(parameters["authors"]))


class PaperDiscriminant(MahalanobisModel):
    """Knyazeva et al. (2013): the Mahalanobis discriminant on the fields of a description."""

    label = gettext_noop("Mahalanobis discriminant (2013)")

    @classmethod
    def studied(cls, examples: Examples) -> Examples:
        return examples.only([name for name in _PAPER_FEATURES if name in examples.names])


def identifier_labels(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """1, -1 or 0 (no label) for each pair, and the matrix with the labels' columns blanked.

    An ISSN labels only whole serials: articles of one journal share it. Nor does a shared number
    label what a guard keeps apart, such as a set and its volumes.
    """
    doi, isbn, issn = (matrix[:, COLUMN[name]] for name in ("doi", "isbn", "issn"))
    serial = matrix[:, COLUMN["hosted"]] == 0
    labels = np.select([doi != 0, isbn != 0, serial], [doi, isbn, issn], 0)
    labels[(labels > 0) & (matrix[:, COLUMN["kept_apart"]] == 1)] = 0
    blanked = matrix.copy()
    blanked[:, [COLUMN["doi"], COLUMN["isbn"], COLUMN["control"]]] = 0
    blanked[serial, COLUMN["issn"]] = 0
    return labels, blanked
