"""Signing in through the university's OpenID Connect provider. Needs the `oidc` extra."""

from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.core.exceptions import SuspiciousOperation
from mozilla_django_oidc.auth import OIDCAuthenticationBackend

from union_catalog.accounts.models import User


class Backend(OIDCAuthenticationBackend):
    """A person is known by e-mail address. A newcomer gets a staff account."""

    get_user = ModelBackend.get_user  # unlike the library's, it ends a deactivated user's session

    def verify_token(self, token: str, **kwargs: Any) -> dict[str, Any]:
        payload = super().verify_token(token, **kwargs)
        audience = payload.get("aud", [])
        if self.OIDC_RP_CLIENT_ID not in ([audience] if isinstance(audience, str) else audience):
            raise SuspiciousOperation("The ID token was issued for another client.")
        return payload

    def verify_claims(self, claims: dict[str, Any]) -> bool:
        # An address that anyone could have typed must not open someone else's account.
        is_verified = claims.get("email_verified") in (True, "true") or settings.OIDC_TRUST_EMAIL
        return bool(claims.get("email")) and is_verified

    def create_user(self, claims: dict[str, Any]) -> User:
        email = claims["email"]
        is_free = len(email) <= 150 and not User.objects.filter(username=email).exists()
        return User.objects.create_user(
            email if is_free else self.get_username(claims),
            email=email,
            first_name=claims.get("given_name", "")[:150],
            last_name=claims.get("family_name", "")[:150],
        )
