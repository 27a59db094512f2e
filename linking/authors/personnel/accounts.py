"""Accounts for staff. Each starts with no password; its owner sets one through a one-time link."""

from collections.abc import Callable, Iterator, Mapping

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from linking.authors.personnel.reading import Employee, Problem
from linking.authors.registry import set_account
from union_catalog.accounts.models import Role, User
from union_catalog.catalog.models import Scientist
from union_catalog.text.messages import Message, Refusal

INVITATION_COLUMNS = ("name", "login", "email", "link")


def create_accounts(people: Mapping[int, Employee], problems: list[Problem]) -> int:
    """Give these scientists their logins. An existing account is tied to them and not changed."""
    created = 0
    for pk, person in people.items():
        if not (login := person.login or person.email.lower()):
            continue
        scientist = Scientist.objects.get(pk=pk)
        if scientist.user_id:
            continue
        try:
            user = User.objects.filter(username=login).first()
            created_now, user = user is None, user or _new_user(login, person)
            set_account(scientist, user)
            created += created_now
        except Refusal as refusal:
            problems.append(Problem(person.line, refusal.message))
    return created


def _new_user(login: str, person: Employee) -> User:
    user = User(username=login, email=person.email, role=Role.STAFF)
    user.last_name, user.first_name = person.family[:150], person.given[:150]
    user.set_unusable_password()
    try:
        user.clean_fields()
    except ValidationError as error:
        wrong = login if "username" in error.message_dict else person.email
        message = Message("“%(value)s” cannot be a login or an e-mail address.", {"value": wrong})
        raise Refusal(message) from None
    user.save()
    return user


def uninvited() -> QuerySet[User]:
    """Scientists' accounts that nobody has begun to use."""
    return User.objects.filter(
        scientist__isnull=False,
        role=Role.STAFF,
        last_login=None,
        password__startswith=UNUSABLE_PASSWORD_PREFIX,
    ).order_by("username")


def invitations(absolute: Callable[[str], str]) -> Iterator[tuple[str, ...]]:
    """Rows of `INVITATION_COLUMNS`; `absolute` turns a path into a full address."""
    for user in uninvited():
        keys = (
            urlsafe_base64_encode(str(user.pk).encode()),
            default_token_generator.make_token(user),
        )
        yield str(user), user.username, user.email, absolute(reverse("authors:welcome", args=keys))
