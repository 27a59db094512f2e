"""The routes. Apps above this package are reached by name only."""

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
    path("", include("dedup.urls")),
    path("", include("linking.authorities.urls")),
    path("", include("linking.authors.urls")),
    path("", include("linking.translations.urls")),
    path("", include("linking.entry.urls")),
    path("admin/", admin.site.urls),
]
