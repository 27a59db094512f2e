from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme


def origin_of(request: HttpRequest) -> str:
    """The page of this site that the request came from, or ""."""
    origin = request.headers.get("Referer", "")
    return origin if url_has_allowed_host_and_scheme(origin, {request.get_host()}) else ""


def back(request: HttpRequest, fallback: str) -> HttpResponse:
    return redirect(origin_of(request) or fallback)
