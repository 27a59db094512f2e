"""The interface that every kind of model offers."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from union_catalog.matching.calibration import sigmoid
from union_catalog.matching.examples import Examples, align
from union_catalog.matching.features import Feature


class Model(ABC):
    """Turns comparison vectors into probabilities, and says why.

    Callers pass a matrix with the features that name its columns. The model takes the columns it
    knows by name, so it goes on working when a later release adds, drops or reorders features.
    A new kind fills in the abstract methods, whose matrices have the columns of `names`.
    """

    kind: ClassVar[str]
    label: ClassVar[str]
    # False for a fixed rule, whose `fit` ignores the examples and accepts none at all.
    learns: ClassVar[bool] = True
    names: tuple[str, ...]

    @classmethod
    @abstractmethod
    def fit(cls, examples: Examples, start: "Model | None" = None) -> Self:
        """Learn from examples. A kind that cannot continue from `start` ignores it."""

    @abstractmethod
    def score(self, matrix: np.ndarray) -> np.ndarray:
        """The log-odds of a match, for each row."""

    @abstractmethod
    def weigh(self, matrix: np.ndarray) -> np.ndarray:
        """What each cell adds to its row's log-odds."""

    @abstractmethod
    def parameters(self) -> dict[str, Any]:
        """All that `from_parameters` needs, as JSON."""

    @classmethod
    @abstractmethod
    def from_parameters(cls, names: tuple[str, ...], parameters: Mapping[str, Any]) -> Self: ...

    def importance(self) -> dict[str, float]:
        """Each feature's share in the model's answers; the shares add up to 1."""
        return dict.fromkeys(self.names, 1 / len(self.names))

    def log_odds(self, matrix: ArrayLike, features: Sequence[Feature]) -> np.ndarray:
        own = align(matrix, [feature.name for feature in features], self.names)
        return self.score(own) if len(own) else np.empty(0)

    def predict(self, matrix: ArrayLike, features: Sequence[Feature]) -> np.ndarray:
        """The probability of a match, for each row."""
        return sigmoid(self.log_odds(matrix, features))

    def contributions(self, matrix: ArrayLike, features: Sequence[Feature]) -> np.ndarray:
        """Log-odds per cell, shaped like `matrix`. Much slower than `predict` for trees."""
        columns = [feature.name for feature in features]
        own = align(matrix, columns, self.names)
        return np.nan_to_num(align(self.weigh(own) if len(own) else own, self.names, columns))


def shares(names: Sequence[str], amounts: ArrayLike) -> dict[str, float]:
    """Amounts scaled to add up to 1, for `Model.importance`."""
    values = np.asarray(amounts, dtype=float)
    return dict(zip(names, (values / (values.sum() or 1)).tolist(), strict=True))
