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
_REMINDER_WEIGHT = 0.3
_TITLE_SHARES = ("title", "main_title", "title_within", "title_words")
_OTHER_TITLE = dict.fromkeys(_TITLE_SHARES, 0.4) | {
    "title_replaced": 3,
    "title_added": 4,
    "copy": 0,
}
_SAME_TITLE = dict.fromkeys(_TITLE_SHARES, 1) | {
    "title_replaced": 0,
    "title_added": 0,
    "disagreements": 0,
}
_OTHER_AUTHORS = {
    **dict.fromkeys(("authors", "all_authors", "first_author"), -1),
    **dict.fromkeys(("shared_authors", "initials", "authors_text", "same_pages", "copy"), 0),
}


def adapted(start: Model, examples: Examples) -> BoostedModel:
    """The starting model, with trees added for what it gets wrong about these examples."""
    weak = examples.origins == "identifiers"
    weight = min(_IDENTIFIER_WEIGHT, _ALL_IDENTIFIERS_WEIGHT / max(weak.sum(), 1))
    examples = examples.replace(weights=np.where(weak, weight, 1) * examples.weights)
    examples = examples.only(LEARNED)
    together = Examples.joined(examples.features, [examples, _reminders(start, examples)])
    return BoostedModel.fit(together, start, settings=_CORRECTION, calibrate=False)


def _reminders(start: Model, examples: Examples) -> Examples:
    """Plain cases made out of the examples, with the starting model's verdict.

    People are asked only about hard pairs. Alone, twenty "same"s would teach that everything is.
    """
    variants = []
    for changes in (_OTHER_TITLE, _OTHER_AUTHORS, _SAME_TITLE):
        matrix = examples.matrix.clip(min=0) if changes is _SAME_TITLE else examples.matrix.copy()
        for name, value in changes.items():
            matrix[:, examples.names.index(name)] = value
        chance = start.predict(matrix, examples.features)
        weights = examples.weights * _REMINDER_WEIGHT
        made = Examples(examples.features, matrix, chance > 0.5, weights)
        variants.append(
            made.take(chance >= _SURE if changes is _SAME_TITLE else chance <= 1 - _SURE)
        )
    return Examples.joined(examples.features, variants)


def self_labelled(start: Model, matrix: np.ndarray) -> Examples:
    """The pairs that the starting model is sure of, for a catalogue without identifiers."""
    chance = probabilities(start, matrix)
    sure = (chance >= _SURE) | (chance <= 1 - _SURE)
    return Examples(FEATURES, matrix[sure], chance[sure] > 0.5)
