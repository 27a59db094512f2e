"""Whether a paper is in a candidate's field.

Somebody with one or two papers shares few words and venues with the next one. The batch's many
candidates show which words and venues go together, and that fills the gap.
"""

import numpy as np
from scipy.sparse import csr_array

from linking.authors.engine.arrays import Floats
from linking.authors.engine.batch.matrices import (
    dots,
    main_axes,
    share_rows,
    strongest,
    unit_rows,
    unit_vectors,
)
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.candidates import Columns

_THEMES = 48
_CLOSEST_FRIENDS = 8
_MAIN_VENUES = 10


def field_columns(pool: Pool) -> Columns:
    return pool.with_leads({**_by_words(pool), **_by_venues(pool)})


def _by_words(pool: Pool) -> Columns:
    name, person = pool.found.mention, pool.person
    subjects = pool.company @ pool.topics
    of_friends = unit_rows(strongest(pool.circles, _CLOSEST_FRIENDS).power(2) @ pool.topics)
    axes = themes(pool.topics)

    def themed(words: csr_array) -> np.ndarray:
        return unit_vectors(words @ axes)

    own = themed(pool.topics)[person]
    return {
        "topic": dots(pool.titles, name, pool.topics, person),
        "subject": dots(unit_rows(strongest(subjects, 80)), name, pool.topics, person),
        "friends_topic": dots(pool.titles, name, of_friends, person),
        "theme": (themed(pool.titles)[name] * own).sum(axis=1),
        "company_theme": (themed(subjects)[name] * own).sum(axis=1),
    }


def themes(topics: csr_array) -> np.ndarray:
    """The main directions in which people's words differ."""
    axes = main_axes(topics, _THEMES)
    everyday = topics.sum(axis=0) @ axes
    everyday /= max(np.linalg.norm(everyday), 1e-9)
    return axes - np.outer(axes @ everyday, everyday)


def _by_venues(pool: Pool) -> Columns:
    """How much likelier the paper's venue is for people like the candidate than for anybody."""
    venue, person = pool.venue[pool.found.mention], pool.person
    habits = share_rows(strongest(pool.venues, _MAIN_VENUES))
    usual = (habits.sum(axis=0)[venue] + 0.1) / (habits.sum() + 0.1)
    kindred = share_rows(csr_array(habits.T @ habits))
    of_friends = pool.circles.power(2) @ habits

    def lift(seen: Floats, whole: Floats | float) -> Floats:
        return np.log((seen / usual + 0.2) / (whole + 0.2))

    return {
        "kindred_venue": lift(dots(habits, person, csr_array(kindred.T), venue), 1.0),
        "friends_venue": lift(of_friends[person, venue], of_friends.sum(axis=1)[person]),
    }
