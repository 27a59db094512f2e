"""The method of Kozitsyn, Afonin and Zenzinov (2017), which never looks at titles.

Journals go together when many of their articles have the same authors and are at most a year
apart; such articles in journals that go together are proposed.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import sqrt

from linking.translations.engine.articles import Article
from linking.translations.engine.journal_evidence import JournalEvidence, JournalKeys

# The paper gives neither its measure nor its thresholds.
FEWEST_ARTICLES = 2
LEAST_SCORE = 0.15


@dataclass(frozen=True, slots=True)
class JournalOverlap:
    """How many articles of two journals have a counterpart with the same authors."""

    articles: int
    score: float  # `articles`, over the geometric mean of the journals' sizes

    @property
    def is_pair(self) -> bool:
        return self.articles >= FEWEST_ARTICLES and self.score >= LEAST_SCORE


def same_author_pairs(
    articles: Sequence[Article], languages: tuple[str, str] = ("rus", "eng")
) -> list[tuple[int, int]]:
    """Positions of journal articles in the two languages by the same authors, a year apart."""
    index: dict[tuple[frozenset[str], int], list[int]] = defaultdict(list)
    for position, article in enumerate(articles):
        if article.language == languages[1]:
            for key in _keys(article, 0):
                index[key].append(position)
    return [
        (position, other)
        for position, article in enumerate(articles)
        if article.language == languages[0]
        for other in sorted({n for key in _keys(article, 1) for n in index.get(key, ())})
        if not _are_namesakes(article, articles[other])
    ]


def journal_overlaps(
    articles: Sequence[Article], pairs: Sequence[tuple[int, int]]
) -> dict[JournalKeys, JournalOverlap]:
    sizes = Counter(article.journal for article in articles)
    members: dict[JournalKeys, list[tuple[int, int]]] = defaultdict(list)
    for original, translation in pairs:
        keys = articles[original].journal, articles[translation].journal
        members[keys].append((original, translation))
    overlaps = {}
    for keys, found in members.items():
        count = min(len(set(side)) for side in zip(*found, strict=True))
        overlaps[keys] = JournalOverlap(count, count / sqrt(sizes[keys[0]] * sizes[keys[1]]))
    return overlaps


def propose(
    articles: Sequence[Article],
    journals: JournalEvidence | None = None,
    languages: tuple[str, str] = ("rus", "eng"),
) -> list[tuple[int, int]]:
    """The pairs of articles by the same authors in journals that go together."""
    journals = journals or JournalEvidence()
    pairs = same_author_pairs(articles, languages)
    found = {keys for keys, overlap in journal_overlaps(articles, pairs).items() if overlap.is_pair}
    paired = (found | journals.confirmed) - journals.rejected
    return [(a, b) for a, b in pairs if (articles[a].journal, articles[b].journal) in paired]


def _keys(article: Article, years_apart: int) -> Iterator[tuple[frozenset[str], int]]:
    if not (article.authors and article.journal and article.year) or article.conference == 1:
        return
    # By surnames too, because one version's authors may be identified and the other's not yet.
    for authors in {
        frozenset(f"#{a.scientist}" if a.scientist else a.key for a in article.authors),
        frozenset(author.key for author in article.authors),
    }:
        for year in range(article.year - years_apart, article.year + years_apart + 1):
            yield authors, year


def _are_namesakes(original: Article, translation: Article) -> bool:
    """Whether every author is identified on both sides, and as other people."""
    ours, theirs = ({author.scientist for author in a.authors} for a in (original, translation))
    return all(ours) and all(theirs) and ours != theirs
