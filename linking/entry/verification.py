"""The second check: a department's responsible person verifies its entries."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from linking.authors.departments import Tree
from linking.authors.links import IS_CONFIRMED, names_of
from linking.authors.registry import scientist_of
from linking.entry.models import Confirmation, Remark
from union_catalog.accounts.models import Role, User
from union_catalog.bulk import batched
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Affiliation, Contribution, Record, Scientist, group_of
from union_catalog.formats.description import Description
from union_catalog.text.messages import Message, Refusal

WAITING, RETURNED, VERIFIED = "waiting", "returned", "verified"
STATES = {
    WAITING: Q(verified_at=None, remark=None),
    RETURNED: Q(remark__isnull=False),
    VERIFIED: Q(verified_at__isnull=False),
}


def is_verifier(user: User) -> bool:
    return user.is_curator or user.verified_departments.exists()


def vouched_records() -> QuerySet[Record]:
    """Those that staff entered, and imported ones that an author has confirmed."""
    entered = Record.objects.filter(entered_by__isnull=False).values("pk")
    return Record.objects.filter(
        pk__in=entered.union(Confirmation.objects.values("contribution__record"))
    )


def verifiable(user: User) -> QuerySet[Record]:
    """The vouched records with an author in one of the user's departments.

    An author counts for where he or she works now, and for where in the publication's year.
    Curators may verify any, since some entries have no department. Nobody verifies what he or
    she entered or wrote, but the admin, who may be a small installation's only curator.
    """
    records = vouched_records()
    if not user.has_role(Role.ADMIN):
        records = records.exclude(entered_by=user)
        if me := scientist_of(user):
            records = records.exclude(pk__in=names_of(me).values("record"))
    if user.is_curator:
        return records
    tree, own = Tree(), user.verified_departments.values_list("pk", flat=True)
    posts = Affiliation.objects.filter(
        department__in=[pk for top in own for pk in tree.within(top)]
    ).annotate(holder=group_of("scientist"))
    present = posts.filter(Q(end=None) | Q(end__gte=timezone.localdate()))
    year = OuterRef("record__publication__year")
    then = posts.filter(Q(start=None) | Q(start__year__lte=year), end__year__gte=year)
    # Narrowed by index first: the dates are compared name by name.
    ever = posts.values("holder")
    people = Scientist.objects.filter(Q(pk__in=ever) | Q(root__in=ever))
    names = Contribution.objects.filter(scientist__in=people).annotate(holder=group_of("scientist"))
    ours = Q(holder__in=present.values("holder")) | Exists(then.filter(holder=OuterRef("holder")))
    return records.filter(pk__in=names.filter(ours).values("record"))


def stamps_of(records: Sequence[Record]) -> dict[int, str]:
    """For each record, a value that changes with its description and with its authorships."""
    links = defaultdict(list)
    names = Contribution.objects.filter(IS_CONFIRMED, record__in=records).order_by("pk")
    for record_id, *link in names.values_list("record", "position", "scientist"):
        links[record_id].append(link)
    return {
        r.pk: hashlib.blake2b(f"{r.checksum}{links[r.pk]}".encode(), digest_size=8).hexdigest()
        for r in records
    }


@transaction.atomic
def verify(record_id: int, user: User, stamp: str | None = None) -> None:
    """With the `stamp` of what the verifier saw, a record that has changed since is refused."""
    record = _held(record_id, user)
    if stamp is not None and stamp != stamps_of([record])[record_id]:
        raise Refusal(Message("The entry has changed since you opened it. Look at it again."))
    unverified = Record.objects.filter(pk=record_id, verified_at=None)
    unverified.update(verified_by=user, verified_at=timezone.now())
    Remark.objects.filter(record=record).delete()


@transaction.atomic
def send_back(record_id: int, user: User, remark: str) -> None:
    record = _held(record_id, user)
    if not (remark := remark.replace("\0", "").strip()):
        raise Refusal(Message("Say what has to be corrected."))
    clear_verification([record_id])
    Remark.objects.create(record=record, user=user, text=remark)


@transaction.atomic
def reopen(record_id: int, user: User) -> None:
    """Take back a verification or a remark."""
    clear_verification([_held(record_id, user).pk])


def clear_verification(record_ids: Iterable[int]) -> None:
    """Put records back into the queue."""
    for batch in batched(record_ids):
        verified = Record.objects.filter(pk__in=batch, verified_at__isnull=False)
        verified.update(verified_by=None, verified_at=None)
        Remark.objects.filter(record__in=batch).delete()


def clear_changed(stored: Sequence[Stored[Description]]) -> None:
    clear_verification(each.id for each in stored if not each.is_new)


def _held(record_id: int, user: User) -> Record:
    lock_groups()
    if not Record.objects.filter(pk=record_id).exists():
        raise Refusal(Message("This entry has been withdrawn."))
    if (record := verifiable(user).filter(pk=record_id).first()) is None:
        raise PermissionDenied
    return record
