"""Loading names, with the authorities and works that they are to be compared with."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

import orjson
from django.db.models import Count, QuerySet, TextField
from django.db.models.functions import Cast

from linking.authorities.dictionary import abbreviations
from linking.authorities.engine.mentions import Mention
from linking.authorities.engine.register import Register
from linking.authorities.groups import add_workplaces, describe_groups, names_linked_to
from linking.authorities.keys import filed_under, surname_keys
from linking.authorities.task_names import LINKING_TASK
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Authority, Contribution, Record
from union_catalog.catalog.models.base import group_of
from union_catalog.formats.description import Description
from union_catalog.text.names import parse_name
from union_catalog.training.decisions import standing
from union_catalog.training.models import Answer

_NAMES_IN_A_BATCH = 10_000
_KEYS_IN_A_BATCH = 1500


class Name(NamedTuple):
    """A contribution's row; `group` is the root of the `authority` that it is linked to."""

    pk: int
    record: int
    position: int
    family: str
    given: str
    name_key: str
    authority: int | None
    group: int | None


class Batch(NamedTuple):
    """`mentions` may leave out names for which no authority has the surname."""

    register: Register
    mentions: list[Mention]


def surname_of(name_key: str) -> str:
    return name_key.rpartition("|")[0]


def key_batches(
    names: QuerySet[Contribution], only: Collection[str] | None = None
) -> Iterator[list[str]]:
    """The names' keys, of `only` these surnames, in batches that keep a surname together."""
    surnames = defaultdict(list)
    for key, count in names.order_by().values_list("name_key").annotate(Count("pk")):
        if only is None or surname_of(key) in only:
            surnames[surname_of(key)].append((key, count))
    batch: list[str] = []
    size = 0
    for surname in sorted(surnames):
        batch += [key for key, _ in surnames[surname]]
        size += sum(count for _, count in surnames[surname])
        if size >= _NAMES_IN_A_BATCH or len(batch) >= _KEYS_IN_A_BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def read_names(names: QuerySet[Contribution]) -> list[Name]:
    rows = names.values_list(*Name._fields[:-1], group_of("authority"))
    return sorted(map(Name._make, rows))


def load_batch(names: Sequence[Name], *, afresh: bool = False, also: Collection[int] = ()) -> Batch:
    """With `afresh` these names' present links are no evidence. `also` adds those authorities."""
    filed = filed_under(surname_keys({name.family for name in names}))
    known = {
        family
        for family in {name.family for name in names}
        if filed.keys() & surname_keys([family])
    }
    names = [name for name in names if also or name.family in known]
    records: dict[int, Description] = {}
    mentions = _mentions(names, records)
    others = {parse_name(form).family for m in mentions for form in m.person.other_forms}
    filed |= filed_under(surname_keys(others))
    authorities = describe_groups(set(also).union(*filed.values()))
    add_workplaces(authorities)
    register = Register(authorities, abbreviations())
    register.note_names(_fellow_bearers(names))
    _mark_refusals(mentions)

    wanted = {found.profile.key for m in mentions for found in register.candidates(m.person)}
    own = {name.pk for name in names}
    for roots in batched(sorted(wanted.union(also))):
        works = [work for work in read_names(names_linked_to(roots)) if work.pk not in own]
        register.add_works(_mentions(works, records))
    if not afresh:
        register.add_works(mentions)
    return Batch(register, mentions)


def _mentions(names: Sequence[Name], records: dict[int, Description]) -> list[Mention]:
    for ids in batched(sorted({name.record for name in names} - records.keys())):
        rows = Record.objects.filter(pk__in=ids).values_list("pk", Cast("description", TextField()))
        records.update((pk, Description.from_json(orjson.loads(text))) for pk, text in rows)
    mentions = []
    for name in names:
        # A record may have been changed or deleted since its names were read.
        record = records.get(name.record) or Description()
        people = record.contributors if name.position > 0 else record.subject_persons
        for person in people[abs(name.position) - 1 : abs(name.position)]:
            if name.position < 0:
                person.role = "subject"
            mentions.append(Mention(name.pk, name.record, person, record, name.group))
    return mentions


def _fellow_bearers(names: Sequence[Name]) -> Iterator[tuple[str, str]]:
    """Every name in the catalogue with one of these surnames."""
    surnames = sorted({surname_of(name.name_key) for name in names})
    for keys in batched(
        f"{surname}|{letter}" for surname in surnames for letter in ascii_lowercase
    ):
        rows = Contribution.objects.filter(name_key__in=keys)
        yield from rows.values_list("family", "given").distinct()


def _mark_refusals(mentions: Iterable[Mention]) -> None:
    by_key = {mention.key: mention for mention in mentions}
    for name, authority in refused_pairs(by_key):
        by_key[name].refused |= {authority}


def refused_pairs(name_ids: Collection[int]) -> set[tuple[int, int]]:
    """Each (name, group of authorities) of which a person has said "not this one"."""
    refusals = standing(LINKING_TASK).filter(answer=Answer.DIFFERENT)
    if not refusals.exists():
        return set()
    pairs = [
        pair
        for ids in batched(name_ids)
        for pair in refusals.filter(left_id__in=ids).values_list("left_id", "slot")
    ]
    roots = group_ids(Authority, {authority for _, authority in pairs})
    return {(name, roots.get(authority, authority)) for name, authority in pairs}
