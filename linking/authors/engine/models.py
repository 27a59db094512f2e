"""The ranker's models: two fixed rounds that prepare the evidence, and the one that answers."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from linking.authors.engine.arrays import rank_within
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES, FIRST_FEATURES
from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.examples import Examples
from union_catalog.matching.model_files import read_model
from union_catalog.matching.models import Model

SHIPPED = Path(__file__).parent / "data"
_NEGLIGIBLE = 0.003
# Small steps, heavily damped: the starting model is good, and a young catalogue is small.
_ADAPTING = {
    "num_iterations": 200,
    "learning_rate": 0.05,
    "num_leaves": 15,
    "min_data_in_leaf": 60,
    "lambda_l2": 10.0,
    "feature_fraction": 0.5,
}


@dataclass(frozen=True)
class Rounds:
    shortlisting: Model
    weighing: Model
    starting: Model  # answers until a model is trained on the catalogue

    @classmethod
    def read(cls, folder: Path) -> Self:
        return cls(*(read_model(folder / f"{name}.json") for name in cls.__annotations__))

    def prepare(self, evidence: Evidence) -> np.ndarray:
        """Fill in all the columns, and return the comparison matrix of the shortlisted."""
        first = self.shortlisting.log_odds(evidence.matrix(FIRST_FEATURES), FIRST_FEATURES)
        evidence.revise(evidence.shortlist(first))
        evidence.revise(self.weighing.log_odds(evidence.matrix(FEATURES), FEATURES))
        return evidence.matrix(FEATURES)


@cache
def shipped_rounds() -> Rounds:
    return Rounds.read(SHIPPED)


def contenders(evidence: Evidence) -> NDArray[np.bool_]:
    """The rows that are worth learning from: the rest are beyond doubt wrong."""
    belief = evidence.found.columns["belief"]
    return (belief > _NEGLIGIBLE) | (rank_within(evidence.found.mention, belief) < 2)


def adapt(examples: Examples, start: Model) -> Model:
    """Learn what `start` gets wrong about this catalogue. Log-loss keeps it calibrated."""
    return BoostedModel.fit(examples, start, settings=_ADAPTING, calibrate=False)
