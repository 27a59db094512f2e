"""The model of Fedotov and others (2011): seven factors and the nearer centroid."""

import numpy as np

from linking.authorities.engine.choice import is_shortened
from linking.authorities.engine.features import PAPER_FEATURES
from union_catalog.matching.examples import Examples, align
from union_catalog.matching.mahalanobis import MahalanobisModel
from union_catalog.text.messages import gettext_noop

_NAME_DIFFERENCES = ("respelled_surname", "similar_surname", "more_initials", "fewer_initials")


class PaperModel(MahalanobisModel):
    label = gettext_noop("Seven factors, Mahalanobis distance")

    @classmethod
    def studied(cls, examples: Examples) -> Examples:
        """The seven factors of names that two or more authorities share."""
        namesakes = is_namesake(examples.matrix, examples.names)
        exact = examples.take(namesakes & ~is_shortened(examples))
        _, groups, sizes = np.unique(exact.left, return_inverse=True, return_counts=True)
        return exact.take(sizes[groups] > 1).only([feature.name for feature in PAPER_FEATURES])


def is_namesake(matrix: np.ndarray, columns: tuple[str, ...]) -> np.ndarray:
    """Mask of the paper's candidates: the rows with the very same surname and initials."""
    return np.isnan(align(matrix, columns, _NAME_DIFFERENCES)).all(axis=1)
