import logging

import pytest
from django.contrib.admin.models import LogEntry

from tests.remote_servers import add_remote, sru_reply
from tests.sql_databases import WEB
from union_catalog.catalog.models import Source
from union_catalog.exchange.models import Publishing, Remote
from union_catalog.operations.models import AuditEntry

SECRET = "open-sesame-7"
SRU = {"name": "Town", "timeout": 5, "version": "1.2", "title_index": "t", "author_index": "a"}


@pytest.fixture
def submit(signed_in, monkeypatch):
    """Post an admin form; gives the page that follows."""
    monkeypatch.setattr("django.db.transaction.on_commit", lambda function, **options: function())
    return lambda path, data: signed_in("admin").post(f"/admin/exchange/{path}/", data, follow=True)


def test_only_admins_set_addresses(signed_in):
    response = signed_in("curator").post("/admin/exchange/sruremote/add/", {**SRU, "address": "x"})
    assert "login" in response["Location"] and not Remote.objects.exists()


def test_a_password_is_used_and_never_shown_or_logged(submit, serve, client, caplog):
    caplog.set_level(logging.DEBUG)
    server = serve(lambda request: (401, {}, ""))
    form = {**SRU, "address": server.url, "username": "reader", "priority": 7, "is_searched": "on"}
    pages = [submit("sruremote/add", {**form, "new_password": SECRET, "timeout": "x"})]
    pages.append(submit("sruremote/add", {**form, "new_password": SECRET}))
    assert "refused access (HTTP 401)" in pages[-1].text
    assert server.requests[0].headers["Authorization"].startswith("Basic ")

    change = f"sruremote/{Remote.objects.get().pk}/change"
    pages += [
        submit(change, form),
        client.get(f"/admin/exchange/{change}/"),
        client.get("/federated/?title=a"),
    ]
    assert (Remote.objects.get().password, Source.objects.get().priority) == (SECRET, 7)

    other = serve(lambda request: sru_reply())
    pages.append(submit(change, {**form, "address": other.url}))
    assert "Type the password again" in pages[-1].text and not other.requests
    logs = [caplog.text, list(AuditEntry.objects.values()), list(LogEntry.objects.values())]
    assert SECRET not in str([*logs, *(page.text for page in pages)])

    submit(change, {**form, "username": ""})
    assert Remote.objects.get().password == ""


def test_bad_settings_are_explained(submit, tmp_path):
    add_remote("sru", "Town", "http://127.0.0.1/")
    page = submit("sruremote/add", {**SRU, "address": tmp_path.as_uri(), "title_index": "a or b"})
    for cause in ("must begin with http", "already has a connection", "name of an index"):
        assert cause in page.text


def test_saving_a_database_shows_how_its_first_row_is_read(submit, sql_database):
    form = {
        "name": "Web",
        "timeout": 5,
        "query": "SELECT * FROM links",
        **sql_database("sqlite", WEB)[1],
    }
    assert "field is unknown" in submit("sqlremote/add", {**form, "mapping": "name = caption"}).text
    page = submit("sqlremote/add", {**form, "mapping": "title = heading"})
    assert "no column heading. Its columns are: code, caption" in page.text
    path = f"sqlremote/{Remote.objects.get().pk}"
    page = submit(f"{path}/change", {**form, "mapping": "title = caption\nauthors = who"})
    assert "First record: Королев" in page.text
    submit(f"{path}/delete", {"post": "yes"})
    assert not Remote.objects.exists() and Source.objects.exists()


def test_publishing_is_switched_on_one_service_at_a_time(submit, client):
    form = {"name": "Town", "namespace": "example.org", "oai_pmh": "on"}
    assert "cannot be switched on without" in submit("publishing/1/change", form).text
    assert not Publishing.current().oai_pmh
    submit("publishing/1/change", {**form, "contact": "desk@example.org"})
    client.logout()
    assert "desk@example.org" in client.get("/oai?verb=Identify").text
    assert client.get("/sru").status_code == 404
