from django.urls import path

from linking.orcid import views

app_name = "orcid"
urlpatterns = [
    path("", views.mine, name="mine"),
    path("scientists/", views.scientists, name="scientists"),
    path("scientists/<int:pk>/", views.works, name="works"),
    path("scientists/<int:pk>/fetch/", views.fetch, name="fetch"),
    path("suggestions/<int:pk>/", views.answer, name="answer"),
]
