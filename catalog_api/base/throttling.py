"""Limits on requests a minute. The counts are in Django's cache, which is one process's own."""

import threading
from typing import Any

from rest_framework.request import Request
from rest_framework.settings import api_settings
from rest_framework.throttling import SimpleRateThrottle

from catalog_api.base.access import operation_of
from union_catalog.accounts.addresses import client_address

_counting = threading.Lock()


class RequestThrottle(SimpleRateThrottle):
    """By user and not by token, or a second token would double the limit."""

    scope = "requests"

    def get_rate(self) -> str | None:
        rates: Any = api_settings.DEFAULT_THROTTLE_RATES
        return rates[self.scope]

    def get_cache_key(self, request: Request, view: Any) -> str | None:
        return f"throttle:{self.scope}:{request.user.pk or client_address(request)}"

    def allow_request(self, request: Request, view: Any) -> bool:
        # The base class reads the count and writes it back, which threads would undercount.
        with _counting:
            return super().allow_request(request, view)


class CostlyThrottle(RequestThrottle):
    """For calls that run a model, or that read or write a whole file."""

    scope = "costly"

    def get_cache_key(self, request: Request, view: Any) -> str | None:
        is_costly = getattr(operation_of(view), "is_costly", False)
        return super().get_cache_key(request, view) if is_costly else None


class ReconciliationThrottle(RequestThrottle):
    scope = "reconciliation"
