"""The names of a draft, each with whom it is taken to be and who else it might be."""

from collections.abc import Collection
from dataclasses import dataclass

from linking.authors.profiles import Card, cards_of
from linking.authors.registry import scientist_of
from linking.authors.suggesting import NameSuggestion, Option, suggest
from linking.entry.bylines import NAMES_AT_ONCE, NEW, UNKNOWN, Choice
from linking.entry.models import Draft
from linking.entry.own_names import OwnNames
from union_catalog.catalog.models import Scientist
from union_catalog.formats.description import Person
from union_catalog.text.messages import Message

_SURELY_NEW = 0.9


@dataclass(frozen=True, slots=True)
class NameRow:
    position: int
    person: Person
    choice: Choice
    is_chosen: bool  # by the user, rather than suggested
    is_sure: bool
    scientist: Card | None  # of the choice
    probability: float | None  # of a suggested choice
    reason: Message | None
    alternatives: list[Option]


def name_rows(draft: Draft, start: int = 1) -> list[NameRow]:
    """`NAMES_AT_ONCE` names from position `start`, and those elsewhere that may be the user's."""
    people = draft.described.contributors
    positions = set(range(max(start, 1), min(start + NAMES_AT_ONCE, len(people) + 1)))
    if len(positions) < len(people):
        positions.update(own_positions(draft))
    return rows_at(draft, positions)


def own_positions(draft: Draft) -> list[int]:
    if (me := _signed_in(draft)) is None:
        return []
    own, people = OwnNames(me), enumerate(draft.described.contributors, 1)
    return [p for p, person in people if own.fit(person.family, person.given)][:NAMES_AT_ONCE]


def rows_at(draft: Draft, positions: Collection[int]) -> list[NameRow]:
    if not positions:
        return []
    cards = cards_of(choice for choice in draft.chosen.values() if isinstance(choice, int))
    chosen = {p: c for p, c in draft.chosen.items() if c in cards or isinstance(c, str)}
    fixed = {p: None if isinstance(c, str) else c for p, c in chosen.items()}
    answers = _suggested(draft, positions, fixed)
    if settled := chosen.keys() & set(positions):
        # A settled name has no rivals left, but its user may want to choose again.
        free = _suggested(draft, positions, {})
        answers |= {position: free[position] for position in settled}
    people, rows = draft.described.contributors, []
    for position, answer in sorted(answers.items()):
        person = people[position - 1]
        if (choice := chosen.get(position)) is None:
            rows.append(_suggested_row(person, answer, len(people) <= NAMES_AT_ONCE))
            continue
        card = cards[choice] if isinstance(choice, int) else None
        others = [one for one in answer.options if not card or one.scientist.id != card.id]
        choice = card.id if card else choice
        rows.append(NameRow(position, person, choice, True, True, card, None, None, others))
    return rows


def _signed_in(draft: Draft) -> Scientist | None:
    return None if draft.for_others else scientist_of(draft.user)


def _suggested(
    draft: Draft, positions: Collection[int], fixed: dict[int, int | None]
) -> dict[int, NameSuggestion]:
    answers = suggest(
        draft.described,
        fixed=fixed,
        signed_in=_signed_in(draft),
        publication_id=draft.record.publication_id if draft.record else None,
        positions=positions,
    )
    return {answer.position: answer for answer in answers}


def _suggested_row(person: Person, answer: NameSuggestion, is_short: bool) -> NameRow:
    position, best = answer.position, answer.best
    others = [one for one in answer.options if one is not best]
    if best:
        card, odds, why = best.scientist, best.probability, best.reason
        return NameRow(position, person, card.id, False, answer.is_sure, card, odds, why, others)
    # A bare surname or a collaboration's thousands would only litter the registry.
    choice = NEW if is_short and person.given else UNKNOWN
    odds = answer.new_person
    return NameRow(position, person, choice, False, odds >= _SURELY_NEW, None, odds, None, others)
