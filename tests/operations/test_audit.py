import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from union_catalog.accounts.services import issue_account
from union_catalog.operations.models import AuditEntry

pytestmark = pytest.mark.django_db


def test_changes_are_logged_and_found_but_reading_is_not(signed_in):
    curator = signed_in("curator")
    curator.get("/imports/")
    curator.post("/language/", {"language": "en"})
    curator.post("/imports/", {"uploads": SimpleUploadedFile("Отчёт <b>.csv", b"title\nA\n")})
    assert AuditEntry.objects.values_list("username", "action").get() == (
        "curator",
        "catalog:imports",
    )
    admin = signed_in("admin")
    assert "Отчёт &lt;b&gt;.csv" in admin.get("/audit/?q=ОТЧЕТ+curator").content.decode()
    assert "Отчёт" not in admin.get("/audit/?q=отчет&until=2000-01-01").content.decode()


def test_sign_ins_are_logged_without_passwords(client):
    _, password = issue_account("anna", "staff")
    for attempt in ("wrong-guess", password):
        client.post("/accounts/login/", {"username": "anna", "password": attempt})
    entries = AuditEntry.objects.order_by("pk")
    assert [e.action for e in entries] == ["accounts:login-failed", "accounts:login"]
    assert not any(secret in str(list(entries.values())) for secret in (password, "guess"))
