"""Settings of Django REST framework and its schema; `union_catalog.settings` takes them in."""

from typing import Any

import environ

_env = environ.Env()


def _per_minute(variable: str, default: int) -> str | None:
    limit = _env.int(variable, default)
    return f"{limit}/minute" if limit > 0 else None


REST_FRAMEWORK: dict[str, Any] = {
    # Tokens come first, so that a request with no credentials gets 401 and not 403.
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "catalog_api.base.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["catalog_api.base.access.HasRole"],
    "DEFAULT_THROTTLE_CLASSES": [
        "catalog_api.base.throttling.RequestThrottle",
        "catalog_api.base.throttling.CostlyThrottle",
    ],
    "DEFAULT_THROTTLE_RATES": {
        "requests": _per_minute("API_RATE", 1200),
        "costly": _per_minute("API_COSTLY_RATE", 120),
        "reconciliation": _per_minute("RECONCILIATION_RATE", 300),
    },
    "DEFAULT_PARSER_CLASSES": [
        "catalog_api.base.parsing.JsonParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "catalog_api.base.parsing.OneRenderer",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "catalog_api.base.schema.OperationSchema",
    "EXCEPTION_HANDLER": "catalog_api.base.errors.error_response",
}

SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "Union Catalog API",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "DESCRIPTION": (
        "Send a token as `Authorization: Bearer TOKEN`. A list comes a page at a time: follow "
        '`next` until it is null. An error is `{"error": {"code", "message", "fields"}}`. '
        "Messages and reasons follow `Accept-Language`."
    ),
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "POSTPROCESSING_HOOKS": [],  # choices stay beside their field, so they need no names
    "SORT_OPERATION_PARAMETERS": False,
    # A test generates the schema; `check --deploy` need not.
    "ENABLE_DJANGO_DEPLOY_CHECK": False,
}
