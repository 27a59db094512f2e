"""Fitting the starting model on synthetic collections and labelled sets."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from benchmarks.duplicates_model import synthetic
from benchmarks.duplicates_model.labelled import SETS, read_set
from dedup.engine.features import COLUMN, FEATURES, LEARNED
from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.examples import Examples

# Small trees on half of the features each: the model has to serve collections it never saw.
SETTINGS = {
    "num_iterations": 300,
    "learning_rate": 0.07,
    "num_leaves": 10,
    "min_data_in_leaf": 30,
    "lambda_l2": 5,
    "feature_fraction": 0.5,
}
_EASY_SHARE = 0.25
_REAL_WEIGHT = 2
_HIDDEN_WEIGHT = 0.2


def gather(data: Path) -> dict[str, Examples]:
    """The examples of each labelled set, and those of the "synthetic" collections."""
    found = {name: read_set(data / "duplicates" / name).examples() for name in SETS}
    invented = [_toned_down(collection.examples()) for collection in synthetic.collections(data)]
    return {"synthetic": Examples.joined(FEATURES, invented), **found}


def fit(gathered: dict[str, Examples], without: Iterable[str] = ()) -> BoostedModel:
    parts = [
        examples.replace(weights=examples.weights * (_REAL_WEIGHT if name in SETS else 1))
        for name, examples in gathered.items()
        if name not in without
    ]
    examples = _thinned(Examples.joined(FEATURES, parts))
    return BoostedModel.fit(examples.only(LEARNED), settings=SETTINGS, calibrate=False)


def _toned_down(examples: Examples) -> Examples:
    """Invented look-alikes often lose the one field that set them apart; real ones seldom do."""
    c = dict(zip(examples.names, examples.matrix.T, strict=True))
    alike = (c["title_replaced"] == 0) & (c["title"] > 0.9) & (c["authors"] > 0) & (c["year"] > 0)
    hidden = ~examples.labels & alike & (examples.matrix >= 0).all(axis=1)
    # Two books that are described alike in every field are one; a journal's columns are not.
    mislabelled = ~examples.labels & (c["copy"] > 0) & (c["hosted"] == 0)
    weights = examples.weights * np.where(hidden, _HIDDEN_WEIGHT, 1)
    return examples.replace(weights=weights).take(~mislabelled)


def _thinned(examples: Examples) -> Examples:
    """Let a sample stand for the many pairs that are plainly different."""
    titles, apart = (examples.matrix[:, COLUMN[name]] for name in ("main_title", "kept_apart"))
    easy = ~examples.labels & ((titles < 0.7) | (apart > 0))
    kept = ~easy | (np.random.default_rng(0).random(len(examples)) < _EASY_SHARE)
    weights = np.where(easy, examples.weights / _EASY_SHARE, examples.weights)
    return examples.replace(weights=weights).take(kept)
