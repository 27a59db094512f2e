"""The kind of model that scores a pair, and the one that ships."""

from pathlib import Path

from union_catalog.matching.boosted import BoostedModel

STARTING_MODEL = Path(__file__).parent / "data" / "starting-model.json"


class TranslationModel(BoostedModel):
    """Small trees: a catalogue knows hundreds of translations, not hundreds of thousands."""

    settings = {
        **BoostedModel.settings,
        "num_iterations": 300,
        "learning_rate": 0.06,
        "num_leaves": 4,
        "lambda_l2": 5.0,
        "feature_fraction": 0.4,
    }
