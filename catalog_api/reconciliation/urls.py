from django.urls import path

from catalog_api.reconciliation import views

app_name = "reconciliation"
urlpatterns = [
    path("reconcile", views.Endpoint.as_view(), name="endpoint"),
    path("reconcile/", views.Endpoint.as_view()),  # a redirect would lose a POST's body
    *(
        path(f"reconcile/suggest/{what}", views.Suggest.as_view(), {"what": what})
        for what in ("entity", "type", "property")
    ),
    path("reconcile/properties", views.ProposedProperties.as_view(), name="properties"),
    path("reconcile/preview/<slug:entity_id>", views.Preview.as_view(), name="preview"),
    path("reconcile/entities/<slug:entity_id>", views.EntityPage.as_view(), name="entity"),
]
