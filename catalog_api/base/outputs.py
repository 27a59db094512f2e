"""What replies are made of."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext
from rest_framework import serializers

from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message


class _ShownTogether:
    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        """What to serialise for these rows. Fetch more for them here, in a few queries for all."""
        return rows


class Output(_ShownTogether, serializers.Serializer):
    pass


class RowOutput(_ShownTogether, serializers.ModelSerializer):
    def get_fields(self) -> Any:
        fields = super().get_fields()
        for field in fields.values():
            field.read_only = True  # the schema then promises that it is always there
        return fields


class Said(serializers.CharField):
    """A `Message`, or its stored form, in the reader's language."""

    def to_representation(self, value: Any) -> str:
        return (Message.from_json(value) if isinstance(value, Mapping) else value).render(gettext)


class PageUrl(serializers.CharField):
    """The path of the page that shows the same to a person."""

    def __init__(self, source: str = "get_absolute_url") -> None:
        super().__init__(source=source, read_only=True, help_text="The path of its web page.")


class NamedSerializer(Output):
    """Another thing, by its id and what people call it."""

    id = serializers.IntegerField(source="pk")
    name = serializers.CharField(source="__str__")


class ReasonSerializer(Output):
    text = serializers.CharField()
    weight = serializers.FloatField(help_text="Log-odds: above 0 speaks for; 0 is a caution.")

    def to_representation(self, instance: Any) -> dict[str, Any]:
        reason = Reason.from_json(instance) if isinstance(instance, Mapping) else instance
        return {"text": reason.render(gettext), "weight": round(float(reason.weight), 3)}


class ThingSerializer(Output):
    """One side of a question, decision or merge, as lists show it."""

    label = serializers.CharField()  # type: ignore[assignment]
    source = serializers.CharField()  # type: ignore[assignment]
    external_id = serializers.CharField(source="id")
    details = serializers.DictField(child=serializers.CharField())
    page_url = PageUrl("url")


class LineProblemSerializer(Output):
    """A row of an uploaded table that was passed over."""

    line = serializers.IntegerField()
    message = Said()


def spaced(names: str) -> list[str]:
    """A long list of field names, written with spaces between them."""
    return names.split()


def strings(**options: Any) -> Any:
    return serializers.ListField(child=serializers.CharField(), **options)


def integers(**options: Any) -> Any:
    return serializers.ListField(child=serializers.IntegerField(), **options)


def tally(**options: Any) -> Any:
    return serializers.DictField(child=serializers.IntegerField(), **options)
