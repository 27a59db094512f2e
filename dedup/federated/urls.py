from django.urls import path

from dedup.federated import views

app_name = "federated"
urlpatterns = [
    path("", views.search, name="search"),
    path("import/", views.take, name="import"),
]
