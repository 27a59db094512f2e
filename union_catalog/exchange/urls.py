from django.urls import path

from union_catalog.exchange import views

app_name = "exchange"
urlpatterns = [
    # With and without the slash: not every client follows a redirect.
    path("oai", views.oai_pmh, name="oai"),
    path("oai/", views.oai_pmh, name="oai-slash"),
    path("sru", views.sru, name="sru"),
    path("sru/", views.sru, name="sru-slash"),
    path("harvests/", views.harvests, name="harvests"),
    path("harvests/<int:pk>/start/", views.harvest_now, name="harvest"),
]
