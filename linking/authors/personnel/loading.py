"""Bringing the registry into line with a personnel table. Nobody is ever removed by it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import BinaryIO

from django.db import transaction
from django.utils.translation import gettext as _

from linking.authors.departments import Tree
from linking.authors.name_index import index_names
from linking.authors.personnel.accounts import create_accounts
from linking.authors.personnel.reading import Employee, Personnel, Problem
from linking.authors.printed_ids import CODE, link_waiting
from union_catalog.bulk import batched, insert_rows, reserve_ids, update_rows
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Affiliation, Scientist
from union_catalog.catalog.models.scientists import ScientistId

_FIELDS = ("family", "given", "variants", "organisation")


@dataclass
class Outcome:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    departments: int = 0  # created
    accounts: int = 0  # created
    problems: list[Problem] = field(default_factory=list)
    unused_columns: list[str] = field(default_factory=list)

    def figures(self) -> list[tuple[str, int]]:
        return [
            (_("Scientists added"), self.added),
            (_("Scientists updated"), self.changed),
            (_("Scientists unchanged"), self.unchanged),
            (_("Departments created"), self.departments),
            (_("Accounts created"), self.accounts),
        ]


def import_personnel(
    stream: BinaryIO, name: str = "", *, accounts: bool = False, encoding: str = ""
) -> Outcome:
    """Add the new and update the known, by id. An unreadable table changes nothing."""
    return load_personnel(Personnel(stream, name, encoding), accounts=accounts)


def load_personnel(table: Personnel, *, accounts: bool = False) -> Outcome:
    outcome = Outcome(problems=table.problems, unused_columns=table.unused_columns)
    with transaction.atomic():
        lock_groups()
        tree = Tree()
        outcome.departments = -len(tree.by_id)
        for batch in batched(table.people.values()):
            people, added, renamed = _store_names(batch)
            changed = (renamed | _store_ids(people) | _store_posts(people, tree)) - added
            index_names(added | renamed)
            link_waiting(one for each in batch for one in ((CODE, each.code), *each.ids.items()))
            outcome.added += len(added)
            outcome.changed += len(changed)
            outcome.accounts += create_accounts(people, outcome.problems) if accounts else 0
        outcome.departments += len(tree.by_id)
    outcome.unchanged = len(table.people) - outcome.added - outcome.changed
    outcome.problems.sort(key=lambda problem: problem.line)
    return outcome


def _store_names(batch: Sequence[Employee]) -> tuple[dict[int, Employee], set[int], set[int]]:
    """Everyone by primary key; then who is new, and who has changed."""
    known = Scientist.objects.in_bulk([person.code for person in batch], field_name="code")
    new = [person for person in batch if person.code not in known]
    people = dict(zip(reserve_ids(Scientist, len(new)), new, strict=True))
    rows = ((*_values(person), pk, person.code) for pk, person in people.items())
    insert_rows(Scientist, (*_FIELDS, "id", "code"), rows)
    added, changed = set(people), {}
    for person in batch:
        if stored := known.get(person.code):
            people[stored.pk] = person
            values = _values(person, stored)
            if values != tuple(getattr(stored, name) for name in _FIELDS):
                changed[stored.pk] = values
    update_rows(Scientist, _FIELDS, ((*values, pk) for pk, values in changed.items()))
    return people, added, set(changed)


def _values(person: Employee, stored: Scientist | None = None) -> tuple[str, str, list[str], str]:
    # Earlier papers were signed with the earlier name.
    earlier = [*stored.variants, str(stored)] if stored else []
    heading = ", ".join(filter(None, (person.family, person.given)))
    variants = [form for form in dict.fromkeys([*earlier, *person.variants]) if form != heading]
    organisation = person.organisation or (stored.organisation if stored else "")
    return person.family, person.given, variants, organisation


def _store_ids(people: Mapping[int, Employee]) -> set[int]:
    given = {(pk, scheme): value for pk, one in people.items() for scheme, value in one.ids.items()}
    stored = ScientistId.objects.filter(scientist__in={key[0] for key in given})
    replaced = []
    for row, pk, scheme, value in stored.values_list("pk", "scientist", "scheme", "value"):
        if given.get((pk, scheme), value) == value:
            given.pop((pk, scheme), None)
        else:
            replaced.append(row)
    ScientistId.objects.filter(pk__in=replaced).delete()
    rows = ((*key, value) for key, value in given.items())
    insert_rows(ScientistId, ("scientist", "scheme", "value"), rows)
    return {key[0] for key in given}


def _store_posts(people: Mapping[int, Employee], tree: Tree) -> set[int]:
    """A post is known by its department and start, so a later table can give its end."""
    ends = {
        (pk, tree.grow(post.path).pk, post.start): post.end
        for pk, person in people.items()
        for post in person.posts
    }
    changed, ended = set(), []
    for post in Affiliation.objects.filter(scientist__in={key[0] for key in ends}):
        end = ends.pop((post.scientist_id, post.department_id, post.start), post.end)
        if end and end != post.end:
            ended.append((end, post.pk))
            changed.add(post.scientist_id)
    update_rows(Affiliation, ("end",), ended)
    rows = ((*key, end) for key, end in ends.items())
    insert_rows(Affiliation, ("scientist", "department", "start", "end"), rows)
    return changed | {key[0] for key in ends}
