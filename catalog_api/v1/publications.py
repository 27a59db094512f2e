"""Publications: search, best values, and curators' corrections."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, choice, flag, moment, number, row, text, year
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, PageUrl, RowOutput, integers
from catalog_api.v1.descriptions import DescriptionSerializer
from catalog_api.v1.exports import ExportQuery, exported
from linking.authorities.groups import names_linked_to
from linking.authorities.parts import wholes_and_parts
from linking.authors.links import names_of
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.exporting import export_publications
from union_catalog.catalog.fields import CHOOSABLE
from union_catalog.catalog.models import Authority, FieldChoice, Publication, Scientist
from union_catalog.catalog.publications import combined, correct_fields, withdraw_choices
from union_catalog.catalog.search.query import ORDERS, Search, find_publications
from union_catalog.formats.description import TYPES, Description


class PublicationSummarySerializer(RowOutput):
    page_url = PageUrl()

    class Meta:
        model = Publication
        fields = [
            "id",
            "title",
            "authors",
            "year",
            "type",
            "venue",
            "imprint",
            "record_count",
            "updated_at",
            "page_url",
        ]


class PublicationSerializer(PublicationSummarySerializer):
    description = DescriptionSerializer(help_text="The best value of each field.")
    records = integers(source="record_ids", help_text="The best first.")

    class Meta(PublicationSummarySerializer.Meta):
        fields = [*PublicationSummarySerializer.Meta.fields, "records", "description"]

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        best = combined(publication.pk for publication in rows)
        for publication in rows:
            found = best.get(publication.pk)  # none if it was merged away this instant
            publication.description = found.description if found else Description()
            publication.record_ids = [member.id for member in found.members] if found else []
        return rows


class PublicationQuery(Input):
    q = text(source="text", help_text="Words, or an ISBN, ISSN, DOI or other number.")
    title = text()
    author = text()
    year_from = year()
    year_to = year()
    type = choice(TYPES)
    language = text(15)
    source = number(source="source_id", required=False)
    merged = flag(source="merged_only", help_text="Only those with several records.")
    scientist = row(Scientist, required=False)
    authority = row(Authority, required=False)
    changed_since = moment()
    order = choice(ORDERS, help_text="By default `added`, the latest first. The undated come last.")


class PublicationExportQuery(ExportQuery, PublicationQuery):
    pass


CorrectionSerializer = type(
    "CorrectionSerializer", (Input,), {field: text(100_000) for field in CHOOSABLE}
)


class RelatedSerializer(Output):
    title = serializers.CharField()
    number = serializers.CharField()
    publication = serializers.IntegerField(source="publication_id", allow_null=True)


class PartsSerializer(Output):
    part_of = RelatedSerializer(many=True)
    includes = RelatedSerializer(many=True)


class Publications(Resource):
    """The merged catalogue."""

    allowed_roles = {"read": EVERYONE, "write": CURATORS}

    @listing(PublicationSerializer, query=PublicationQuery)
    def list(self, **asked: Any) -> Any:
        """Search the merged catalogue."""
        return _found(**asked)

    @operation(PublicationSerializer)
    def retrieve(self, pk: int) -> Publication:
        """Get a publication.

        The id of any of its records leads to it too, so a merged-away id keeps working.
        """
        return get_object_or_404(Publication, pk=pk).group

    @operation(PublicationSerializer, body=CorrectionSerializer)
    def partial_update(self, pk: int, **typed: str) -> Publication:
        """Correct what a publication shows.

        Values are text, as a curator types them: contributors are “Family, Given; Family, Given”.
        The records stay as they were. Deleting the field choice takes a correction back.
        """
        correct_fields(get_object_or_404(Publication, pk=pk).pk, typed, self.user)
        return get_object_or_404(Publication, pk=pk).group

    @action(detail=True)
    @operation(PartsSerializer)
    def parts(self, pk: int) -> Any:
        """Get what a publication is a part of, and what it includes."""
        wholes, parts = wholes_and_parts(get_object_or_404(Publication, pk=pk).group)
        return {"part_of": wholes, "includes": parts}

    @action(detail=False)
    @operation(FILE, query=PublicationExportQuery, is_costly=True)
    def export(self, format: str, dialect: str = "", **asked: Any) -> Any:
        """Download all that a search finds."""
        return exported(export_publications(_found(**asked), format, dialect), "catalogue", format)


def _found(
    scientist: Scientist | None = None,
    authority: Authority | None = None,
    changed_since: Any = None,
    **search: Any,
) -> QuerySet[Publication]:
    found = find_publications(Search(**search))
    if scientist:
        found = found.filter(pk__in=names_of(scientist).values("record__publication"))
    if authority:
        names = names_linked_to([authority.group_id])
        found = found.filter(pk__in=names.values("record__publication"))
    return found.filter(updated_at__gte=changed_since) if changed_since else found


class FieldChoiceSerializer(RowOutput):
    user = NamedSerializer(allow_null=True)

    class Meta:
        model = FieldChoice
        fields = ("id", "record", "field", "is_correction", "value", "user", "created_at")


class FieldChoiceQuery(Input):
    publication = number(source="record__publication", required=False)


class FieldChoices(Resource):
    """Curators' corrections."""

    allowed_roles = {"read": EVERYONE, "write": CURATORS}

    @listing(FieldChoiceSerializer, query=FieldChoiceQuery)
    def list(self, **filters: Any) -> Any:
        """List curators' corrections, and the records they chose a field's value from."""
        return FieldChoice.objects.filter(**filters).select_related("user").order_by("-pk")

    @operation()
    def destroy(self, pk: int) -> None:
        """Take back a correction or a choice."""
        withdraw_choices([get_object_or_404(FieldChoice, pk=pk)])
