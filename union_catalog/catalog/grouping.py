"""The trees that merged publications, authorities and scientists form.

These are the moves; `dedup.merging` adds the history. Load a `Forest` inside a transaction,
change it in memory, then `save` it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Q

from union_catalog.bulk import id_batches, update_rows
from union_catalog.catalog import hooks
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Mergeable, Publication, Record
from union_catalog.catalog.publications import refresh_publications


class Tie(NamedTuple):
    """What a row is merged into, and by which merge."""

    parent: int | None = None
    merge: int | None = None


def group_ids(model: type[Mergeable], ids: Iterable[int]) -> dict[int, int]:
    """The root of each of these rows that exists."""
    return {
        pk: root or pk
        for batch in id_batches(ids)
        for pk, root in model._default_manager.filter(pk__in=batch).values_list("pk", "root")
    }


def member_ids(model: type[Mergeable], root_id: int) -> list[int]:
    """The root and everything that is merged into it."""
    merged = model._default_manager.filter(root=root_id).order_by("pk")
    return [root_id, *merged.values_list("pk", flat=True)]


class Forest:
    """The whole groups of the given rows, locked against other changes."""

    def __init__(self, model: type[Mergeable], ids: Iterable[int]) -> None:
        lock_groups()
        self.model = model
        self.ties: dict[int, Tie] = {}
        self._stored: dict[int, tuple[Tie, int]] = {}
        for roots in id_batches(set(group_ids(model, ids).values())):
            rows = model._default_manager.filter(Q(pk__in=roots) | Q(root__in=roots))
            for pk, parent, merge, root in rows.values_list(
                "pk", "merged_into", "merged_by", "root"
            ):
                self.ties[pk] = Tie(parent, merge)
                self._stored[pk] = (self.ties[pk], root or pk)

    def root(self, pk: int) -> int:
        while (parent := self.ties[pk].parent) is not None:
            pk = parent
        return pk

    def members(self, pk: int) -> list[int]:
        root = self.root(pk)
        return sorted(other for other in self.ties if self.root(other) == root)

    def take_out(self, pk: int) -> None:
        """Leave a row alone, and the rest of its group together."""
        children = sorted(
            (child for child, tie in self.ties.items() if tie.parent == pk),
            key=lambda child: (self.ties[child].merge or 0, child),
        )
        heir = self.ties[pk].parent
        if heir is None and children:
            heir = children.pop(0)
            self.ties[heir] = Tie()
        for child in children:
            self.ties[child] = Tie(heir, self.ties[child].merge)
        self.ties[pk] = Tie()

    def save(self) -> None:
        now = {pk: (tie, self.root(pk)) for pk, tie in self.ties.items()}
        moved = [pk for pk in now if now[pk] != self._stored[pk]]
        rows = ((*now[pk][0], None if now[pk][1] == pk else now[pk][1], pk) for pk in moved)
        update_rows(self.model, ("merged_into", "merged_by", "root"), rows)
        roots = {state[pk][1] for state in (now, self._stored) for pk in moved}
        if self.model is Publication:
            update_rows(Record, ("publication",), ((now[pk][1], pk) for pk in moved))
            refresh_publications(roots)
        if moved:
            for hook in hooks.regrouped:
                hook(self.model, [pk for pk in now if now[pk][1] in roots])
        self._stored = now
