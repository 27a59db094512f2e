"""Whose the jobs are that check an entry."""

from union_catalog.accounts.models import User


def owner_of_checks(user: User | None) -> User | None:
    """A job's owner may cancel it, and staff must not stop the checks of their own entries."""
    return user if user and user.is_curator else None
