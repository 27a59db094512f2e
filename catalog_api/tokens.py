"""Issuing tokens, and recognising them."""

import hashlib
import secrets
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.utils import timezone

from catalog_api.models import Token
from union_catalog.accounts.models import User
from union_catalog.text.messages import Message, Refusal


def issue_token(
    user: User, name: str, *, is_read_only: bool = False, days: int | None = None
) -> tuple[Token, str]:
    """The new token and its secret, which cannot be had again."""
    secret = f"uc_{secrets.token_hex(24)}"
    try:
        with transaction.atomic():
            token = Token.objects.create(
                user=user,
                name=name,
                digest=_digest(secret),
                ending=secret[-4:],
                is_read_only=is_read_only,
                expires_at=timezone.now() + timedelta(days=days) if days else None,
            )
    except IntegrityError:
        message = Message("You already have a token named “%(name)s”.", {"name": name})
        raise Refusal(message) from None
    return token, secret


def use_token(secret: str) -> Token | None:
    """The token with this secret, if it and its account are still good."""
    found = Token.objects.select_related("user").filter(digest=_digest(secret))
    token = found.filter(user__is_active=True).first()
    if token is None or token.is_expired:
        return None
    # By the day, so that reading through the API does not wait for SQLite's write lock.
    if token.last_used_on != (today := timezone.localdate()):
        Token.objects.filter(pk=token.pk).update(last_used_on=today)
    return token


def _digest(secret: str) -> str:
    # 192 random bits cannot be guessed, so a slow password hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()
