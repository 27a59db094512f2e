from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from time import sleep
from types import SimpleNamespace

import pytest
from django.core.cache import cache
from django.test import Client
from django.utils import timezone

from catalog_api.base.throttling import RequestThrottle
from catalog_api.models import Token
from catalog_api.v1.service import openapi_schema
from union_catalog.accounts.models import Role
from union_catalog.operations.models import AuditEntry


def operations():
    for path, methods in openapi_schema()["paths"].items():
        address = path.format(id=999999, problem=1, alias=1, merge=1, decision=1, task="duplicates")
        for method, operation in methods.items():
            yield method, address, operation


def test_every_call_answers_strangers_and_other_roles_in_json(api, client):
    callers = {role: api(role).client for role in Role.values}
    for method, address, operation in operations():
        reply = getattr(client, method)(address)
        assert (reply.status_code, reply.json()["error"]["code"]) == (401, "not_authenticated")
        assert reply["WWW-Authenticate"] == "Bearer"
        for role in callers.keys() - operation["x-roles"]:
            reply = getattr(callers[role], method)(address)
            assert (reply.status_code, reply.json()["error"]["code"]) == (403, "forbidden"), address


@pytest.mark.parametrize(
    ("page", "call"),
    [
        ("/publications/", "publications/"),
        ("/imports/", "imports/"),
        ("/sources/", "sources/"),
        ("/jobs/", "jobs/"),
        ("/authorities/export/", "authorities/export/?format=csv"),
        ("/authorships/", "authorship-doubts/"),
        ("/verification/", "verifications/"),
        ("/disputes/", "disputes/"),
        ("/reports/", "reports/"),
    ],
)
def test_a_call_lets_in_the_roles_that_its_page_does(signed_in, page, call):
    for role in ("staff", "curator", "manager"):
        client = signed_in(role)
        assert client.get(f"/api/v1/{call}").status_code == client.get(page).status_code


def test_a_token_acts_as_its_user_and_is_audited(curator):
    assert curator.get("me/")["role"] == "curator"
    curator.post("departments/", name="Физфак")
    entry = AuditEntry.objects.get()
    assert (entry.username, entry.path) == ("curator", "/api/v1/departments/")
    assert curator.rows("tokens/")[0]["last_used_on"] == str(timezone.localdate())


def test_the_admin_reads_the_audit_log(api, curator):
    curator.post("departments/", name="Физфак")
    assert [row["username"] for row in api("admin").rows("audit-log/", q="departm")] == ["curator"]


def test_a_token_stops_when_revoked_expired_or_its_account_is_closed(api):
    revoked, expired, closed = api("staff"), api("staff", days=30), api("curator")
    closed.delete(f"tokens/{revoked.token.pk}/", expect=404)
    expired.delete(f"tokens/{revoked.token.pk}/")
    Token.objects.exclude(expires_at=None).update(expires_at=timezone.now() - timedelta(seconds=1))
    closed.user.is_active = False
    closed.user.save()
    for caller in (revoked, expired, closed):
        assert "revoked" in caller.get("me/", expect=401)["error"]["message"]


def test_a_read_only_token_reads_and_checks_but_does_not_write(api):
    reader = api("admin", is_read_only=True)
    assert reader.rows("records/") == []
    assert reader.post("references/parse/", text="Orlov D. Optics. 2001")["description"]
    assert "only read" in reader.post("departments/", expect=403, name="A")["error"]["message"]


def test_a_session_needs_the_csrf_token_to_write(user_with_role):
    client = Client(enforce_csrf_checks=True)
    client.force_login(user_with_role("curator"))
    client.get("/api/docs/")
    call = {"data": {"name": "Физфак"}, "content_type": "application/json"}
    assert client.post("/api/v1/departments/", **call).json()["error"]["code"] == "forbidden"
    headers = {"X-CSRFToken": client.cookies["csrftoken"].value}
    assert client.post("/api/v1/departments/", **call, headers=headers).status_code == 201


@pytest.fixture
def low_limits(settings):
    rates = {"requests": "5/minute", "costly": "1/minute"}
    settings.REST_FRAMEWORK = {**settings.REST_FRAMEWORK, "DEFAULT_THROTTLE_RATES": rates}


def test_limits_are_by_user_and_lower_for_costly_calls(api, low_limits):
    first, second = api("staff"), api("staff")
    first.get("records/export/", format="csv")
    second.get("records/export/", format="csv", expect=429)
    statuses = [second.client.get("/api/v1/records/").status_code for _ in range(4)]
    assert statuses == [200, 200, 200, 429]
    assert 0 < int(first.client.get("/api/v1/records/")["Retry-After"]) <= 60
    api("curator").get("records/")


def test_the_limit_holds_across_threads(low_limits, monkeypatch):
    def slow_get(*arguments):
        counted = cache.get(*arguments)
        sleep(0.002)  # lets the other threads read the same count, if they can
        return counted

    monkeypatch.setattr(RequestThrottle, "cache", SimpleNamespace(get=slow_get, set=cache.set))
    request = SimpleNamespace(user=SimpleNamespace(pk=1))
    with ThreadPoolExecutor(8) as threads:
        allowed = threads.map(lambda _: RequestThrottle().allow_request(request, None), range(24))
        assert sum(allowed) == 5
