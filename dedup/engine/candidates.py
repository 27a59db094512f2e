"""Which records are compared: those that share a key and pass a glance at their sketches."""

import numpy as np
from numpy.typing import NDArray

from dedup.engine.keys import Index, is_identifier
from union_catalog.matching.blocking import Ints, block_pairs, count_bits, nearest, pack, unpack

BIGRAM_OVERLAP = 0.8  # of the longer title's bigrams, as Knyazeva et al. (2013) propose
_NEAR_TITLE = 0.68
_NEAREST = 2
_MOST_UNSORTED = 4_000_000


def candidate_pairs(index: Index, wanted: NDArray[np.bool_] | None = None) -> Ints:
    """Packed pairs, ascending; with `wanted`, only those that touch a wanted record."""
    sizes = count_bits(index.sketches[:, :-1])
    ranks = index.ranks[index.owners]
    certain = is_identifier(index.keys)
    kept = [np.zeros(0, dtype=np.int64)]
    near = [np.zeros(0, dtype=np.int64)]
    for left, right in block_pairs(index.keys[certain], index.owners[certain], ranks[certain]):
        _add(kept, pack(left, right))
    for left, right in block_pairs(index.keys, index.owners, ranks):
        if wanted is not None:
            touching = wanted[left] | wanted[right]
            left, right = left[touching], right[touching]
        common = index.sketches[left] & index.sketches[right]
        shared = count_bits(common[:, :-1])
        shorter, longer = np.sort([sizes[left], sizes[right]], axis=0)
        is_near = 2 * shared >= _NEAR_TITLE * (shorter + longer)
        by_author = (common[:, -1] != 0) & (is_near | (shared >= 0.9 * shorter))
        # A subtitle that only one of them has.
        contained = (shared == shorter) & (shorter >= 5)
        keep = (shared >= BIGRAM_OVERLAP * longer) | by_author | contained
        _add(kept, pack(left[keep], right[keep]))
        _add(near, pack(left[is_near & ~keep], right[is_near & ~keep]))
    pairs = np.unique(np.concatenate([*kept, _closest(index, sizes, np.concatenate(near))]))
    if wanted is None:
        return pairs
    left, right = unpack(pairs)
    return pairs[wanted[left] | wanted[right]]


def _add(batches: list[Ints], pairs: Ints) -> None:
    """Duplicates share most of their keys, so repeats are dropped before they fill the memory."""
    batches.append(pairs)
    if sum(map(len, batches[1:])) > _MOST_UNSORTED:
        batches[:] = [np.unique(np.concatenate(batches))]


def _closest(index: Index, sizes: Ints, pairs: Ints) -> Ints:
    pairs = np.unique(pairs)
    left, right = unpack(pairs)
    shared = np.zeros(len(pairs))
    for word in index.sketches.T[:-1]:
        shared += np.bitwise_count(word[left] & word[right])
    return pairs[nearest(left, right, shared / np.maximum(sizes[left] + sizes[right], 1), _NEAREST)]
