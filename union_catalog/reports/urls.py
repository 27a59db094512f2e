from django.urls import path

from union_catalog.reports import views

app_name = "reports"
urlpatterns = [
    path("", views.report, name="report"),
    path("report.<slug:extension>", views.report, name="report-export"),
    path("list/<slug:measure>/", views.listing, name="list"),
    path("list/<slug:measure>.<slug:extension>", views.listing, name="list-export"),
]
