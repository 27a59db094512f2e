"""What the pages' forms have in common."""

from typing import Any

from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme

from union_catalog.text.messages import Message, Refusal


def cleaned(form: Form) -> dict[str, Any]:
    """The values of a form too small to be shown again with its errors."""
    if not form.is_valid():
        name, errors = next(iter(form.errors.items()))
        values = {"field": str(form[name].label), "error": str(errors[0])}
        raise Refusal(Message("%(field)s: %(error)s", values))
    return form.cleaned_data


def back(request: HttpRequest, otherwise: str) -> HttpResponse:
    """To the page that the form names, or else the one that it was on."""
    url = request.POST.get("next") or request.headers.get("Referer", "")
    is_ours = url.startswith(("/", "http")) and url_has_allowed_host_and_scheme(
        url, {request.get_host()}
    )
    return redirect(url if is_ours else otherwise)
