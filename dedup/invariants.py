"""What is always true of merges and the decisions about them. `check_catalog` runs these."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef

from dedup.curation import MergingTask
from dedup.merging import kind_of
from dedup.models import Merge
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.invariants import ids
from union_catalog.training.decisions import standing
from union_catalog.training.registry import all_tasks


def _tasks() -> list[MergingTask]:
    return [task for task in all_tasks() if isinstance(task, MergingTask)]


def _merged_without_history() -> Iterator[int]:
    for task in _tasks():
        in_force = Merge.objects.filter(
            pk=OuterRef("merged_by"), kind=kind_of(task.model), undone_at=None, is_split=False
        )
        merged = task.model._default_manager.filter(merged_into__isnull=False)
        yield from ids(merged.filter(~Exists(in_force)))


def _overridden_decisions() -> Iterator[int]:
    for task in _tasks():
        decided = list(standing(task.name).only("left_id", "slot", "answer"))
        roots = group_ids(task.model, {pk for each in decided for pk in (each.left_id, each.slot)})
        for decision in decided:
            left, right = roots.get(decision.left_id), roots.get(decision.slot)
            if left and right and (left == right) != decision.is_same:
                yield decision.pk


INVARIANTS = {
    "every merge in force is in the history": _merged_without_history,
    "every standing decision about duplicates is obeyed": _overridden_decisions,
}
