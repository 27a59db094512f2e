from django.urls import path
from mozilla_django_oidc.views import OIDCAuthenticationCallbackView, OIDCAuthenticationRequestView

from union_catalog.accounts.access import public

# The library finds its routes by these names.
urlpatterns = [
    path("", public(OIDCAuthenticationRequestView.as_view()), name="oidc_authentication_init"),
    path(
        "callback/",
        public(OIDCAuthenticationCallbackView.as_view()),
        name="oidc_authentication_callback",
    ),
]
