from django.urls import include, path

from catalog_api import pages

_pages = [
    path("tokens/", pages.tokens, name="tokens"),
    path("tokens/<int:pk>/revoke/", pages.revoke, name="revoke"),
    path("docs/", pages.docs, name="docs"),
]

urlpatterns = [
    path("api/", include((_pages, "api-pages"))),
    path("api/v1/", include("catalog_api.v1.urls")),
    path("", include("catalog_api.reconciliation.urls")),
]
