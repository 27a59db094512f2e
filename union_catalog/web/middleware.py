from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext
from django_htmx.http import HttpResponseClientRefresh

from union_catalog.text.messages import Refusal
from union_catalog.web.redirects import origin_of

Handler = Callable[[HttpRequest], HttpResponse]
# Inline styles size bars and charts; inline scripts are never needed.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def add_header(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        return response

    return add_header


class RefusalMiddleware(MiddlewareMixin):
    """Show a service's refusal on the page the user came from, so views need not catch it."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Refusal):
            return None
        reason = error.message.render(gettext)
        origin = origin_of(request)
        if request.method != "POST" or not origin:
            return render(request, "web/refused.html", {"reason": reason}, status=409)
        messages.error(request, reason)
        return HttpResponseClientRefresh() if "HX-Request" in request.headers else redirect(origin)
