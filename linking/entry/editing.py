"""Changing and withdrawing an entry: for whoever made it, and for curators."""

import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet

from linking.entry.bylines import UNKNOWN, Choice, follow_names, with_choices
from linking.entry.claims import curators_decisions
from linking.entry.confirmations import confirmed
from linking.entry.drafts import open_drafts
from linking.entry.identifying import stored_choices
from linking.entry.models import DoiCheck, Draft
from union_catalog.accounts.models import User
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Contribution, Record, Scientist, group_of
from union_catalog.catalog.storing import delete_entries
from union_catalog.text.messages import Message, Refusal


def entries_of(user: User) -> QuerySet[Record]:
    return Record.objects.filter(entered_by=user)


def entries_to_correct(user: User) -> QuerySet[Record]:
    """Sent back by a verifier, or unlike their DOI and not verified as they are."""
    differs = Q(doi_check__state=DoiCheck.State.DIFFERS, verified_at=None)
    return entries_of(user).filter(differs | Q(remark__isnull=False))


def may_edit(record: Record, user: User) -> bool:
    """Imported records are their sources' to change."""
    return record.entered_by_id is not None and (record.entered_by_id == user.pk or user.is_curator)


def check_editable(record: Record, user: User) -> None:
    if not may_edit(record, user):
        raise PermissionDenied


@transaction.atomic
def start_editing(record: Record, user: User) -> Draft:
    """The user's unfinished edit of this entry, or a new one."""
    check_editable(record, user)
    lock_groups()
    return open_drafts(user).filter(record=record).first() or _draft_of(record, user, is_edit=True)


@transaction.atomic
def withdraw(record_id: int, user: User) -> Draft:
    """Take an entry out of the catalogue. It becomes a draft, so a slip loses nothing."""
    lock_groups()
    if (record := Record.objects.filter(pk=record_id).first()) is None:
        raise Refusal(Message("This entry has been withdrawn."))
    check_editable(record, user)
    draft = _draft_of(record, user, is_edit=False)
    with keeping_others_words(record, user):
        Draft.objects.filter(Q(user=user) | Q(done_at__isnull=False), record=record).delete()
        delete_entries(Record, [record_id])
    return draft


def without_overtaken(
    choices: Mapping[int, Choice], draft: Draft, record: Record
) -> dict[int, Choice]:
    """An edit's choices, less those about names or people answered for since it began."""
    now = stored_choices(record)
    changed = {
        position: now.get(position, UNKNOWN)
        for position in {*now, *map(int, draft.first_choices)}
        if now.get(position) != draft.first_choices.get(str(position))
    }
    later = follow_names(changed, record.described.contributors, draft.described.contributors)
    return {p: choice for p, choice in with_choices(choices, later).items() if p not in later}


@contextmanager
def keeping_others_words(record: Record | None, user: User) -> Iterator[None]:
    """Refuse a change that undoes a co-author's confirmation or a curator's ruling."""
    if record is None or user.is_curator:
        yield
        return
    names = Contribution.objects.filter(record=record.pk, scientist__isnull=False)
    vouched = confirmed(names).exclude(scientist__user=user).values("pk")
    ruled = curators_decisions(names, user).values("left_id")
    links = names.values_list("pk", group_of("scientist"))
    protected = set(links.filter(Q(pk__in=vouched) | Q(pk__in=ruled)))
    yield
    if lost := protected - set(links.all()):
        raise Refusal(
            Message(
                "%(name)s is a confirmed author of this entry. Ask a curator to make this change.",
                {"name": str(Scientist.objects.get(pk=min(lost)[1]))},
            )
        )


def _draft_of(record: Record, user: User, *, is_edit: bool) -> Draft:
    choices = {str(position): choice for position, choice in stored_choices(record).items()}
    return Draft.objects.create(
        user=user,
        batch=uuid.uuid4().hex,
        text=record.original_text,
        format=record.format,
        description=record.description,
        for_others=record.entered_by_id != user.pk,
        choices=choices,
        first_choices=choices,
        record=record if is_edit else None,
        checksum=record.checksum if is_edit else 0,
    )
