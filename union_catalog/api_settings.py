"""Settings of Django REST framework and its schema; `union_catalog.settings` takes them in."""

from typing import Any

REST_FRAMEWORK: dict[str, Any] = {}
SPECTACULAR_SETTINGS: dict[str, Any] = {}
