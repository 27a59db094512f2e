"""Linking an entry's names to the scientists that its user chose."""

from collections import Counter
from collections.abc import Mapping

from linking.authors.authorships import reject_authorship, set_authorship
from linking.authors.links import TASK
from linking.authors.printed_ids import CODE, holders, ids_of
from linking.authors.registry import create_scientist, scientist_of
from linking.entry.bylines import NEW, UNKNOWN, Choice
from linking.entry.confirmations import note_confirmed
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Contribution, Record, Scientist, SetBy
from union_catalog.formats.description import Person
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.decisions import standing
from union_catalog.training.models import Answer


def stored_choices(record: Record) -> dict[int, Choice]:
    """What sources and people have said of a record's names."""
    names = list(record.contributions.filter(position__gt=0).select_related("scientist"))
    answers = standing(TASK).filter(left_id__in=record.contributions.values("pk"))
    answered = set(answers.values_list("left_id", flat=True))
    chosen: dict[int, Choice] = {n.position: UNKNOWN for n in names if n.pk in answered}
    for name in names:
        if name.scientist and name.scientist_set_by != SetBy.MODEL:
            chosen[name.position] = name.scientist.group_id
    return chosen


def identify(record: Record, choices: Mapping[int, Choice], user: User) -> bool:
    """Record the choices as the user's decisions. Returns whether any link changed."""
    wanted = _scientists(choices)
    names = record.contributions.filter(position__in=list(choices)).select_related("scientist")
    changed, me = [], scientist_of(user)
    # All the old links go first, so that two names can swap their scientists.
    for name in names.order_by("position"):
        target = wanted.get(name.position)
        is_open = not name.scientist or name.scientist_set_by == SetBy.MODEL
        if name.scientist and (not target or target.pk != name.scientist.group_id):
            reject_authorship(name, name.scientist, user, replace=True)
            changed.append(name)
        elif is_open and choices[name.position] != UNKNOWN:
            changed.append(name)
    for name in changed:
        if choices[name.position] == NEW:
            person = record.described.contributors[name.position - 1]
            set_authorship(name, _register(person), user, replace=True)
        elif target := wanted.get(name.position):
            _refuse_if_disowned(name, target, user)
            set_authorship(name, target, user, replace=True)
    if me:
        note_confirmed(record.contributions.filter(position__in=list(choices)), me)
    return bool(changed)


def _scientists(choices: Mapping[int, Choice]) -> dict[int, Scientist]:
    ids = {position: pk for position, pk in choices.items() if isinstance(pk, int)}
    found = Scientist.objects.select_related("root").in_bulk(ids.values())
    if missing := [position for position, pk in ids.items() if pk not in found]:
        values = {"position": missing[0]}
        raise Refusal(Message("The person chosen for name %(position)s is not registered.", values))
    wanted = {position: found[pk].group for position, pk in ids.items()}
    for scientist, places in Counter(wanted.values()).items():
        if places > 1:
            raise Refusal(Message("%(name)s is chosen for two names.", {"name": str(scientist)}))
    return wanted


def _register(person: Person) -> Scientist:
    printed = [pair for pair in ids_of(person) if pair[0] != CODE]
    taken = holders(printed)
    return create_scientist(
        person.family or person.printed,
        person.given,
        variants=person.other_forms,
        ids=dict(pair for pair in printed if pair not in taken),
        organisation=next(iter(person.affiliations), ""),
    )


def _refuse_if_disowned(name: Contribution, scientist: Scientist, user: User) -> None:
    denials = standing(TASK).filter(left_id=name.pk, right_id=scientist.pk, answer=Answer.DIFFERENT)
    if not user.is_curator and denials.exclude(user=user).exists():
        raise Refusal(
            Message(
                "It has been decided that this is not a publication of %(name)s. "
                "Only that person or a curator can change this.",
                {"name": str(scientist)},
            )
        )
