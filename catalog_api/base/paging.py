"""Pages that begin after the last row seen, so that changes meanwhile neither skip nor repeat.

The framework's own cursors count an offset among ties, which slips as a queue is answered.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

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


class _Column(NamedTuple):
    name: str
    is_descending: bool
    has_nulls: bool  # they come last


def page_of(items: Any, limit: int, cursor: str = "", count: bool = False) -> Page:
    """`items` is a sequence, or a queryset ordered by its own columns, the id last."""
    if not isinstance(items, QuerySet):
        start = _read(cursor, "offset") if cursor else 0
        end = start + limit
        following = signing.Signer(salt="offset").sign_object(end) if end < len(items) else ""
        return Page(items[start:end], following, len(items) if count else None)
    order = list(map(_column, items.query.order_by))
    if not order or order[-1].name not in ("pk", "id"):
        raise ValueError(f"a list must be ordered by its id last, not by {order}")
    salt = f"{items.model.__name__} {order}"
    rest = items.filter(_after(order, _read(cursor, salt))) if cursor else items
    rows, following = list(rest[: limit + 1]), ""
    if len(rows) > limit:
        last = [getattr(rows[limit - 1], column.name) for column in order]
        following = signing.Signer(salt=salt).sign_object(last)
    return Page(rows[:limit], following, items.count() if count else None)


def _read(cursor: str, salt: str) -> Any:
    try:
        return signing.Signer(salt=salt).unsign_object(cursor)
    except signing.BadSignature:
        raise serializers.ValidationError({"cursor": [_("Not a cursor of this list.")]}) from None


def _column(order: Any) -> _Column:
    if isinstance(order, str):
        return _Column(order.lstrip("-"), order.startswith("-"), has_nulls=False)
    if not order.nulls_last:
        raise ValueError(f"a list can be paged only with its nulls last, not by {order}")
    return _Column(order.expression.name, order.descending, has_nulls=True)


def _after(order: Sequence[_Column], values: Sequence[Any]) -> Q:
    (name, is_descending, has_nulls), value = order[0], values[0]
    tied = Q(**{name: value}) & _after(order[1:], values[1:]) if order[1:] else Q()
    if value is None:
        return tied
    later = Q(**{f"{name}__{'lt' if is_descending else 'gt'}": value})
    return later | tied | (Q(**{name: None}) if has_nulls else Q())


@cache
def page_serializer(item: type[serializers.Serializer]) -> type[serializers.Serializer]:
    fields = {
        "next": serializers.URLField(allow_null=True),
        "count": serializers.IntegerField(allow_null=True, help_text="With `count=true`."),
        "results": item(many=True),
    }
    name = item.__name__.removesuffix("Serializer") + "Page"
    return type(name, (serializers.Serializer,), fields)
