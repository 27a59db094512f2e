"""Active learning: which questions would teach a model most."""

import numpy as np
from numpy.typing import ArrayLike

_POOL_PER_PICK = 10


def uncertainty(probabilities: ArrayLike) -> np.ndarray:
    """The entropy of each answer in bits: 1 at even odds, 0 when sure."""
    p = np.clip(np.asarray(probabilities, dtype=float), 1e-12, 1 - 1e-12)
    return -(p * np.log2(p) + (1 - p) * np.log2(1 - p))


def most_instructive(
    probabilities: ArrayLike, matrix: ArrayLike, limit: int, groups: ArrayLike | None = None
) -> np.ndarray:
    """Row numbers, best first: unsure rows, each unlike the rows chosen before it.

    Choosing a row halves the worth of the others in its group (a cluster, a surname).
    """
    doubt = uncertainty(probabilities)
    pool = np.argsort(-doubt, kind="stable")[: max(limit, 0) * _POOL_PER_PICK]
    if not len(pool):
        return pool
    points = _standardised(np.asarray(matrix)[pool].astype(np.float32))
    group = pool if groups is None else np.asarray(groups)[pool]
    worth, novelty = doubt[pool], np.ones(len(pool))
    lengths = (points**2).sum(axis=1)
    reach = max(float(lengths.mean()), 1e-6) / 2
    chosen = []
    for _ in range(min(limit, len(pool))):
        best = int((worth * (novelty + 0.01)).argmax())
        chosen.append(best)
        distances = np.maximum(lengths + lengths[best] - 2 * (points @ points[best]), 0)
        novelty = np.minimum(novelty, 1 - np.exp(-distances / reach))
        worth[group == group[best]] /= 2
        worth[best] = -np.inf
    return pool[chosen]


def instructiveness(
    probabilities: ArrayLike, matrix: ArrayLike, groups: ArrayLike | None = None, limit: int = 300
) -> np.ndarray:
    """A sort key per row: above 1 for the `limit` most instructive, else the uncertainty."""
    scores = uncertainty(probabilities)
    best = most_instructive(probabilities, matrix, limit, groups)
    scores[best] = 2 - np.arange(len(best)) / max(limit, 1)
    return scores


def _standardised(matrix: np.ndarray) -> np.ndarray:
    """Columns on one scale, with more columns that say which values are missing."""
    known = np.isfinite(matrix)
    counts = np.maximum(known.sum(axis=0), 1)
    centred = np.where(known, matrix - np.where(known, matrix, 0).sum(axis=0) / counts, 0)
    spread = np.sqrt((centred**2).sum(axis=0) / counts)
    scaled = np.clip(centred / np.maximum(spread, 1e-6), -3, 3)
    return np.hstack([scaled, known - known.mean(axis=0)]).astype(np.float32)
