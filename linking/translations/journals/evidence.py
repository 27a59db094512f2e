"""The evidence for journal pairs: gathered by a full search, stored, and read by later ones."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q

from linking.translations.engine.journal_evidence import JournalEvidence, JournalKeys
from linking.translations.engine.paper_method import (
    FEWEST_ARTICLES,
    LEAST_SCORE,
    journal_overlaps,
    same_author_pairs,
)
from linking.translations.loading import Shelf, journal_id, key_of_journal
from union_catalog.bulk import batched, update_rows
from union_catalog.catalog.models.journals import Journal, JournalPair

State = JournalPair.State
_EXAMPLES = 8
_EVIDENCE = ("sure_count", "same_author_count", "score", "doi_count", "examples")


@dataclass
class _Tally:
    sure_count: int = 0
    same_author_count: int = 0
    score: float = 0.0
    doi_count: int = 0
    examples: list[list[Any]] = field(default_factory=list)

    def show(self, kind: str, original: int, other: int | str) -> None:
        shown = [each for each in self.examples if each[0] == kind]
        if len(shown) < _EXAMPLES and all(e[1:] != [original, other] for e in self.examples):
            self.examples.append([kind, original, other])

    @property
    def suggests_pair(self) -> bool:
        overlap = self.same_author_count >= FEWEST_ARTICLES and self.score >= LEAST_SCORE
        return bool(self.sure_count or self.doi_count or overlap)


class Tallies:
    """The evidence that one full search gathers."""

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._tallies: dict[JournalKeys, _Tally] = defaultdict(_Tally)

    def add_dois(self, revealed: Iterable[tuple[int, str, str]]) -> set[JournalKeys]:
        """Count (an original's position, its DOI, that DOI's journal). Returns the pairs."""
        pairs = set()
        for position, doi, journal in revealed:
            keys = self._shelf.articles[position].journal, journal
            self._tallies[keys].doi_count += 1
            self._tallies[keys].show("doi", self._shelf.ids[position], doi)
            pairs.add(keys)
        return pairs

    def add_sure(self, pairs: Iterable[tuple[int, int]]) -> None:
        for pair in pairs:
            self._shown("sure", *pair).sure_count += 1

    def add_same_authors(self, languages: tuple[str, str]) -> None:
        pairs = same_author_pairs(self._shelf.articles, languages)
        for pair in pairs:
            self._shown("authors", *pair)
        for keys, overlap in journal_overlaps(self._shelf.articles, pairs).items():
            tally = self._tallies[keys]
            tally.same_author_count, tally.score = overlap.articles, overlap.score

    def _shown(self, kind: str, original: int, translation: int) -> _Tally:
        articles, ids = self._shelf.articles, self._shelf.ids
        tally = self._tallies[articles[original].journal, articles[translation].journal]
        tally.show(kind, ids[original], ids[translation])
        return tally

    def store(self) -> int:
        """Replace the stored evidence; curators' decisions stay. Returns the pairs it suggests."""
        sizes = Counter(journal_id(article.journal) for article in self._shelf.articles)
        counts = dict(Journal.objects.values_list("pk", "article_count"))
        changed = ((sizes[pk], pk) for pk, count in counts.items() if sizes[pk] != count)
        update_rows(Journal, ("article_count",), changed)
        tallies = {(journal_id(a), journal_id(b)): t for (a, b), t in self._tallies.items()}
        kept, stale = [], []
        for pk, state, *ends in JournalPair.objects.values_list(
            "pk", "state", "original", "translation"
        ):
            tally = tallies.pop((ends[0], ends[1]), _Tally())
            if state == State.SUGGESTED and not tally.suggests_pair:
                stale.append(pk)
            else:
                kept.append((*(getattr(tally, name) for name in _EVIDENCE), pk))
        update_rows(JournalPair, _EVIDENCE, kept)
        for ids in batched(stale):
            JournalPair.objects.filter(pk__in=ids, state=State.SUGGESTED).delete()
        JournalPair.objects.bulk_create(
            (
                JournalPair(original_id=a, translation_id=b, **vars(tally))
                for (a, b), tally in tallies.items()
                if tally.suggests_pair and a != b and a in counts and b in counts
            ),
            batch_size=500,
        )
        return JournalPair.objects.filter(state=State.SUGGESTED).count()


def stored_evidence(*, with_dois: bool = True) -> JournalEvidence:
    evidence = JournalEvidence()
    rows = JournalPair.objects.values_list(
        "original", "translation", "state", "sure_count", "doi_count"
    )
    for original, translation, state, sure, dois in rows:
        keys = key_of_journal(original), key_of_journal(translation)
        evidence.sure[keys] = sure
        if state == State.REJECTED:
            evidence.rejected.add(keys)
        elif state == State.CONFIRMED or (dois and with_dois):
            evidence.confirmed.add(keys)
    return evidence


def stored_paper_pairs() -> set[JournalKeys]:
    """The journals that go together by the paper's method, as of the last full search."""
    overlap = Q(same_author_count__gte=FEWEST_ARTICLES, score__gte=LEAST_SCORE)
    rows: Sequence[tuple[int, int]] = list(
        JournalPair.objects.filter(overlap | Q(doi_count__gt=0) | Q(state=State.CONFIRMED))
        .exclude(state=State.REJECTED)
        .values_list("original", "translation")
    )
    return {(key_of_journal(a), key_of_journal(b)) for a, b in rows}
