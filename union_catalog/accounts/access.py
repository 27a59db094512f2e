"""Who may open a page. Every view names its roles; a test fails on one that does not."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase

from union_catalog.accounts.models import Role, User

View = Callable[..., HttpResponseBase]
EVERYONE = tuple(Role)


class UserRequest(HttpRequest):
    """The type of a request that has passed `role_required`."""

    user: User
    htmx: Any


def role_required(*roles: str) -> Callable[[View], View]:
    """Let in these roles and the admin. Middleware has sent the anonymous to sign in."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: UserRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not (request.user.is_authenticated and request.user.has_role(*roles)):
                raise PermissionDenied
            return view(request, *args, **kwargs)

        checked.allowed_roles = frozenset({*roles, Role.ADMIN})  # type: ignore[attr-defined]
        return checked

    return decorate


def public(view: View) -> View:
    """Open a view to people who have not signed in."""
    return login_not_required(view)
