"""Records: what each source said. Only their source changes them."""

from collections.abc import Sequence
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.inputs import Input, moment, number, text
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, PageUrl, RowOutput
from catalog_api.v1.descriptions import DescriptionSerializer
from catalog_api.v1.exports import ExportQuery, exported
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.exporting import export_records
from union_catalog.catalog.models import Record


class RecordSerializer(RowOutput):
    source = NamedSerializer()  # type: ignore[assignment]
    description = DescriptionSerializer(source="described")
    page_url = PageUrl()

    class Meta:
        model = Record
        fields = [
            "id",
            "publication",
            "source",
            "external_id",
            "description",
            "format",
            "first_import",
            "last_import",
            "updated_at",
            "verified_at",
            "page_url",
        ]


class OriginalSerializer(Output):
    text = serializers.CharField(help_text="MARCXML, or the entry as its file had it, or empty.")
    format = serializers.CharField(help_text="Of the file that it came in.")
    is_marcxml = serializers.BooleanField()

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        from union_catalog.formats.marc.writing import write_marcxml

        return [
            {
                "text": b"".join(write_marcxml([marc])).decode() if marc else row.original_text,
                "format": row.format,
                "is_marcxml": marc is not None,
            }
            for row, marc in ((row, row.marc) for row in rows)
        ]


class RecordQuery(Input):
    publication = number(required=False)
    source = number(required=False)
    external_id = text(help_text="The source's own id.")
    last_import = number(required=False)
    changed_since = moment(source="updated_at__gte")


class RecordExportQuery(ExportQuery, RecordQuery):
    pass


class Records(Resource):
    """What each source said."""

    allowed_roles = {"read": EVERYONE}

    @listing(RecordSerializer, query=RecordQuery)
    def list(self, **filters: Any) -> Any:
        """List records, the oldest first."""
        records = Record.objects.select_related("source").defer("original")
        return records.filter(**filters).order_by("pk")

    @operation(RecordSerializer)
    def retrieve(self, pk: int) -> Record:
        """Get a record."""
        return get_object_or_404(Record, pk=pk)

    @action(detail=True)
    @operation(OriginalSerializer)
    def original(self, pk: int) -> Record:
        """Get a record as its source sent it."""
        return get_object_or_404(Record, pk=pk)

    @action(detail=False)
    @operation(FILE, query=RecordExportQuery, is_costly=True)
    def export(self, format: str, dialect: str = "", **filters: Any) -> Any:
        """Download records, one entry for each."""
        content = export_records(Record.objects.filter(**filters), format, dialect)
        return exported(content, "records", format)
