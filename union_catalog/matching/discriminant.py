"""Two class centroids and the Mahalanobis distance to them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

# The least within-class variance along any direction, as a share of the whole variance.
_VARIANCE_FLOOR = 1e-6


@dataclass(frozen=True, eq=False)
class Discriminant:
    """`centroids` holds the different pairs' mean, then the matching pairs'.

    A missing value stands halfway between the centroids, where it speaks for neither.
    """

    centroids: np.ndarray
    covariance: np.ndarray

    @classmethod
    def fit(cls, matrix: np.ndarray, labels: np.ndarray, weights: np.ndarray | None = None) -> Self:
        """The covariance is the pooled within-class one, divided by n - 2."""
        matrix = np.asarray(matrix, dtype=float)
        weights = np.ones(len(matrix)) if weights is None else weights / weights.mean()
        known = np.isfinite(matrix)
        membership = np.stack([~labels, labels]) * weights
        counts, sums = membership @ known, membership @ np.where(known, matrix, 0)
        overall = sums.sum(axis=0) / np.maximum(counts.sum(axis=0), 1e-12)
        means = np.where(counts > 0, sums / np.maximum(counts, 1e-12), overall)
        filled = np.where(known, matrix, means.mean(axis=0))
        centroids = membership @ filled / membership.sum(axis=1, keepdims=True)
        residuals = filled - centroids[labels.astype(int)]
        return cls(centroids, (residuals.T * weights) @ residuals / max(len(matrix) - 2, 1))

    def only(self, columns: list[int]) -> Self:
        return type(self)(self.centroids[:, columns], self.covariance[np.ix_(columns, columns)])

    @cached_property
    def _precision(self) -> np.ndarray:
        # A pseudo-inverse would ignore a feature that never varies within a class, though it
        # separates the classes best of all. So small variances are raised, not dropped.
        spread = np.sqrt(np.diag(self.covariance) + self._gap**2 / 4)
        scale = np.divide(1, spread, out=np.zeros_like(spread), where=spread > 1e-9)
        scaling = np.outer(scale, scale)
        variances, axes = np.linalg.eigh(self.covariance * scaling)
        return (axes / np.maximum(variances, _VARIANCE_FLOOR)) @ axes.T * scaling

    @property
    def _gap(self) -> np.ndarray:
        return self.centroids[1] - self.centroids[0]

    @property
    def coefficients(self) -> np.ndarray:
        return self._precision @ self._gap

    @property
    def separation(self) -> float:
        """The squared distance between the centroids."""
        return float(self._gap @ self.coefficients)

    def _centred(self, matrix: np.ndarray) -> np.ndarray:
        return np.where(np.isfinite(matrix), matrix - self.centroids.mean(axis=0), 0)

    def distances(self, matrix: np.ndarray) -> np.ndarray:
        """Each row's squared distances to the two centroids."""
        offsets = self._centred(matrix)[:, None, :] + np.stack([self._gap, -self._gap]) / 2
        return ((offsets @ self._precision) * offsets).sum(axis=2)

    def terms(self, matrix: np.ndarray) -> np.ndarray:
        """Per cell; a row's terms add up to half the difference of its two distances."""
        return self._centred(matrix) * self.coefficients
