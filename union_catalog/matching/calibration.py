"""Between scores, log-odds and probabilities."""

import numpy as np
from numpy.typing import ArrayLike

# How firmly a handful of examples is kept from moving a score that is already a log-odds.
_PRIOR_STRENGTH = 5.0


def sigmoid(log_odds: ArrayLike) -> np.ndarray:
    return 1 / (1 + np.exp(-np.clip(np.asarray(log_odds, dtype=float), -36, 36)))


def logit(probabilities: ArrayLike) -> np.ndarray:
    bounded = np.clip(np.asarray(probabilities, dtype=float), 1e-9, 1 - 1e-9)
    return np.log(bounded / (1 - bounded))


def fit_scaling(
    scores: np.ndarray, labels: np.ndarray, weights: np.ndarray, *, shift: bool = True
) -> tuple[float, float]:
    """Platt's slope and intercept, drawn towards 1 and 0. The slope is positive: order is kept."""
    weights = weights / weights.mean()
    positives, negatives = labels.sum(), (~labels).sum()
    # Softened targets keep the slope finite when the classes separate completely.
    targets = np.where(labels, (positives + 1) / (positives + 2), 1 / (negatives + 2))
    design = np.column_stack([scores, np.full(len(scores), float(shift))])
    prior = np.array([1.0, 0.0])

    def loss(point: np.ndarray) -> float:
        z = design @ point
        penalty = _PRIOR_STRENGTH / 2 * ((point - prior) ** 2).sum()
        return float(weights @ (np.logaddexp(0, z) - targets * z) + penalty)

    # Newton's method, written out because importing scipy.optimize takes longer than the fit.
    point = np.zeros(2)
    for _ in range(50):
        p = sigmoid(design @ point)
        gradient = design.T @ (weights * (p - targets)) + _PRIOR_STRENGTH * (point - prior)
        curvature = (design.T * (weights * p * (1 - p))) @ design + _PRIOR_STRENGTH * np.eye(2)
        step, before = np.linalg.solve(curvature, gradient), loss(point)
        while np.abs(step).max() > 1e-9 and loss(point - step) > before:
            step /= 2
        point -= step
        if np.abs(step).max() < 1e-8:
            break
    return max(float(point[0]), 1e-6), float(point[1])
