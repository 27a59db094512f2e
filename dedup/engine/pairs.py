"""Comparing one field across many pairs of profiles at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, Literal

import numpy as np
from rapidfuzz.distance import LCSseq
from rapidfuzz.process import cpdist
from scipy.sparse import csr_array

from dedup.engine.profiles import Profile
from union_catalog.matching.blocking import Ints

Leeway = Literal["exact", "typos", "abbreviations"]
_MOST_WORD_PAIRS = 150


@dataclass(frozen=True, slots=True)
class Overlap:
    """For each pair: how many words each side has, and how many of them the other side has."""

    sizes: np.ndarray  # two rows, left and right
    found: np.ndarray

    @property
    def known(self) -> np.ndarray:
        return self.sizes.min(axis=0) > 0

    @property
    def shared(self) -> np.ndarray:
        return self.found.min(axis=0)

    @property
    def unmatched(self) -> np.ndarray:
        return self.sizes - self.found

    @property
    def shares(self) -> np.ndarray:
        return self.found / np.maximum(self.sizes, 1)


class Pairs:
    """Pairs of profiles, given by their positions in a list."""

    def __init__(self, profiles: Sequence[Profile], left: Ints, right: Ints) -> None:
        self.positions = np.array([left, right], dtype=np.int64)
        used, ends = np.unique(self.positions, return_inverse=True)
        self._ends = ends.reshape(2, -1)
        columns = zip(*[profiles[position] for position in used.tolist()], strict=True)
        self._columns = dict(zip(Profile._fields, columns, strict=False))

    def __len__(self) -> int:
        return self._ends.shape[1]

    def derive(self, name: str, compute: Callable[..., Any], *fields: str) -> None:
        """Add a field, computed once for each record from its other fields."""
        self._columns[name] = tuple(map(compute, *map(self._column, fields)))

    def _column(self, field: str) -> tuple[Any, ...]:
        return self._columns.get(field, ())

    def numbers(self, field: str) -> np.ndarray:
        """Two rows: the left and the right values."""
        return np.array(self._column(field), dtype=np.int64)[self._ends]

    def texts(self, field: str) -> np.ndarray:
        return np.array(self._column(field), dtype=object)[self._ends]

    def lengths(self, field: str) -> np.ndarray:
        return np.array(list(map(len, self._column(field))), dtype=np.int64)[self._ends]

    def equality(self, field: str) -> np.ndarray:
        """1 where the values are equal, -1 where they differ, 0 where either is not given."""
        left, right = self.texts(field)
        return np.where(left == right, 1, -1) * (left.astype(bool) & right.astype(bool))

    def common_length(self, field: str, other: str = "") -> np.ndarray:
        """Of the longest common subsequence of the left `field` and the right `other`."""
        return _common_length(self.texts(field)[0], self.texts(other or field)[1])

    def similarity(self, field: str, other: str = "") -> np.ndarray:
        """2·LCS/(m+n); 0 where either is not given."""
        total = self.lengths(field)[0] + self.lengths(other or field)[1]
        return 2 * self.common_length(field, other) / np.maximum(total, 1)

    def overlap(self, field: str, within: str = "", leeway: Leeway = "exact") -> Overlap:
        """Look for each side's words of `field` among the other side's words of `within`."""
        if not any(self._column(field)):
            return Overlap(*np.zeros((2, 2, len(self)), dtype=np.int64))
        split = [
            [text.split() for text in self._column(name)]
            for name in dict.fromkeys((field, within or field))
        ]
        words = list(dict.fromkeys(chain.from_iterable(chain.from_iterable(split))))
        numbers = {word: number for number, word in enumerate(words)}
        matrices = [_word_matrix(texts, numbers) for texts in split]
        spellings = _Spellings(words) if leeway != "exact" else None
        sizes, found = [], []
        for ours, theirs in (self._ends, self._ends[::-1]):
            sought, offered = matrices[0][ours], matrices[-1][theirs]
            missed = sought > offered
            sizes.append(np.diff(sought.indptr))
            found.append(sizes[-1] - np.diff(missed.indptr))
            if spellings:
                found[-1] += spellings.count_near(missed, offered > sought, leeway)
        return Overlap(np.array(sizes), np.array(found))


def _common_length(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    if not len(left):
        return np.zeros(0, dtype=np.int64)
    return cpdist(left.tolist(), right.tolist(), scorer=LCSseq.similarity, dtype=np.int64)


def _word_matrix(texts: list[list[str]], numbers: dict[str, int]) -> csr_array:
    columns = np.fromiter(map(numbers.__getitem__, chain.from_iterable(texts)), dtype=np.int32)
    starts = np.r_[0, np.cumsum(list(map(len, texts)))].astype(np.int32)
    matrix = csr_array(
        (np.ones(len(columns), dtype=bool), columns, starts), shape=(len(texts), len(numbers))
    )
    matrix.sum_duplicates()
    return matrix


class _Spellings:
    """Tells which unequal words are one word, misspelt or cut short."""

    def __init__(self, words: list[str]) -> None:
        self._words = np.array(words, dtype=object)
        self._lengths = np.array(list(map(len, words)))
        # Numbers have no near spellings; -1 is nobody's initial.
        self._initials = np.array([-1 if word[0].isdigit() else ord(word[0]) for word in words])

    def count_near(self, missed: csr_array, spare: csr_array, leeway: Leeway) -> np.ndarray:
        """For each row, how many `missed` words are near one of its `spare` words."""
        misses, spares = np.diff(missed.indptr), np.diff(spare.indptr)
        rows = np.repeat(np.arange(len(misses)), misses)
        tries = np.where(misses * spares <= _MOST_WORD_PAIRS, spares, 0)[rows]
        miss = np.repeat(np.arange(len(rows)), tries)
        offsets = np.arange(len(miss)) - np.repeat(np.cumsum(tries) - tries, tries)
        ours, theirs = missed.indices[miss], spare.indices[spare.indptr[rows[miss]] + offsets]
        likely = (self._initials[ours] == self._initials[theirs]) & (self._initials[ours] >= 0)
        miss, ours, theirs = miss[likely], ours[likely], theirs[likely]
        common = _common_length(self._words[ours], self._words[theirs])
        shorter, longer = np.sort([self._lengths[ours], self._lengths[theirs]], axis=0)
        near = (2 * common >= 0.8 * (shorter + longer)) & (longer >= 4)
        if leeway == "abbreviations":
            near |= (common == shorter) & (shorter >= 2)
        return np.bincount(rows[np.unique(miss[near])], minlength=len(misses))
