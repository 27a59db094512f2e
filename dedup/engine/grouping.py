"""From scored pairs to publications: what is merged now, and what is only a guess."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dedup.engine.guards import Guard, keeps_apart
from dedup.engine.scoring import Scored
from dedup.engine.thresholds import Thresholds
from union_catalog.matching.blocking import Ints, unpack
from union_catalog.matching.calibration import logit
from union_catalog.matching.clustering import average_link, inner_pairs

_ROUNDS = 4
# A record is torn when its pull to another group is within so many log-odds of its own group's.
_TORN_MARGIN = 1.5


@dataclass(frozen=True, slots=True)
class Standing:
    """What holds before a run. A label is the lowest record of a group."""

    merged: Ints  # labels: today's publications
    decided: Ints  # labels: what people have put together
    apart: Ints  # packed pairs that people have told apart
    undone: Ints  # packed pairs whose merge a person took back: only a person may repeat it

    @classmethod
    def fresh(cls, size: int) -> "Standing":
        none = np.zeros(0, dtype=np.int64)
        return cls(np.arange(size), np.arange(size), none, none)


@dataclass(frozen=True, slots=True)
class Grouping:
    publications: Ints  # labels: sure enough to merge
    groups: Ints  # labels: the best guess, made of whole publications
    scored: Scored  # every pair that was considered
    forbidden: np.ndarray  # for each of them


def group(
    scored: Scored, score_more: Callable[[Ints], Scored], standing: Standing, thresholds: Thresholds
) -> Grouping:
    """`score_more` is asked for pairs that a group would contain but that were no candidates."""
    apart = standing.apart
    told = Scored(apart, np.zeros(len(apart)), np.zeros(len(apart), dtype=np.int8))
    scored = Scored.joined([told, scored])
    wanted = np.union1d(inner_pairs(standing.merged), standing.undone)
    for _ in range(_ROUNDS):
        missing = np.setdiff1d(wanted, scored.pairs, assume_unique=True)
        if len(missing):
            scored = Scored.joined([scored, score_more(missing)])
        left, right = unpack(scored.pairs)
        chance = scored.probabilities
        forbidden = keeps_apart(scored.guards) | np.isin(scored.pairs, apart)
        guess = average_link(standing.decided, left, right, chance, thresholds.review, forbidden)
        wanted = inner_pairs(guess)
        if np.isin(wanted, scored.pairs).all():
            break

    barred = forbidden | np.isin(scored.pairs, standing.undone)
    # A pair that needs a person neither makes a merge nor keeps one.
    held = np.where(scored.guards == Guard.NONE, chance, np.minimum(chance, thresholds.keep - 0.01))

    def merge(start: Ints, among: np.ndarray, threshold: float) -> Ints:
        rows = among | barred
        return average_link(start, left[rows], right[rows], held[rows], threshold, barred[rows])

    kept = merge(standing.decided, standing.merged[left] == standing.merged[right], thresholds.keep)
    # Where the rounds ran out, a group may hide a pair that nobody has looked at.
    unchecked = unpack(np.setdiff1d(wanted, scored.pairs, assume_unique=True))[0]
    unsure = _torn(guess, left, right, chance, thresholds) | np.isin(guess, guess[unchecked])
    free = (guess[left] == guess[right]) & ~unsure[left] & ~unsure[right]
    publications = merge(kept, free, thresholds.apply)
    groups = average_link(publications, left, right, chance, thresholds.review, forbidden)
    return Grouping(publications, groups, scored, forbidden)


def _torn(
    labels: Ints, left: Ints, right: Ints, chance: np.ndarray, thresholds: Thresholds
) -> np.ndarray:
    """Records that fit a group which they are not in about as well as their own."""
    records, others = np.r_[left, right], labels[np.r_[right, left]]
    ties, tie = np.unique(records << 32 | others, return_inverse=True)
    pull = np.bincount(tie, np.r_[chance, chance]) / np.maximum(np.bincount(tie), 1)
    record, other = unpack(ties)
    own = labels[record] == other
    inside, outside = np.zeros((2, len(labels)))
    inside[record[own]] = pull[own]
    np.maximum.at(outside, record[~own], pull[~own])
    return (outside >= thresholds.review) & (logit(outside) > logit(inside) - _TORN_MARGIN)
