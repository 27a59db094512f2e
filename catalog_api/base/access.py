"""Who may call what.

A view's `allowed_roles` maps "read" (GET and HEAD), "write" (the other methods) and, where an
action differs, that action's name to roles. The admin is always let in. `None` makes it public.
"""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import PermissionDenied
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from union_catalog.accounts.models import Role

CURATORS = (Role.CURATOR,)
ADMINS = (Role.ADMIN,)


def roles_for(view: Any, method: str, action: str | None) -> frozenset[str] | None:
    if view.allowed_roles is None:
        return None
    key = "read" if method.upper() in SAFE_METHODS else "write"
    return frozenset(
        {*view.allowed_roles[action if action in view.allowed_roles else key], *ADMINS}
    )


def roles_by_method(callback: Any) -> dict[str, frozenset[str] | None]:
    """For the callback of an API route: the roles that each of its methods lets in."""
    view, actions = callback.cls, getattr(callback, "actions", {})
    return {
        method: roles_for(view, method, actions.get(method))
        for method in ("get", "post", "put", "patch", "delete")
        if method in actions or hasattr(view, method)
    }


def operation_of(view: Any) -> Any:
    """What `operations.operation` declared of the action being called, if it is one."""
    handler = getattr(view, getattr(view, "action", None) or "", None)
    return getattr(handler, "operation", None)


class HasRole(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        if view.allowed_roles is None:
            return True
        if not request.user.is_authenticated:
            return False
        method = (request.method or "").lower()
        if method == "options" or not hasattr(view, method):
            return True  # on to 405
        if request.user.role not in (roles_for(view, method, getattr(view, "action", None)) or ()):
            return False
        is_stateless = getattr(operation_of(view), "is_stateless", False)
        writes = request.method not in SAFE_METHODS and not is_stateless
        if writes and getattr(request.auth, "is_read_only", False):
            raise PermissionDenied(_("This token may only read."))
        return True
