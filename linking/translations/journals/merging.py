"""Making two journals one, and parting them again."""

from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Greatest

from linking.translations.models import JournalMerge
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models.journals import Journal, JournalPair
from union_catalog.text.messages import Message, Refusal

_ENDS = ("original_id", "translation_id")


@transaction.atomic
def absorb_journal(kept: Journal, other: Journal) -> JournalMerge:
    """`kept` takes the other's names and pairs. Of two like pairs, a decided one stays."""
    lock_groups()
    pairs = JournalPair.objects.filter(Q(original=other) | Q(translation=other))
    before = list(pairs.values())
    for pair in pairs:
        ends = [kept.pk if pk == other.pk else pk for pk in (pair.original_id, pair.translation_id)]
        twins = JournalPair.objects.filter(original=ends[0], translation=ends[1])
        if pair.state != JournalPair.State.SUGGESTED:
            outdone = twins.filter(state=JournalPair.State.SUGGESTED)
            before += outdone.values()
            outdone.delete()
        if ends[0] != ends[1] and not twins.exists():
            pair.original_id, pair.translation_id = ends
            pair.save()
    step = JournalMerge.objects.create(
        kept_id=kept.pk,
        absorbed_id=other.pk,
        name=other.name,
        article_count=other.article_count,
        alias_ids=list(other.aliases.values_list("pk", flat=True)),
        pairs=before,
    )
    other.aliases.update(journal=kept)
    _add_articles(kept, other.article_count)
    other.delete()
    return step


def merges_into(journal: Journal) -> QuerySet[JournalMerge]:
    return JournalMerge.objects.filter(kept_id=journal.pk).order_by("pk")


@transaction.atomic
def undo_journal_merge(kept: Journal, merge_id: int) -> Journal:
    """Bring the absorbed journal back with its names and pairs. Later decisions on those stay."""
    lock_groups()
    if (step := merges_into(kept).filter(pk=merge_id).first()) is None:
        raise Refusal(Message("This has already been undone."))
    leaving = kept.aliases.filter(pk__in=step.alias_ids)
    if not 0 < leaving.count() < kept.aliases.count():
        raise Refusal(Message("A journal keeps at least one name."))
    journal = Journal.objects.create(
        pk=step.absorbed_id, name=step.name, article_count=step.article_count
    )
    leaving.update(journal=journal)
    _add_articles(kept, -step.article_count)
    for row in step.pairs:
        moved = {end: journal.pk for end in _ENDS if row[end] == journal.pk}
        JournalPair.objects.filter(pk=row["id"]).update(**moved)
    for row in step.pairs:
        _restore_if_dropped(row)
    step.delete()
    return journal


def _restore_if_dropped(row: dict[str, Any]) -> None:
    ends = {end: row[end] for end in _ENDS}
    is_there = JournalPair.objects.filter(Q(pk=row["id"]) | Q(**ends)).exists()
    if not is_there and Journal.objects.filter(pk__in=ends.values()).count() == len(ends):
        JournalPair.objects.create(**row)


def _add_articles(journal: Journal, count: int) -> None:
    Journal.objects.filter(pk=journal.pk).update(
        article_count=Greatest(F("article_count") + count, 0)
    )
