"""The learned method: from articles to scored pairs, one translation to one original."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress

import numpy as np

from linking.translations.engine.articles import Article
from linking.translations.engine.candidates import find_candidates
from linking.translations.engine.comparison import (
    COLUMNS,
    compare,
    compare_titles,
    may_be_versions,
)
from linking.translations.engine.journal_evidence import JournalEvidence
from linking.translations.engine.lexicon import Lexicon, learn_entries, load_glossary
from linking.translations.engine.titles import Title, TitleComparer

Pair = tuple[int, int]


@dataclass
class Knowledge:
    """What a search starts from, and what it leaves for the next."""

    languages: tuple[str, str] = ("rus", "eng")
    lexicon: Lexicon = field(default_factory=lambda: Lexicon(load_glossary()))
    journals: JournalEvidence = field(default_factory=JournalEvidence)


@dataclass
class Comparisons:
    """Candidate pairs, as positions in the list of articles, and their rows of `FEATURES`."""

    originals: np.ndarray
    translations: np.ndarray
    matrix: np.ndarray
    knowledge: Knowledge
    sure: list[Pair] = field(default_factory=list)  # those that were learned from

    @property
    def pairs(self) -> list[Pair]:
        return list(zip(self.originals.tolist(), self.translations.tolist(), strict=True))


def compare_articles(
    articles: Sequence[Article],
    knowledge: Knowledge | None = None,
    *,
    learn: bool = True,
    linked: Iterable[Pair] = (),
    rejected: Iterable[Pair] = (),
    included: Iterable[Pair] = (),
    parallel_titles: Sequence[tuple[Title, Title]] = (),
) -> Comparisons:
    """Find and compare the candidates; the pairs that are passed are always among them.

    With `learn`, words and journal pairs are first learned from the pairs that are linked or
    beyond doubt. Without, as suits a few articles out of many, `knowledge` is used as it is.
    """
    knowledge = knowledge or Knowledge()
    linked, rejected = set(linked), set(rejected)
    ours, theirs = (
        np.flatnonzero([a.language == language and bool(a.words) for a in articles])
        for language in knowledge.languages
    )
    originals, translations = ([articles[n] for n in side.tolist()] for side in (ours, theirs))
    lexicon = Lexicon(knowledge.lexicon.glossary) if learn else knowledge.lexicon
    titles = TitleComparer([a.words for a in originals], [a.words for a in translations], lexicon)
    left, right = find_candidates(originals, translations, titles)
    wanted = {*linked, *rejected, *included}
    left, right = _adjusted(articles, ours, theirs, left, right, wanted)
    matrix = compare(originals, translations, left, right, titles, lexicon)
    found = Comparisons(ours[left], theirs[right], matrix, knowledge)
    pairs = found.pairs
    journals = [(articles[a].journal, articles[b].journal) for a, b in pairs]
    sure = np.zeros(len(pairs), dtype=bool)
    if learn:
        is_linked = np.array([pair in linked for pair in pairs], dtype=bool)
        is_open = np.array([pair not in rejected for pair in pairs], dtype=bool)
        sure = is_linked | (is_open & _beyond_doubt(matrix))
        left_over = titles.unexplained(left[sure], right[sure])
        learned = learn_entries(left_over + _left_over(parallel_titles, lexicon))
        lexicon = Lexicon(lexicon.glossary, learned)
        titles.use(lexicon)
        compare_titles(matrix, left, right, titles)
        sure = is_linked | (is_open & _beyond_doubt(matrix))
        found.sure = list(compress(pairs, sure))
        counts = Counter(keys for keys in compress(journals, sure) if all(keys))
        evidence = replace(knowledge.journals, sure=counts)
        found.knowledge = replace(knowledge, lexicon=lexicon, journals=evidence)
    described = found.knowledge.journals.describe(journals, sure.tolist())
    matrix[:, [COLUMNS["journal_pair"], COLUMNS["journal_elsewhere"]]] = np.reshape(
        described, (-1, 2)
    )
    return found


def assign(
    pairs: Sequence[Pair], probabilities: np.ndarray, linked: Iterable[Pair] = ()
) -> np.ndarray:
    """Probabilities once the likeliest pairs have taken their articles.

    A pair stays possible only as far as the better pairs of its two articles may be wrong.
    """
    linked = set(linked)
    taken = dict.fromkeys((article for pair in linked for article in pair), 1.0)
    assigned = np.zeros(len(pairs))
    for row in np.argsort(-probabilities, kind="stable").tolist():
        original, translation = pairs[row]
        if pairs[row] in linked:
            assigned[row] = probabilities[row]
            continue
        ours, theirs = taken.get(original, 0.0), taken.get(translation, 0.0)
        assigned[row] = share = float(probabilities[row]) * (1 - ours) * (1 - theirs)
        taken[original], taken[translation] = ours + share, theirs + share
    return assigned


def _adjusted(
    articles: Sequence[Article],
    ours: np.ndarray,
    theirs: np.ndarray,
    left: np.ndarray,
    right: np.ndarray,
    wanted: set[Pair],
) -> tuple[np.ndarray, np.ndarray]:
    """The candidates less the impossible ones, and with the wanted ones."""
    our_places = {article: place for place, article in enumerate(ours.tolist())}
    their_places = {article: place for place, article in enumerate(theirs.tolist())}
    pairs = {
        (a, b)
        for a, b in zip(ours[left].tolist(), theirs[right].tolist(), strict=True)
        if may_be_versions(articles[a], articles[b])
    }
    places = [
        (our_places[a], their_places[b])
        for a, b in sorted(pairs | wanted)
        if a in our_places and b in their_places
    ]
    left, right = np.array(places, dtype=np.int64).reshape(-1, 2).T
    return left, right


def _beyond_doubt(matrix: np.ndarray) -> np.ndarray:
    """A fixed rule rather than the model, so that the features do not depend on the model."""
    column = {name: matrix[:, position] for name, position in COLUMNS.items()}
    return (
        (column["title"] >= 0.65)
        & (column["lead"] >= 0.05)
        & ((column["first_author"] == 1) | (column["authors"] >= 0.8))
        & ~(column["years_apart"] > 1)
        & (column["conference"] < 1)
    )


def _left_over(
    parallel_titles: Sequence[tuple[Title, Title]], lexicon: Lexicon
) -> list[tuple[Title, Title]]:
    if not parallel_titles:
        return []
    # A title that several records repeat is one witness, not several.
    distinct = dict.fromkeys((tuple(a), tuple(b)) for a, b in parallel_titles)
    ours, theirs = zip(*distinct, strict=True)
    rows = np.arange(len(ours))
    return TitleComparer(ours, theirs, lexicon).unexplained(rows, rows)
