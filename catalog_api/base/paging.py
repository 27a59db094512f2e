"""Pages that begin after the last row seen, so that changes meanwhile neither skip nor repeat.

The framework's own cursors count an offset among ties, which slips as a queue is answered.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.core import signing
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers

from catalog_api.base import inputs


class PageQuery(inputs.Input):
    limit = serializers.IntegerField(min_value=1, max_value=200, default=50)
    cursor = inputs.text(help_text="As given in `next`.")
    count = inputs.flag(help_text="Also count the whole list, which may be slow.")


@dataclass(frozen=True)
class Page:
    rows: Sequence[Any]
    cursor: str  # of the next page; "" after the last
    count: int | None


def page_of(items: Any, limit: int, cursor: str = "", count: bool = False) -> Page:
    """`items` is a sequence, or a queryset ordered by columns that have no nulls, the id last."""
    if not isinstance(items, QuerySet):
        start = _read(cursor, "offset") if cursor else 0
        end = start + limit
        following = signing.Signer(salt="offset").sign_object(end) if end < len(items) else ""
        return Page(items[start:end], following, len(items) if count else None)
    order = [str(column) for column in items.query.order_by]
    if not order or order[-1].lstrip("-") not in ("pk", "id"):
        raise ValueError(f"a list must be ordered by its id last, not by {order}")
    salt = f"{items.model.__name__} {order}"
    rest = items.filter(_after(order, _read(cursor, salt))) if cursor else items
    rows, following = list(rest[: limit + 1]), ""
    if len(rows) > limit:
        last = [getattr(rows[limit - 1], column.lstrip("-")) for column in order]
        following = signing.Signer(salt=salt).sign_object(last)
    return Page(rows[:limit], following, items.count() if count else None)


def _read(cursor: str, salt: str) -> Any:
    try:
        return signing.Signer(salt=salt).unsign_object(cursor)
    except signing.BadSignature:
        raise serializers.ValidationError({"cursor": [_("Not a cursor of this list.")]}) from None


def _after(order: Sequence[str], values: Sequence[Any]) -> Q:
    name, beyond = order[0].lstrip("-"), "lt" if order[0].startswith("-") else "gt"
    later = Q(**{f"{name}__{beyond}": values[0]})
    return later | (Q(**{name: values[0]}) & _after(order[1:], values[1:])) if order[1:] else later


@cache
def page_serializer(item: type[serializers.Serializer]) -> type[serializers.Serializer]:
    fields = {
        "next": serializers.URLField(allow_null=True),
        "count": serializers.IntegerField(allow_null=True, help_text="With `count=true`."),
        "results": item(many=True),
    }
    name = item.__name__.removesuffix("Serializer") + "Page"
    return type(name, (serializers.Serializer,), fields)
