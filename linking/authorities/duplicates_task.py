"""The `authority_duplicates` task: whether two authorities describe one person."""

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from dedup.curation import MergingTask
from linking.authorities.cards import cards_of
from linking.authorities.engine.features import TWIN_FEATURES
from linking.authorities.jobs import start_finding_duplicates
from linking.authorities.linking_task import describe_authorities
from linking.authorities.task_names import DUPLICATES_TASK
from union_catalog.catalog.lookup import ids_by_name
from union_catalog.catalog.models import Authority
from union_catalog.matching.features import Feature
from union_catalog.text.messages import gettext_noop
from union_catalog.training.models import Question
from union_catalog.training.protocol import LearningTask, Side, Thing

if TYPE_CHECKING:
    import numpy as np

    from union_catalog.matching.models import Model


class DuplicateAuthoritiesTask(MergingTask, LearningTask):
    name = DUPLICATES_TASK
    label = gettext_noop("Duplicate authorities")
    same_label = gettext_noop("One person")
    different_label = gettext_noop("Two people")
    model = Authority
    template = "authorities/pair.html"
    stylesheets = ("css/authorities.css",)
    apply_threshold = 0.99
    fewest_examples = 1

    @property
    def features(self) -> Sequence[Feature]:
        return TWIN_FEATURES

    def describe(self, side: Side, ids: Collection[int]) -> Mapping[int, Thing]:
        return describe_authorities(ids)

    def find(self, side: Side, names: Collection[tuple[str, str]]) -> Mapping[tuple[str, str], int]:
        return ids_by_name(Authority, names)

    def context(self, question: Question) -> Mapping[str, Any]:
        sides = (question.left_id, question.right_id)
        cards = cards_of(sides)
        return {"cards": [cards[pk] for pk in sides]}

    def rematch(self, user: Any) -> None:
        start_finding_duplicates(user)

    def model_kinds(self) -> Sequence[type["Model"]]:
        from linking.authorities.engine.twins import TwinModel

        return (TwinModel,)

    def starting_model(self) -> "Model":
        from linking.authorities.engine.twins import TwinModel

        return TwinModel.untrained()

    def compare(self, left: "np.ndarray", right: "np.ndarray") -> "np.ndarray":
        from linking.authorities.duplicates import compare_authorities

        return compare_authorities(left.tolist(), right.tolist())
