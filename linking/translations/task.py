"""Translations as a task of the review queue: the left side is the original."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.conf import settings

from linking.translations.decided import TASK, read_decided
from linking.translations.engine.features import FEATURES
from linking.translations.jobs import start_search
from linking.translations.links import apply_decision, undo_decision
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.lookup import ids_by_name
from union_catalog.catalog.models import Publication, Record, SetBy, TranslationLink
from union_catalog.catalog.publications import combined
from union_catalog.matching.features import Feature
from union_catalog.text.messages import gettext_noop
from union_catalog.training.models import Decision, Question
from union_catalog.training.protocol import LearningTask, Side, Thing

if TYPE_CHECKING:
    import numpy as np

    from union_catalog.matching.examples import Examples
    from union_catalog.matching.models import Model


class TranslationsTask(LearningTask):
    name = TASK
    label = gettext_noop("Translations")
    same_label = gettext_noop("It is a translation")
    different_label = gettext_noop("Not a translation")
    shape = "ordered"
    template = "translations/question.html"
    stylesheets = ("css/translations.css",)
    origins = ("links",)

    @property
    def features(self) -> Sequence[Feature]:
        return FEATURES

    def describe(self, side: Side, ids: Collection[int]) -> Mapping[int, Thing]:
        records = Record.objects.filter(pk__in=ids).select_related("publication", "source")
        return {
            record.pk: Thing(
                record.publication.title,
                record.publication.get_absolute_url(),
                record.source.name,
                record.external_id,
                {
                    "authors": record.publication.authors,
                    "year": str(record.publication.year or ""),
                    "venue": record.publication.venue,
                },
            )
            for record in records.defer("description", "original")
        }

    def find(self, side: Side, names: Collection[tuple[str, str]]) -> Mapping[tuple[str, str], int]:
        return ids_by_name(Record, names)

    def context(self, question: Question) -> Mapping[str, Any]:
        roots = group_ids(Publication, [question.left_id, question.right_id])
        best = combined(roots.values())
        ends = roots[question.left_id], roots[question.right_id]
        return {"versions": [(pk, best[pk].description) for pk in ends]}

    def apply(self, decision: Decision) -> Mapping[str, Any]:
        return apply_decision(decision)

    def undo(self, decision: Decision) -> None:
        undo_decision(decision)

    def model_kinds(self) -> Sequence[type["Model"]]:
        from linking.translations.engine.model import TranslationModel

        return [TranslationModel]

    def starting_model(self) -> "Model":
        from linking.translations.engine.model import STARTING_MODEL
        from union_catalog.matching.model_files import read_model

        path = Path(settings.TRANSLATIONS_STARTING_MODEL or STARTING_MODEL)
        return read_model(path, self.model_kinds())

    def compare(self, left: "np.ndarray", right: "np.ndarray") -> "np.ndarray":
        import numpy as np

        from linking.translations.finding import comparison_rows

        roots = group_ids(Publication, {*left.tolist(), *right.tolist()})
        pairs = [(roots[a], roots[b]) for a, b in zip(left.tolist(), right.tolist(), strict=True)]
        rows = comparison_rows(pairs)
        # A pair in languages that are not searched has nothing to compare.
        missing = np.full(len(FEATURES), np.nan, dtype=np.float32)
        return np.array([rows.get(pair, rows.get(pair[::-1], missing)) for pair in pairs])

    def examples(self, origin: str) -> "Examples":
        """Linked pairs, against the other candidates for the original of each translation."""
        from linking.translations.finding import comparison_rows
        from union_catalog.matching.examples import Examples

        linked = read_decided().linked
        rows = comparison_rows(sorted(linked)) if linked else {}
        translations = {translation for _, translation in linked}
        labels = {pair: pair in linked or pair[::-1] in linked for pair in rows}
        pairs = [pair for pair, same in labels.items() if same or pair[1] in translations]
        return Examples(
            FEATURES,
            [rows[pair] for pair in pairs],
            [labels[pair] for pair in pairs],
            left=[left for left, _ in pairs],
            right=[right for _, right in pairs],
        )

    def applied_pairs(self, limit: int) -> Sequence[tuple[int, int]]:
        links = TranslationLink.objects.filter(set_by=SetBy.MODEL).order_by("-pk")
        return list(links.values_list("original", "translation")[:limit])

    def rematch(self, user: Any) -> None:
        start_search(user)
