"""The `authorities` task: which authority, if any, a name on a record stands for."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from linking.authorities import links
from linking.authorities.cards import cards_of, name_in_context
from linking.authorities.engine.features import FEATURES
from linking.authorities.groups import full_heading
from linking.authorities.jobs import start_linking
from linking.authorities.task_names import LINKING_TASK
from union_catalog.catalog.lookup import ids_by_name
from union_catalog.catalog.models import Authority, Contribution, Record, SetBy
from union_catalog.matching.features import Feature
from union_catalog.text.messages import gettext_noop
from union_catalog.training.batches import having
from union_catalog.training.models import Decision, Question
from union_catalog.training.protocol import LearningTask, Side, Thing
from union_catalog.training.questions import open_questions

if TYPE_CHECKING:
    import numpy as np

    from union_catalog.matching.examples import Examples
    from union_catalog.matching.models import Model


class LinkingTask(LearningTask):
    """In tables a name is its record's id and its position: "000123#2"."""

    name = LINKING_TASK
    label = gettext_noop("Names and authorities")
    same_label = gettext_noop("This person")
    different_label = gettext_noop("Not this person")
    shape = "choice"
    template = "authorities/question.html"
    candidate_template = "authorities/candidate.html"
    origins = ("links",)
    apply_threshold = 0.95
    fewest_examples = 0

    @property
    def features(self) -> Sequence[Feature]:
        return FEATURES

    def describe(self, side: Side, ids: Collection[int]) -> Mapping[int, Thing]:
        if side == "right":
            return describe_authorities(ids)
        names = Contribution.objects.filter(pk__in=ids).select_related("record__source")
        return {
            name.pk: Thing(
                label=f"{name} — {name.record}",
                url=name.record.get_absolute_url(),
                source=name.record.source.name,
                id=f"{name.record.external_id}#{name.position}",
                details={
                    "year": str(name.record.described.year or ""),
                    "responsibility": name.record.described.responsibility,
                },
            )
            for name in names.defer("record__original")
        }

    def find(self, side: Side, names: Collection[tuple[str, str]]) -> Mapping[tuple[str, str], int]:
        if side == "right":
            return ids_by_name(Authority, names)
        parts = {name: name[1].rpartition("#") for name in names}
        records = ids_by_name(Record, {(name[0], parts[name][0]) for name in names})
        positions: defaultdict[int | None, dict[str, int]] = defaultdict(dict)
        for rows in having(Contribution.objects.all(), "record", records.values()):
            for record, position, pk in rows.values_list("record", "position", "pk"):
                positions[record][str(position)] = pk
        return {
            name: found
            for name, (record_id, _, position) in parts.items()
            if (found := positions[records.get((name[0], record_id))].get(position))
        }

    def context(self, question: Question) -> Mapping[str, Any]:
        candidates = cards_of([candidate.id for candidate in question.offered])
        return {**name_in_context(question.left_id), "candidates": candidates}

    def apply(self, decision: Decision) -> Mapping[str, Any]:
        return links.apply_decision(decision)

    def undo(self, decision: Decision) -> None:
        links.undo_decision(decision)

    def applied_pairs(self, limit: int) -> Sequence[tuple[int, int]]:
        linked = Contribution.objects.filter(authority_set_by=SetBy.MODEL).exclude(authority=None)
        return list(linked.order_by("authority_probability").values_list("pk", "authority")[:limit])

    def rematch(self, user: Any) -> None:
        start_linking(user)

    def model_kinds(self) -> Sequence[type["Model"]]:
        from linking.authorities.engine.choice import ChoiceModel
        from linking.authorities.engine.paper import PaperModel

        return ChoiceModel, PaperModel

    def starting_model(self) -> "Model":
        from linking.authorities.engine.choice import ChoiceModel

        return ChoiceModel.untrained()

    def compare(self, left: "np.ndarray", right: "np.ndarray") -> "np.ndarray":
        from linking.authorities.learning import compare_stored

        return compare_stored(left.tolist(), right.tolist())

    def examples(self, origin: str) -> "Examples":
        from linking.authorities.learning import examples_from_links

        return examples_from_links()

    def predict(self, model: "Model", examples: "Examples") -> "np.ndarray":
        from linking.authorities.engine.choice import name_groups
        from linking.authorities.engine.verdicts import probabilities_of

        return probabilities_of(model, examples.matrix, name_groups(examples))


def describe_authorities(ids: Collection[int]) -> dict[int, Thing]:
    return {
        one.pk: Thing(
            label=full_heading(one.described),
            url=one.get_absolute_url(),
            source=one.source.name,
            id=one.external_id,
            details={"variants": "; ".join(one.described.variants)},
        )
        for one in Authority.objects.filter(pk__in=ids).select_related("source").defer("original")
    }


def ask_again_after_regrouping(model: type, ids: Sequence[int]) -> None:
    """Namesakes that turn out to be one person no longer tie, and the other way round."""
    if model is not Authority:
        return
    for questions in having(open_questions(LINKING_TASK), "right_id", ids):
        if names := list(questions.values_list("left_id", flat=True)):
            from linking.authorities.linker import link_names

            for rows in having(Contribution.objects.all(), "pk", names):
                link_names(rows)
