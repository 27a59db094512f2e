"""How much a title has in common with a candidate's earlier ones."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from scipy import sparse

from linking.authors.engine.arrays import Floats, Ints, largest
from union_catalog.text.folding import fold
from union_catalog.text.stems import STOP_WORDS

# Enough titles to tell a field's everyday words from its telling ones.
TITLE_SAMPLE = 3000
_ROOT_LENGTH = 6


def title_roots(folded: str) -> set[str]:
    # Cutting words short does a stemmer's work here, in any language and several times faster.
    return {word[:_ROOT_LENGTH] for word in folded.split() if word not in STOP_WORDS}


def word_weights(folded_titles: Sequence[str]) -> dict[str, float]:
    """From 0 for a word that every title has, towards 1, the weight of a word that none has."""
    counts = Counter(root for title in folded_titles for root in title_roots(title))
    scale = math.log(TITLE_SAMPLE + 1)
    return {
        root: math.log((len(folded_titles) + 1) / count) / scale
        for root, count in counts.items()
        if count > 1
    }


def title_overlap(
    titles: Sequence[str],
    earlier: Sequence[str],
    weights: Mapping[str, float],
    row_title: Ints,
    pair_row: Ints,
    pair_earlier: Ints,
) -> tuple[Floats, Floats, Floats]:
    """The share of each row's title found in its nearest earlier one, in any, and on average."""
    ours = [sorted(title_roots(fold(title))) for title in titles]
    columns = {root: n for n, root in enumerate(dict.fromkeys(r for one in ours for r in one))}
    theirs = [title_roots(title) & columns.keys() for title in earlier]

    def matrix(bags: Sequence) -> sparse.csr_array:
        found = np.array([columns[root] for bag in bags for root in bag], np.int64)
        starts = np.cumsum([0, *map(len, bags)])
        return sparse.csr_array((np.ones(len(found)), found, starts), (len(bags), len(columns)))

    wanted = sparse.csr_array(matrix(ours) * np.array([weights.get(r, 1.0) ** 2 for r in columns]))
    whole = wanted.sum(axis=1)[row_title]
    shared = sparse.csr_array(wanted[row_title[pair_row]] * matrix(theirs)[pair_earlier])
    size, pairs = len(row_title), np.arange(len(pair_row))
    summed = sparse.csr_array((np.ones(len(pairs)), (pair_row, pairs)), (size, len(pairs))) @ shared
    count = np.bincount(pair_row, minlength=size)
    whole = np.where((whole > 0) & (count > 0), whole, np.nan)
    return (
        largest(pair_row, shared.sum(axis=1), size) / whole,
        ((summed > 0) * wanted[row_title]).sum(axis=1) / whole,
        summed.sum(axis=1) / np.maximum(count, 1) / whole,
    )
