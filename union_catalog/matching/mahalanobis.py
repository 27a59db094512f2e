"""The papers' model: a pair belongs to the class whose centroid is nearer."""

from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from union_catalog.matching.analysis import compare_classes
from union_catalog.matching.calibration import fit_scaling
from union_catalog.matching.discriminant import Discriminant
from union_catalog.matching.examples import Examples, align
from union_catalog.matching.features import Feature
from union_catalog.matching.models import Model, shares
from union_catalog.text.messages import gettext_noop


class MahalanobisModel(Model):
    """The probability is above one half exactly when the matching pairs' centroid is nearer."""

    kind = "mahalanobis"
    label = gettext_noop("Mahalanobis discriminant")

    def __init__(
        self, names: Sequence[str], discriminant: Discriminant, slope: float = 1.0
    ) -> None:
        self.names = tuple(names)
        self.discriminant = discriminant
        self._slope = slope

    @classmethod
    def studied(cls, examples: Examples) -> Examples:
        """The examples as this kind sees them. A subclass narrows them to its paper's features."""
        return examples

    @classmethod
    def fit(cls, examples: Examples, start: Model | None = None, *, select: bool = True) -> Self:
        """With `select`, features that fail the chi-square test are dropped, unless all do."""
        examples = cls.studied(examples)
        examples.require_both_classes()
        kept = [test.name for test in compare_classes(examples) if test.kept] if select else []
        names = kept or examples.names
        matrix = align(examples.matrix, examples.names, names)
        discriminant = Discriminant.fit(matrix, examples.labels, examples.weights)
        # Features are far from normal, so raw distances are overconfident.
        scores = discriminant.terms(matrix).sum(axis=1)
        slope, _ = fit_scaling(scores, examples.labels, examples.weights, shift=False)
        return cls(names, discriminant, slope)

    def distances(self, matrix: ArrayLike, features: Sequence[Feature]) -> np.ndarray:
        """Each row's squared distance to the different pairs' centroid, and to the matching's."""
        columns = [feature.name for feature in features]
        return self.discriminant.distances(align(matrix, columns, self.names))

    def score(self, matrix: np.ndarray) -> np.ndarray:
        return self.weigh(matrix).sum(axis=1)

    def weigh(self, matrix: np.ndarray) -> np.ndarray:
        return self._slope * self.discriminant.terms(matrix)

    def importance(self) -> dict[str, float]:
        return shares(self.names, np.abs(self.discriminant.terms(self.discriminant.centroids)[1]))

    def parameters(self) -> dict[str, Any]:
        different, same = self.discriminant.centroids.tolist()
        return {
            "centroid_different": different,
            "centroid_same": same,
            "covariance": self.discriminant.covariance.tolist(),
            "slope": self._slope,
        }

    @classmethod
    def from_parameters(cls, names: tuple[str, ...], parameters: Mapping[str, Any]) -> Self:
        size = len(names)
        centroids = np.array([parameters["centroid_different"], parameters["centroid_same"]], float)
        covariance = np.array(parameters["covariance"], float)
        if centroids.shape != (2, size) or covariance.shape != (size, size):
            raise ValueError("the centroids or the covariance do not fit the features")
        if not (np.isfinite(centroids).all() and np.isfinite(covariance).all()):
            raise ValueError("the centroids and the covariance must be numbers")
        return cls(names, Discriminant(centroids, covariance), float(parameters["slope"]))
