from django.urls import URLPattern

app_name = "authors"
urlpatterns: list[URLPattern] = []
