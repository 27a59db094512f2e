"""Candidate pairs of record ids: for the whole catalogue, or for a few records through the keys."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from dedup.engine.candidates import candidate_pairs
from dedup.engine.keys import SKETCH_WORDS, Bearers, Index
from dedup.finding.blocks import keys_around
from dedup.finding.indexing import load_index
from union_catalog.matching.blocking import Ints, block_pairs, pack, unpack


def all_candidates() -> Ints:
    return _pairs_of(*load_index())


def survey() -> tuple[Ints, Bearers]:
    """All the candidate pairs, and the count of titles that the same reading allows."""
    ids, index = load_index()
    return _pairs_of(ids, index), Bearers.counted(index)


def _pairs_of(ids: Ints, index: Index) -> Ints:
    left, right = unpack(candidate_pairs(index))
    return pack(ids[left], ids[right])


def in_neighbourhoods(pairs: Ints) -> Ints:
    """The pairs in an order where any stretch of them involves few records."""
    if not len(pairs):
        return pairs
    left, right = (end.astype(np.int32) for end in unpack(pairs))
    ids = np.union1d(np.unique(left), np.unique(right))
    left, right = (np.searchsorted(ids, end).astype(np.int32) for end in (left, right))
    graph = csr_array((np.ones(len(pairs), dtype=np.int8), (left, right)), shape=(len(ids),) * 2)
    places = np.argsort(reverse_cuthill_mckee(graph)).astype(np.int32)
    return pairs[np.argsort(np.minimum(places[left], places[right]), kind="stable")]


def candidates_of_records(record_ids: Sequence[int]) -> Ints:
    return candidates_of(*load_index(record_ids))


def candidates_of(own_ids: Ints, own: Index) -> Ints:
    """The packed pairs that these records form with the indexed ones, and with each other."""
    places = own.key_rows(own_ids)
    stored = keys_around(places)
    keys, key_ranks, records = np.concatenate([places, stored[~np.isin(stored[:, 2], own_ids)]]).T
    ids, first, owners = np.unique(records, return_index=True, return_inverse=True)
    wanted = np.isin(ids, own_ids)
    # Of a large block only a few neighbours are ever looked at, so only theirs are loaded.
    met = np.zeros(len(ids), dtype=bool)
    for left, right in block_pairs(keys, owners, key_ranks):
        met[left[wanted[right]]] = met[right[wanted[left]]] = True
    sketches = np.zeros((len(ids), SKETCH_WORDS), dtype=np.uint64)
    for some_ids, index in (load_index(ids[met & ~wanted].tolist()), (own_ids, own)):
        present = np.isin(some_ids, ids)
        sketches[np.searchsorted(ids, some_ids[present])] = index.sketches[present]
    left, right = unpack(candidate_pairs(Index(keys, owners, key_ranks[first], sketches), wanted))
    return pack(ids[left], ids[right])
