"""What the full bylines and titles of a shortlisted candidate's papers add."""

from functools import cached_property

import numpy as np
from scipy import sparse

from linking.authors.engine.arrays import Floats, Ints, incidence, join, pair_key, total
from linking.authors.engine.candidates import Columns
from linking.authors.engine.careers import Careers, Ties
from linking.authors.engine.history import NOBODY, History
from linking.authors.engine.surnames import surname_columns
from linking.authors.engine.titles import title_overlap


class Circles:
    """Each candidate's co-authors, whether or not they are on the byline."""

    def __init__(self, careers: Careers, history: History) -> None:
        self._careers, self._history, self._found = careers, history, careers.found
        self._papers, self._paper_number = np.unique(careers.paper, return_inverse=True)
        self._places = history.places(self._papers)
        self._entry, self._at = join(careers.paper, self._places.paper)
        self._row = careers.row[self._entry]
        self._scientist = self._places.scientist[self._at]
        self._is_own = self._scientist == self._found.scientist[self._row]
        self._paper_size = total(self._entry, None, len(careers.row))

    @cached_property
    def _coauthors(self) -> sparse.csr_array:
        known = ~self._is_own & (self._scientist != NOBODY)
        row, entry = self._row[known], self._entry[known]
        keys = pair_key(self._found.byline[row], self._scientist[known])
        closeness = np.sqrt(self._careers.freshness[entry] / self._paper_size[entry])
        return incidence(row, keys, len(self._found), closeness)

    @cached_property
    def shared_coauthors(self) -> Ties:
        present = (self._coauthors > 0).astype(float)
        return Ties.between(self._found, present, present)

    @cached_property
    def likeness(self) -> Ties:
        """The cosine of two candidates' circles, in which recent and small teams weigh most."""
        weights = self._coauthors.sqrt()
        lengths = np.sqrt(np.maximum(self._coauthors.sum(axis=1), 1e-9))
        unit = sparse.csr_array(weights * (1 / lengths)[:, None])
        return Ties.between(self._found, unit, unit)

    @cached_property
    def _steps(self) -> sparse.csr_array:
        """How likely each candidate is to turn to each co-author."""
        whole = np.maximum(self._coauthors.sum(axis=1), 1e-9)
        return sparse.csr_array(self._coauthors * (1 / whole)[:, None])

    @cached_property
    def _meetings(self) -> Ties:
        return Ties.between(self._found, self._steps, self._steps)

    @cached_property
    def _reached(self) -> Ties:
        return Ties.between(self._found, self._steps, (self._coauthors > 0).astype(float))

    def lift(self, belief: Floats) -> Floats:
        """The chance that a candidate and the byline's other authors turn to one co-author."""
        return self._meetings.expected(belief, self._meetings.strength)

    def reach(self, belief: Floats) -> Floats:
        """The share of a candidate's circle that the byline's other authors have written with."""
        return self._reached.expected(belief, self._reached.strength)

    def columns(self) -> Columns:
        careers, found, size = self._careers, self._found, len(self._found)
        nearest, anywhere, usual = title_overlap(
            [byline.title for byline in found.mentions.bylines],
            self._history.titles(self._papers),
            self._history.word_weights(),
            found.byline,
            careers.row,
            self._paper_number,
        )
        others = ~self._is_own
        return {
            "title_nearest": nearest,
            "title_covered": anywhere,
            "title_usual": usual,
            "coauthors": np.diff(self._coauthors.indptr).astype(float),
            **self._standing(),
            **self._habits(),
            "usual_team": _mean(careers.row, self._paper_size, careers.freshness, size),
            **surname_columns(
                found,
                self._places.name,
                self._row[others],
                self._at[others],
                (careers.freshness / self._paper_size.clip(1))[self._entry[others]],
            ),
        }

    def _standing(self) -> Columns:
        """Where in a byline each candidate usually stands, and where this name does."""
        found, size = self._found, len(self._found)
        own = self._is_own & (self._paper_size[self._entry] > 1)
        row, entry = self._row[own], self._entry[own]
        place = (self._places.position[self._at[own]] - 1) / (self._paper_size[entry] - 1)
        freshness = self._careers.freshness[entry]
        usual = _mean(row, place, freshness, size)
        before = found.mentions.place[found.mention].astype(float)
        return {
            "usual_place": usual,
            "place_shift": found.columns["place"] - usual,
            "first_share": _mean(row, (place == 0) * 1.0, freshness, size),
            "last_share": _mean(row, (place == 1) * 1.0, freshness, size),
            "names_before": before,
            "names_after": found.columns["byline_size"] - 1 - before,
        }

    def _habits(self) -> Columns:
        """Whether each candidate keeps to one team, and so how much a byline of strangers says."""
        careers, size = self._careers, len(self._found)
        known = ~self._is_own & (self._scientist != NOBODY)
        pairs = pair_key(self._row[known], self._scientist[known])
        _, pair, meetings = np.unique(pairs, return_inverse=True, return_counts=True)
        regulars = total(self._entry[known], meetings[pair] > 1, len(careers.row))
        share = regulars / np.maximum(self._paper_size - 1, 1)

        def distinct(things: Ints) -> Floats:
            return total(np.unique(pair_key(careers.row, things)) >> 40, None, size)

        return {
            "regulars": _mean(careers.row, share, careers.freshness, size),
            "roaming": total(careers.row, (regulars == 0) * np.sqrt(careers.freshness), size),
            "active_years": distinct(careers.age.astype(np.int64)),
            "mean_age": _mean(careers.row, careers.age, np.ones(len(careers.row)), size),
            "venues": distinct(careers.venue),
        }


def _mean(row: np.ndarray, values: Floats, weights: Floats, size: int) -> Floats:
    whole = total(row, weights, size)
    return total(row, values * weights, size) / np.where(whole > 0, whole, np.nan)
