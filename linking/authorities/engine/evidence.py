"""A model that adds up evidence, and starts from weights that need no training."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Self

import numpy as np

from linking.authorities.engine.factors import MISSING
from union_catalog.matching.examples import Examples, align
from union_catalog.matching.models import Model, shares

# How far, in log-odds, a weight is expected to stray from its start.
_SPREAD = 1.0


class EvidenceModel(Model):
    """A conditional logit: the rows of a group compete with each other and with "none of them".

    Training moves the weights only as far as the examples justify, so few examples, or examples
    of one answer, do no harm.
    """

    # Log-odds for each unit of a feature: when it speaks against a match, and when for it.
    starting_weights: ClassVar[Mapping[str, tuple[float, float]]]
    starting_bias: ClassVar[float]
    # Features in the paper's codes, which are neutral at 2. Others are neutral at 0.
    coded: ClassVar[frozenset[str]] = frozenset()

    def __init__(self, names: Sequence[str], weights: np.ndarray, bias: float) -> None:
        self.names = tuple(names)
        self._weights = weights
        self._bias = bias
        self._neutral = np.array([MISSING * (name in self.coded) for name in names], np.float32)

    @classmethod
    def untrained(cls) -> Self:
        weights = np.array(list(cls.starting_weights.values()))
        return cls(tuple(cls.starting_weights), weights, cls.starting_bias)

    @classmethod
    def contests(cls, examples: Examples) -> Examples:
        """The examples with competing rows in one group. Here each row stands alone."""
        return examples.replace(groups=None)

    @classmethod
    def fit(cls, examples: Examples, start: Model | None = None) -> Self:
        from scipy.optimize import minimize

        prior = cls.untrained()
        if not len(examples):
            return prior
        examples = cls.contests(examples)
        values = prior._signed(align(examples.matrix, examples.names, prior.names))
        sides = np.stack([np.minimum(values, 0), np.maximum(values, 0)], axis=2)
        design = np.column_stack([sides.reshape(len(values), -1), np.ones(len(values))])
        origin = np.append(prior._weights.ravel(), prior._bias)
        _, groups = np.unique(examples.groups, return_inverse=True)
        answers = np.bincount(groups, examples.labels)
        targets = examples.labels / np.maximum(answers, 1)[groups]
        weights = np.bincount(groups, examples.weights) / np.bincount(groups)

        def loss(point: np.ndarray) -> tuple[float, np.ndarray]:
            scores, strayed = design @ point, (point - origin) / _SPREAD
            totals = _log_totals(scores, groups)
            misfit = weights @ (totals - np.bincount(groups, targets * scores))
            errors = weights[groups] * (np.exp(scores - totals[groups]) - targets)
            return misfit + strayed @ strayed / 2, errors @ design + strayed / _SPREAD

        bounds = [(0, None)] * (len(origin) - 1) + [(None, None)]
        best = minimize(loss, origin, jac=True, method="L-BFGS-B", bounds=bounds).x
        return cls(prior.names, best[:-1].reshape(-1, 2), float(best[-1]))

    def _signed(self, matrix: np.ndarray) -> np.ndarray:
        return np.nan_to_num(matrix - self._neutral)

    def score(self, matrix: np.ndarray) -> np.ndarray:
        return self._bias + self.weigh(matrix).sum(axis=1)

    def weigh(self, matrix: np.ndarray) -> np.ndarray:
        values = self._signed(matrix)
        return values * np.where(values < 0, self._weights[:, 0], self._weights[:, 1])

    def importance(self) -> dict[str, float]:
        return shares(self.names, self._weights.sum(axis=1))

    def parameters(self) -> dict[str, Any]:
        against, in_favour = self._weights.round(4).T.tolist()
        return {"bias": round(self._bias, 4), "against": against, "for": in_favour}

    @classmethod
    def from_parameters(cls, names: tuple[str, ...], parameters: Mapping[str, Any]) -> Self:
        weights = np.array([parameters["against"], parameters["for"]], dtype=float).T
        bias = float(parameters["bias"])
        if weights.shape != (len(names), 2) or not np.isfinite(weights + bias).all():
            raise ValueError("every feature needs two weights")
        return cls(names, weights, bias)


def competing_probabilities(scores: np.ndarray, groups: np.ndarray) -> np.ndarray:
    """Each row's probability. What a group's rows leave short of 1 is "none of them"."""
    return np.exp(scores - _log_totals(scores, groups)[groups])


def _log_totals(scores: np.ndarray, groups: np.ndarray) -> np.ndarray:
    """For each group, the log of 1 plus its rows' odds."""
    peaks = np.zeros(groups.max(initial=-1) + 1)
    np.maximum.at(peaks, groups, scores)
    odds = np.bincount(groups, np.exp(scores - peaks[groups]), minlength=len(peaks))
    return peaks + np.log(np.exp(-peaks) + odds)
