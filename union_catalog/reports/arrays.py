"""Joins and groupings on arrays of integers."""

import numpy as np
from django.db.models import QuerySet


def columns_of(rows: QuerySet, *fields: str) -> np.ndarray:
    """Integer columns of a query, to unpack."""
    return np.array(list(rows.values_list(*fields)), np.int64).reshape(-1, len(fields)).T


def find(ordered: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The position of each wanted value in an ordered array; -1 where it is absent."""
    if not len(ordered):
        return np.full(len(wanted), -1)
    places = ordered.searchsorted(wanted).clip(max=len(ordered) - 1)
    return np.where(ordered[places] == wanted, places, -1)


def replaced(values: np.ndarray, old: np.ndarray, new: np.ndarray) -> np.ndarray:
    """`values`, with each that is in `old` changed to its counterpart in `new`."""
    order = old.argsort()
    places = find(old[order], values)
    result = values.astype(np.int64)
    result[places >= 0] = new[order][places[places >= 0]]
    return result


def matches(keys: np.ndarray, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A join on small ordered `keys`: for each match, its position in `wanted` and in `keys`."""
    sizes = np.bincount(keys, minlength=wanted.max(initial=0) + 1)
    counts = sizes[wanted]
    left = np.repeat(np.arange(len(wanted)), counts)
    offsets = sizes.cumsum()[wanted] - counts.cumsum()
    return left, np.arange(len(left)) + offsets[left]


def pair_keys(major: np.ndarray, minor: np.ndarray) -> np.ndarray:
    """One number for each pair of 31-bit numbers, which sorts as the pairs do."""
    return major.astype(np.int64, copy=False) << 32 | minor


def distinct_pairs(
    major: np.ndarray, minor: np.ndarray, weights: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each pair once, in order, with the sum of its weights. Quick if `major` is nearly sorted."""
    keys = pair_keys(major, minor)
    order = keys.argsort(kind="stable")
    keys = keys[order]
    is_first = np.diff(keys, prepend=-1) != 0
    sums = np.bincount(is_first.cumsum() - 1, None if weights is None else weights[order])
    keys = keys[is_first]
    return keys >> 32, keys & 0xFFFFFFFF, sums
