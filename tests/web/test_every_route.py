"""Every route is requested as a stranger and as each role, and held to route_rules.toml."""

import tomllib
from pathlib import Path

from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver
from django.utils.regex_helper import normalize

from catalog_api.base.access import roles_by_method
from union_catalog.accounts.models import Role
from union_catalog.catalog.models import Department

ADMITS = {
    "public": {"stranger", *Role.values},
    "everyone": set(Role.values),
    "curators": {"curator", "admin"},
    "managers": {"manager", "admin"},
    "admin": {"admin"},
    "nobody": set(),
}
VALUES = {"task": "duplicates", "app_label": "accounts", "format": "csv"}


def routes(resolver, prefix="", namespace=""):
    for entry in resolver.url_patterns:
        pattern = prefix + entry.pattern.regex.pattern.removeprefix("^")
        if isinstance(entry, URLResolver):
            yield from routes(
                entry, pattern, namespace + f"{entry.namespace}:" * bool(entry.namespace)
            )
        else:
            form, names = normalize(pattern)[0]
            path = "/" + form % {name: VALUES.get(name, "999999") for name in names}
            yield namespace + (entry.name or "*"), path, entry.callback


def rules():
    """By route and "read" or "write", who is let in."""
    table = tomllib.loads(Path(__file__).with_name("route_rules.toml").read_text())
    return {
        (name, kind): ADMITS[who]
        for who, kinds in table.items()
        for kind, names in kinds.items()
        for name in names.split()
    }


def is_turned_away(response):
    # The admin site's sign-out sends others to its front page, and from there to sign in.
    target = response.get("Location", "")
    to_sign_in = "/login/?next=" in target or (
        target == "/admin/" and response.request["PATH_INFO"] == "/admin/logout/"
    )
    return response.status_code in (401, 403) or to_sign_in


def test_every_route_obeys_its_rule(user_with_role):
    known, faults = rules(), []
    clients = {who: Client() for who in ADMITS["public"]}
    department = Department.objects.create(name="Physics")
    for role in Role.values:
        department.responsible.add(user_with_role(role))  # which opens the verification queue
        clients[role].force_login(user_with_role(role))
    for name, path, view in routes(get_resolver()):
        # A page checks the role before the method; an API route has a rule for each method.
        for method in roles_by_method(view) if hasattr(view, "cls") else ["get"]:
            kind = "read" if method == "get" else "write"
            admitted = known.get((name, kind))
            if admitted is None and name.startswith("admin:"):
                admitted = ADMITS["admin"]
            if admitted is None:
                faults.append(f"{name} has no rule to {kind}")
                continue
            for who, client in clients.items():
                with transaction.atomic():
                    response = client.generic(method.upper(), path)
                    transaction.set_rollback(True)
                if response.status_code == 500 or is_turned_away(response) == (who in admitted):
                    faults.append(f"{method} {name} as {who}: {response.status_code}")
    assert faults == []
