import re

import pytest
from django.core import mail

from union_catalog.accounts.models import User
from union_catalog.accounts.services import issue_account

pytestmark = pytest.mark.django_db
NEW = {"new_password1": "plover-reed-41", "new_password2": "plover-reed-41"}


@pytest.fixture
def password():
    return issue_account("anna", "curator")[1]


def sign_in(client, password, **extra):
    return client.post("/accounts/login/", {"username": "anna", "password": password}, **extra)


def test_guessing_is_stopped_for_that_address_only(client, password):
    for _ in range(5):
        sign_in(client, "guess")
    assert sign_in(client, password).status_code == 429
    assert sign_in(client, password, HTTP_X_FORWARDED_FOR="192.0.2.1").status_code == 429
    assert sign_in(client, password, REMOTE_ADDR="192.0.2.1").status_code == 302


def test_behind_a_proxy_only_its_own_word_counts(client, password, settings):
    settings.BEHIND_HTTPS_PROXY = True
    for attempt in range(5):
        sign_in(client, "guess", HTTP_X_FORWARDED_FOR=f"192.0.2.{attempt}, 192.0.2.99")
    assert sign_in(client, password, HTTP_X_FORWARDED_FOR="192.0.2.99").status_code == 429
    assert sign_in(client, password, HTTP_X_FORWARDED_FOR="192.0.2.7").status_code == 302


def test_changing_a_password(client, password):
    sign_in(client, password)
    client.post("/accounts/password/", {"old_password": password, **NEW})
    assert User.objects.get().check_password(NEW["new_password1"])


def test_resetting_a_password_by_mail_works_once(client, password, settings):
    User.objects.update(email="anna@example.org")
    assert client.get("/accounts/reset/").status_code == 404
    settings.HAS_MAIL = True
    client.post("/accounts/reset/", {"email": "anna@example.org"})
    link = re.search(r"http://\S+", mail.outbox[0].body)[0]
    client.post(client.get(link).url, NEW)
    assert User.objects.get().check_password(NEW["new_password1"])
    assert b"has expired" in client.get(link, follow=True).content


def test_the_role_alone_opens_the_admin_site(client):
    user, _ = issue_account("boris", "admin")
    client.force_login(user)
    assert client.get("/admin/").status_code == 200
    user.role = "staff"
    user.save(update_fields=["role"])
    assert client.get("/admin/").status_code == 302
