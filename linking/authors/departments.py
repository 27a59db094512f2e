"""The tree of departments."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from django.db import transaction

from union_catalog.accounts.models import User
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Department
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal

_LONGEST = 255
_DEEPEST = 20
# A bare slash may be part of a name ("I/O"), but not between two words.
_SEPARATOR = re.compile(r"\s/\s?|/\s|(?<=\w{3})/(?=\w{3})|->|[>\\|→]")


def split_path(text: str) -> list[str]:
    """The names in "Faculty / Chair / Laboratory", from the top down."""
    names = [" ".join(name.split()) for name in _SEPARATOR.split(text) if name.strip()]
    if len(names) > _DEEPEST or any(len(name) > _LONGEST for name in names):
        raise Refusal(Message("“%(path)s” is too long for a department.", {"path": text[:60]}))
    return names


class Tree:
    """All the departments, read once."""

    def __init__(self) -> None:
        self.by_id: dict[int, Department] = {}
        self._children: dict[int | None, list[Department]] = defaultdict(list)
        self._named: dict[tuple[int | None, str], Department] = {}
        for department in sorted(Department.objects.all(), key=lambda one: fold(one.name)):
            self._add(department)

    def _add(self, department: Department) -> Department:
        self.by_id[department.pk] = department
        self._children[department.parent_id].append(department)
        self._named[department.parent_id, fold(department.name)] = department
        return department

    def walk(self, top: int | None = None, depth: int = 0) -> Iterator[tuple[Department, int]]:
        """Everything below `top`, each department before its parts, with its depth."""
        for department in self._children[top]:
            yield department, depth
            yield from self.walk(department.pk, depth + 1)

    def within(self, top: int) -> list[int]:
        """The ids of a department and of all its parts."""
        return [top, *(department.pk for department, _ in self.walk(top))]

    def lineage(self, pk: int | None) -> list[Department]:
        """From the top of the tree down to this department."""
        return [*self.lineage(self.by_id[pk].parent_id), self.by_id[pk]] if pk else []

    def path(self, pk: int) -> str:
        return " / ".join(department.name for department in self.lineage(pk))

    def child(self, parent: int | None, name: str) -> Department | None:
        return self._named.get((parent, fold(name)))

    def grow(self, names: Sequence[str]) -> Department:
        """The department at the end of this path, created with its parents where need be."""
        parent = None
        for name in names:
            found = self.child(parent, name) or self._add(
                Department.objects.create(name=name, parent_id=parent)
            )
            parent = found.pk
        return found


@transaction.atomic
def save_department(
    department: Department,
    name: str,
    parent: Department | None,
    responsible: Iterable[User] = (),
    managers: Iterable[User] = (),
) -> Department:
    lock_groups()  # two moves at once could otherwise close a loop
    tree, parent_id = Tree(), parent.pk if parent else None
    if department.pk and parent_id in tree.within(department.pk):
        raise Refusal(Message("A department cannot be a part of itself or of its own part."))
    if tree.child(parent_id, name) not in (None, department):
        raise Refusal(Message("There is already a department of this name in the same place."))
    department.name, department.parent = name, parent
    department.save()
    department.responsible.set(responsible)
    department.managers.set(managers)
    return department


def delete_department(department: Department) -> None:
    if department.children.exists() or department.affiliations.exists():
        raise Refusal(Message("Only a department with no people and no parts can be deleted."))
    department.delete()
