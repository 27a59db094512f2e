"""One declaration of what an action takes and gives, which both runs it and documents it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any, ClassVar

from django.http import HttpResponseBase
from rest_framework import viewsets
from rest_framework.exceptions import UnsupportedMediaType
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import FileField, Serializer
from rest_framework.utils.urls import replace_query_param

from catalog_api.base.inputs import Input
from catalog_api.base.paging import PageQuery, page_of
from union_catalog.accounts.models import User

FILE = "file"  # as `returns`: the action gives a download


class Resource(viewsets.ViewSet):
    allowed_roles: ClassVar[Mapping[str, tuple[str, ...]]]  # see `access`
    lookup_value_converter = "int"

    @property
    def user(self) -> User:
        user: Any = self.request.user
        return user


@dataclass(frozen=True)
class Operation:
    returns: Any = None  # an output serializer, FILE, or None for 204
    query: type[Serializer] | None = None
    body: type[Serializer] | None = None
    status: int = 200
    is_list: bool = False
    is_costly: bool = False  # counts against the lower limit too
    is_stateless: bool = False  # a POST that changes nothing, so read-only tokens may call it

    @property
    def media_type(self) -> str:
        fields = self.body._declared_fields.values() if self.body else ()
        has_file = any(isinstance(field, FileField) for field in fields)
        return "multipart/form-data" if has_file else "application/json"


def operation(returns: Any = None, **declared: Any) -> Callable[[Callable[..., Any]], Any]:
    """The action gets the path's and the checked values by name, and returns what to show."""
    described = Operation(returns, **declared)

    def decorate(action: Callable[..., Any]) -> Any:
        @wraps(action)
        def run(view: Resource, request: Request, **path: Any) -> HttpResponseBase:
            # A repeated parameter stays a list, which only a field that takes several accepts.
            asked = {n: v if v[1:] else v[0] for n, v in request.query_params.lists()}
            paged = PageQuery._declared_fields if described.is_list else ()
            paging = {name: asked.pop(name) for name in paged if name in asked}
            values = _checked(described.query or Input, asked)
            if described.body:
                values |= _checked(described.body, _body(request, described), request.method)
            result = action(view, **path, **values)
            if described.is_list:
                return _listed(request, returns, result, _checked(PageQuery, paging))
            if returns is None:
                return Response(status=204)
            if returns == FILE:
                return result
            return Response(returns(returns.prepare([result])[0]).data, described.status)

        run.operation = described  # type: ignore[attr-defined]
        return run

    return decorate


def listing(returns: Any, **declared: Any) -> Callable[[Callable[..., Any]], Any]:
    """An operation whose action returns the whole list, of which one page is shown."""
    return operation(returns, is_list=True, **declared)


def _body(request: Request, described: Operation) -> Any:
    sent = request.content_type.partition(";")[0].strip().lower()
    if request.data and sent != described.media_type:
        raise UnsupportedMediaType(sent)
    return request.data


def _checked(serializer: type[Serializer], data: Any, method: str | None = "") -> dict[str, Any]:
    checker = serializer(data=data)
    if method == "PATCH":
        # Not `partial`, which would make the fields of nested objects optional too.
        for field in checker.fields.values():
            field.required = False
    checker.is_valid(raise_exception=True)
    return dict(checker.validated_data)


def _listed(request: Request, item: Any, items: Any, paging: dict[str, Any]) -> Response:
    page, following = page_of(items, **paging), None
    if page.cursor:
        following = replace_query_param(request.build_absolute_uri(), "cursor", page.cursor)
    results = item(item.prepare(page.rows), many=True).data
    return Response({"next": following, "count": page.count, "results": results})
