"""Joins and group-wise sums over integer arrays."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]


def spans(starts: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    """Every index of every span, and the number of the span that it belongs to."""
    owner = np.repeat(np.arange(len(starts)), lengths)
    return owner, np.arange(len(owner)) + (starts - np.cumsum(lengths) + lengths)[owner]


def join(wanted: Ints, ascending: Ints) -> tuple[Ints, Ints]:
    """All pairs (i, j) with wanted[i] == ascending[j], in the order of i."""
    starts = np.searchsorted(ascending, wanted)
    return spans(starts, np.searchsorted(ascending, wanted, "right") - starts)


def pair_key(high: Ints, low: Ints) -> Ints:
    """One number for each pair; `low` must lie in 0..2**40."""
    return (high << 40) | low


def total(group: Ints, values: NDArray | None, size: int) -> Floats:
    return np.bincount(group, values, size).astype(float)


def largest(group: Ints, values: NDArray, size: int, empty: float = 0.0) -> Floats:
    found = np.full(size, -np.inf)
    np.maximum.at(found, group, values.astype(float))
    found[np.isneginf(found)] = empty
    return found


def smallest(group: Ints, values: NDArray, size: int, empty: float = 0.0) -> Floats:
    return -largest(group, -values, size, -empty)


def rank_within(group: Ints, score: Floats) -> Ints:
    """0 for the highest score of each group, 1 for the next, and so on."""
    order = np.lexsort((-score, group))
    rank = np.empty(len(group), np.int64)
    rank[order] = np.arange(len(group)) - np.searchsorted(group[order], group[order])
    return rank


def best_of_others(group: Ints, values: Floats, size: int) -> Floats:
    """For each item, the highest value among the other items of its group, else 0."""
    first = rank_within(group, values) == 0
    runner_up = largest(group[~first], values[~first], size)
    return np.where(first, runner_up[group], largest(group, values, size)[group])


def incidence(rows: Ints, keys: Ints, size: int, weights: Floats | None = None) -> sparse.csr_array:
    """A matrix with one column for each distinct key; repeats add up."""
    distinct, columns = np.unique(keys, return_inverse=True)
    values = np.ones(len(rows)) if weights is None else weights
    return sparse.csr_array((values, (rows, columns)), shape=(size, len(distinct)))
