"""Which pairs are put to a person, and in what order they teach the most."""

from dataclasses import dataclass

import numpy as np

from dedup.engine.grouping import Grouping
from dedup.engine.thresholds import Thresholds
from union_catalog.matching.blocking import Ints, nearest, pack, unpack
from union_catalog.matching.selection import uncertainty

# A pair less likely than this is not worth even a teacher's time.
FAINTEST = 0.005
# Among many look-alikes, a publication is asked about with its likeliest few.
_MOST_PER_PUBLICATION = 4


@dataclass(frozen=True, slots=True)
class Doubts:
    """One pair of records stands for each two publications that may be one."""

    rows: Ints  # of the grouping's scored pairs
    probabilities: np.ndarray  # the mean over all the pairs between the two publications
    listed: np.ndarray  # work for the queue; the others are asked only to teach the model
    worth: np.ndarray


def find_doubts(grouping: Grouping, decided: Ints, thresholds: Thresholds) -> Doubts:
    """Also one unlisted pair inside each publication that no person has confirmed."""
    left, right = unpack(grouping.scored.pairs)
    ours, theirs = grouping.publications[left], grouping.publications[right]
    chance = grouping.scored.probabilities
    _, link = np.unique(pack(ours, theirs), return_inverse=True)
    mean = np.bincount(link, chance) / np.maximum(np.bincount(link), 1)
    closed = np.bincount(link, grouping.forbidden | (decided[left] == decided[right])) > 0
    # Two publications are shown by their most typical pair, one publication by its weakest.
    order = np.lexsort((np.where(ours == theirs, chance, np.abs(chance - mean[link])), link))
    rows = order[np.unique(link[order], return_index=True)[1]]
    merged = ours[rows] == theirs[rows]
    probabilities = np.where(merged, chance[rows], mean)
    sizes = np.bincount(grouping.publications)
    at_stake = np.where(merged, 1, sizes[ours[rows]] * sizes[theirs[rows]])
    guessed = grouping.groups[left[rows]] == grouping.groups[right[rows]]
    listed = ~merged & (guessed | (probabilities >= thresholds.review))
    asked = ~closed & (listed | ((probabilities >= FAINTEST) & (probabilities <= 1 - FAINTEST)))
    ends = ours[rows[asked]], theirs[rows[asked]]
    asked[asked] = nearest(*ends, probabilities[asked], _MOST_PER_PUBLICATION)
    worth = uncertainty(probabilities) * np.sqrt(at_stake)
    return Doubts(rows[asked], probabilities[asked], listed[asked], worth[asked])
