"""Merging, splitting and undoing, for publications, authorities and scientists alike.

Nothing is copied or deleted: rows are regrouped and the step is written into the history.
These functions do not consult or record decisions; `dedup.curation` does that for people.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from dedup.models import Merge
from union_catalog.accounts.models import User
from union_catalog.bulk import insert_rows, reserve_ids
from union_catalog.catalog.grouping import Forest, Tie
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import FieldChoice, Mergeable, Publication
from union_catalog.catalog.publications import choose_values, withdraw_choices
from union_catalog.text.messages import Message, Refusal


class Join(NamedTuple):
    """Put the group of `absorbed` into the group of `kept`. A record's id will do for either."""

    kept: int
    absorbed: int
    probability: float | None = None
    reasons: Sequence[Mapping[str, Any]] = ()


def kind_of(model: type[Mergeable]) -> str:
    return model.__name__.lower()


@transaction.atomic
def merge_many(
    model: type[Mergeable], joins: Sequence[Join], *, user: User | None = None, model_name: str = ""
) -> list[int]:
    """Make the joins in order, in bulk. Those already made, or of deleted rows, are skipped."""
    forest = Forest(model, (pk for join in joins for pk in join[:2]))
    rows = []
    for merge_id, join in zip(reserve_ids(Merge, len(joins)), joins, strict=True):
        if join.kept in forest.ties and join.absorbed in forest.ties:
            kept, absorbed = forest.root(join.kept), forest.root(join.absorbed)
            if kept != absorbed:
                forest.ties[absorbed] = Tie(kept, merge_id)
                rows.append((merge_id, kept, absorbed, join.probability, list(join.reasons)))
    insert_rows(
        Merge,
        ("id", "kept_id", "absorbed_id", "probability", "reasons", "kind", "user", "model_name"),
        ((*row, kind_of(model), user.pk if user else None, model_name) for row in rows),
    )
    forest.save()
    return [row[0] for row in rows]


@transaction.atomic
def merge(
    model: type[Mergeable],
    join: Join,
    *,
    user: User | None = None,
    choices: Mapping[str, int] | None = None,
) -> Merge:
    """One merge. For publications, `choices` gives the record whose value each field shows."""
    made = merge_many(model, [join], user=user)
    if not made:
        raise Refusal(Message("These are already merged, or one of them has been deleted."))
    if choices and model is Publication:
        choose_values(join.kept, choices, user, merge_id=made[0])
    return Merge.objects.get(pk=made[0])


@transaction.atomic
def split(model: type[Mergeable], pk: int, *, user: User | None = None) -> Merge:
    """Take one row (for publications, one record) out of its group; the rest stay together."""
    forest = Forest(model, [pk])
    if pk not in forest.ties or len(forest.ties) == 1:
        raise Refusal(Message("It is not merged with anything."))
    before = dict(forest.ties)
    forest.take_out(pk)
    forest.save()
    return Merge.objects.create(
        kind=kind_of(model),
        is_split=True,
        kept_id=forest.root(next(other for other in forest.ties if other != pk)),
        absorbed_id=pk,
        ties=[[row, before[row], tie] for row, tie in forest.ties.items() if tie != before[row]],
        user=user,
    )


@transaction.atomic
def undo(merge_id: int, *, user: User | None = None) -> Merge:
    """Take back one merge or split, whatever has been merged before or since."""
    lock_groups()
    step = Merge.objects.get(pk=merge_id)
    if step.undone_at:
        raise Refusal(Message("This has already been undone."))
    forest = Forest(step.model, [step.kept_id, step.absorbed_id])
    if step.is_split:
        _rejoin(step, forest, user)
    else:
        if not holds(step, forest):
            raise Refusal(Message("A later split has already separated these."))
        forest.ties[step.absorbed_id] = Tie()
        forest.save()
        withdraw_choices(list(FieldChoice.objects.filter(merge_id=step.pk)))
    step.undone_at, step.undone_by = timezone.now(), user
    step.save()
    return step


def holds(step: Merge, forest: Forest) -> bool:
    """Whether a merge still ties its two sides together."""
    return forest.ties.get(step.absorbed_id, Tie()).merge == step.pk


def _rejoin(step: Merge, forest: Forest, user: User | None) -> None:
    if step.kept_id not in forest.ties or step.absorbed_id not in forest.ties:
        raise Refusal(Message("One of them has been deleted."))
    if forest.root(step.kept_id) == forest.root(step.absorbed_id):
        raise Refusal(Message("They have been merged again since."))
    remaining = forest.root(step.kept_id)
    untouched = forest.ties[step.absorbed_id] == Tie() and all(
        forest.ties.get(row) == Tie(*after)
        and (before[0] in (None, step.absorbed_id) or _under(forest, before[0], remaining))
        for row, before, after in step.ties
    )
    if untouched:
        forest.ties.update({row: Tie(*before) for row, before, _ in step.ties})
        forest.save()
    else:  # the group has been rearranged since, so its old ties cannot come back
        merge_many(step.model, [Join(step.kept_id, step.absorbed_id)], user=user)


def _under(forest: Forest, pk: int, root: int) -> bool:
    return pk in forest.ties and forest.root(pk) == root
