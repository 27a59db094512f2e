"""Reading JSON bodies, and answering in JSON whatever a client says it accepts."""

from typing import Any

import orjson
from django.utils.translation import gettext as _
from rest_framework.exceptions import APIException, ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser

_LARGEST_BODY = 2 << 20


class TooLarge(APIException):
    status_code = 413


def read_json(text: str | bytes) -> Any:
    """Unlike `json`, orjson refuses lone surrogates, NaN and endless nesting."""
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        raise ParseError(_("This is not valid JSON: %(error)s") % {"error": error}) from None


class JsonParser(BaseParser):
    media_type = "application/json"

    def parse(self, stream: Any, media_type: Any = None, parser_context: Any = None) -> Any:
        body = stream.read(_LARGEST_BODY + 1)
        if len(body) > _LARGEST_BODY:
            raise TooLarge(_("A JSON body may be at most 2 MB."))
        return read_json(body)


class OneRenderer(DefaultContentNegotiation):
    """A client that asks for `text/csv` from an export must not be refused with 406."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type
