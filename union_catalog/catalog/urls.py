from django.urls import path

from union_catalog.catalog.views import imports, mapping, publications, search, sources

app_name = "catalog"
urlpatterns = [
    path("publications/", search.search, name="search"),
    path("publications/export/<slug:format>/", search.export, name="export"),
    path("publications/<int:pk>/", publications.publication, name="publication"),
    path("publications/<int:pk>/correct/", publications.correct, name="correct"),
    path("choices/<int:pk>/withdraw/", publications.withdraw_choice, name="withdraw-choice"),
    path("imports/", imports.import_list, name="imports"),
    path("imports/<int:pk>/", imports.import_detail, name="import"),
    path("imports/<int:pk>/confirm/", imports.confirm, name="import-confirm"),
    path("imports/<int:pk>/revert/", imports.revert, name="import-revert"),
    path("imports/<int:pk>/mapping/", mapping.import_mapping, name="import-mapping"),
    path("imports/problems/<int:pk>/", imports.problem_bytes, name="import-problem"),
    path("sources/", sources.source_list, name="sources"),
    path("sources/<int:pk>/priority/", sources.change_priority, name="source-priority"),
]
