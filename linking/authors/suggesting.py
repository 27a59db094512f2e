"""Suggestions for a byline that somebody is entering, and papers that may be a scientist's."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from django.db.models import Q

from linking.authors.engine.bylines import NO_PAPER, OWN_ENTRIES, Byline, Name, Suggestion
from linking.authors.engine.names import lookup_keys
from linking.authors.links import TASK, names_of
from linking.authors.models import NameKey
from linking.authors.printed_ids import holders, ids_of
from linking.authors.profiles import Card, cards_of
from linking.authors.stored_bylines import load_bylines
from union_catalog.catalog.grouping import group_ids, member_ids
from union_catalog.catalog.models import Contribution, Record, Scientist, SetBy
from union_catalog.formats.description import Description
from union_catalog.text.messages import Message
from union_catalog.training.active import active_model

if TYPE_CHECKING:
    from linking.authors.engine.ranking import Ranking
    from union_catalog.matching.models import Model

_NAMES_TO_CONSIDER = 200
_LEAST_POSSIBLE = 0.02  # dismissing a wrong offer costs one click


@dataclass(frozen=True, slots=True)
class Option:
    scientist: Card
    probability: float
    reason: Message


@dataclass(frozen=True, slots=True)
class NameSuggestion:
    position: int
    options: list[Option]  # best first
    new_person: float  # the probability that the name is nobody registered
    best: Option | None  # None if a new person is likelier; never the same for two names
    is_sure: bool  # `best` is likely enough to be linked without asking


@dataclass(frozen=True, slots=True)
class Possible:
    """A name on a stored record that may be a given scientist."""

    contribution: Contribution
    probability: float
    reason: Message


def rank_stored(
    bylines: Sequence[Byline],
    model: "Model",
    limit: int = 5,
    *,
    together: bool = False,
    progress: Callable[[int, int], None] = lambda done, whole: None,
) -> "Ranking":
    """Run the engine against the catalogue. numpy is loaded here, not at start-up."""
    from linking.authors.engine.ranking import rank
    from linking.authors.stored_history import StoredHistory

    return rank(bylines, StoredHistory(), model, limit=limit, together=together, progress=progress)


def suggest(
    description: Description,
    *,
    fixed: Mapping[int, int | None] | None = None,
    signed_in: Scientist | None = None,
    publication_id: int | None = None,
    positions: Collection[int] | None = None,
    limit: int = 5,
) -> list[NameSuggestion]:
    """Who each contributor is. Positions count from 1.

    `fixed` gives the scientist already chosen for a position, or None for "a new person".
    `publication_id` keeps a stored paper that is being edited from vouching for itself.
    `positions` asks about only some names of a very long byline.
    """
    people = dict(enumerate(description.contributors, 1))
    fixed = {position: pk for position, pk in (fixed or {}).items() if position in people}
    printed = {position: ids_of(person) for position, person in people.items() if person.ids}
    known = holders({one for ids in printed.values() for one in ids})
    by_id = {p: known[one] for p, ids in printed.items() for one in ids[::-1] if one in known}
    roots = group_ids(Scientist, {*by_id.values(), *filter(None, fixed.values())})
    settled = {position: roots[pk] for position, pk in fixed.items() if pk and pk in roots}
    for position, pk in by_id.items():
        if position not in fixed and roots[pk] not in settled.values():
            settled[position] = roots[pk]
    asked = [p for p in people if positions is None or p in positions or p in settled]
    names = tuple(
        Name(
            people[p].family or people[p].printed,
            people[p].given,
            settled.get(p),
            is_new=p in fixed and fixed[p] is None,
            affiliation="; ".join(people[p].affiliations),
        )
        for p in asked
    )
    byline = Byline(names, description.full_title, description.venue, description.year)
    byline = replace(byline, paper=publication_id or NO_PAPER)
    if signed_in:
        byline = replace(byline, signed_in=signed_in.group_id, signed_in_share=_own(signed_in))
    active = active_model(TASK)
    [answers] = rank_stored([byline], active.model, limit).suggestions
    cards = cards_of(one.scientist for answer in answers for one in answer.candidates)
    return [
        _shown(p, answer, cards, active.apply_threshold, p in settled and p not in fixed)
        for p, answer in zip(asked, answers, strict=True)
        if positions is None or p in positions
    ]


def _shown(
    position: int, answer: Suggestion, cards: Mapping[int, Card], sure: float, by_id: bool
) -> NameSuggestion:
    reason = Message("Identified by the id printed with the name") if by_id else None
    options = [
        Option(cards[one.scientist], one.probability, reason or one.reason)
        for one in answer.candidates
    ]
    best = options[0] if answer.believed else None
    is_sure = best is not None and best.probability >= sure
    return NameSuggestion(position, options, answer.new_person, best, is_sure)


def _own(scientist: Scientist) -> float:
    """The share of this person's entries that are his or her own papers; a secretary's is low."""
    entered = Record.objects.filter(
        entered_by__scientist__in=member_ids(Scientist, scientist.group_id)
    )
    own = entered.filter(pk__in=names_of(scientist).values("record")).count()
    return (own + OWN_ENTRIES) / (entered.count() + 1)


def possibly_theirs(scientist: Scientist, limit: int = 50) -> list[Possible]:
    """Unclaimed names that may be this scientist, the likeliest first, one for each publication."""
    me = scientist.group_id
    forms = NameKey.objects.filter(scientist__in=member_ids(Scientist, me))
    keys = {key for form in set(forms.values_list("family", "given")) for key in lookup_keys(*form)}
    unclaimed = Contribution.objects.filter(
        Q(scientist=None) | Q(scientist_set_by=SetBy.MODEL), name_key__in=keys, position__gt=0
    ).exclude(record__publication__in=names_of(scientist).values("record__publication"))
    records = unclaimed.order_by("-record").values_list("record", flat=True)[:_NAMES_TO_CONSIDER]
    loaded = load_bylines(set(records))
    ranking = rank_stored([one.byline for one in loaded], active_model(TASK).model)
    found = sorted(
        (candidate.probability, name.id, name.paper, candidate.reason)
        for stored, answers in zip(loaded, ranking.suggestions, strict=True)
        for name, answer in zip(stored.names, answers, strict=True)
        for candidate in answer.candidates
        if candidate.scientist == me and candidate.probability >= _LEAST_POSSIBLE
    )
    likeliest = sorted({paper: (p, pk, why) for p, pk, paper, why in found}.values())[::-1][:limit]
    names = Contribution.objects.select_related("record__publication").in_bulk(
        [pk for _, pk, _ in likeliest]
    )
    return [Possible(names[pk], probability, reason) for probability, pk, reason in likeliest]
