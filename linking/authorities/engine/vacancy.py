"""Authorities that have no work yet.

A library makes an authority when it catalogues a work. So in a file that grew with its catalogue,
one of the names that fit a vacant authority is probably the name that it was made for.
"""

import numpy as np

from linking.authorities.engine.evidence import competing_probabilities

_ROUNDS = 12
_CERTAIN = 1 - 1e-9


def vacancy_pulls(
    scores: np.ndarray, names: np.ndarray, authorities: np.ndarray, vacant: np.ndarray, odds: float
) -> np.ndarray:
    """What each row's score gains, if a vacant authority is `odds` times likelier to get a name.

    An authority pulls on a name as far as no other name is likely to take it. The pulls depend on
    each other, so they are found by belief propagation.
    """
    _, authorities = np.unique(authorities, return_inverse=True)
    pulls = np.zeros(len(scores))
    for _ in range(_ROUNDS):
        pulled = np.minimum(competing_probabilities(scores + pulls, names), _CERTAIN)
        # The log of the chance that the name goes elsewhere, but for this row's own pull.
        elsewhere = -np.log1p(pulled / (1 - pulled) * np.exp(-pulls))
        untaken = np.exp(np.bincount(authorities, elsewhere)[authorities] - elsewhere)
        # Half a step at a time, or two like names would take turns.
        pulls = (pulls - vacant * np.log(1 - untaken + untaken / odds)) / 2
    return pulls
