from django.urls import URLPattern

app_name = "orcid"
urlpatterns: list[URLPattern] = []
