"""A scientist's "mine" and "not mine". What goes against another's word waits for a curator."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from linking.authors.authorships import reject_authorship, set_authorship
from linking.authors.links import CONFIRMED, TASK, names_of
from linking.authors.registry import scientist_of
from linking.authors.stored_bylines import stored_names, twin_names
from linking.entry.confirmations import note_confirmed
from linking.entry.models import Confirmation, Dispute
from linking.entry.own_names import OwnNames
from linking.entry.verification import clear_verification
from union_catalog.accounts.models import Role, User
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Contribution, Scientist, SetBy
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.decisions import standing
from union_catalog.training.models import Answer, Decision

_CURATORS_WORD = Message("A curator has decided otherwise.")


def own_profile(user: User) -> Scientist:
    if (me := scientist_of(user)) is None:
        raise Refusal(Message("Your account is not linked to a scientist's profile yet."))
    return me


@transaction.atomic
def confirm(publication_ids: Iterable[int], user: User) -> int:
    """Vouch for publications that are already linked to the user. Returns how many those are."""
    lock_groups()
    me = own_profile(user)
    own = names_of(me).filter(record__publication__in=list(publication_ids))
    for name in own.filter(scientist_set_by=SetBy.MODEL).order_by("pk"):
        set_authorship(name, me, user)
    note_confirmed(own, me)
    return own.values("record__publication").distinct().count()


@transaction.atomic
def claim(name: Contribution, user: User, comment: str = "") -> Dispute | None:
    """Say "this name is me". Returns the dispute, if it is for a curator to decide."""
    name = _held(name.pk)
    me, twins = own_profile(user), _twins(name)
    publication_id = name.record.publication_id
    if names_of(me).filter(pk__in=twins.values("pk")).exists():
        confirm([publication_id], user)
        return None
    if names_of(me).filter(record__publication=publication_id).exists():
        raise Refusal(Message("You are already among the authors of this publication."))
    if ground := _ground_against(name, twins, me, user):
        return _dispute(name, me, user, ground, comment, is_claim=True)
    _give(name, me, user)
    return None


@transaction.atomic
def disown(publication_id: int, user: User, comment: str = "") -> Dispute | None:
    """Say "not mine" of a linked publication. Returns the dispute, as `claim` does."""
    lock_groups()
    me = own_profile(user)
    own = names_of(me).filter(record__publication=publication_id).order_by("pk")
    if ruling := curators_decisions(own, user).filter(answer=Answer.SAME).first():
        name = own.get(pk=ruling.left_id)
        return _dispute(name, me, user, _CURATORS_WORD, comment, is_claim=False)
    _take_away(publication_id, me, user)
    return None


@transaction.atomic
def dismiss(name: Contribution, user: User) -> None:
    """Say "not mine" of a name that was only suggested."""
    name, me = _held(name.pk), own_profile(user)
    if names_of(me).filter(pk=name.pk).exists():
        disown(name.record.publication_id, user)
    else:
        reject_authorship(name, me, user)


def disowned_names(scientist: Scientist) -> QuerySet[Contribution]:
    """The names that have been said not to be this scientist, outside his or her publications."""
    members = member_ids(Scientist, scientist.group_id)
    denials = standing(TASK).filter(right_id__in=members, answer=Answer.DIFFERENT)
    own = names_of(scientist).values("record__publication")
    names = Contribution.objects.filter(pk__in=denials.values("left_id"))
    return names.exclude(record__publication__in=own).order_by("-pk")


def open_disputes() -> QuerySet[Dispute]:
    return Dispute.objects.filter(is_granted=None).order_by("pk")


@transaction.atomic
def settle_dispute(dispute: Dispute, user: User, *, grant: bool) -> None:
    if not user.is_curator:
        raise Refusal(Message("Only a curator settles disputes."))
    lock_groups()
    if not open_disputes().filter(pk=dispute.pk).update(is_granted=grant, settled_by=user):
        raise Refusal(Message("This dispute has already been settled."))
    name, scientist = _held(dispute.contribution_id), dispute.scientist
    if grant and dispute.is_claim:
        _give(name, scientist, user)
    elif grant:
        _take_away(name.record.publication_id, scientist, user)
    elif dispute.is_claim:
        reject_authorship(name, scientist, user, replace=True)


def curators_decisions(names: QuerySet[Contribution], user: User) -> QuerySet[Decision]:
    """Other curators' rulings on these names. Entering a publication oneself is not a ruling."""
    by_curators = Q(user__role__in=(Role.CURATOR, Role.ADMIN))
    rulings = standing(TASK).filter(by_curators, left_id__in=names.values("pk")).exclude(user=user)
    own_entry = names.filter(pk=OuterRef("left_id"), record__entered_by=OuterRef("user"))
    return rulings.exclude(Exists(own_entry))


def _held(name_id: int) -> Contribution:
    """The name as it is now: its record may have been merged, edited or withdrawn."""
    lock_groups()
    if name := Contribution.objects.select_related("record").filter(pk=name_id).first():
        return name
    raise Refusal(Message("This name is no longer on the record."))


def _twins(name: Contribution) -> QuerySet[Contribution]:
    """The same author on each record of the publication."""
    alike = stored_names(record__publication=name.record.publication_id, name_key=name.name_key)
    groups = ([one.id for one in group] for group in twin_names(alike))
    return Contribution.objects.filter(pk__in=next((g for g in groups if name.pk in g), []))


def _ground_against(
    name: Contribution, twins: QuerySet[Contribution], me: Scientist, user: User
) -> Message | None:
    if held := twins.filter(scientist__isnull=False, scientist_set_by__in=CONFIRMED).first():
        return Message("The name is linked to %(name)s.", {"name": str(held.scientist)})
    against = Q(answer=Answer.NOBODY) | Q(right_id__in=member_ids(Scientist, me.group_id))
    if curators_decisions(twins, user).filter(against).exists():
        return _CURATORS_WORD
    if not OwnNames(me).fit(name.family or name.printed, name.given):
        return Message("The printed name is none of those in the profile.")
    return None


def _dispute(
    name: Contribution, me: Scientist, user: User, ground: Message, comment: str, *, is_claim: bool
) -> Dispute:
    said = {"is_claim": is_claim, "user": user, "ground": ground.to_json(), "comment": comment}
    return Dispute.objects.get_or_create(
        contribution=name, scientist=me, is_granted=None, defaults=said
    )[0]


def _give(name: Contribution, scientist: Scientist, user: User) -> None:
    twins = _twins(name)
    # A decision reaches the twins by itself, except those that have one of their own.
    for each in twins.filter(Q(pk=name.pk) | Q(scientist_set_by=SetBy.PERSON)).order_by("pk"):
        set_authorship(each, scientist, user, replace=True)
    note_confirmed(twins, scientist)
    clear_verification(twins.values_list("record", flat=True))


def _take_away(publication_id: int, scientist: Scientist, user: User) -> None:
    own = names_of(scientist).filter(record__publication=publication_id)
    names = list(own.select_related("scientist").order_by("pk"))
    for name in names:
        reject_authorship(name, scientist, user, replace=True)
    Confirmation.objects.filter(contribution__in=names).delete()
