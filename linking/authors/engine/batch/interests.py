"""What people work on, by their earlier papers and by the batch's other papers together.

A newcomer has no history, and an occasional author has a stale one. Their other papers in the
batch still tell which field a byline comes from.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from linking.authors.engine.batch.fields import themes
from linking.authors.engine.batch.matrices import (
    cosines,
    main_axes,
    matrix_of,
    strongest,
    unit_rows,
    unit_vectors,
)
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.candidates import Columns

_TOPIC_WORDS = 60
_VENUE_AXES = 48


class _Interests(NamedTuple):
    """Unit vectors of words or of venues, one for each candidate row."""

    paper: np.ndarray
    company: np.ndarray  # of the byline's other authors
    candidate: np.ndarray
    friends: np.ndarray  # of the candidate's past co-authors

    def columns(self, kind: str) -> Columns:
        here = self.paper + self.company
        return {
            f"{kind}_of_company": cosines(self.candidate, self.company),
            f"{kind}_of_friends": cosines(self.friends, here),
            f"{kind}_of_circle": cosines(self.candidate + self.friends, here),
        }


def interest_columns(pool: Pool) -> Columns:
    name = pool.found.mention
    heard = csr_array(diags_array(pool.is_heard.astype(np.float32)) @ pool.bearers)
    earlier = pool.careers @ pool.past.titles
    axes = themes(unit_rows(strongest(csr_array(earlier + heard.T @ pool.titles), _TOPIC_WORDS)))
    titles = pool.titles @ axes
    words = _interests(pool, heard, earlier @ axes, titles)

    shape = (pool.size, pool.venues.shape[1])
    appears = matrix_of(np.arange(pool.size), pool.venue, pool.has_venue, shape)
    rarity = diags_array((appears.T @ pool.is_heard / pool.is_heard.sum() + 0.01) ** -0.5)
    habits = unit_rows(csr_array((pool.venues + heard.T @ appears) @ rarity))
    axes = (rarity @ main_axes(habits, _VENUE_AXES)).astype(np.float32)
    venues = _interests(pool, heard, pool.venues @ axes, appears @ axes)

    # A venue's usual words tie somebody's titles to a venue that is new to him or her, and back.
    usual = unit_vectors(appears.T @ (unit_vectors(titles) * pool.is_heard[:, None]))
    is_used = appears.sum(axis=0) > 0
    usual[is_used] -= usual[is_used].sum(axis=0) / max(is_used.sum(), 1)
    return pool.with_leads(
        {
            **words.columns("words"),
            **venues.columns("venues"),
            "words_of_title": cosines(words.candidate, words.paper),
            "words_of_venue": cosines(words.candidate, usual[pool.venue[name]]),
            "venues_of_title": cosines((pool.venues @ usual)[pool.person], words.paper),
        }
    )


def _interests(pool: Pool, heard: csr_array, earlier: np.ndarray, papers: np.ndarray) -> _Interests:
    """`earlier` has a row for each person, and `papers` for each name."""
    name, whole = pool.found.mention, earlier + heard.T @ papers
    shape = (pool.work.max() + 1, pool.size)
    authors = matrix_of(pool.work, np.arange(pool.size), 1.0, shape) @ heard
    first_name = np.searchsorted(pool.mentions.whole, pool.work)

    def elsewhere(names: np.ndarray, people: np.ndarray) -> np.ndarray:
        """Without the name's own work, which must not vouch for its authors."""
        share = authors[pool.work[names], people]
        return unit_vectors(whole[people] - share[:, None] * papers[first_name[names]])

    bearers = pool.bearers.tocoo()
    count = len(bearers.data)
    believed = matrix_of(bearers.row, np.arange(count), bearers.data, (pool.size, count))
    company = pool.neighbours @ (believed @ elsewhere(bearers.row, bearers.col))
    friends = pool.circles.power(2)[pool.person] @ unit_vectors(whole)
    return _Interests(
        unit_vectors(papers)[name],
        unit_vectors(company)[name],
        elsewhere(name, pool.person),
        unit_vectors(friends),
    )
