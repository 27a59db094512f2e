"""Recording, undoing and looking up people's answers. `task` is always a task's name."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from union_catalog.catalog.locking import lock_groups
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.batches import having
from union_catalog.training.models import Answer, BulkAcceptance, Decision, Question
from union_catalog.training.protocol import Task
from union_catalog.training.registry import get_task


class AlreadyDecided(Refusal):
    """Someone's answer stands already; it is `decision`."""

    def __init__(self, decision: Decision) -> None:
        self.decision = decision
        if decision.user:
            values = {"user": decision.user.get_username()}
            message = Message(
                "%(user)s has already decided this, and that decision stands.", values
            )
        else:
            message = Message("This has already been decided, and that decision stands.")
        super().__init__(message)


def standing(task: str) -> QuerySet[Decision]:
    return Decision.objects.filter(task=task, undone_at=None)


def decided_pairs(task: str, left: Iterable[int] | None = None) -> dict[tuple[int, int], bool]:
    """Whether each decided (left, right) is the same. For a choice, False is one rejection."""
    return {
        (left_id, right_id): answer == Answer.SAME
        for rows in having(standing(task), "left_id", left)
        for left_id, right_id, answer in rows.values_list("left_id", "right_id", "answer")
        if right_id is not None
    }


def decided_choices(task: str, left: Iterable[int] | None = None) -> dict[int, int | None]:
    """The candidate chosen for each left thing, or None for "nobody"."""
    return {
        left_id: right_id
        for rows in having(standing(task).filter(slot=0), "left_id", left)
        for left_id, right_id in rows.values_list("left_id", "right_id")
    }


@transaction.atomic
def decide(
    task: str,
    left: int,
    right: int | None,
    answer: str,
    *,
    user: Any = None,
    apply: bool = True,
    replace: bool = False,
    options: Mapping[str, Any] | None = None,
    effect: Mapping[str, Any] | None = None,
    bulk: BulkAcceptance | None = None,
) -> Decision:
    """Record an answer and have the task act on it, whether or not the queue has the question.

    With `apply=False` the caller has done the work, and describes it in `effect`. A standing
    decision raises `AlreadyDecided`, or with `replace` gives way until this one is undone.
    """
    # Tasks regroup and close one another's questions. Taking that lock first rules out deadlock.
    lock_groups()
    handler = get_task(task)
    decision = _drafted(handler, int(left), None if right is None else int(right), answer)
    decision.user, decision.applied, decision.bulk = user, apply, bulk
    decision.options, decision.effect = dict(options or {}), dict(effect or {})
    if apply:
        _require_things(handler, decision)
    if question := question_of(handler, decision).select_for_update().first():
        _note_what_was_shown(decision, question)
    earlier = list(_rivals(decision))
    if earlier and not replace:
        raise AlreadyDecided(earlier[0])
    for rival in earlier:
        _strike_out(handler, rival, user, apply)
    _make_stand(handler, decision, apply)
    Decision.objects.filter(pk__in=[rival.pk for rival in earlier]).update(replaced_by=decision)
    return decision


@transaction.atomic
def undo(decision: Decision, *, user: Any = None, apply: bool = True) -> None:
    """Take a decision back: its question opens again, and what it replaced stands again.

    With `apply=False` the caller takes back the work itself.
    """
    lock_groups()
    handler = get_task(decision.task)
    _strike_out(handler, decision, user, apply)
    for earlier in decision.replaced.order_by("pk"):
        earlier.undone_at = earlier.undone_by = earlier.replaced_by = None
        # Its work was taken back only if the decision that replaced it went through the task.
        _make_stand(handler, earlier, decision.applied and _things_exist(handler, earlier))


def _drafted(task: Task, left: int, right: int | None, answer: str) -> Decision:
    choice = task.shape == "choice"
    if choice and answer == Answer.NOBODY:
        right = None
    elif answer not in (Answer.SAME, Answer.DIFFERENT) or right is None:
        raise Refusal(Message("“%(answer)s” does not answer this question.", {"answer": answer}))
    elif task.shape == "unordered":
        if left == right:
            raise Refusal(Message("Both sides of the pair are one and the same."))
        left, right = min(left, right), max(left, right)
    slot = 0 if right is None or (choice and answer == Answer.SAME) else right
    return Decision(task=task.name, left_id=left, right_id=right, slot=slot, answer=answer)


def _things_exist(task: Task, decision: Decision) -> bool:
    right = decision.right_id
    return decision.left_id in task.describe("left", [decision.left_id]) and (
        right is None or right in task.describe("right", [right])
    )


def _require_things(task: Task, decision: Decision) -> None:
    if not _things_exist(task, decision):
        raise Refusal(Message("One side of this pair is no longer in the catalogue."))


def question_of(task: Task, decision: Decision) -> QuerySet[Question]:
    slot = 0 if task.shape == "choice" else decision.slot
    return Question.objects.filter(task=task.name, left_id=decision.left_id, slot=slot)


def _note_what_was_shown(decision: Decision, question: Question) -> None:
    offered = question.offered
    if question.candidates:
        decision.candidate_ids = [candidate.id for candidate in offered]
    for candidate in offered:
        if candidate.id == (decision.right_id or question.right_id):
            decision.probability = candidate.probability
            decision.reasons = [reason.to_json() for reason in candidate.reasons]


def _rivals(decision: Decision) -> QuerySet[Decision]:
    """The standing decisions that cannot stand beside this one."""
    about = standing(decision.task).filter(left_id=decision.left_id)
    rivals = about.filter(slot=decision.slot)
    if decision.right_id is not None:
        rivals |= about.filter(right_id=decision.right_id)
    return rivals


def _make_stand(task: Task, decision: Decision, apply: bool) -> None:
    try:
        with transaction.atomic():
            decision.save()
    except IntegrityError:
        # An undo met a later decision that rules out the one it would bring back.
        if rival := _rivals(decision).first():
            raise AlreadyDecided(rival) from None
        raise
    _refresh_question(task, decision)
    if apply:
        decision.effect = dict(task.apply(decision) or {})
        decision.save(update_fields=["effect"])


def _strike_out(task: Task, decision: Decision, user: Any, apply: bool) -> None:
    now = timezone.now()
    if not standing(task.name).filter(pk=decision.pk).update(undone_at=now, undone_by=user):
        raise Refusal(Message("This decision has already been undone."))
    decision.undone_at, decision.undone_by = now, user
    Question.objects.filter(decision=decision).update(decision=None)
    _refresh_question(task, decision)
    if apply:
        task.undo(decision)


def _refresh_question(task: Task, decision: Decision) -> None:
    """Open or close the decision's own question, by the decisions that stand now."""
    if task.shape != "choice":
        question_of(task, decision).update(decision=None if decision.undone_at else decision)
        return
    for question in question_of(task, decision):
        answers = list(standing(task.name).filter(left_id=decision.left_id).order_by("pk"))
        any_left = question.reject([one.slot for one in answers if one.slot])
        last_rejection = None if any_left or not answers else answers[-1]
        question.decision = next((one for one in answers if not one.slot), last_rejection)
        question.save()
