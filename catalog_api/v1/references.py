"""Calls about a reference that is not in the catalogue. None of them stores it."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.inputs import Input
from catalog_api.base.operations import Resource, operation
from catalog_api.base.outputs import Output, ReasonSerializer, Said
from catalog_api.v1.descriptions import DescriptionSerializer
from catalog_api.v1.publications import PublicationSummarySerializer
from catalog_api.v1.scientists import ScientistCardSerializer
from linking.authors.suggesting import suggest
from union_catalog.accounts.access import EVERYONE
from union_catalog.exchange import crossref
from union_catalog.formats.description import Description

_LONGEST = 10_000
_MOST_NAMES_RANKED = 100
_STATELESS = {"is_stateless": True, "is_costly": True}


class ReferenceTextSerializer(Input):
    text = serializers.CharField(max_length=_LONGEST, help_text="One reference, as typed.")


class DoiSerializer(Input):
    doi = serializers.CharField(max_length=300)


def require_text_or_description(attrs: dict[str, Any]) -> None:
    if ("text" in attrs) == ("description" in attrs):
        raise serializers.ValidationError(_("Give either a text or a description."))


class ReferenceSerializer(Input):
    """Either `text` or `description`."""

    text = serializers.CharField(max_length=_LONGEST, required=False)
    description = DescriptionSerializer(required=False)
    limit = serializers.IntegerField(min_value=1, max_value=20, default=5)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        require_text_or_description(attrs)
        if "text" in attrs:
            return {"description": _parsed(attrs["text"]), "limit": attrs["limit"]}
        return {**attrs, "description": Description.from_json(attrs["description"])}


class ParsedSerializer(Output):
    description = DescriptionSerializer()


class DuplicateSerializer(Output):
    publication = PublicationSummarySerializer(source="record.publication")
    record = serializers.IntegerField(source="record.pk", help_text="The closest of its records.")
    probability = serializers.FloatField()
    is_sure = serializers.BooleanField(help_text="The two would be merged without asking.")
    reasons = ReasonSerializer(many=True)


class DuplicateCheckSerializer(ParsedSerializer):
    duplicates = DuplicateSerializer(many=True)


class AuthorOptionSerializer(Output):
    scientist = ScientistCardSerializer()
    probability = serializers.FloatField()
    reason = Said()


class AuthorSuggestionSerializer(Output):
    position = serializers.IntegerField(help_text="Among the contributors, from 1.")
    best = serializers.IntegerField(
        source="best.scientist.id", allow_null=True, help_text="Null if a new person is likelier."
    )
    is_sure = serializers.BooleanField(help_text="`best` would be linked without asking.")
    new_person = serializers.FloatField(help_text="The probability of nobody registered.")
    options = AuthorOptionSerializer(many=True)


class AuthorCheckSerializer(ParsedSerializer):
    authors = AuthorSuggestionSerializer(many=True)


class References(Resource):
    """Parse and check a reference without storing it."""

    allowed_roles = {"write": EVERYONE}

    @action(detail=False, methods=["post"])
    @operation(ParsedSerializer, body=ReferenceTextSerializer, is_stateless=True)
    def parse(self, text: str) -> Any:
        """Take a typed reference apart."""
        return {"description": _parsed(text)}

    @action(detail=False, methods=["post"], url_path="look-up")
    @operation(ParsedSerializer, body=DoiSerializer, **_STATELESS)
    def look_up(self, doi: str) -> Any:
        """Get what Crossref says of a DOI."""
        return {"description": crossref.look_up(doi)}

    @action(detail=False, methods=["post"])
    @operation(DuplicateCheckSerializer, body=ReferenceSerializer, **_STATELESS)
    def duplicates(self, description: Description, limit: int) -> Any:
        """Find the publications that a reference may repeat, the likeliest first."""
        from dedup.lookup import stored_duplicates

        return {"description": description, "duplicates": stored_duplicates(description, limit)}

    @action(detail=False, methods=["post"])
    @operation(AuthorCheckSerializer, body=ReferenceSerializer, **_STATELESS)
    def authors(self, description: Description, limit: int) -> Any:
        """Suggest which scientist each of a reference's first 100 names is."""
        first = range(1, _MOST_NAMES_RANKED + 1)
        found = suggest(description, positions=first, limit=limit)
        return {"description": description, "authors": found}


def _parsed(text: str) -> Description:
    from union_catalog.formats.references.parser import parse_reference

    return parse_reference(text)
