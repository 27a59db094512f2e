"""Turning scored pairs into groups.

Plain closure lets one wrong pair chain two groups together. Here two groups join only
when their pairs are good on average and none of them is forbidden.
"""

import heapq
from collections import defaultdict

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from union_catalog.matching.blocking import Ints, pack

WHOLE_GROUP = 80  # up to this size, every pair inside a group is checked
_PIVOTS = 12  # in a larger group, every item is checked against this many


def components(size: int, left: Ints, right: Ints) -> Ints:
    """Label each of `size` items with the lowest item that the pairs connect it to."""
    if not size:
        return np.zeros(0, dtype=np.int64)
    graph = coo_array((np.ones(len(left), dtype=bool), (left, right)), shape=(size, size))
    _, labels = connected_components(graph, directed=False)
    return np.unique(labels, return_index=True)[1][labels]


def average_link(
    start: Ints,
    left: Ints,
    right: Ints,
    scores: NDArray[np.floating],
    threshold: float,
    forbidden: NDArray[np.bool_],
) -> Ints:
    """Join groups, best first, while the mean score of the pairs between them suffices.

    `start` labels each item with the lowest item of the group it begins in, and so does the
    result. Groups with a `forbidden` pair between them never join. Pairs that are not listed
    do not count: see `inner_pairs`. The order of the pairs does not affect the result.
    """
    left, right = start[left], start[right]
    good = (scores >= threshold) & ~forbidden
    reach = components(len(start), left[good], right[good])
    relevant = (left != right) & (reach[left] == reach[right])
    # Whole numbers add up the same in any order.
    weights = np.where(forbidden, -np.inf, np.round(scores.astype(np.float64) * 1e6))
    floor = round(threshold * 1e6)
    # Where every pair suffices so does every mean, and all that is connected joins.
    disputed = np.isin(reach[left], reach[left[relevant & (weights < floor)]])
    plain, relevant = relevant & ~disputed, relevant & disputed
    between: defaultdict[int, dict[int, list[float]]] = defaultdict(dict)
    for a, b, weight in zip(*(x[relevant].tolist() for x in (left, right, weights)), strict=True):
        link = between[b][a] = between[a].setdefault(b, [0.0, 0])
        link[0] += weight
        link[1] += 1
    joined = np.array(_join(between, floor), dtype=np.int64).reshape(-1, 2)
    ends = np.r_[joined[:, 0], left[plain]], np.r_[joined[:, 1], right[plain]]
    return components(len(start), *ends)[start]


def _join(between: dict[int, dict[int, list[float]]], floor: float) -> list[tuple[int, int]]:
    heap = [
        (-total / count, a, b)
        for a, links in between.items()
        for b, (total, count) in links.items()
        if a < b and total / count >= floor
    ]
    heapq.heapify(heap)
    joined = []
    while heap:
        negated, a, b = heapq.heappop(heap)
        link = between[a].get(b) if a in between else None
        if link is None or -link[0] / link[1] != negated:
            continue  # one of the two has joined another group since
        joined.append((a, b))
        del between[a][b]
        for other, (total, count) in between.pop(b).items():
            if other == a:
                continue
            del between[other][b]
            link = between[other][a] = between[a].setdefault(other, [0.0, 0])
            link[0] += total
            link[1] += count
            if link[0] / link[1] >= floor:
                heapq.heappush(heap, (-link[0] / link[1], min(a, other), max(a, other)))
    return joined


def groups(labels: Ints) -> list[Ints]:
    """The items of every group of two or more, in ascending order."""
    shared = np.flatnonzero(np.bincount(labels)[labels] > 1)
    shared = shared[np.argsort(labels[shared], kind="stable")]
    return np.split(shared, np.flatnonzero(np.diff(labels[shared])) + 1) if len(shared) else []


def inner_pairs(labels: Ints) -> Ints:
    """The packed pairs that should be scored before the groups are believed."""
    found = [np.zeros(0, dtype=np.int64)]
    by_size = defaultdict(list)
    for members in groups(labels):
        by_size[len(members)].append(members)
    for size, same_size in by_size.items():
        if size <= WHOLE_GROUP:
            first, second = np.triu_indices(size, 1)
        else:
            pivots = np.linspace(0, size - 1, _PIVOTS).astype(np.int64)
            first, second = np.repeat(pivots, size), np.tile(np.arange(size), _PIVOTS)
            first, second = first[first != second], second[first != second]
        table = np.array(same_size)
        found.append(pack(table[:, first].ravel(), table[:, second].ravel()))
    return np.unique(np.concatenate(found))
