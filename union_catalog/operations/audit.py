"""The audit log. It watches the database, so no page or API route can forget to write to it."""

import logging
import re
from collections.abc import Callable
from typing import Any

from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from union_catalog.accounts.addresses import client_address
from union_catalog.operations.models import AuditEntry
from union_catalog.text.folding import fold, words

logger = logging.getLogger(__name__)
Handler = Callable[[HttpRequest], HttpResponse]
_WRITE = re.compile(r'\s*(?:INSERT (?:OR IGNORE )?INTO|UPDATE|DELETE FROM) "(\w+)"')
_BOOKKEEPING = ("django_session",)
_SIGN_IN_ROUTES = ("accounts:login", "admin:login", "oidc_authentication_callback")
# Only these form fields are copied: others may hold passwords, keys or whole records.
_TELLING_FIELDS = ("answer", "source", "priority", "role")


def audit_middleware(get_response: Handler) -> Handler:
    def audit(request: HttpRequest) -> HttpResponse:
        tables: set[str] = set()

        def watch(execute: Callable[..., Any], sql: str, *args: Any) -> Any:
            if written := _WRITE.match(sql):
                tables.add(written[1])
            return execute(sql, *args)

        username = request.user.get_username() if request.method == "POST" else ""
        with connection.execute_wrapper(watch):
            response = get_response(request)
        action = request.resolver_match.view_name if request.resolver_match else ""
        is_sign_in = action in _SIGN_IN_ROUTES
        is_change = request.method not in ("GET", "HEAD", "OPTIONS") and response.status_code < 400
        if tables.difference(_BOOKKEEPING) and (is_sign_in or is_change):
            try:
                _write(request, action, username or request.user.get_username())
            except DatabaseError:
                logger.exception("The audit log could not be written")
        return response

    return audit


def _write(request: HttpRequest, action: str, username: str) -> None:
    details = [file.name or "" for _, files in request.FILES.lists() for file in files]
    details += [
        f"{name}={request.POST[name]}" for name in _TELLING_FIELDS if request.POST.get(name)
    ]
    if action in _SIGN_IN_ROUTES and not username:
        action, username = "accounts:login-failed", request.POST.get("username", "")
    # A password-reset address holds a key.
    path = "" if action == "accounts:reset-confirm" else request.path
    username, path, detail = (
        text.replace("\0", "")[:limit]
        for text, limit in ((username, 150), (path, 500), (", ".join(details), 2000))
    )
    address = client_address(request)
    AuditEntry.objects.create(
        username=username,
        address=address,
        action=action[:200],
        path=path,
        detail=detail,
        search_text=" " + fold(f"{username} {address or ''} {action} {path} {detail}"),
    )


def find_entries(text: str) -> QuerySet[AuditEntry]:
    """The entries in which a word begins with each word of the text, latest first."""
    entries = AuditEntry.objects.order_by("-pk")
    for word in words(text)[:20]:
        entries = entries.filter(search_text__contains=f" {word}")
    return entries
