"""Duplicates as a task for the review queue and for training."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from dedup.engine.features import FEATURES, NAMES
from dedup.engine.thresholds import Thresholds
from dedup.finding.job import start_matching
from dedup.models import Merge
from dedup.review import PublicationPairs
from union_catalog.matching.features import Feature
from union_catalog.training.protocol import LearningTask

if TYPE_CHECKING:
    import numpy as np

    from union_catalog.matching.examples import Examples
    from union_catalog.matching.models import Model


class DuplicatesTask(PublicationPairs, LearningTask):
    origins = ("identifiers",)
    apply_threshold = Thresholds().apply
    review_threshold = Thresholds().review
    fewest_examples = 3

    @property
    def features(self) -> Sequence[Feature]:
        return FEATURES

    def model_kinds(self) -> Sequence[type["Model"]]:
        from dedup.engine.papers import PaperDiscriminant, SubsequenceRule
        from union_catalog.matching.boosted import BoostedModel

        return BoostedModel, PaperDiscriminant, SubsequenceRule

    def starting_model(self) -> "Model":
        from dedup.engine.starting import starting_model

        return starting_model()

    def compare(self, left: "np.ndarray", right: "np.ndarray") -> "np.ndarray":
        from dedup.finding.indexing import compare_records

        return compare_records(left, right)[0]

    def examples(self, origin: str) -> "Examples":
        from dedup.finding.examples import identifier_examples

        return identifier_examples()

    def fit(self, kind: type["Model"], examples: "Examples") -> "Model":
        from dedup.engine.learning import adapted

        if kind.kind == "boosted":
            return adapted(self.starting_model(), examples)
        return kind.fit(examples)

    def predict(self, model: "Model", examples: "Examples") -> "np.ndarray":
        from dedup.engine.scoring import probabilities
        from union_catalog.matching.examples import align

        return probabilities(model, align(examples.matrix, examples.names, NAMES))

    def applied_pairs(self, limit: int) -> Sequence[tuple[int, int]]:
        made = Merge.objects.filter(kind="publication", undone_at=None).exclude(model_name="")
        return list(made.order_by("probability").values_list("kept_id", "absorbed_id")[:limit])

    def rematch(self, user: Any) -> None:
        start_matching(full=True, user=user)
