"""A name on a record, and what the record tells of its bearer."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

from linking.authorities.engine.given import initials_fit, shortened
from linking.authorities.engine.statement import printed_givens
from union_catalog.formats.description import Description, Person
from union_catalog.text.folding import fold
from union_catalog.text.name_keys import family_key, initial_key
from union_catalog.text.stems import stems

_MOST_COAUTHORS = 50
_SERIAL = re.compile(r"(|.*\D)(\d{1,18})")


class Traits(NamedTuple):
    """What tends to recur in one person's works."""

    coauthors: frozenset[str]
    subjects: frozenset[str]
    title_words: frozenset[str]
    publisher: frozenset[str]
    series: frozenset[str]
    organisations: frozenset[str]
    printed_form: frozenset[str]


@dataclass(eq=False)
class Mention:
    """`authority` is the present link; `refused` are authorities that a person has ruled out."""

    key: int
    record_key: int
    person: Person
    record: Description
    authority: int | None = None
    refused: frozenset[int] = frozenset()

    @cached_property
    def printed_given(self) -> str:
        """Like names on one record take the title page's forms in order."""
        person, statement = self.person, self.record.responsibility
        if not statement:
            return ""
        kin = [p for p in self.record.contributors[:_MOST_COAUTHORS] if p.family == person.family]
        forms = printed_givens(person.family, person.given, statement, shared=len(kin) > 1)
        alike = [other for other in kin if initials_fit(other.given, person.given)]
        if len(forms) < 2 or len(alike) < 2:
            return forms[0] if forms else ""
        own = (form for form, other in zip(forms, alike, strict=False) if other is person)
        return next(own, "") if len(forms) == len(alike) else ""

    @cached_property
    def record_number(self) -> tuple[str, int] | None:
        """The record's id as its pattern and its serial number: ("ocm########", 1234)."""
        found = _SERIAL.fullmatch(self.record.id)
        return (found[1] + "#" * len(found[2]), int(found[2])) if found else None

    @cached_property
    def traits(self) -> Traits:
        record, person = self.record, self.person
        names = {_name_key(p.family, p.given) for p in record.contributors[:_MOST_COAUTHORS]}
        return Traits(
            frozenset(names - {_name_key(person.family, person.given), ""}),
            frozenset().union(*map(_stems, record.keywords)),
            _stems(f"{record.title} {record.subtitle}"),
            _stems(record.publisher),
            _phrases(record.series, record.venue),
            _phrases(*record.organisations, *person.affiliations),
            _phrases(self.printed_given),
        )

    @property
    def is_bare(self) -> bool:
        person = self.person
        details = person.dates or person.addition or person.affiliations or person.ids
        return not details and fold(person.given) == fold(shortened(person.given))

    def bare(self) -> Self:
        """The same name as surname and initials alone."""
        person = self.person
        return replace(self, person=Person(person.family, shortened(person.given), "", person.role))


@lru_cache(maxsize=131072)
def _name_key(family: str, given: str) -> str:
    return f"{family_key(family)} {initial_key(given)}".strip()


@lru_cache(maxsize=32768)
def _stems(text: str) -> frozenset[str]:
    return frozenset(form for form in stems(text) if len(form) > 2)


@lru_cache(maxsize=32768)
def _phrases(*texts: str) -> frozenset[str]:
    return frozenset(filter(None, map(fold, texts)))
