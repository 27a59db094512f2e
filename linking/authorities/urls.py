from django.urls import include, path

from linking.authorities.views import browsing, curating, dictionary, names

app_name = "authorities"
_routes = [
    path("", browsing.search, name="list"),
    path("export/", browsing.export, name="export"),
    path("<int:pk>/", browsing.detail, name="detail"),
    path("<int:pk>/export/", browsing.export_one, name="export-one"),
    path("new/", curating.create, name="create"),
    path("<int:pk>/edit/", curating.edit, name="edit"),
    path("<int:pk>/merge/", curating.merge, name="merge"),
    path("<int:pk>/split/", curating.split, name="split"),
    path("<int:pk>/relations/", curating.relate, name="relate"),
    path("relations/<int:pk>/remove/", curating.unrelate, name="unrelate"),
    path("start/", curating.start_job, name="start"),
    path("names/", names.unlinked, name="unlinked"),
    path("names/<int:pk>/", names.choose, name="name"),
    path("audit/", names.audit, name="audit"),
    path("audit/export/", names.export_audit, name="export-audit"),
    path("abbreviations/", dictionary.abbreviations, name="abbreviations"),
]
urlpatterns = [path("authorities/", include(_routes))]
