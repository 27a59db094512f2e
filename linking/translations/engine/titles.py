"""Titles in two languages compared word by word, for many pairs at once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from scipy import sparse

from linking.translations.engine.cognates import cognates, sound
from linking.translations.engine.lexicon import Lexicon
from union_catalog.text.stems import stem, stems

Title = Sequence[str]

# Translators add and drop these freely.
_FILLER = frozenset(
    stems(
        "исследование изучение анализ особенности влияние метод применение использование основе "
        "помощью вопросу некоторые результаты условиях свойства оценка определение процесс "
        "study investigation analysis features specific effect influence method application using "
        "use based question some results conditions properties case process determination"
    )
)
_BATCH = 100_000


def incidence(rows: Iterable[Iterable[str]], columns: dict[str, int]) -> sparse.csr_array:
    """A row of ones for each list of words; `columns` gains the words it did not have."""
    indices: list[int] = []
    ends = [0]
    for row in rows:
        indices += [columns.setdefault(word, len(columns)) for word in row]
        ends.append(len(indices))
    data = np.ones(len(indices), dtype=np.float32)
    return sparse.csr_array((data, indices, ends), shape=(len(ends) - 1, max(len(columns), 1)))


def row_products(
    left: sparse.csr_array, rows: np.ndarray, right: sparse.csr_array, columns: np.ndarray
) -> np.ndarray:
    """The dot product of `left[rows[n]]` and `right[columns[n]]`, for each n."""
    products = np.zeros(len(rows), dtype=np.float32)
    left.sort_indices()
    right.sort_indices()
    for start in range(0, len(rows), _BATCH):
        batch = slice(start, start + _BATCH)
        products[batch] = left[rows[batch]].multiply(right[columns[batch]]).sum(axis=1)
    return products


def _weight(word: str) -> float:
    return 0.4 if len(word) < 3 or stem(word) in _FILLER else 1.0


def _ones(matrix: sparse.csr_array) -> sparse.csr_array:
    matrix.data[:] = 1
    return matrix


class _Side:
    """The titles in one language."""

    def __init__(self, titles: Sequence[Title]) -> None:
        self.titles = titles
        self.columns: dict[str, int] = {}
        self.words = incidence(titles, self.columns)
        self.vocabulary = list(self.columns) or [""]
        self.weighted = self.scaled([_weight(word) for word in self.vocabulary])
        self.size = self.weighted.sum(axis=1)

    def scaled(self, factors: Sequence[float] | np.ndarray) -> sparse.csr_array:
        scaled = self.words.copy()
        scaled.data = np.asarray(factors, dtype=np.float32)[scaled.indices]
        scaled.eliminate_zeros()
        return scaled


class TitleComparer:
    """Compares originals' titles with translations'. Pairs are two arrays of positions."""

    def __init__(self, ours: Sequence[Title], theirs: Sequence[Title], lexicon: Lexicon) -> None:
        self.ours, self.theirs = _Side(ours), _Side(theirs)
        self._cognates = list(cognates(self.ours.vocabulary, self.theirs.vocabulary))
        self.use(lexicon)

    def use(self, lexicon: Lexicon) -> None:
        """Compare with this lexicon from now on."""
        by_key = defaultdict(list)
        for column, word in enumerate(self.theirs.vocabulary):
            for key in lexicon.keys_of(word):
                by_key[key].append(column)
        translations = [lexicon.translate(word) for word in self.ours.vocabulary]
        self._known = [bool(keys) for keys in translations]
        links = self._cognates + [
            (row, column)
            for row, keys in enumerate(translations)
            for key in keys
            for column in by_key.get(key, ())
        ]
        shape = (len(self.ours.vocabulary), len(self.theirs.vocabulary))
        ends = np.array(links, dtype=np.int32).reshape(-1, 2).T
        self.links = sparse.csr_array((np.ones(len(links), np.float32), tuple(ends)), shape=shape)
        # For each title, the words of the other language that it accounts for.
        self.explains_ours = _ones(self.theirs.words @ self.links.T.tocsr())
        self.explains_theirs = _ones(self.ours.words @ self.links)

    def forward(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """The share of the original's words that have a counterpart."""
        found = row_products(self.ours.weighted, left, self.explains_ours, right)
        return found / np.maximum(self.ours.size[left], 0.1)

    def backward(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """The share of the translation's words that have a counterpart."""
        found = row_products(self.explains_theirs, left, self.theirs.weighted, right)
        return found / np.maximum(self.theirs.size[right], 0.1)

    def lost(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """How many of the original's words have no counterpart although the lexicon knows them."""
        known = self.ours.weighted.multiply(self.ours.scaled(self._known)).tocsr()
        return known.sum(axis=1)[left] - row_products(known, left, self.explains_ours, right)

    def symbols(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """The share of numbers, and of the original's Latin words, that the other title has."""
        words = self.ours.vocabulary
        in_latin = sum(map(str.isascii, words)) > 0.8 * len(words)
        ours = self.ours.scaled([w.isdigit() if in_latin else w.isascii() for w in words])
        theirs = self.theirs.scaled([word.isdigit() for word in self.theirs.vocabulary])
        found = row_products(ours, left, self.explains_ours, right)
        found += row_products(self.explains_theirs, left, theirs, right)
        total = ours.sum(axis=1)[left] + theirs.sum(axis=1)[right]
        return np.where(total > 0, found / np.maximum(total, 1), np.nan)

    def sounds(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """The overlap of letter triples, which sees cognates inside compounds and formulas."""
        ours, theirs = self._triples
        total = ours.sum(axis=1)[left] + theirs.sum(axis=1)[right]
        return 2 * row_products(ours, left, theirs, right) / np.maximum(total, 1)

    @cached_property
    def _triples(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        columns: dict[str, int] = {}
        sounds = [sound(word) for word in self.ours.vocabulary + self.theirs.vocabulary]
        triples = incidence(
            ({text[n : n + 3] for n in range(max(len(text) - 2, 1))} for text in sounds), columns
        )
        count = len(self.ours.vocabulary)
        return _ones(self.ours.words @ triples[:count]), _ones(self.theirs.words @ triples[count:])

    def unexplained(self, left: np.ndarray, right: np.ndarray) -> list[tuple[Title, Title]]:
        """The words of each pair that have no counterpart."""
        ours = _left_over(self.ours, left, self.explains_ours[right])
        theirs = _left_over(self.theirs, right, self.explains_theirs[left])
        return list(zip(ours, theirs, strict=True))


def _left_over(side: _Side, rows: np.ndarray, explained: sparse.csr_array) -> list[Title]:
    words = side.words[rows]
    rest = (words - words.multiply(explained)).tolil()
    return [[side.vocabulary[column] for column in row] for row in rest.rows]
