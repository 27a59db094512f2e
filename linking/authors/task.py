"""The question "which scientist is this name?", for the review queue and for training."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from linking.authors.authorships import apply_decision, undo_decision
from linking.authors.engine.features import FEATURES
from linking.authors.links import TASK
from linking.authors.matching import start_matching
from linking.authors.overviews import glance_at
from linking.authors.profiles import cards_of
from union_catalog.bulk import batched
from union_catalog.catalog.lookup import ids_by_name
from union_catalog.catalog.models import Contribution, Record, Scientist, SetBy, group_of
from union_catalog.matching.features import Feature
from union_catalog.text.messages import gettext_noop
from union_catalog.training.models import Decision, Question
from union_catalog.training.protocol import LearningTask, Side, Thing

if TYPE_CHECKING:
    import numpy as np

    from union_catalog.matching.examples import Examples
    from union_catalog.matching.models import Model

_NAMES_SHOWN = 30


def describe_scientists(ids: Collection[int]) -> dict[int, Thing]:
    codes = dict(Scientist.objects.filter(pk__in=ids).values_list("pk", "code"))
    return {
        pk: Thing(card.name, card.url, "", codes[pk], {"department": card.department})
        for pk, card in cards_of(ids).items()
    }


def find_scientists(names: Collection[tuple[str, str]]) -> dict[tuple[str, str], int]:
    ids: dict[str, int] = {}
    for batch in batched({code for _, code in names}):
        ids.update(Scientist.objects.filter(code__in=batch).values_list("code", "pk"))
    return {name: ids[name[1]] for name in names if name[1] in ids}


class AuthorsTask(LearningTask):
    name = TASK
    label = gettext_noop("Authors")
    same_label = gettext_noop("This scientist")
    different_label = gettext_noop("Not this scientist")
    shape = "choice"
    template = "authors/question.html"
    candidate_template = "authors/glance.html"
    stylesheets = ("css/authors.css",)
    origins = ("links",)
    apply_threshold = 0.95
    # A catalogue with enough history to measure it gets its own threshold. Past papers are a
    # little easier than coming ones, hence more than 99%.
    apply_precision = 0.995
    lowest_threshold = 0.9
    # Training continues from the starting model, which a few examples hardly move.
    fewest_examples = 1

    def describe(self, side: Side, ids: Collection[int]) -> Mapping[int, Thing]:
        """In tables a name is "RECORD#POSITION", and a scientist is his or her id."""
        if side == "right":
            return describe_scientists(ids)
        names = Contribution.objects.filter(pk__in=ids, position__gt=0).select_related(
            "record__source", "record__publication"
        )
        return {
            name.pk: Thing(
                f"{name} — {name.record.publication.title}",
                name.record.get_absolute_url(),
                name.record.source.name,
                f"{name.record.external_id}#{name.position}",
                {
                    "authors": name.record.publication.authors,
                    "venue": name.record.publication.venue,
                },
            )
            for name in names.defer("record__description", "record__original")
        }

    def find(self, side: Side, names: Collection[tuple[str, str]]) -> Mapping[tuple[str, str], int]:
        if side == "right":
            return find_scientists(names)
        records = ids_by_name(Record, {(source, name.rpartition("#")[0]) for source, name in names})
        named = defaultdict(list)
        for (source, external_id), pk in records.items():
            named[pk].append((source, external_id))
        found = {}
        for batch in batched(named):
            rows = Contribution.objects.filter(record__in=batch, position__gt=0)
            for pk, record, position in rows.values_list("pk", "record", "position"):
                found.update({(source, f"{key}#{position}"): pk for source, key in named[record]})
        return {name: found[name] for name in names if name in found}

    def context(self, question: Question) -> Mapping[str, Any]:
        name = Contribution.objects.select_related("record__publication").get(pk=question.left_id)
        first = max(1, name.position - _NAMES_SHOWN // 2)
        around = name.record.contributions.filter(position__gte=first).order_by("position")
        return {
            "asked": name,
            "publication": name.record.publication,
            "byline": around.select_related("scientist")[:_NAMES_SHOWN],
            "candidates": {one.id: glance_at(one.id) for one in question.offered},
        }

    def apply(self, decision: Decision) -> Mapping[str, Any]:
        return apply_decision(decision)

    def undo(self, decision: Decision) -> None:
        undo_decision(decision)

    @property
    def features(self) -> Sequence[Feature]:
        return FEATURES

    def model_kinds(self) -> Sequence[type["Model"]]:
        from linking.authors.engine.corrections import Corrections
        from linking.authors.engine.paper_method import PaperMethod

        return Corrections, PaperMethod

    def starting_model(self) -> "Model":
        from linking.authors.engine.corrections import Corrections

        return Corrections()

    def compare(self, left: "np.ndarray", right: "np.ndarray") -> "np.ndarray":
        from linking.authors.examples import compare_pairs

        return compare_pairs(left, right)

    def examples(self, origin: str) -> "Examples":
        from linking.authors.examples import linked_examples

        return linked_examples()

    def fit(self, kind: type["Model"], examples: "Examples") -> "Model":
        from linking.authors.engine.models import adapt

        return adapt(examples) if kind.learns else kind.fit(examples)

    def applied_pairs(self, limit: int) -> Sequence[tuple[int, int]]:
        linked = Contribution.objects.filter(scientist__isnull=False, scientist_set_by=SetBy.MODEL)
        return list(linked.order_by("-pk").values_list("pk", group_of("scientist"))[:limit])

    def rematch(self, user: Any) -> None:
        start_matching(user=user)
