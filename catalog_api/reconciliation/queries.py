"""Reading what clients send. Names that the specification does not have are passed over."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from catalog_api.base.inputs import OneOrMore, choice, text
from catalog_api.reconciliation.vocabulary import PROPERTIES, TYPES

_LONGEST = 2000
_MOST_VALUES = 50


class _Value(serializers.CharField):
    """A string, number or boolean; or an entity, which counts by its name."""

    def to_internal_value(self, data: Any) -> str:
        if isinstance(data, dict):
            data = data.get("name") or data.get("id")
        if isinstance(data, float) and data.is_integer():
            data = int(data)  # spreadsheets hold 2001 as 2001.0
        return super().to_internal_value(str(data) if isinstance(data, bool) else data)[:_LONGEST]


class _Property(serializers.Serializer):
    pid = choice(PROPERTIES, required=True)
    v = OneOrMore(child=_Value(allow_blank=True, allow_null=True), allow_null=True)


class QuerySerializer(serializers.Serializer):
    # One long cell must not fail its whole batch, so it is cut.
    query = _Value(allow_blank=True, required=False)
    type = OneOrMore(child=serializers.ChoiceField(list(TYPES)), required=False, allow_null=True)
    limit = serializers.IntegerField(min_value=1, default=5)
    properties = serializers.ListField(child=_Property(), max_length=_MOST_VALUES, required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "query" not in attrs and not attrs.get("properties"):
            raise serializers.ValidationError(_("A query needs a text or properties."))
        values: dict[str, list[str]] = {}
        for given in attrs.get("properties", ()):
            if filled := list(filter(None, given["v"] or ()))[:_MOST_VALUES]:
                values.setdefault(given["pid"], []).extend(filled)
        return {**attrs, "properties": values}


class _WantedProperty(serializers.Serializer):
    id = choice(PROPERTIES, required=True)


class ExtensionSerializer(serializers.Serializer):
    ids = serializers.ListField(child=serializers.CharField(max_length=100), max_length=500)
    properties = serializers.ListField(child=_WantedProperty(), max_length=_MOST_VALUES)


class CompletionSerializer(serializers.Serializer):
    prefix = text(_LONGEST, default="")
    cursor = serializers.IntegerField(min_value=0, max_value=1000, default=0)
    type = text(100, default="")
    limit = serializers.IntegerField(min_value=1, required=False)


def checked(serializer: type[serializers.Serializer], data: Any, name: str = "") -> dict[str, Any]:
    checker = serializer(data=data)
    if not checker.is_valid():
        raise serializers.ValidationError({name: checker.errors} if name else checker.errors)
    return checker.validated_data
