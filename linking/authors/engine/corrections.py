"""The model that answers: the shipped rounds' log-odds, and what a catalogue adds to them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from union_catalog.matching.boosted import BoostedModel
from union_catalog.text.messages import gettext_noop

_BASE = "log_odds"
_NO_CANDIDATE = -12.0


class Corrections(BoostedModel):
    """Trees whose sum is added to the `log_odds` feature. With no trees, it repeats that."""

    kind = "corrections"
    label = gettext_noop("The shipped ranker, corrected by boosted trees")

    def __init__(self, stages: Sequence[Any] = (), intercept: float = 0.0) -> None:
        super().__init__(stages, intercept)
        self.names = tuple(dict.fromkeys((_BASE, *self.names)))

    def score(self, matrix: np.ndarray) -> np.ndarray:
        return super().score(matrix) + np.nan_to_num(matrix[:, 0], nan=_NO_CANDIDATE)
