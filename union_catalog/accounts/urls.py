from django.contrib.auth import views
from django.urls import path

from union_catalog.accounts.access import EVERYONE, role_required

app_name = "accounts"
urlpatterns = [
    path("login/", views.LoginView.as_view(template_name="accounts/login.html"), name="login"),
    path("logout/", role_required(*EVERYONE)(views.LogoutView.as_view()), name="logout"),
]
