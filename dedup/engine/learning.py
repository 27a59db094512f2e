"""Teaching the starting model a catalogue's own ways without losing what it knows."""

import numpy as np

from dedup.engine.features import FEATURES, LEARNED
from dedup.engine.scoring import probabilities
from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.examples import Examples
from union_catalog.matching.models import Model

# Few, shallow and heavily damped trees: a few dozen answers can only nudge the model.
_CORRECTION = {
    "num_iterations": 40,
    "learning_rate": 0.15,
    "num_leaves": 4,
    "min_data_in_leaf": 4,
    "lambda_l2": 4,
    "feature_fraction": 0.5,
}
# An identifier is right about four times in five where it matters, and comes in thousands.
_IDENTIFIER_WEIGHT = 0.2
_ALL_IDENTIFIERS_WEIGHT = 40
_SURE = 0.95


def adapted(start: Model, examples: Examples) -> BoostedModel:
    """The starting model, with trees added for what it gets wrong about these examples."""
    weak = examples.origins == "identifiers"
    weight = min(_IDENTIFIER_WEIGHT, _ALL_IDENTIFIERS_WEIGHT / max(weak.sum(), 1))
    examples = examples.replace(weights=np.where(weak, weight, 1) * examples.weights)
    return BoostedModel.fit(examples.only(LEARNED), start, settings=_CORRECTION, calibrate=False)


def self_labelled(start: Model, matrix: np.ndarray) -> Examples:
    """The pairs that the starting model is sure of, for a catalogue without identifiers."""
    chance = probabilities(start, matrix)
    sure = (chance >= _SURE) | (chance <= 1 - _SURE)
    return Examples(FEATURES, matrix[sure], chance[sure] > 0.5)
