"""Labelled comparison vectors, and splitting them without leaks."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from union_catalog.matching.features import Feature
from union_catalog.text.messages import Message, Refusal

_PER_ROW = ("matrix", "labels", "weights", "groups", "left", "right", "origins")


def align(matrix: ArrayLike, columns: Sequence[str], wanted: Sequence[str]) -> np.ndarray:
    """The `wanted` columns of a matrix, by name. One that it lacks is missing in every row."""
    values = np.asarray(matrix)
    if values.dtype.kind != "f":
        values = values.astype(float)
    if not len(values):
        return np.empty((0, len(wanted)), dtype=values.dtype)
    if values.ndim != 2 or values.shape[1] != len(columns):
        raise ValueError(f"a matrix of shape {values.shape} does not have {len(columns)} columns")
    if tuple(columns) == tuple(wanted):
        return values
    aligned = np.full((len(values), len(wanted)), np.nan, dtype=values.dtype)
    for target, name in enumerate(wanted):
        if name in columns:
            aligned[:, target] = values[:, columns.index(name)]
    return aligned


class Examples:
    """Rows of a comparison matrix, each with its label (True: a match), weight and group.

    Rows of one group (a cluster, a surname) always stay on one side of a split. `left` and `right`
    are the ids of the things compared, and `origins` says where each label came from.
    """

    def __init__(
        self,
        features: Sequence[Feature],
        matrix: ArrayLike,
        labels: ArrayLike,
        weights: ArrayLike | None = None,
        groups: ArrayLike | None = None,
        *,
        left: ArrayLike | None = None,
        right: ArrayLike | None = None,
        origins: ArrayLike | None = None,
    ) -> None:
        self.features = tuple(features)
        self.names = tuple(feature.name for feature in features)
        self.matrix = align(matrix, self.names, self.names)
        size = len(self.matrix)
        self.labels = np.asarray(labels, dtype=bool)
        self.weights = np.ones(size) if weights is None else np.asarray(weights, dtype=float)
        self.groups = np.arange(size) if groups is None else np.asarray(groups)
        self.left = np.arange(size) if left is None else np.asarray(left, dtype=np.int64)
        self.right = np.arange(size) if right is None else np.asarray(right, dtype=np.int64)
        self.origins = np.full(size, "") if origins is None else np.asarray(origins, dtype=str)
        for name in _PER_ROW:
            if len(getattr(self, name)) != size:
                raise ValueError(f"{name} must have one value for each of the {size} rows")

    def __len__(self) -> int:
        return len(self.labels)

    def replace(self, **changes: Any) -> Self:
        """A copy with some of the constructor's arguments changed."""
        kept = {name: getattr(self, name) for name in ("features", *_PER_ROW)}
        return type(self)(**{**kept, **changes})

    def take(self, rows: np.ndarray) -> Self:
        """The examples picked by a mask or by row numbers."""
        return self.replace(**{name: getattr(self, name)[rows] for name in _PER_ROW})

    def only(self, names: Sequence[str]) -> Self:
        """The same rows with the named features alone."""
        features = [self.features[self.names.index(name)] for name in names]
        return self.replace(features=features, matrix=align(self.matrix, self.names, names))

    @classmethod
    def joined(cls, features: Sequence[Feature], parts: Sequence["Examples"]) -> Self:
        """The rows of all the parts, which have these features."""
        if not parts:
            return cls(features, [], [])
        columns = {name: np.concatenate([getattr(p, name) for p in parts]) for name in _PER_ROW}
        return cls(features, **columns)

    @property
    def has_both_classes(self) -> bool:
        return bool(self.labels.any() and not self.labels.all())

    def require_both_classes(self) -> None:
        if not self.has_both_classes:
            raise Refusal(Message("A model needs examples of both answers, same and different."))

    def split(self, test_share: float = 0.25, seed: int = 0) -> tuple[Self, Self]:
        """The training side and the test side."""
        test = held_out(self.groups, self.labels, test_share, seed)
        return self.take(~test), self.take(test)


def held_out(
    groups: ArrayLike, labels: ArrayLike, share: float = 0.25, seed: int = 0
) -> np.ndarray:
    """Mask of the test rows: whole groups, with about `share` of each class.

    The training side keeps at least half of each class, however the groups fall.
    """
    matches = np.asarray(labels, dtype=bool)
    names, group = np.unique(np.asarray(groups), return_inverse=True)
    positive = np.bincount(group[matches], minlength=len(names))
    negative = np.bincount(group[~matches], minlength=len(names))
    all_positive, all_negative = int(positive.sum()), int(negative.sum())
    order = np.random.default_rng(seed).permutation(len(names))
    # Groups with matches go first, or the many without would fill the test side.
    order = order[np.argsort(positive[order] == 0, kind="stable")]
    chosen = np.zeros(len(names), dtype=bool)
    positives = negatives = 0
    most = max(share, 0.5)
    for index, more_positive, more_negative in zip(
        order.tolist(), positive[order].tolist(), negative[order].tolist(), strict=True
    ):
        wanted = (
            positives < share * all_positive if more_positive else negatives < share * all_negative
        )
        if (
            wanted
            and positives + more_positive <= most * all_positive
            and negatives + more_negative <= most * all_negative
        ):
            chosen[index] = True
            positives += more_positive
            negatives += more_negative
    return chosen[group]


def cluster_groups(left: ArrayLike, right: ArrayLike, labels: ArrayLike) -> np.ndarray:
    """A group for each pair of like things: the cluster that the matching pairs form.

    A pair that joins two clusters without matching goes with the lower-numbered one.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    matches = np.asarray(labels, dtype=bool)
    if not len(matches):
        return np.empty(0, dtype=np.int64)
    things, ends = np.unique(
        np.concatenate([np.asarray(left), np.asarray(right)]), return_inverse=True
    )
    first, second = np.split(ends, 2)
    edges = (np.ones(matches.sum()), (first[matches], second[matches]))
    _, cluster = connected_components(coo_array(edges, shape=(len(things),) * 2), directed=False)
    return np.minimum(cluster[first], cluster[second]).astype(np.int64)
