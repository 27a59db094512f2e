"""Single sign-on against a provider of the test's own, on loopback."""

import importlib
import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from django.urls import clear_url_caches

from union_catalog import urls
from union_catalog.accounts.models import User

KEY = rsa.generate_private_key(65537, 2048)


@pytest.fixture
def provider(settings, db):
    replies = {
        "/keys": {
            "keys": [
                {**json.loads(jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key())), "kid": "1"}
            ]
        }
    }

    class Provider(BaseHTTPRequestHandler):
        def do_GET(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.send_response(200)
            self.send_header("Content-Type", "application/json")
            self.end_headers()
            self.wfile.write(json.dumps(replies[self.path]).encode())

        do_POST = do_GET

    server = HTTPServer(("127.0.0.1", 0), Provider)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    for name, path in {
        "AUTHORIZATION": "auth",
        "TOKEN": "token",
        "USER": "me",
        "JWKS": "keys",
    }.items():
        setattr(
            settings, f"OIDC_OP_{name}_ENDPOINT", f"http://127.0.0.1:{server.server_port}/{path}"
        )
    settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_CLIENT_SECRET = "catalog", "secret"
    settings.OIDC_RP_SIGN_ALGO = "RS256"
    settings.AUTHENTICATION_BACKENDS = [
        *settings.AUTHENTICATION_BACKENDS,
        "union_catalog.accounts.oidc.Backend",
    ]
    importlib.reload(urls)
    clear_url_caches()
    yield replies
    server.shutdown()
    settings.OIDC_RP_CLIENT_ID = ""
    importlib.reload(urls)
    clear_url_caches()


@pytest.fixture
def sign_on(provider, client):
    def attempt(audience="catalog", **claims):
        asked = parse_qs(urlsplit(client.get("/accounts/oidc/").url).query)
        token = {"sub": "1", "aud": audience, "nonce": asked["nonce"][0], "exp": time.time() + 600}
        signed = jwt.encode(token, KEY, "RS256", {"kid": "1"})
        provider["/token"] = {"id_token": signed, "access_token": "t"}
        provider["/me"] = {
            "sub": "1",
            "email": "anna@example.org",
            "email_verified": True,
            **claims,
        }
        client.get("/accounts/oidc/callback/", {"code": "c", "state": asked["state"][0]})
        return client.get("/").status_code == 200

    return attempt


def test_a_newcomer_becomes_staff(sign_on, client):
    assert b"Single sign-on" in client.get("/accounts/login/").content
    assert sign_on(family_name="Орлова")
    assert User.objects.values_list("role", "last_name").get() == ("staff", "Орлова")


def test_a_known_address_opens_its_account_until_it_is_deactivated(sign_on, client):
    User.objects.create(username="anna", email="Anna@example.org", role="curator")
    assert sign_on()
    assert client.get("/imports/").status_code == 200
    User.objects.update(is_active=False)
    assert client.get("/").status_code == 302


@pytest.mark.parametrize("fault", [{"email_verified": False}, {"audience": "another client"}])
def test_an_untrustworthy_answer_is_refused(sign_on, fault):
    assert not sign_on(**fault)
    assert not User.objects.exists()
