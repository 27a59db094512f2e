"""Comparison vectors for pairs of an original and a possible translation."""

from collections.abc import Sequence
from math import nan

import numpy as np

from linking.translations.engine.articles import Article, Author
from linking.translations.engine.candidates import ranks, years
from linking.translations.engine.features import FEATURES
from linking.translations.engine.lexicon import Lexicon
from linking.translations.engine.titles import TitleComparer, incidence, row_products
from union_catalog.text.name_keys import loose_key

COLUMNS = {feature.name: column for column, feature in enumerate(FEATURES)}


def compare(
    originals: Sequence[Article],
    translations: Sequence[Article],
    left: np.ndarray,
    right: np.ndarray,
    titles: TitleComparer,
    lexicon: Lexicon,
) -> np.ndarray:
    """A row of `FEATURES` for each pair; what journals' other articles tell is left missing."""

    def both(name: str) -> tuple[np.ndarray, np.ndarray]:
        return (
            np.array([getattr(article, name) for article in originals], np.float32)[left],
            np.array([getattr(article, name) for article in translations], np.float32)[right],
        )

    gap = years(translations)[right] - years(originals)[left]
    columns = {
        **_authors(originals, translations, left, right),
        "years_apart": np.where(gap < 0, 1 - gap, gap),
        "numbering": _numbering(both("volume"), both("issue")),
        "page_count": _ratio(*both("page_count")),
        "conference": np.maximum(*both("conference")),
        "journal_names": _journal_names(originals, translations, left, right, lexicon),
    }
    matrix = np.full((len(left), len(FEATURES)), nan, dtype=np.float32)
    for name, values in columns.items():
        matrix[:, COLUMNS[name]] = values
    compare_titles(matrix, left, right, titles)
    return matrix


def compare_titles(
    matrix: np.ndarray, left: np.ndarray, right: np.ndarray, titles: TitleComparer
) -> None:
    """Fill in the columns that depend on the lexicon."""
    forward, backward = titles.forward(left, right), titles.backward(left, right)
    share = (forward + backward) / 2
    # A conference abstract under the same title is no rival to a journal article.
    standing = np.where(matrix[:, COLUMNS["conference"]] == 1, share / 2, share)
    standing = np.where(matrix[:, COLUMNS["first_author"]] == 0, standing * 0.8, standing)
    rival = np.maximum(_best_other(left, standing), _best_other(right, standing))
    columns = {
        "title": share,
        "title_weaker": np.minimum(forward, backward),
        "title_lost": titles.lost(left, right),
        "title_sounds": titles.sounds(left, right),
        "title_length": _ratio(titles.ours.size[left], titles.theirs.size[right]),
        "symbols": titles.symbols(left, right),
        "lead": np.minimum(standing - rival, 0.2),
    }
    for name, values in columns.items():
        matrix[:, COLUMNS[name]] = values


def may_be_versions(original: Article, translation: Article) -> bool:
    """False for different parts of one series, and for an article and its erratum."""
    if original.parts and translation.parts and original.parts != translation.parts:
        return False
    return original.is_notice == translation.is_notice


def _ratio(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
    return np.minimum(ours, theirs) / np.maximum(np.maximum(ours, theirs), 0.1)


def _best_other(items: np.ndarray, scores: np.ndarray) -> np.ndarray:
    places = ranks(items, scores)
    best, second = np.zeros((2, items.max(initial=0) + 1))
    best[items[places == 0]] = scores[places == 0]
    second[items[places == 1]] = scores[places == 1]
    return np.where(places == 0, second[items], best[items])


def _numbering(*numbers: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
    """One up for each number that agrees, one down for each that differs."""
    known = [~np.isnan(ours + theirs) for ours, theirs in numbers]
    score = sum(
        np.where(ours == theirs, 1, -1) * given
        for (ours, theirs), given in zip(numbers, known, strict=True)
    )
    return np.where(np.any(known, axis=0), score, nan)


def _keys(author: Author) -> set[str]:
    return {*author.candidate_keys, f"#{author.scientist}"} - {"#"}


def _authors(
    originals: Sequence[Article],
    translations: Sequence[Article],
    left: np.ndarray,
    right: np.ndarray,
) -> dict[str, np.ndarray]:
    articles = [*originals, *translations]
    right = right + len(originals)
    first = incidence((_keys(a.authors[0]) if a.authors else () for a in articles), {})
    everyone = incidence(({loose_key(author.key) for author in a.authors} for a in articles), {})
    sizes = everyone.sum(axis=1)
    fewer, more = np.minimum(sizes[left], sizes[right]), np.maximum(sizes[left], sizes[right])
    shared = row_products(everyone, left, everyone, right)
    # Lists are often cut, so a name that only the longer one has counts for little.
    share = shared / np.maximum(fewer + (more - fewer) / 3, 1)
    same_first = row_products(first, left, first, right) > 0
    return {
        "first_author": np.where(fewer > 0, same_first, nan),
        "authors": np.where(fewer > 1, share, nan),
    }


def _journal_names(
    originals: Sequence[Article],
    translations: Sequence[Article],
    left: np.ndarray,
    right: np.ndarray,
    lexicon: Lexicon,
) -> np.ndarray:
    ours = [article.journal_words for article in originals]
    theirs = [article.journal_words for article in translations]
    names = TitleComparer(ours, theirs, lexicon)
    share = (names.forward(left, right) + names.backward(left, right)) / 2
    return np.where(names.ours.size[left] * names.theirs.size[right] > 0, share, nan)
