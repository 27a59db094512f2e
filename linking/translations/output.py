"""The table that `find_translations` writes."""

from linking.translations.decided import TASK
from union_catalog.bulk import batched
from union_catalog.catalog.models import Record, TranslationLink
from union_catalog.training.questions import open_questions

COLUMNS = (
    "original_id",
    "translation_id",
    "probability",
    "original_source",
    "translation_source",
    "state",
)


def likely_pairs() -> list[tuple[str, str, float, str, str, str]]:
    """The links, and the suggestions that are more likely than not."""
    questions = open_questions(TASK).filter(probability__gt=0.5)
    pairs = {
        (original, translation): (probability, "review")
        for original, translation, probability in questions.values_list(
            "left_id", "right_id", "probability"
        )
    }
    for original, translation, probability in TranslationLink.objects.values_list(
        "original", "translation", "probability"
    ):
        pairs[original, translation] = (probability or 1.0, "linked")
    ids, sources = {}, {}
    for batch in batched({pk for pair in pairs for pk in pair}):
        rows = Record.objects.filter(pk__in=batch).values_list("pk", "external_id", "source__name")
        for pk, external_id, source in rows:
            ids[pk], sources[pk] = external_id, source
    return [
        (ids[a], ids[b], round(probability, 4), sources[a], sources[b], state)
        for (a, b), (probability, state) in sorted(pairs.items())
    ]
