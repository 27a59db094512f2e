"""How a group of records is shown as one: by the curator's choice, else by source priority,
else by completeness. Lists are pooled, so nothing that any record says is hidden."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from union_catalog.catalog.fields import CHOOSABLE
from union_catalog.catalog.models import FieldChoice
from union_catalog.formats.description import Description, Person
from union_catalog.text.folding import fold
from union_catalog.text.identifiers import normalise_isbn, normalise_issn
from union_catalog.text.name_keys import GivenAgreement, compare_given, family_key

_NORMAL_FORMS: dict[str, Callable[[str], str]] = {
    "isbn": normalise_isbn,
    "issn": normalise_issn,
    "urls": str,
}
_TEXT_LISTS = ("parallel_titles", "organisations", "isbn", "issn", "keywords", "notes", "urls")
_TITLE_ADDITIONS = ("subtitle", "part_number", "part_title")


class Member(NamedTuple):
    id: int
    priority: int
    description: Description


@dataclass(frozen=True)
class Combined:
    description: Description
    origins: dict[str, int]  # for each choosable field, the record that it came from
    members: list[Member]  # best first


def combine(members: Iterable[Member], choices: Sequence[FieldChoice] = ()) -> Combined:
    """`choices` are those on these records, oldest first."""
    ranked = list(members)
    if len(ranked) > 1:
        ranked.sort(key=lambda m: (-m.priority, -len(m.description.to_json()), m.id))
    best = replace(ranked[0].description)
    origins = dict.fromkeys(CHOOSABLE, ranked[0].id)
    if len(ranked) > 1:
        for field in CHOOSABLE:
            if offers := [member for member in ranked if getattr(member.description, field)]:
                winner = _fullest(offers, field)
                origins[field] = winner.id
                setattr(best, field, getattr(winner.description, field))
        _drop_repeated_title_parts(best, origins)
    _apply(choices, {member.id: member.description for member in ranked}, best, origins)
    if len(ranked) > 1:
        _pool(best, [member.description for member in ranked])
    return Combined(best, origins, ranked)


def _fullest(offers: list[Member], field: str) -> Member:
    """Among sources of one priority: the longest byline, else the most complete record's value."""
    if field != "contributors":
        return offers[0]
    peers = [member for member in offers if member.priority == offers[0].priority]
    return max(peers, key=lambda member: len(member.description.contributors))


def _drop_repeated_title_parts(best: Description, origins: Mapping[str, int]) -> None:
    """One source's subtitle may already be inside another source's title."""
    title = f" {fold(best.title)} "
    for field in _TITLE_ADDITIONS:
        if origins[field] != origins["title"] and f" {fold(getattr(best, field))} " in title:
            setattr(best, field, "")


def _apply(
    choices: Sequence[FieldChoice],
    descriptions: Mapping[int, Description],
    best: Description,
    origins: dict[str, int],
) -> None:
    corrected: dict[tuple[int, str], Any] = {}
    for choice in choices:
        place = (choice.record_id, choice.field)
        if choice.is_correction:
            is_byline = choice.field == "contributors"
            corrected[place] = (
                [Person(**p) for p in choice.value or ()] if is_byline else choice.value
            )
        own = getattr(descriptions[choice.record_id], choice.field)
        setattr(best, choice.field, corrected.get(place, own))
        origins[choice.field] = choice.record_id


def _pool(best: Description, all_: list[Description]) -> None:
    for field in _TEXT_LISTS:
        normal = _NORMAL_FORMS.get(field, fold)
        distinct: dict[str, str] = {}
        for value in (value for each in all_ for value in getattr(each, field)):
            distinct.setdefault(normal(value) or value, value)
        setattr(best, field, list(distinct.values()))
    best.identifiers, best.citations, best.links = {}, {}, []
    for each in all_:
        for scheme, values in each.identifiers.items():
            known = best.identifiers.get(scheme, [])
            best.identifiers[scheme] = list(dict.fromkeys([*known, *values]))
        for index, count in each.citations.items():
            best.citations[index] = max(count, best.citations.get(index, 0))
        best.links += [link for link in each.links if link not in best.links]
    about = {fold(p.heading): p for each in reversed(all_) for p in each.subject_persons}
    best.subject_persons = list(about.values())
    best.contributors = _with_other_forms(best.contributors, all_)


def _with_other_forms(byline: list[Person], all_: list[Description]) -> list[Person]:
    """Each name with the spellings and ids that the other records give for it."""
    by_family: dict[str, list[Person]] = {}
    for person in (person for each in all_ for person in each.contributors):
        by_family.setdefault(family_key(person.family), []).append(person)
    enriched = []
    for person in byline:
        relatives = [
            other for other in byline if other is not person and other.family == person.family
        ]
        twins = [
            other
            for other in by_family.get(family_key(person.family), ())
            if _may_be(person, other) and not any(_may_be(kin, other) for kin in relatives)
        ]
        forms = [form for twin in (person, *twins) for form in (twin.heading, *twin.other_forms)]
        enriched.append(
            replace(
                person,
                other_forms=[form for form in dict.fromkeys(forms) if form != person.heading],
                ids={key: value for twin in (*twins, person) for key, value in twin.ids.items()},
            )
        )
    return enriched


def _may_be(person: Person, other: Person) -> bool:
    return compare_given(person.given, other.given) != GivenAgreement.CONFLICT
