from django.contrib.auth.views import LogoutView
from django.urls import path

from union_catalog.accounts import views
from union_catalog.accounts.access import EVERYONE, public, role_required

signed_in = role_required(*EVERYONE)

app_name = "accounts"
urlpatterns = [
    path("login/", public(views.LoginView.as_view()), name="login"),
    path("logout/", signed_in(LogoutView.as_view()), name="logout"),
    path("password/", signed_in(views.PasswordChangeView.as_view()), name="password"),
    path("reset/", public(views.PasswordResetView.as_view()), name="reset"),
    path(
        "reset/<uidb64>/<token>/",
        public(views.PasswordResetConfirmView.as_view()),
        name="reset-confirm",
    ),
]
