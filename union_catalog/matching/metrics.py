"""How good a model's probabilities are."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True, slots=True)
class Confusion:
    true_positive: int
    false_positive: int
    false_negative: int
    true_negative: int

    @property
    def precision(self) -> float:
        return self.true_positive / (self.true_positive + self.false_positive or 1)

    @property
    def recall(self) -> float:
        return self.true_positive / (self.true_positive + self.false_negative or 1)

    @property
    def errors(self) -> int:
        return self.false_positive + self.false_negative

    @property
    def f1(self) -> float:
        return 2 * self.true_positive / (2 * self.true_positive + self.errors or 1)


@dataclass(frozen=True, slots=True, eq=False)
class PrecisionRecall:
    """What accepting everything at or above each threshold gives; thresholds descend."""

    thresholds: np.ndarray
    precision: np.ndarray
    recall: np.ndarray

    @property
    def average_precision(self) -> float:
        return float(np.diff(self.recall, prepend=0) @ self.precision)


@dataclass(frozen=True, slots=True)
class CalibrationBin:
    predicted: float
    observed: float
    count: int


def confusion(labels: ArrayLike, probabilities: ArrayLike, threshold: float = 0.5) -> Confusion:
    same, said = np.asarray(labels, dtype=bool), np.asarray(probabilities) >= threshold
    cells = (same & said, ~same & said, same & ~said, ~same & ~said)
    return Confusion(*(int(cell.sum()) for cell in cells))


def precision_recall(labels: ArrayLike, probabilities: ArrayLike) -> PrecisionRecall:
    levels, level = np.unique(-np.asarray(probabilities, dtype=float), return_inverse=True)
    right = np.bincount(level[np.asarray(labels, dtype=bool)], minlength=len(levels)).cumsum()
    accepted = np.bincount(level, minlength=len(levels)).cumsum()
    return PrecisionRecall(-levels, right / accepted, right / right.max(initial=1))


def threshold_for_precision(
    labels: ArrayLike, probabilities: ArrayLike, wanted: float
) -> float | None:
    """The threshold with the best recall at the wanted precision, or None if none reaches it."""
    curve = precision_recall(labels, probabilities)
    reached = np.flatnonzero((curve.precision >= wanted) & (curve.recall > 0))
    if not len(reached):
        return None
    return float(curve.thresholds[reached[curve.recall[reached].argmax()]])


def calibration_curve(
    labels: ArrayLike, probabilities: ArrayLike, bins: int = 10
) -> list[CalibrationBin]:
    """How often pairs given about the same probability really match; empty bins are left out."""
    same, predicted = np.asarray(labels, dtype=bool), np.asarray(probabilities, dtype=float)
    index = np.minimum((predicted * bins).astype(int), bins - 1)
    members = (index == number for number in np.unique(index))
    return [
        CalibrationBin(float(predicted[rows].mean()), float(same[rows].mean()), int(rows.sum()))
        for rows in members
    ]


def brier_score(labels: ArrayLike, probabilities: ArrayLike) -> float:
    """The mean squared error of the probabilities."""
    errors = np.asarray(probabilities, dtype=float) - np.asarray(labels, dtype=float)
    return float(errors @ errors / max(len(errors), 1))
