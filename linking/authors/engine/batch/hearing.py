"""The models that revise a batch's beliefs by what its other papers say."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Self

import numpy as np

from linking.authors.engine.agreement import short_of_linking
from linking.authors.engine.arrays import Floats, rank_within
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.batch.testimony import testimony
from linking.authors.engine.batch.witnesses import Witnesses
from linking.authors.engine.beliefs import against_all, beliefs
from linking.authors.engine.candidates import Candidates, Columns
from linking.authors.engine.corrections import Corrections
from linking.authors.engine.history import History
from linking.authors.engine.models import SHIPPED
from linking.authors.engine.network import Network
from union_catalog.matching.features import Feature
from union_catalog.matching.model_files import read_model, write_model
from union_catalog.matching.models import Model

# A smaller batch says too little about who is active and how common a name is.
FEWEST_BYLINES = 200
_NEGLIGIBLE = 0.003
# Guesses may confirm a candidate whom the history favours, but never link another.
_FAVOURED = 0.5


@dataclass(frozen=True)
class Hearing:
    pairing: Model  # whether a name and its witness are one person
    trees: Model
    network: Model  # its scores are added to the log-odds against a new person

    @classmethod
    def read(cls, folder: Path) -> Self:
        return cls(
            read_model(folder / "pairing.json"),
            read_model(folder / "trees.json", [Corrections]),
            read_model(folder / "network.json", [Network]),
        )

    def write(self, folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        for name, model in vars(self).items():
            write_model(model, folder / f"{name}.json")

    def revise(self, found: Candidates, belief: Floats, history: History) -> Floats:
        """Beliefs with the whole batch taken into account. Settled names keep theirs."""
        rows = worth_hearing(found, belief)
        pool = Pool(found.take(rows), belief[rows], history)
        if not pool.in_doubt.any():
            return belief
        matrix, features = table(heard_columns(pool, Witnesses.find(pool), self.pairing))
        moved = against_new(pool) + self.network.log_odds(matrix, features)
        log_odds = (self.trees.log_odds(matrix, features) + against_all(pool.found, moved)) / 2
        heard = np.zeros(len(found))
        heard[rows] = beliefs(pool.found, log_odds)
        # The hopeless keep their small share, so they can still be offered as alternatives.
        heard = np.where(rows, heard * (1 - found.per_name(belief * ~rows)), belief)
        heard = np.where(belief > _FAVOURED, heard, short_of_linking(belief, heard))
        return np.where(pool.in_doubt[found.mention], heard, belief)


@cache
def shipped_hearing() -> Hearing:
    return Hearing.read(SHIPPED / "batch")


def worth_hearing(found: Candidates, belief: Floats) -> np.ndarray:
    return (belief > _NEGLIGIBLE) | (rank_within(found.mention, belief) < 2)


def against_new(pool: Pool) -> Floats:
    return np.log(pool.belief.clip(1e-7) / pool.new[pool.found.mention])


def heard_columns(pool: Pool, witnesses: Witnesses, pairing: Model) -> Columns:
    return testimony(pool, witnesses, pairing.predict(*table(witnesses.columns)))


def table(columns: Columns) -> tuple[np.ndarray, Sequence[Feature]]:
    """These features need no labels: no page lists them."""
    matrix = np.stack(list(columns.values()), axis=1, dtype=np.float32)
    return matrix, [Feature(name, name) for name in columns]
