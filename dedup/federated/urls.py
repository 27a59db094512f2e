from django.urls import URLPattern

app_name = "federated"
urlpatterns: list[URLPattern] = []
