"""Django's own account pages, in the product's layout."""

from typing import Any

from django.conf import settings
from django.contrib.auth import views
from django.contrib.messages.views import SuccessMessageMixin
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _


class LoginView(views.LoginView):
    template_name = "accounts/login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        offers = {"has_mail": settings.HAS_MAIL, "has_oidc": bool(settings.OIDC_RP_CLIENT_ID)}
        return super().get_context_data(**kwargs) | offers


class PasswordChangeView(SuccessMessageMixin, views.PasswordChangeView):
    template_name = "accounts/password.html"
    extra_context = {"heading": _("Change password"), "button": _("Save")}
    success_url = reverse_lazy("home")
    success_message = _("Your password is changed.")


class PasswordResetView(SuccessMessageMixin, views.PasswordResetView):
    template_name = "accounts/password.html"
    email_template_name = "accounts/reset_mail.txt"
    extra_context = {"heading": _("Forgot your password?"), "button": _("Send me a link")}
    success_url = reverse_lazy("accounts:login")
    success_message = _("If an account has this address, a link is on its way to it.")

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not settings.HAS_MAIL:
            raise Http404
        return super().dispatch(request, *args, **kwargs)


class PasswordResetConfirmView(SuccessMessageMixin, views.PasswordResetConfirmView):
    template_name = "accounts/password.html"
    extra_context = {"heading": _("Choose a new password"), "button": _("Save")}
    success_url = reverse_lazy("accounts:login")
    success_message = _("Your password is changed.")
