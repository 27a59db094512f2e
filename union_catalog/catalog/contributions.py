"""Keeping a record's contributions in step with its description."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from union_catalog.bulk import id_list, insert_rows, update_rows
from union_catalog.catalog.models import Contribution, SetBy
from union_catalog.formats.description import Description, Person
from union_catalog.text.name_keys import GivenAgreement, compare_given, family_key, initial_key

_FIELDS = ("position", "role", "family", "given", "printed", "name_key", "authority_ref")


@lru_cache(maxsize=65536)
def name_key(family: str, given: str) -> str:
    """The surname in any script and the first initial: "yakovlev|p"; "yakovlev|" with none."""
    return f"{family_key(family)[:90]}|{initial_key(given)}"


def add_contributions(descriptions: Mapping[int, Description]) -> None:
    """For new records, given by id."""
    rows = (
        (*_row(position, person), record_id)
        for record_id, description in descriptions.items()
        for position, person in _people(description)
    )
    insert_rows(Contribution, (*_FIELDS, "record"), rows)


def update_contributions(descriptions: Mapping[int, Description]) -> None:
    """For changed records. A name that is still there keeps its row, links and decisions."""
    earlier = defaultdict(list)
    for old in Contribution.objects.filter(record__in=list(descriptions)).order_by("position"):
        earlier[old.record_id].append(old)
    added, kept, relinked = [], [], []
    for record_id, description in descriptions.items():
        people = dict(_people(description))
        for position, old in _paired(people, earlier[record_id]):
            person = people.pop(position)
            kept.append((*_row(position, person), old.pk))
            if old.authority_ref != person.authority_id and old.authority_set_by == SetBy.SOURCE:
                relinked.append(old.pk)
        added += [(*_row(position, person), record_id) for position, person in people.items()]
    gone = {old.pk for rows in earlier.values() for old in rows} - {row[-1] for row in kept}
    Contribution.objects.filter(pk__in=id_list(gone)).delete()
    unlinked = Contribution.objects.filter(pk__in=id_list(relinked))
    unlinked.update(authority=None, authority_set_by="")
    update_rows(Contribution, _FIELDS, kept)
    insert_rows(Contribution, (*_FIELDS, "record"), added)


def _people(description: Description) -> Iterator[tuple[int, Person]]:
    yield from enumerate(description.contributors, 1)
    for number, person in enumerate(description.subject_persons, 1):
        yield -number, person


def _row(position: int, person: Person) -> tuple[Any, ...]:
    role = person.role if position > 0 else "subject"
    key = name_key(person.family or person.printed, person.given)
    return position, role, person.family, person.given, person.printed, key, person.authority_id


def _paired(
    people: dict[int, Person], earlier: list[Contribution]
) -> list[tuple[int, Contribution]]:
    """Each old row with its new position: by an equal name, else by a compatible one."""
    from rapidfuzz.distance import OSA

    def equal(position: int, person: Person, old: Contribution) -> bool:
        return person.heading == str(old)

    def compatible(position: int, person: Person, old: Contribution) -> bool:
        typos = OSA.distance(family_key(person.family), family_key(old.family))
        return (
            typos <= (position == old.position and len(old.family) > 4)
            and compare_given(person.given, old.given) != GivenAgreement.CONFLICT
        )

    pairs: dict[int, Contribution] = {}
    free = list(earlier)
    for agrees in (equal, compatible):
        for position, person in people.items():
            alike = (o for o in free if o.position * position > 0 and agrees(position, person, o))
            if position not in pairs and (old := next(alike, None)):
                pairs[position] = old
                free.remove(old)
    return list(pairs.items())
