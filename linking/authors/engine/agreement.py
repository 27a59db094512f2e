"""The papers of a small batch tell each other who their names are. For a large one see `batch`.

A name that is printed beside the same names on two papers is most likely one person, so a guess
that is safe on one of them counts on the other.
"""

import numpy as np
from scipy import sparse

from linking.authors.engine.arrays import Floats, incidence, join, pair_key
from linking.authors.engine.candidates import Candidates, Mentions

_WEIGHT = 4.0
_HALF_HEARD = 0.3  # the closeness at which other papers get half of that weight
_SURENESS = 4  # the power of a belief: a mere likelihood says little
# Under any threshold for linking: guesses may bring a name to review, but never link it.
_HIGHEST = 0.85


def agreement_bonus(found: Candidates, belief: Floats) -> Floats:
    """Log-odds for a candidate who is believed to bear the name in like company elsewhere."""
    company = _company(found.mentions)
    own = (company * company).sum(axis=1)
    closeness = (company @ company.sum(axis=0) - own)[found.mention]
    sure = belief**_SURENESS
    _, person = np.unique(found.scientist, return_inverse=True)
    shape = (len(found.mentions), person.max() + 1)
    guesses = sparse.csr_array((sure, (found.mention, person)), shape)
    votes = (company @ (company.T @ guesses))[found.mention, person] - own[found.mention] * sure
    return _WEIGHT * votes / (closeness + _HALF_HEARD)


def short_of_linking(alone: Floats, together: Floats) -> Floats:
    return np.minimum(together, np.maximum(alone, _HIGHEST))


def _company(mentions: Mentions) -> sparse.csr_array:
    """For each name, its pairs with the byline's other names. Rare company weighs most."""
    numbers: dict[tuple[str, str], int] = {}
    printed = np.array(
        [numbers.setdefault((one.family, one.given), len(numbers)) for one in mentions.names]
    )
    count = np.bincount(printed)[printed]
    _, place, times = np.unique(
        pair_key(mentions.whole, printed), return_inverse=True, return_counts=True
    )
    # A name that is printed twice in one byline is two people.
    repeated = np.flatnonzero((count > 1) & (times[place] == 1))
    byline = mentions.byline[repeated]
    name, other = (repeated[side] for side in join(byline, byline))
    name, other = name[name != other], other[name != other]
    pairs = pair_key(printed[name], printed[other])
    return incidence(name, pairs, len(mentions), count[other] ** -0.5)
