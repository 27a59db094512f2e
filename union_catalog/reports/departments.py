"""The departments that a user may see in reports."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from union_catalog.accounts.models import Role, User
from union_catalog.catalog.models import Department
from union_catalog.text.folding import fold


class VisibleDepartments:
    """All of them for the admin; for a manager, those given to them with all their parts."""

    def __init__(self, user: User) -> None:
        self.sees_all = user.role == Role.ADMIN
        rows = sorted(
            Department.objects.values_list("pk", "parent", "name"), key=lambda row: fold(row[2])
        )
        self.parts: dict[int | None, list[int]] = defaultdict(list)
        for pk, parent, _ in rows:
            self.parts[parent].append(pk)
        if self.sees_all:
            given = self.parts[None]
        else:
            managed = user.managed_departments.values_list("pk", flat=True)
            given = list(managed) if user.is_manager else []
        visible = self.within(given)
        self.names = {pk: name for pk, _, name in rows if pk in visible}
        self.tops = [pk for pk, parent, _ in rows if pk in visible and parent not in visible]

    def walk(self, tops: Iterable[int], depth: int = 0) -> Iterator[tuple[int, int]]:
        """Each department before its parts, with its depth."""
        for pk in tops:
            yield pk, depth
            yield from self.walk(self.parts[pk], depth + 1)

    def within(self, tops: Iterable[int]) -> set[int]:
        return {pk for pk, _ in self.walk(tops)}
