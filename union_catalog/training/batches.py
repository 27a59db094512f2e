"""Look-ups by more ids than one SQL statement may hold."""

from collections.abc import Iterable
from typing import TypeVar

from django.db.models import Model, QuerySet

from union_catalog.bulk import batched, id_batches
from union_catalog.training.protocol import Side, Task, Thing

_Row = TypeVar("_Row", bound=Model)


def having(rows: QuerySet[_Row], field: str, ids: Iterable[int] | None) -> list[QuerySet[_Row]]:
    """Querysets that together hold the rows with one of these ids; None stands for any id."""
    if ids is None:
        return [rows]
    wanted = sorted({int(one) for one in ids})
    return [rows.filter(**{f"{field}__in": batch}) for batch in id_batches(wanted)]


def describe_all(task: Task, side: Side, ids: Iterable[int | None]) -> dict[int, Thing]:
    things: dict[int, Thing] = {}
    for batch in batched(sorted({int(one) for one in ids if one is not None})):
        things.update(task.describe(side, batch))
    return things
