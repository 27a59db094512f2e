"""The personnel table and the authority file of the invented university."""

import random
from collections.abc import Iterator
from dataclasses import replace

from union_catalog.demo.sample.names import initials
from union_catalog.demo.sample.people import Author, Population
from union_catalog.formats.description import AuthorityDescription
from union_catalog.text.transliteration import to_latin

PERSONNEL_COLUMNS = ("id", "name", "orcid", "department", "position")

_POSITIONS = ("доцент", "доцент", "старший преподаватель", "научный сотрудник", "ассистент")
_ENTERED_TWICE = 0.04


def personnel_rows(population: Population) -> Iterator[tuple[str, ...]]:
    for team in population.teams:
        for rank, member in enumerate(team.members):
            position = _POSITIONS[member.born % len(_POSITIONS)] if rank else "профессор"
            name = member.person().heading
            yield member.scientist_id, name, member.orcid, member.subject.department, position


def authorities(population: Population, seed: int) -> Iterator[AuthorityDescription]:
    """One for each author of books. A duplicate's id is its original's with "-2" added."""
    rng = random.Random(f"authorities {seed}")
    for writer in population.writers:
        authority = _authority(writer)
        yield authority
        if rng.random() < _ENTERED_TWICE:
            family = writer.family.replace("ё", "е")
            given = rng.choice(
                [writer.given.replace("ё", "е"), writer.given, initials(writer.given)]
            )
            yield replace(
                authority,
                id=f"{authority.id}-2",
                heading=f"{family}, {given}",
                family=family,
                given=given,
                variants=[],
                notes=[],
                ids={},
            )


def _authority(writer: Author) -> AuthorityDescription:
    heading = writer.person().heading
    return AuthorityDescription(
        id=writer.authority_id,
        heading=heading,
        family=writer.family,
        given=writer.given,
        dates=f"{writer.born}-",
        birth=writer.born,
        variants=[to_latin(heading)],
        occupations=[writer.subject.occupation],
        subjects=[writer.subject.name.russian],
        affiliations=["Заозёрский университет"] if writer.scientist_id else [],
        notes=["Вымышленное лицо: синтетическая запись."],
        ids={"orcid": writer.orcid} if writer.orcid else {},
    )
