"""Merges and splits that a person asks for, recorded as decisions that no model overrides."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

from django.db import transaction
from django.db.models import Q, QuerySet

from dedup import merging
from dedup.models import Merge
from union_catalog.accounts.models import User
from union_catalog.catalog.grouping import Forest, Tie
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Mergeable, Publication, TranslationLink
from union_catalog.text.messages import Message, Refusal
from union_catalog.training import decisions
from union_catalog.training.models import Answer, Decision
from union_catalog.training.protocol import Task
from union_catalog.training.questions import open_questions, settle
from union_catalog.training.registry import all_tasks

CHOICE_PREFIX = "value_"  # of the form fields that choose a record's value


class MergingTask(Task):
    """A task in which "same" merges two rows of `model`, and "different" keeps them apart."""

    model: ClassVar[type[Mergeable]]

    def apply(self, decision: Decision) -> Mapping[str, Any]:
        left, right = decision.left_id, decision.slot
        forest = Forest(self.model, [left, right])
        together = forest.root(left) == forest.root(right)
        steps: list[Merge] = []
        if decision.is_same and not together:
            _refuse_if_declared_different(self.name, forest.members(left), forest.members(right))
            _refuse_if_translations(self.model, forest.members(left), forest.members(right))
            join = merging.Join(left, right, decision.probability, decision.reasons)
            choices = choices_in(decision.options)
            steps = [merging.merge(self.model, join, user=decision.user, choices=choices)]
        elif together and not decision.is_same:
            steps = self._separate(forest, decision)
        if not together:
            _settle_between(decision, forest.members(left), forest.members(right))
        Merge.objects.filter(pk__in=[step.pk for step in steps]).update(decision_ids=[decision.pk])
        return {"steps": [step.pk for step in steps]}

    def undo(self, decision: Decision) -> None:
        lock_groups()
        made = Merge.objects.filter(pk__in=decision.effect.get("steps", ()), undone_at=None)
        for step in made.order_by("-pk"):
            _undo_with_decisions(self.name, step, decision.undone_by)

    def _separate(self, forest: Forest, decision: Decision) -> list[Merge]:
        """Take one side out, with whatever people have said is the same as it."""
        members = list(forest.ties)
        confirmed = _decided_between(self.name, members, members, Answer.SAME)
        pairs = list(confirmed.values_list("left_id", "slot"))
        right, left = (_connected(pk, pairs) for pk in (decision.slot, decision.left_id))
        if left == right:
            raise Refusal(
                Message("Earlier decisions say that these are the same. Undo one of them first.")
            )
        first, *others = sorted(left if len(left) < len(right) else right)
        steps = [merging.split(self.model, pk, user=decision.user) for pk in (first, *others)]
        joins = (merging.Join(first, pk) for pk in others)
        return steps + [merging.merge(self.model, join, user=decision.user) for join in joins]


def choices_in(form: Mapping[str, Any]) -> dict[str, int]:
    """The record chosen for each field in the side-by-side form."""
    return {
        name.removeprefix(CHOICE_PREFIX): int(value)
        for name, value in form.items()
        if name.startswith(CHOICE_PREFIX) and str(value).isdecimal()
    }


def task_of(model: type[Mergeable]) -> str:
    return next(t.name for t in all_tasks() if isinstance(t, MergingTask) and t.model is model)


def objections(
    model: type[Mergeable], left: Sequence[int], right: Sequence[int]
) -> QuerySet[Decision]:
    """The standing decisions that keep these two groups of rows apart."""
    return _decided_between(task_of(model), left, right, Answer.DIFFERENT)


@transaction.atomic
def merge_by_hand(
    model: type[Mergeable],
    kept: int,
    absorbed: int,
    user: User | None,
    *,
    choices: Mapping[str, int] | None = None,
    overrule: bool = False,
) -> Merge:
    """Merge any two. With `overrule`, earlier "different" decisions give way until it is undone."""
    task, forest = task_of(model), Forest(model, [kept, absorbed])
    step = merging.merge(model, merging.Join(kept, absorbed), user=user, choices=choices)
    sides = forest.members(kept), forest.members(absorbed)
    _refuse_if_translations(model, *sides)
    if not overrule:
        _refuse_if_declared_different(task, *sides)
    overruled = objections(model, *sides).values_list("left_id", "slot")
    made = _record(task, [(kept, absorbed), *overruled], Answer.SAME, user, step)
    _settle_between(made[0], *sides)
    return step


@transaction.atomic
def split_by_hand(model: type[Mergeable], pk: int, user: User | None) -> Merge:
    """Take a row out of its group, as different from each of the others."""
    others = [other for other in Forest(model, [pk]).ties if other != pk]
    step = merging.split(model, pk, user=user)
    _record(task_of(model), [(pk, other) for other in others], Answer.DIFFERENT, user, step)
    return step


@transaction.atomic
def undo_step(merge_id: int, user: User | None) -> Merge:
    """Undo a line of the history. A person's merge or split becomes undecided again; a model's
    merge is marked as wrong, so that the next run does not repeat it."""
    lock_groups()
    step = Merge.objects.get(pk=merge_id)
    task = task_of(step.model)
    if step.is_split and not step.undone_at:
        forest = Forest(step.model, [step.kept_id, step.absorbed_id])
        if {step.kept_id, step.absorbed_id} <= set(forest.ties):
            sides = forest.members(step.kept_id), forest.members(step.absorbed_id)
            _refuse_if_declared_different(task, *sides, but=step.decision_ids)
    # Not `kept_id`: the root at the time may have been split away or deleted since.
    tied_to = Forest(step.model, [step.absorbed_id]).ties.get(step.absorbed_id, Tie()).parent
    step = _undo_with_decisions(task, step, user)
    if tied_to and not step.is_split:
        forest = Forest(step.model, [tied_to, step.absorbed_id])
        sides = forest.members(tied_to), forest.members(step.absorbed_id)
        confirmed = _decided_between(task, *sides, Answer.SAME)
        pairs = list(confirmed.values_list("left_id", "slot"))
        if not step.decision_ids:
            pairs.append((tied_to, step.absorbed_id))
        _record(task, pairs, Answer.DIFFERENT, user)
    return step


def _undo_with_decisions(task: str, step: Merge, user: User | None) -> Merge:
    step = merging.undo(step.pk, user=user)
    for decision in decisions.standing(task).filter(pk__in=step.decision_ids).order_by("-pk"):
        decisions.undo(decision, user=user, apply=False)
    return step


def _record(
    task: str,
    pairs: Iterable[tuple[int, int]],
    answer: str,
    user: User | None,
    step: Merge | None = None,
) -> list[Decision]:
    effect = {"steps": [step.pk] if step else []}
    made = [
        decisions.decide(task, *pair, answer, user=user, apply=False, replace=True, effect=effect)
        for pair in dict.fromkeys((min(pair), max(pair)) for pair in pairs)
    ]
    if step:
        step.decision_ids = [decision.pk for decision in made]
        step.save(update_fields=["decision_ids"])
    return made


def _across(left: Sequence[int], right: Sequence[int]) -> Q:
    return Q(left_id__in=left, right_id__in=right) | Q(left_id__in=right, right_id__in=left)


def _decided_between(
    task: str, left: Sequence[int], right: Sequence[int], answer: str
) -> QuerySet[Decision]:
    return decisions.standing(task).filter(_across(left, right), answer=answer)


def _settle_between(decision: Decision, left: Sequence[int], right: Sequence[int]) -> None:
    """One answer about two groups answers every question between their members."""
    settle(decision, open_questions(decision.task).filter(_across(left, right)))


def _refuse_if_declared_different(
    task: str, left: Sequence[int], right: Sequence[int], but: Sequence[int] = ()
) -> None:
    if _decided_between(task, left, right, Answer.DIFFERENT).exclude(pk__in=but).exists():
        raise Refusal(
            Message(
                "This would join two that a curator has declared different. "
                "Undo that decision first."
            )
        )


def _refuse_if_translations(
    model: type[Mergeable], left: Sequence[int], right: Sequence[int]
) -> None:
    linked = Q(original__in=left, translation__in=right) | Q(
        original__in=right, translation__in=left
    )
    if model is Publication and TranslationLink.objects.filter(linked).exists():
        raise Refusal(
            Message("One is linked as a translation of the other. Remove that link first.")
        )


def _connected(pk: int, pairs: Sequence[tuple[int, int]]) -> set[int]:
    found = {pk}
    while more := {end for pair in pairs if found.intersection(pair) for end in pair} - found:
        found |= more
    return found
