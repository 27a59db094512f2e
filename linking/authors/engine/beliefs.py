"""From a score for each candidate to probabilities that agree with each other."""

import numpy as np

from linking.authors.engine.arrays import Floats
from linking.authors.engine.candidates import Candidates
from union_catalog.matching.calibration import logit, sigmoid

_ROUNDS = 6


def beliefs(found: Candidates, log_odds: Floats, bonus: Floats | float = 0.0) -> Floats:
    """What is left of 1 for a name is the probability of a new person.

    `log_odds` weigh each candidate alone, and `bonus` is added to the odds against a new person.
    """
    alone = sigmoid(log_odds)
    claimed = found.per_name(alone)
    # Where the candidates claim more than all, each one's doubt still leaves some room.
    new = np.maximum(1 - claimed, np.exp(found.per_name(np.log1p(-alone + 1e-9))) * 0.1)
    return one_place_each(found, alone / np.maximum(new, 1e-5) * np.exp(bonus))


def against_all(found: Candidates, against_new: Floats) -> Floats:
    """Log-odds against a new person, as log-odds against every other answer for the name."""
    odds = np.exp(against_new.clip(-30, 30))
    return logit(odds / (1 + found.per_name(odds)))


def one_place_each(found: Candidates, odds: Floats) -> Floats:
    """Probabilities from odds against a new person, given that nobody is two of a byline's names.

    This is belief propagation for matchings; it changes nothing where no two names compete.
    """
    person, free = found.person, np.ones(len(found))
    for _ in range(_ROUNDS):
        claim = odds / (1 + np.maximum(found.per_name(odds * free) - odds * free, 0))
        free = 1 / (1 + np.maximum(np.bincount(person, claim)[person] - claim, 0))
    return np.where(found.is_fixed, 1.0, odds * free / (1 + found.per_name(odds * free)))
