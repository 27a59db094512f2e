"""An authority together with what its linked works say about the person."""

import math
from bisect import bisect_left, insort
from collections import Counter, defaultdict
from functools import cached_property

from linking.authorities.engine.mentions import Mention, Traits
from linking.authorities.engine.truncation import truncated
from union_catalog.formats.description import AuthorityDescription
from union_catalog.text.folding import fold
from union_catalog.text.names import parse_name

_NOTHING = Traits(*[frozenset()] * len(Traits._fields))


class Profile:
    """Every comparison leaves the name's own record out, so a link never vouches for itself."""

    def __init__(self, key: int, description: AuthorityDescription) -> None:
        self.key = key
        self.description = description
        self.forms = name_forms(description)
        self._works: dict[int, Mention] = {}
        self._roles: dict[tuple[int, str], int] = {}
        self._traits = [Counter[str]() for _ in Traits._fields]
        self._years = Counter[int]()
        self._numbers: dict[str, list[tuple[int, int]]] = {}
        self._spellings: defaultdict[str, set[int]] = defaultdict(set)

    @cached_property
    def field_words(self) -> frozenset[str]:
        """What the authority itself says the person works on."""
        said = self.description
        return frozenset(truncated(" ".join([said.addition, *said.occupations, *said.subjects])))

    @cached_property
    def cited(self) -> str:
        return f" {fold(' '.join(self.description.works))} "

    def add(self, work: Mention) -> None:
        self._roles.setdefault((work.record_key, work.person.role), work.key)
        if work.record_key in self._works:
            return
        self._works[work.record_key] = work
        for counts, values in zip(self._traits, work.traits, strict=True):
            if values:
                counts.update(values)
        if work.record.year:
            self._years[work.record.year] += 1
        if work.record_number:
            pattern, number = work.record_number
            insort(self._numbers.setdefault(pattern, []), (number, work.record_key))
        if work.printed_given:
            self._spellings[work.printed_given].add(work.record_key)

    def is_taken(self, name: Mention) -> bool:
        """Whether another name in the same role on the same record is already this person."""
        role = name.person.role
        return role != "subject" and self._roles.get((name.record_key, role), name.key) != name.key

    def work_count(self, name: Mention) -> int:
        return len(self._works) - (name.record_key in self._works)

    def spellings(self, name: Mention) -> list[str]:
        """The given names that the person's other works print."""
        return [
            given
            for given, records in self._spellings.items()
            if len(records) > 1 or name.record_key not in records
        ]

    def overlaps(self, name: Mention) -> list[float]:
        """For each trait, how much of the name's the other works have, from 0 to 1."""
        own = self._works.get(name.record_key)
        marks = []
        for values, counts, owned in zip(
            name.traits, self._traits, own.traits if own else _NOTHING, strict=True
        ):
            only_here = [value for value in owned if counts[value] == 1] if values else ()
            if not values or len(counts) == len(only_here):
                marks.append(math.nan)
                continue
            shared = (counts.keys() & values).difference(only_here)
            marks.append(math.sqrt(len(shared) / len(values)))
        return marks

    def years_apart(self, name: Mention) -> float:
        """How far the record is from the nearest other work."""
        year = name.record.year
        if not year:
            return math.nan
        if self._years[year] > (name.record_key in self._works):
            return 0
        return min((abs(year - other) for other in self._years if other != year), default=math.nan)

    def numbers_apart(self, name: Mention) -> float:
        """How far the record's number is from the nearest other work's, as a share of the later."""
        if not name.record_number:
            return math.inf
        pattern, number = name.record_number
        numbers = self._numbers.get(pattern, [])
        at = bisect_left(numbers, (number, name.record_key))
        near = (other for other, key in numbers[max(at - 1, 0) : at + 2] if key != name.record_key)
        return min((abs(n - number) / max(n, number, 1) for n in near), default=math.inf)


def name_forms(description: AuthorityDescription) -> list[tuple[str, str]]:
    """The family and given names of the heading, then of each variant."""
    variants = map(parse_name, description.variants)
    forms = [(description.family, description.given), *((v.family, v.given) for v in variants)]
    return [form for form in dict.fromkeys(forms) if form[0]]
