"""The ranker's models: three fixed rounds that prepare the evidence, and the one that answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from linking.authors.engine.arrays import rank_within
from linking.authors.engine.beliefs import against_all
from linking.authors.engine.corrections import Corrections
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES, FIRST_FEATURES
from linking.authors.engine.network import Network
from union_catalog.matching.examples import Examples
from union_catalog.matching.features import Feature
from union_catalog.matching.model_files import read_model, write_model
from union_catalog.matching.models import Model

SHIPPED = Path(__file__).parent / "data"
_NEGLIGIBLE = 0.003
# Small steps, heavily damped: the rounds are good, and a young catalogue is small.
_ADAPTING = {
    "num_iterations": 200,
    "learning_rate": 0.05,
    "num_leaves": 6,
    "min_data_in_leaf": 60,
    "lambda_l2": 10.0,
    "feature_fraction": 0.5,
}


@dataclass(frozen=True)
class Panel:
    """Trees and a network err in different ways, so the mean of the two is steadier than either."""

    trees: Model
    network: Model

    @classmethod
    def read(cls, folder: Path) -> Self:
        return cls(
            read_model(folder / "trees.json"), read_model(folder / "network.json", [Network])
        )

    def write(self, folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        write_model(self.trees, folder / "trees.json")
        write_model(self.network, folder / "network.json")

    def revise(self, evidence: Evidence) -> None:
        matrix = evidence.matrix(FEATURES)
        by_network = against_all(evidence.found, self.network.log_odds(matrix, FEATURES))
        evidence.revise((self.trees.log_odds(matrix, FEATURES) + by_network) / 2)

    def contributions(self, matrix: np.ndarray, features: Sequence[Feature]) -> np.ndarray:
        both = [model.contributions(matrix, features) for model in (self.trees, self.network)]
        return np.mean(both, axis=0)


@dataclass(frozen=True)
class Rounds:
    shortlisting: Model
    weighing: Panel
    reweighing: Panel

    @classmethod
    def read(cls, folder: Path) -> Self:
        shortlisting = read_model(folder / "shortlisting.json")
        return cls(shortlisting, Panel.read(folder / "weighing"), Panel.read(folder / "reweighing"))

    def prepare(self, evidence: Evidence) -> np.ndarray:
        """Fill in all the columns, and return the comparison matrix of the shortlisted."""
        first = self.shortlisting.log_odds(evidence.matrix(FIRST_FEATURES), FIRST_FEATURES)
        evidence.revise(evidence.shortlist(first))
        self.weighing.revise(evidence)
        self.reweighing.revise(evidence)
        return evidence.matrix(FEATURES)


@cache
def shipped_rounds() -> Rounds:
    return Rounds.read(SHIPPED)


def contenders(evidence: Evidence) -> NDArray[np.bool_]:
    """The rows that are worth learning from: the rest are beyond doubt wrong."""
    belief = evidence.found.columns["belief"]
    return (belief > _NEGLIGIBLE) | (rank_within(evidence.found.mention, belief) < 2)


def adapt(examples: Examples) -> Model:
    """Learn what the rounds get wrong about this catalogue. Log-loss keeps it calibrated."""
    return Corrections.fit(examples, Corrections(), settings=_ADAPTING, calibrate=False)
