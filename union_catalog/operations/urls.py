from django.urls import path

from union_catalog.operations import views

app_name = "operations"
urlpatterns = [path("audit/", views.audit_log, name="audit")]
