"""The invented people: scientists in stable teams, their outside co-authors, and book authors."""

import random
from dataclasses import dataclass, field
from typing import NamedTuple

from union_catalog.demo.sample import names, numbers
from union_catalog.demo.sample.subjects import Phrase, Subject, subjects
from union_catalog.formats.description import Person
from union_catalog.text.transliteration import to_latin

_RECORDS_PER_SCIENTIST = 14
_RECORDS_PER_WRITER = 12
_NAMESAKES = 0.08


@dataclass(frozen=True, slots=True)
class Author:
    family: str
    given: str
    subject: Subject
    born: int
    scientist_id: str = ""
    orcid: str = ""
    authority_id: str = ""

    def person(self, *, latin: bool = False) -> Person:
        """The name in full, with all its true links."""
        spell = to_latin if latin else str
        return Person(
            spell(self.family),
            spell(self.given),
            dates=f"{self.born}-" if self.authority_id else "",
            ids={"scientist": self.scientist_id} if self.scientist_id else {},
            authority_id=self.authority_id,
        )


class Team(NamedTuple):
    members: list[Author]
    guests: list[Author]  # work elsewhere, so are not in the personnel table
    topics: list[Phrase]


@dataclass
class Population:
    surnames: int  # how many different ones there may be
    teams: list[Team] = field(default_factory=list)
    writers: list[Author] = field(default_factory=list)  # everyone with an authority record

    @property
    def scientists(self) -> list[Author]:
        return [member for team in self.teams for member in team.members]


def populate(records: int, seed: int) -> Population:
    """As many people as would write about that many records."""
    rng = random.Random(f"people {seed}")
    population = Population(surnames=max(300, records // 20))
    everyone: list[Author] = []

    def invent(subject: Subject, born: int, *, staff: bool = False, writer: bool = False) -> Author:
        family, given = names.russian_name(rng, population.surnames)
        if everyone and rng.random() < _NAMESAKES:
            twin = rng.choice(
                [one for one in everyone[-40:] if bool(one.scientist_id) == staff] or everyone
            )
            family, given = twin.family, names.same_initials(rng, twin.given)
            if rng.random() < 0.3 and bool(twin.scientist_id) == staff:
                given, born = twin.given, twin.born
        serial = len(everyone) + 1
        author = Author(
            family,
            given,
            subject,
            born,
            scientist_id=f"S{serial:04d}" if staff else "",
            orcid=numbers.orcid(serial) if staff and rng.random() < 0.6 else "",
            authority_id=f"SYN-AR-{serial:05d}" if writer else "",
        )
        everyone.append(author)
        if writer:
            population.writers.append(author)
        return author

    for number in range(max(len(subjects()), records // _RECORDS_PER_SCIENTIST // 5)):
        subject = subjects()[number % len(subjects())]
        members = [invent(subject, rng.randint(1945, 1972), staff=True, writer=True)]
        members += [
            invent(subject, rng.randint(1960, 1992), staff=True) for _ in range(rng.randint(2, 6))
        ]
        guests = [invent(subject, 1970), invent(subject, 1970)]
        guests.append(Author(*names.foreign_name(rng), subject, 1970))
        population.teams.append(Team(members, guests, rng.sample(subject.objects, 3)))
    for _ in range(max(20, records // _RECORDS_PER_WRITER)):
        invent(rng.choice(subjects()), rng.randint(1928, 1980), writer=True)
    return population
