"""Stored records as questions for the engine."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from linking.authors.engine.bylines import Byline, Name
from linking.authors.links import CONFIRMED, TASK
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Contribution, Record, Scientist, SetBy, group_of
from union_catalog.formats.description import Description
from union_catalog.training.decisions import decided_pairs


class StoredName(NamedTuple):
    """A contribution; `scientist` is the profile that stands for its link now."""

    paper: int
    record: int
    position: int
    scientist: int | None
    key: str
    id: int
    set_by: str
    family: str
    given: str

    @property
    def confirmed(self) -> int | None:
        return self.scientist if self.set_by in CONFIRMED else None

    @property
    def is_open(self) -> bool:
        """Whether a model may set its link."""
        return self.set_by != SetBy.PERSON and not self.confirmed


@dataclass(frozen=True, slots=True)
class StoredByline:
    names: list[StoredName]
    byline: Byline


def stored_names(**conditions: Any) -> list[StoredName]:
    """In the order of publication, record and position."""
    rows = Contribution.objects.filter(position__gt=0, **conditions).values_list(
        *("record__publication", "record", "position", group_of("scientist"), "name_key"),
        *("pk", "scientist_set_by", "family", "given"),
    )
    return sorted(map(StoredName._make, rows.iterator(20_000)), key=itemgetter(0, 1, 2))


def one_byline(names: Sequence[tuple]) -> Sequence[tuple]:
    """One publication's names, each once: its longest byline, with the other records' links.

    The rows are sorted, and begin as a `StoredName` does, with only confirmed scientists.
    """
    if names[0][1] == names[-1][1]:
        return names
    longest = max((list(own) for _, own in groupby(names, itemgetter(1))), key=len)
    present = {name[3] for name in longest}
    for name in names:
        if name[3] and name[3] not in present:
            present.add(name[3])
            free = (n for n, own in enumerate(longest) if own[4] == name[4] and not own[3])
            place = next(free, len(longest))
            longest[place : place + 1] = [(*name[:2], place + 1, *name[3:])]
    return longest


def load_bylines(record_ids: Iterable[int], *, settled: bool = True) -> list[StoredByline]:
    """With `settled`, what people and sources have said, here or on a merged record, is given."""
    loaded = []
    for batch in batched(record_ids):
        rows = Record.objects.filter(pk__in=batch).values_list("pk", "publication", "description")
        records = {pk: (paper, stored) for pk, paper, stored in rows}
        names = stored_names(record__publication__in={paper for paper, _ in records.values()})
        said = _said(names) if settled else {}
        for pk, each in groupby(names, itemgetter(1)):
            if pk in records:
                own, described = list(each), Description.from_json(records[pk][1])
                loaded.append(StoredByline(own, _byline(own, described, said)))
    return loaded


class _Said(NamedTuple):
    fixed: int | None = None
    rejected: frozenset[int] = frozenset()
    is_new: bool = False


def _said(names: Collection[StoredName]) -> dict[int, _Said]:
    refused = [
        pair for pair, same in decided_pairs(TASK, [n.id for n in names]).items() if not same
    ]
    roots, rejected = group_ids(Scientist, {right for _, right in refused}), defaultdict(set)
    for left, right in refused:
        rejected[left].add(roots.get(right, right))
    said = {}
    for twins in twin_names(names):
        word = max(twins, key=lambda name: (name.set_by == SetBy.PERSON, not name.is_open))
        ruled_out = frozenset(pk for name in twins for pk in rejected.get(name.id, ()))
        for name in twins:
            known = word if name.is_open else name
            fixed = None if name.is_open and known.confirmed in ruled_out else known.confirmed
            is_new = known.set_by == SetBy.PERSON and not known.scientist
            said[name.id] = _Said(fixed, ruled_out, is_new)
    return said


def twin_names(names: Collection[StoredName]) -> Iterable[list[StoredName]]:
    """The names grouped so that each group is one author on the records of one publication."""
    bearers = Counter((name.record, name.key) for name in names)
    unclear = {(name.paper, name.key) for name in names if bearers[name.record, name.key] > 1}
    groups = defaultdict(list)
    for name in names:
        groups[name.paper, name.key, (name.paper, name.key) in unclear and name.id].append(name)
    return groups.values()


def _byline(names: list[StoredName], described: Description, said: dict[int, _Said]) -> Byline:
    printed = dict(enumerate(described.contributors, 1))
    taken = {name.confirmed for name in names}

    def asked(name: StoredName) -> Name:
        fixed, rejected, is_new = said.get(name.id, _Said())
        if name.is_open and fixed in taken:
            fixed = None
        person = printed.get(name.position)
        affiliation = "; ".join(person.affiliations) if person else ""
        return Name(name.family, name.given, fixed, rejected, is_new, affiliation)

    return Byline(
        tuple(map(asked, names)),
        described.full_title,
        described.venue,
        described.year,
        paper=names[0].paper,
    )
