"""The OpenAPI schema, from what each operation declares."""

import inspect
from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse

from catalog_api.base.access import operation_of, roles_for
from catalog_api.base.errors import ErrorSerializer
from catalog_api.base.operations import FILE
from catalog_api.base.paging import PageQuery, page_serializer
from union_catalog.accounts.models import Role

_ERRORS = {
    400: "A value is not valid.",
    401: "No token, or not a good one.",
    403: "The role or the token does not allow this.",
    404: "There is no such thing.",
    409: "Refused; the message says why.",
    429: "Too many requests; see `Retry-After`.",
}
_BODY_ERRORS = {413: "The body is too large.", 415: "The body is of another media type."}


class OperationSchema(AutoSchema):
    view: Any

    def get_operation_id(self) -> str:
        return f"{self.view.basename}_{self.view.action}".replace("-", "_")

    def get_tags(self) -> list[str]:
        return [self.view.basename]

    def get_summary(self) -> str:
        return self._docstring()[0].strip().rstrip(".")

    def get_description(self) -> str:  # type: ignore[override]
        return f"{self._docstring()[2].strip()}\n\nRoles: {', '.join(self._roles())}.".strip()

    def get_extensions(self) -> dict[str, Any]:
        return {"x-roles": self._roles()}

    def get_override_parameters(self) -> list[Any]:
        operation = operation_of(self.view)
        return list(filter(None, (operation.query, operation.is_list and PageQuery)))

    def get_request_serializer(self) -> Any:
        operation = operation_of(self.view)
        return {operation.media_type: operation.body} if operation.body else None

    def get_response_serializers(self) -> Any:
        operation = operation_of(self.view)
        replies: dict[Any, Any]
        if operation.returns is None:
            replies = {204: None}
        elif operation.returns == FILE:
            replies = {(200, "*/*"): OpenApiResponse(OpenApiTypes.ANY, "A file to save.")}
        elif operation.is_list:
            replies = {200: page_serializer(operation.returns)}
        else:
            replies = {operation.status: operation.returns}
        errors = _ERRORS | (_BODY_ERRORS if operation.body else {})
        return replies | {n: OpenApiResponse(ErrorSerializer, why) for n, why in errors.items()}

    def _is_list_view(self, serializer: Any = None) -> bool:
        return False  # a page is an object

    def _docstring(self) -> tuple[str, str, str]:
        return (inspect.getdoc(getattr(self.view, self.view.action)) or "").partition("\n")

    def _roles(self) -> list[str]:
        allowed = roles_for(self.view, self.method, self.view.action) or ()
        return [role for role in Role.values if role in allowed]
