"""From pairs of profiles to probabilities."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from dedup.engine.comparison import compare
from dedup.engine.features import COLUMN, FEATURES, NAMES
from dedup.engine.guards import Guard, find_guards, keeps_apart
from dedup.engine.habits import Habits
from dedup.engine.pairs import Pairs
from dedup.engine.profiles import Profile
from union_catalog.matching.blocking import Ints, unpack
from union_catalog.matching.models import Model

_BATCH = 20_000


@dataclass(frozen=True, slots=True)
class Scored:
    """Packed pairs, each with its probability and `Guard`."""

    pairs: Ints
    probabilities: np.ndarray
    guards: np.ndarray

    def take(self, rows: np.ndarray) -> Self:
        return type(self)(self.pairs[rows], self.probabilities[rows], self.guards[rows])

    @classmethod
    def joined(cls, parts: Sequence["Scored"]) -> Self:
        """Ascending by pair. Of two rows for one pair the earlier stays."""
        pairs, first = np.unique(
            np.concatenate([np.zeros(0, np.int64), *(part.pairs for part in parts)]),
            return_index=True,
        )
        probabilities = np.concatenate([np.zeros(0), *(part.probabilities for part in parts)])
        guards = np.concatenate([np.zeros(0, np.int8), *(part.guards for part in parts)])
        return cls(pairs, probabilities[first], guards[first])


@dataclass(frozen=True, slots=True)
class Comparer:
    """Compares profiles of one list, in the light of the catalogue that they come from."""

    profiles: Sequence[Profile]
    bearers: Ints
    habits: Habits

    def compare(self, left: Ints, right: Ints) -> tuple[np.ndarray, np.ndarray]:
        """The comparison matrix, and each pair's guard."""
        matrix = np.zeros((len(left), len(NAMES)), dtype=np.float32)
        guards = np.zeros(len(left), dtype=np.int8)
        for start in range(0, len(left), _BATCH):
            rows = slice(start, start + _BATCH)
            pairs = Pairs(self.profiles, left[rows], right[rows])
            columns = compare(pairs, self.bearers, self.habits)
            guards[rows] = find_guards(pairs, columns)
            columns["kept_apart"] = keeps_apart(guards[rows])
            matrix[rows] = np.column_stack([columns[name] for name in NAMES])
        return matrix, guards

    def score(self, model: Model, pairs: Ints) -> Scored:
        matrix, guards = self.compare(*unpack(pairs))
        return Scored(pairs, probabilities(model, matrix), guards)


def probabilities(model: Model, matrix: np.ndarray) -> np.ndarray:
    found = np.zeros(len(matrix))
    allowed = matrix[:, COLUMN["kept_apart"]] != 1
    found[allowed] = model.predict(matrix[allowed], FEATURES)
    return found


def sample(pairs: Ints, most: int) -> Ints:
    """At most so many, the same ones every time."""
    if len(pairs) <= most:
        return pairs
    return np.sort(np.random.default_rng(0).choice(pairs, most, replace=False))


def learn_habits(
    profiles: Sequence[Profile],
    left: Ints,
    right: Ints,
    sizes: Mapping[str, int] | None = None,
    sampled: float = 1.0,
) -> Habits:
    """From candidate pairs, or the share `sampled` of them; `sizes` counts records by source."""
    sizes = Counter(profile.source for profile in profiles) if sizes is None else sizes
    if len(left):
        pairs = Pairs(profiles, left, right)
        alike = (pairs.equality("title") > 0) & (pairs.equality("year") > 0)
        left, right = left[alike], right[alike]
    comparer = Comparer(profiles, np.ones(len(profiles), dtype=np.int64), Habits())
    matrix, guards = comparer.compare(left, right)
    c = dict(zip(NAMES, matrix.T, strict=True))
    named = (c["authors"] > 0.5) | (c["organisations"] > 0.5) | (c["isbn"] > 0)
    twins = (guards == Guard.NONE) & named & ((c["title_length"] >= 3) | (c["hosted"] == 0))
    twins &= np.min([c[name] for name in ("volume", "first_page", "control", "codes")], axis=0) >= 0
    same_venue = c["whole_venue"][twins] >= 0
    return Habits.learn(Pairs(profiles, left[twins], right[twins]), same_venue, sizes, sampled)
