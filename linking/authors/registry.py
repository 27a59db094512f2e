"""Registering scientists, and changing their profiles."""

import uuid
from collections.abc import Mapping, Sequence
from datetime import date

from django.db import transaction

from linking.authors.name_index import index_names
from linking.authors.person_ids import checked_ids
from linking.authors.printed_ids import CODE, link_waiting
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Affiliation, Department, Scientist
from union_catalog.catalog.models.scientists import ScientistId
from union_catalog.text.messages import Message, Refusal

LONGEST_NAME = 200


def scientist_of(user: User) -> Scientist | None:
    """The profile that stands for this account's owner now."""
    own = Scientist.objects.filter(user=user).select_related("root").first()
    return own.group if own else None


@transaction.atomic
def create_scientist(
    family: str,
    given: str = "",
    *,
    code: str = "",
    variants: Sequence[str] = (),
    ids: Mapping[str, str] | None = None,
    organisation: str = "",
    department: Department | None = None,
    user: User | None = None,
) -> Scientist:
    """A new profile; with no department it is an outside co-author's. `user` is its account."""
    if code and Scientist.objects.filter(code=code).exists():
        raise Refusal(Message("Another scientist has the id “%(code)s”.", {"code": code}))
    scientist = Scientist(code=code or f"n-{uuid.uuid4().hex[:10]}")
    update_scientist(
        scientist, family, given, variants=variants, ids=ids or {}, organisation=organisation
    )
    if user:
        set_account(scientist, user)
    if department:
        add_affiliation(scientist, department)
    return scientist


@transaction.atomic
def update_scientist(
    scientist: Scientist,
    family: str,
    given: str,
    *,
    variants: Sequence[str],
    ids: Mapping[str, str],
    organisation: str,
) -> None:
    """Replace the names. Of the ids, only the schemes given change; an empty one is removed."""
    family, given = checked_name(family, given)
    ids = checked_ids(ids)
    scientist.family, scientist.given, scientist.organisation = family, given, organisation.strip()
    forms = dict.fromkeys(" ".join(variant.split()) for variant in variants)
    scientist.variants = [form for form in forms if form and form != str(scientist)]
    changed = ["family", "given", "organisation", "variants"]
    scientist.save(update_fields=changed if scientist.pk else None)
    scientist.ids.filter(scheme__in=list(ids)).delete()
    ScientistId.objects.bulk_create(
        ScientistId(scientist=scientist, scheme=scheme, value=value)
        for scheme, value in ids.items()
        if value
    )
    index_names([scientist.pk])
    link_waiting([(CODE, scientist.code), *ids.items()])


def checked_name(family: str, given: str) -> tuple[str, str]:
    family, given = (" ".join(part.replace("\0", "").split()) for part in (family, given))
    if not any(map(str.isalpha, family)):
        raise Refusal(Message("A scientist needs a surname."))
    if len(family) + len(given) > LONGEST_NAME:
        raise Refusal(Message("A name may have up to %(most)s letters.", {"most": LONGEST_NAME}))
    return family, given


def set_account(scientist: Scientist, user: User | None) -> None:
    if user and (other := Scientist.objects.filter(user=user).exclude(pk=scientist.pk).first()):
        values = {"login": user.username, "name": str(other)}
        raise Refusal(Message("The account “%(login)s” already belongs to %(name)s.", values))
    scientist.user = user
    scientist.save(update_fields=["user"])


def add_affiliation(
    scientist: Scientist, department: Department, start: date | None = None, end: date | None = None
) -> Affiliation:
    """A second call with the same department and start only changes the end."""
    check_period(start, end)
    return Affiliation.objects.update_or_create(
        scientist=scientist, department=department, start=start, defaults={"end": end}
    )[0]


def check_period(start: date | None, end: date | None) -> None:
    if start and end and end < start:
        raise Refusal(Message("The affiliation ends before it begins."))
