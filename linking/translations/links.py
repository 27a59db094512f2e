"""What an answer does to the links, and how that is taken back."""

from typing import Any

from django.db.models import QuerySet

from linking.translations.decided import TASK, between, links_of, touching
from linking.translations.models import TranslationSettings
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Publication, Record, SetBy, TranslationLink
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.models import Decision
from union_catalog.training.questions import open_questions, settle

_KEPT_FOR_UNDO = (
    "original_id",
    "translation_id",
    "set_by",
    "user_id",
    "probability",
    "decision_id",
    "declared_by_id",
)


def apply_decision(decision: Decision) -> dict[str, Any]:
    """Link or unlink the pair. The option "reversed" makes the right side the original."""
    lock_groups()
    ends = [decision.left_id, decision.right_id or 0]
    if decision.options.get("reversed"):
        ends.reverse()
    roots = group_ids(Publication, ends)
    original, translation = roots[ends[0]], roots[ends[1]]
    if original == translation:
        if decision.is_same:
            raise Refusal(Message("These are one publication. Split it before linking its parts."))
        return {}
    removed = _remove(links_of([original]) & links_of([translation]))
    settle(decision, open_questions(TASK).filter(between(original, translation)))
    if decision.is_same:
        removed += _remove(links_of([translation]).filter(set_by=SetBy.MODEL))
        check_link(original, translation)
        TranslationLink.objects.create(
            original_id=ends[0],
            translation_id=ends[1],
            set_by=SetBy.PERSON,
            user=decision.user,
            decision_id=decision.pk,
        )
        settle(decision, open_questions(TASK).filter(touching([original, translation])))
        settle(decision, open_questions("duplicates").filter(between(original, translation)))
    return {"removed": removed}


def undo_decision(decision: Decision) -> None:
    lock_groups()
    TranslationLink.objects.filter(decision_id=decision.pk).delete()
    for stored in decision.effect.get("removed", ()):
        if _may_return(stored):
            TranslationLink.objects.create(**stored)


def check_link(original: int, translation: int) -> None:
    """Refuse a second original for a translation, and a circle of links."""
    if others := _originals_of({translation}) - {original, translation}:
        title = Publication.objects.get(pk=min(others)).title
        raise Refusal(
            Message(
                "It is already linked as a translation of “%(title)s”. Remove that link first.",
                {"title": title},
            )
        )
    seen: set[int] = set()
    ancestors = {original}
    while ancestors := ancestors - seen:
        if translation in ancestors:
            raise Refusal(Message("A publication cannot be a translation of its own translation."))
        seen |= ancestors
        ancestors = _originals_of(ancestors)


def _originals_of(publications: set[int]) -> set[int]:
    links = TranslationLink.objects.filter(translation__publication__in=publications)
    return set(links.values_list("original__publication", flat=True))


def _remove(links: QuerySet[TranslationLink]) -> list[dict[str, Any]]:
    removed = [dict(row) for row in links.values(*_KEPT_FOR_UNDO)]
    links.delete()
    return removed


def _may_return(stored: dict[str, Any]) -> bool:
    """Whether a removed link still fits what has happened since."""
    ends = stored["original_id"], stored["translation_id"]
    holders = dict(Record.objects.filter(pk__in=ends).values_list("pk", "publication"))
    if len(holders) < 2 or (links_of([holders[ends[0]]]) & links_of([holders[ends[1]]])).exists():
        return False
    if stored["set_by"] == SetBy.MODEL and not TranslationSettings.current().automatic:
        return False
    if Decision.objects.filter(pk=stored["decision_id"], undone_at__isnull=False).exists():
        return False
    try:
        check_link(holders[ends[0]], holders[ends[1]])
    except Refusal:
        return False
    return True
