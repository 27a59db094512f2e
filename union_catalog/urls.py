"""The routes. Apps above this package are reached by name only."""

from django.conf import settings
from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("union_catalog.web.urls")),
    path("accounts/", include("union_catalog.accounts.urls")),
    path("jobs/", include("union_catalog.jobs.urls")),
    path("", include("union_catalog.catalog.urls")),
    path("", include("union_catalog.training.urls")),
    path("reports/", include("union_catalog.reports.urls")),
    path("", include("union_catalog.exchange.urls")),
    path("", include("union_catalog.operations.urls")),
    path("", include("dedup.urls")),
    path("", include("linking.authorities.urls")),
    path("", include("linking.authors.urls")),
    path("", include("linking.translations.urls")),
    path("", include("linking.entry.urls")),
    path("federated/", include("dedup.federated.urls")),
    path("orcid/", include("linking.orcid.urls")),
    path("", include("catalog_api.urls")),
    path("admin/", admin.site.urls),
]
if settings.OIDC_RP_CLIENT_ID:
    urlpatterns.append(path("accounts/oidc/", include("union_catalog.accounts.oidc_urls")))

handler500 = "union_catalog.web.views.server_error"
