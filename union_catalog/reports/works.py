"""Works: publications gathered with their translations.

Every array has a place for each publication, in the order of their ids. A work is named by
the place of its original, and only that place holds the work's values.
"""

from functools import cached_property

import numpy as np

from union_catalog.catalog.models import TranslationLink
from union_catalog.catalog.models.journals import JournalAlias
from union_catalog.reports.arrays import columns_of, find, replaced
from union_catalog.reports.facts import MOST_CITATIONS, Facts, key_code
from union_catalog.reports.vocabulary import CITATION_SOURCES, INDEXES, LAST_YEAR, ROLES

_UNDATED_LAST = LAST_YEAR + 1


class Works:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.ids = facts.publications["publication"].copy()
        self.size = len(self.ids)
        years = facts.publications["year"]
        sortable_years = np.where(years > 0, years, _UNDATED_LAST)
        self.work_of = self._originals(sortable_years)
        self.is_work = self.work_of == np.arange(self.size)
        self._translations = np.flatnonzero(~self.is_work)

        earliest = self._pooled(sortable_years, np.minimum) % _UNDATED_LAST
        self.year = np.where(years > 0, years, earliest)
        self.type = facts.publications["type"]
        self.versions = np.bincount(self.work_of, minlength=self.size)
        self.records = self._pooled(facts.publications["records"], np.add)
        self.verified = self._pooled(facts.publications["verified"], np.maximum)
        self.indexed = {
            index: self._pooled(facts.publications["indexed"][:, n], np.maximum)
            for n, index in enumerate(INDEXES)
        }
        cited = facts.publications["citations"]
        self.citations = {
            source: self._pooled(cited[:, n].clip(min=0).astype(np.int64), np.add).clip(
                max=MOST_CITATIONS
            )
            for n, source in enumerate(CITATION_SOURCES)
        }

    def places_of(self, record_ids: np.ndarray) -> np.ndarray:
        """Where the publications that hold these records are; -1 for a deleted record."""
        merged = self.facts.duplicates
        return find(self.ids, replaced(record_ids, merged["record"], merged["publication"]))

    def owning(self, rows: np.ndarray) -> np.ndarray:
        """The work of each row of a table of facts."""
        return self.work_of[self.ids.searchsorted(rows["publication"])]

    def byline(self, role: str) -> np.ndarray:
        """The longest among a work's versions, since author lists get cut."""
        return self._pooled(self.facts.publications["byline"][:, ROLES.index(role)], np.maximum)

    def journals_of(self, venue_codes: np.ndarray) -> np.ndarray:
        """A registered journal's id for each of its names; other codes stay as they are."""
        return replaced(venue_codes, *self._aliases)

    @cached_property
    def journal(self) -> np.ndarray:
        venues, places = np.unique(self.facts.publications["venue"], return_inverse=True)
        return self.journals_of(venues)[places]

    @cached_property
    def _aliases(self) -> tuple[np.ndarray, np.ndarray]:
        rows = list(JournalAlias.objects.values_list("key", "journal"))
        codes = np.array([key_code(key) for key, _ in rows], np.int64)
        return codes, np.array([journal for _, journal in rows], np.int64)

    def _pooled(self, values: np.ndarray, combine: np.ufunc) -> np.ndarray:
        pooled = values.copy()
        combine.at(pooled, self.work_of[self._translations], values[self._translations])
        return pooled

    def _originals(self, years: np.ndarray) -> np.ndarray:
        """Publications that links join in any way are one work.

        Merges can leave a work with two originals, or with none; then the earliest stands for it.
        """
        ends = columns_of(TranslationLink.objects.all(), "original", "translation")
        links = self.places_of(ends.ravel()).reshape(2, -1)
        links = links[:, (links[0] != links[1]) & (links >= 0).all(axis=0)]
        is_translation = np.zeros(self.size, bool)
        is_translation[links[1]] = True
        linked = np.flatnonzero(np.bincount(links.ravel()))
        ranked = linked[np.lexsort((linked, years[linked], is_translation[linked]))]

        best = np.zeros(self.size, np.int64)
        best[ranked] = np.arange(len(ranked))
        while (best[links[0]] != best[links[1]]).any():
            lower = best[links].min(axis=0)
            for side in links:
                np.minimum.at(best, side, lower)
        work_of = np.arange(self.size)
        work_of[linked] = ranked[best[linked]]
        return work_of
