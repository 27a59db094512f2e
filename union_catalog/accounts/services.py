"""Creating accounts."""

from django.utils.crypto import get_random_string

from union_catalog.accounts.models import User

_UNAMBIGUOUS = "abcdefghjkmnpqrstuvwxyz23456789"


def issue_account(username: str, role: str) -> tuple[User, str]:
    """Create the account, or give an existing one this role; returns it with a new password."""
    password = "-".join(get_random_string(4, _UNAMBIGUOUS) for _ in range(4))
    user = User.objects.filter(username=username).first() or User(username=username)
    user.role = role
    user.set_password(password)
    user.save()
    return user, password
