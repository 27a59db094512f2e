from collections.abc import Sequence
from typing import Any

from django.db.models import Count
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import RowOutput
from union_catalog.catalog.models import Authority, Record, Source
from union_catalog.catalog.sources import set_priority


class SourceSerializer(RowOutput):
    record_count = serializers.IntegerField()
    authority_count = serializers.IntegerField()

    class Meta:
        model = Source
        fields = ("id", "name", "priority", "record_count", "authority_count")

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        records, authorities = (
            dict(model.objects.filter(source__in=rows).values_list("source").annotate(Count("pk")))
            for model in (Record, Authority)
        )
        for source in rows:
            source.record_count = records.get(source.pk, 0)
            source.authority_count = authorities.get(source.pk, 0)
        return rows


class SourceQuery(Input):
    name = text(255)


class SourceChangeSerializer(Input):
    priority = serializers.IntegerField(min_value=-1_000_000, max_value=1_000_000)


class Sources(Resource):
    """Sources and their priorities."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(SourceSerializer, query=SourceQuery)
    def list(self, **filters: Any) -> Any:
        """List the sources."""
        return Source.objects.filter(**filters).order_by("pk")

    @operation(SourceSerializer)
    def retrieve(self, pk: int) -> Source:
        """Get a source."""
        return get_object_or_404(Source, pk=pk)

    @operation(SourceSerializer, body=SourceChangeSerializer)
    def partial_update(self, pk: int, priority: int | None = None) -> Source:
        """Change a source's priority.

        A job then brings its merged publications up to date.
        """
        if priority is not None:
            set_priority(get_object_or_404(Source, pk=pk), priority, self.user)
        return get_object_or_404(Source, pk=pk)
