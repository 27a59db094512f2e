"""What candidates have published, and with which candidates for the byline's other names."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from linking.authors.engine.arrays import (
    Floats,
    Ints,
    incidence,
    join,
    largest,
    pair_key,
    smallest,
    total,
)
from linking.authors.engine.candidates import Candidates, Columns
from linking.authors.engine.history import History
from linking.authors.engine.names import text_code
from union_catalog.text.folding import fold

_YEARLY_FADING = 0.6
_UNDATED_AGE = 3


@dataclass(frozen=True)
class Ties:
    """Pairs of candidates for different names of one byline, with a strength for each pair."""

    row: Ints
    other: Ints
    strength: Floats

    @classmethod
    def between(cls, found: Candidates, left: sparse.csr_array, right: sparse.csr_array) -> Self:
        product = sparse.coo_array(left @ right.T)
        row, other = (side.astype(np.int64) for side in product.coords)
        apart = found.mention[row] != found.mention[other]
        apart &= found.scientist[row] != found.scientist[other]
        return cls(row[apart], other[apart], product.data[apart])

    def expected(self, belief: Floats, values: Floats | float = 1.0) -> Floats:
        """For each row, the sum of its ties' values, each as far as the other end is believed."""
        return total(self.row, belief[self.other] * values, len(belief))


@dataclass(frozen=True)
class Careers:
    """One entry for each candidate row and each of its papers that the byline may see."""

    found: Candidates
    row: Ints
    paper: Ints
    age: Floats  # years from the paper to the end of the history, or to the byline if sooner
    venue: Ints

    @classmethod
    def load(cls, found: Candidates, history: History) -> Self:
        """Also notes in `found` how far the history lags behind each byline."""
        mentions = found.mentions
        known = history.authorships(np.unique(found.scientist))
        row, at = join(found.scientist, known.scientist)
        visible = mentions.may_see(found.byline[row], known.paper[at])
        row, at = row[visible], at[visible]
        byline = found.byline[row]
        last = history.last_years(mentions.before)
        year = np.array([one.year or 0 for one in mentions.bylines], np.int64)
        year = np.where(year > 0, year, last)
        found.columns["history_lag"] = np.clip(year - last, 0, 3)[found.byline].astype(float)
        age = np.abs(np.minimum(year, last)[byline] - known.year[at])
        return cls(
            found,
            row,
            known.paper[at],
            np.where(known.year[at] > 0, age, _UNDATED_AGE).astype(float),
            known.venue[at],
        )

    def take(self, kept: NDArray[np.bool_]) -> Self:
        """The same for some of the candidate rows."""
        own = kept[self.row]
        row = (np.cumsum(kept) - 1)[self.row[own]]
        found = self.found.take(kept)
        return type(self)(found, row, self.paper[own], self.age[own], self.venue[own])

    @cached_property
    def freshness(self) -> Floats:
        return _YEARLY_FADING ** np.minimum(self.age, 20)

    @cached_property
    def _papers(self) -> sparse.csr_array:
        return self._paper_matrix(None)

    def _paper_matrix(self, weights: Floats | None) -> sparse.csr_array:
        # A column is a paper as one byline sees it, so products never tie two bylines.
        keys = pair_key(self.found.byline[self.row], self.paper)
        return incidence(self.row, keys, len(self.found), weights)

    @cached_property
    def joint_papers(self) -> Ties:
        return Ties.between(self.found, self._papers, self._papers)

    @cached_property
    def fresh_joint_papers(self) -> Ties:
        return Ties.between(self.found, self._paper_matrix(self.freshness), self._papers)

    def teams(self, belief: Floats) -> Floats:
        """How many of the byline's other authors each entry's paper has."""
        return self._among_others(self.paper, belief[self.row])

    def venue_likeness(self, belief: Floats) -> Floats:
        """How much of the other authors' work appears where each candidate's does."""
        size = len(self.found)
        share = self.freshness / total(self.row, self.freshness, size)[self.row] * (self.venue != 0)
        theirs = self._among_others(self.venue, share * belief[self.row])
        return total(self.row, share * np.sqrt(theirs), size)

    def _among_others(self, things: Ints, amounts: Floats) -> Floats:
        """For each entry, the amounts that its byline's other names have of the same thing."""

        def summed(owner: Ints) -> Floats:
            _, group = np.unique(pair_key(owner[self.row], things), return_inverse=True)
            return total(group, amounts, 0)[group]

        return np.maximum(summed(self.found.byline) - summed(self.found.mention), 0)

    def columns(self) -> Columns:
        """How much, how lately and where each candidate has published."""
        size = len(self.found)
        papers = total(self.row, None, size)
        activity = total(self.row, self.freshness, size)
        venues = [text_code(fold(byline.venue)) for byline in self.found.mentions.bylines]
        venue = np.array(venues, np.int64)[self.found.byline]
        same_venue = self.venue == venue[self.row]
        in_venue = total(self.row, same_venue, size)
        unknown = np.where(venue != 0, 0, np.nan)
        return {
            "papers": papers,
            "activity": activity,
            "latest_papers": total(self.row, self.age == 0, size),
            "idle_years": smallest(self.row, self.age, size, np.nan),
            "career_years": largest(self.row, self.age, size, np.nan),
            "venue_activity": total(self.row, same_venue * self.freshness, size) + unknown,
            "venue_share": in_venue / np.maximum(papers, 1) + unknown,
        }
