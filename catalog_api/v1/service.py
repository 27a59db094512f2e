"""The routes that are about the API itself."""

from functools import cache
from typing import Any

from django.urls import get_resolver
from django.utils import translation
from django.utils.translation import gettext as _
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from union_catalog.accounts.access import EVERYONE


@cache
def openapi_schema() -> dict[str, Any]:
    from drf_spectacular.generators import SchemaGenerator

    generator = SchemaGenerator()
    with translation.override("en"):
        schema = generator.get_schema(public=True)
    routes = get_resolver("catalog_api.v1.urls").url_patterns
    views: list[Any] = [route.callback for route in routes if hasattr(route.callback, "actions")]
    about = {view.initkwargs["basename"]: view.cls.__doc__ for view in views}
    return {**schema, "tags": [{"name": name, "description": text} for name, text in about.items()]}


class SchemaView(APIView):
    allowed_roles = {"read": EVERYONE}
    schema = None

    def get(self, request: Request) -> Response:
        return Response(openapi_schema())


class UnknownAddress(APIView):
    """So that a mistyped address gets an error of the API's shape, and not a page."""

    allowed_roles = {"read": EVERYONE, "write": EVERYONE}
    schema = None

    def get(self, request: Request) -> Response:
        raise NotFound(_("The API has no such address. Addresses end with a slash."))

    post = put = patch = delete = get
