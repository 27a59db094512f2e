"""People's answers about translations, and who may give them."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet

from linking.translations.decided import TASK, between
from union_catalog.accounts.models import User
from union_catalog.catalog.grouping import group_ids, member_ids
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Contribution, Publication, Record, Scientist
from union_catalog.text.messages import Message, Refusal
from union_catalog.training import decisions
from union_catalog.training.models import Answer, Decision, Question
from union_catalog.training.questions import open_questions


def link(original_id: int, translation_id: int, user: User | None) -> Decision:
    """Say that one publication is a translation of another."""
    return _answer(original_id, translation_id, Answer.SAME, user)


def reject(first_id: int, second_id: int, user: User | None) -> Decision:
    """Say that neither is a translation of the other; a link between them is removed."""
    return _answer(first_id, second_id, Answer.DIFFERENT, user)


def undo(decision: Decision, user: User | None) -> None:
    if not may_overrule(user, decision):
        raise PermissionDenied
    decisions.undo(decision, user=user)


def own_records(user: User) -> QuerySet:
    """A subquery: all the records of the publications that a user wrote or entered."""
    mine = Q(pk__in=Record.objects.filter(entered_by=user).values("pk"))
    if scientist := Scientist.objects.filter(user=user).first():
        names = Contribution.objects.filter(
            scientist__in=member_ids(Scientist, scientist.group_id), position__gt=0
        )
        mine |= Q(pk__in=names.values("record"))
    publications = Record.objects.filter(mine).values("publication")
    return Record.objects.filter(publication__in=publications).values("pk")


def questions_for(user: User) -> QuerySet[Question]:
    """The open suggestions about a user's own publications, whichever version is theirs."""
    records = own_records(user)
    mine = Q(left_id__in=records) | Q(right_id__in=records)
    return open_questions(TASK).filter(mine, listed=True).order_by("-probability", "pk")


def may_answer(user: User | None, *publication_ids: int) -> bool:
    """Curators may; so may the authors of either publication, and whoever entered it."""
    if user is None or user.is_curator:
        return True
    return own_records(user).filter(publication__in=publication_ids).exists()


def may_overrule(user: User | None, decision: Decision) -> bool:
    return user is None or user.is_curator or decision.user_id == user.pk


@transaction.atomic
def _answer(original_id: int, translation_id: int, answer: str, user: User | None) -> Decision:
    lock_groups()
    roots = group_ids(Publication, [original_id, translation_id])
    if original_id not in roots or translation_id not in roots:
        raise Refusal(Message("One of these publications is no longer in the catalogue."))
    original, translation = roots[original_id], roots[translation_id]
    if original == translation:
        raise Refusal(Message("These are one publication. Split it before linking its parts."))
    if not may_answer(user, original, translation):
        raise PermissionDenied
    # The pair may be on file the other way round, or under the ids of merged records.
    pair = between(original, translation)
    earlier = decisions.standing(TASK).filter(pair).last()
    if earlier and not may_overrule(user, earlier):
        raise decisions.AlreadyDecided(earlier)
    filed = earlier or open_questions(TASK).filter(pair).first()
    left, right = (filed.left_id, filed.right_id) if filed else (original, translation)
    is_reversed = answer == Answer.SAME and group_ids(Publication, [left])[left] != original
    options = {"reversed": "on"} if is_reversed else {}
    return decisions.decide(TASK, left, right, answer, user=user, replace=True, options=options)
