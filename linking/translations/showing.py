"""Questions, links and decisions with their publications, as pages show them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from union_catalog.catalog.models import Publication, Record, TranslationLink
from union_catalog.matching.reasons import Reason
from union_catalog.training.models import Decision, Question

_REASONS_SHOWN = 4


@dataclass(frozen=True)
class ShownPair:
    original: Publication
    translation: Publication
    probability: float | None = None
    reasons: Sequence[Reason] = ()
    decision: Decision | None = None


def publications_of(record_ids: Iterable[int]) -> dict[int, Publication]:
    records = Record.objects.filter(pk__in=set(record_ids)).select_related("publication")
    return {record.pk: record.publication for record in records.defer("description", "original")}


def shown_questions(questions: Iterable[Question]) -> list[ShownPair]:
    """One for each pair of publications, however many of their records are asked about."""
    questions = list(questions)
    holders = publications_of(pk for q in questions for pk in (q.left_id, q.right_id))
    shown: dict[tuple[int, int], ShownPair] = {}
    for question in questions:
        original, translation = holders[question.left_id], holders[question.right_id]
        reasons = [Reason.from_json(stored) for stored in question.reasons[:_REASONS_SHOWN]]
        if original != translation:
            pair = ShownPair(original, translation, question.probability, reasons)
            shown.setdefault((original.pk, translation.pk), pair)
    return list(shown.values())


def shown_decisions(decisions: Iterable[Decision]) -> list[ShownPair]:
    """Less those about publications that have been deleted."""
    ends = {
        d: [d.left_id, d.right_id or 0][:: -1 if d.options.get("reversed") else 1]
        for d in decisions
    }
    holders = publications_of(pk for pair in ends.values() for pk in pair)
    return [
        ShownPair(holders[original], holders[translation], decision=decision)
        for decision, (original, translation) in ends.items()
        if original in holders and translation in holders
    ]


def with_publications(links: QuerySet[TranslationLink]) -> QuerySet[TranslationLink]:
    heavy = [
        f"{end}__{name}"
        for end in ("original", "translation")
        for name in ("description", "original")
    ]
    return links.select_related("original__publication", "translation__publication", "user").defer(
        *heavy
    )
