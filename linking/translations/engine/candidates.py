"""The pairs worth comparing: close in time, and sharing an author or rare words."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse

from linking.translations.engine.articles import Article
from linking.translations.engine.titles import TitleComparer, incidence

Pairs = tuple[np.ndarray, np.ndarray]

# A translation may appear the year before its original (online first), or some years after it.
EARLIEST, LATEST = -1, 3
_AUTHORS_INDEXED = 4
_RARE = 25  # a word that more titles than this share does not make a candidate
_LEAST_SHARE_WITH_AUTHOR = 0.15
_LEAST_SHARE_WITHOUT = 0.55
_KEPT_PER_ARTICLE = 4
_ROWS = 2000


def years(articles: Sequence[Article]) -> np.ndarray:
    return np.array([article.year for article in articles], dtype=np.float32)


def find_candidates(
    originals: Sequence[Article], translations: Sequence[Article], titles: TitleComparer
) -> Pairs:
    """Positions in the two lists; each article keeps only its few likeliest partners."""
    our_years, their_years = years(originals), years(translations)
    found = []
    for matrices, least_shared, least_share in (
        (_author_matrices(originals, translations), 1, _LEAST_SHARE_WITH_AUTHOR),
        (_rare_word_matrices(titles), 2, _LEAST_SHARE_WITHOUT),
    ):
        for left, right in _sharing(*matrices, least_shared):
            gap = their_years[right] - our_years[left]
            in_time = ~((gap < EARLIEST) | (gap > LATEST))  # an unknown year excludes nothing
            left, right = left[in_time], right[in_time]
            share = titles.forward(left, right)
            alike = share >= least_share
            found.append((left[alike], right[alike], share[alike]))
    if not found:
        return np.empty(0, np.int64), np.empty(0, np.int64)
    left, right, share = (np.concatenate(column) for column in zip(*found, strict=True))
    _, first = np.unique(left << 32 | right, return_index=True)
    left, right = left[first], right[first]
    share = share[first] + titles.backward(left, right)
    kept = (ranks(left, share) < _KEPT_PER_ARTICLE) | (ranks(right, share) < _KEPT_PER_ARTICLE)
    return left[kept], right[kept]


def ranks(items: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """Each pair's place, from 0, among the pairs of its item."""
    order = np.lexsort((-scores, items))
    places = np.empty(len(items), dtype=np.int64)
    places[order] = np.arange(len(items)) - np.searchsorted(items[order], items[order])
    return places


def _sharing(ours: sparse.csr_array, theirs: sparse.csr_array, least: int) -> Iterator[Pairs]:
    columns = theirs.T.tocsr()
    for start in range(0, ours.shape[0], _ROWS):
        shared = (ours[start : start + _ROWS] @ columns).tocoo()
        enough = shared.data >= least
        yield shared.row[enough].astype(np.int64) + start, shared.col[enough].astype(np.int64)


def _author_matrices(
    originals: Sequence[Article], translations: Sequence[Article]
) -> tuple[sparse.csr_array, sparse.csr_array]:
    # The first few of one list meet all of the other, so a cut or reordered list still matches.
    keys = [_author_keys(article, _AUTHORS_INDEXED, False) for article in originals]
    keys += [_author_keys(article, None, True) for article in translations]
    matrix = incidence(keys, {})
    return matrix[: len(originals)], matrix[len(originals) :]


def _author_keys(article: Article, count: int | None, is_translation: bool) -> set[str]:
    keys = set()
    for author in article.authors[:count]:
        # "?" and "*" let a name without an initial meet every initial, from either side.
        if author.initials:
            initials = (*author.initials, "?" if is_translation else "*")
        else:
            initials = ("?", "*")
        keys.update([f"{key} {initial}" for key in author.candidate_keys for initial in initials])
        if author.scientist:
            keys.add(f"#{author.scientist}")
    return keys


def _rare_word_matrices(titles: TitleComparer) -> tuple[sparse.csr_array, sparse.csr_array]:
    is_rare = titles.explains_ours.sum(axis=0) <= _RARE
    return titles.ours.scaled(is_rare), titles.explains_ours
