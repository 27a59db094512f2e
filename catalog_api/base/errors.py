"""The one shape of an error: {"error": {"code", "message", "fields"}}."""

import logging
from collections.abc import Iterator
from typing import Any

from django.core import exceptions as django
from django.core.signals import got_request_exception
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers
from rest_framework.response import Response

from linking.entry.saving import PossibleDuplicate
from linking.entry.validation import Incomplete
from union_catalog.reports.upkeep import StillCounting
from union_catalog.text.messages import Refusal
from union_catalog.training.decisions import AlreadyDecided

logger = logging.getLogger(__name__)

_CODES = {
    400: "invalid",
    401: "not_authenticated",
    403: "forbidden",
    404: "not_found",
    405: "method_not_allowed",
    413: "too_large",
    415: "unsupported_media_type",
    429: "throttled",
}


class ErrorDetailSerializer(serializers.Serializer):
    code = serializers.CharField(
        help_text="For programs. More may be added: treat an unknown one by the status."
    )
    message = serializers.CharField(help_text="For people, in the language of `Accept-Language`.")
    fields = serializers.DictField(  # type: ignore[assignment]
        child=serializers.ListField(child=serializers.CharField()),
        help_text="What is wrong with each value, by its dotted path.",
    )


class ErrorSerializer(serializers.Serializer):
    error = ErrorDetailSerializer()


def error_response(error: Exception, context: dict[str, Any]) -> Response:
    if isinstance(error, Refusal):
        return _refused(error)
    known = _as_api_error(error)
    if known is None:
        request = context["request"]._request
        logger.error("Internal Server Error: %r", request.path, exc_info=error)
        got_request_exception.send(sender=None, request=request)
        return _reply(500, "server_error", _("The server failed. The cause is in its log."))
    fields = dict(_by_path(known.detail))
    message = " ".join(
        f"{path}: {text}" if path else text for path in list(fields)[:3] for text in fields[path]
    )
    fields.pop("", None)
    response = _reply(known.status_code, _CODES.get(known.status_code, "error"), message, fields)
    if challenge := getattr(known, "auth_header", None):
        response["WWW-Authenticate"] = challenge
    if wait := getattr(known, "wait", None):
        response["Retry-After"] = str(wait)
    return response


def _refused(refusal: Refusal) -> Response:
    message = refusal.message.render(_)
    match refusal:
        case AlreadyDecided():
            return _reply(409, "already_decided", message)
        case PossibleDuplicate():
            return _reply(409, "possible_duplicate", message)
        case Incomplete(problems=problems):
            fields = {f"description.{name}": [why.render(_)] for name, why in problems.items()}
            return _reply(400, "invalid", message, fields)
        case StillCounting():
            response = _reply(503, "still_counting", message)
            response["Retry-After"] = "2"
            return response
    return _reply(409, "refused", message)


def _as_api_error(error: Exception) -> exceptions.APIException | None:
    match error:
        case exceptions.APIException():
            return error
        case Http404():
            return exceptions.NotFound()
        case django.PermissionDenied():
            return exceptions.PermissionDenied()
        case django.SuspiciousOperation() | django.BadRequest():  # too many fields, or too long
            return exceptions.ParseError()
    return None


def _by_path(detail: Any, *path: str) -> Iterator[tuple[str, list[str]]]:
    if isinstance(detail, str):
        detail = [detail]
    if isinstance(detail, list) and all(isinstance(text, str) for text in detail):
        if detail:
            yield ".".join(path), list(map(str, detail))
        return
    for name, inner in detail.items() if isinstance(detail, dict) else enumerate(detail):
        yield from _by_path(inner, *path, *(() if name == "non_field_errors" else (str(name),)))


def _reply(
    status: int, code: str, message: str, fields: dict[str, list[str]] | None = None
) -> Response:
    return Response({"error": {"code": code, "message": message, "fields": fields or {}}}, status)
