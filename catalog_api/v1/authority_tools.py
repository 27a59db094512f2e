"""What stands beside the authority file: people's relations, and the abbreviation dictionary."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, choice, cleaned, row, year
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import Output, RowOutput, strings
from linking.authorities import dictionary
from linking.authorities.editing import delete_relation
from linking.authorities.forms import RelationForm
from linking.authorities.groups import members_of
from linking.authorities.models import Relation
from linking.authorities.relations import add_relation
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.models import Authority


class RelationSerializer(RowOutput):
    class Meta:
        model = Relation
        fields = ("id", "authority", "kind", "name", "other", "since", "until")


class RelationQuery(Input):
    authority = row(Authority, required=False)
    other = row(Authority, required=False, help_text="The teacher or the organisation.")


class NewRelationSerializer(Input):
    authority = row(Authority.objects.filter(kind="person"))
    kind = choice(Relation.Kind.values, required=True)
    name = serializers.CharField(max_length=500, help_text="A heading, a number or any name.")
    since = year(allow_null=True)
    until = year(allow_null=True)


class Relations(Resource):
    """Where people worked, and who taught them."""

    allowed_roles = {"read": EVERYONE, "write": CURATORS}

    @listing(RelationSerializer, query=RelationQuery)
    def list(self, **ends: Authority) -> Any:
        """List where people worked, taught and studied, and whose pupils they were."""
        filters = {f"{name}__in": members_of([end.group_id]) for name, end in ends.items()}
        return Relation.objects.filter(**filters).order_by("pk")

    @operation(RelationSerializer, body=NewRelationSerializer, status=201)
    def create(self, authority: Authority, **given: Any) -> Relation:
        """Add a relation to a person's authority."""
        return add_relation(authority, **cleaned(RelationForm(given)))

    @operation()
    def destroy(self, pk: int) -> None:
        """Remove a relation."""
        delete_relation(get_object_or_404(Relation, pk=pk), self.user)


class AbbreviationSerializer(Output):
    short = serializers.CharField()
    meanings = strings()

    @classmethod
    def prepare(cls, rows: Any) -> Any:
        return [{"short": short, "meanings": meanings} for short, meanings in rows]


class DefinitionSerializer(Input):
    short = serializers.CharField(max_length=50)
    meanings = serializers.ListField(child=serializers.CharField(max_length=500), max_length=50)


class Abbreviations(Resource):
    """The dictionary for linking names."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(AbbreviationSerializer)
    def list(self) -> Any:
        """List the abbreviations that linking names to authorities understands."""
        return dictionary.entries()

    @operation(AbbreviationSerializer, body=DefinitionSerializer)
    def create(self, short: str, meanings: Any) -> Any:
        """Set all the meanings of an abbreviation; with none it leaves the dictionary."""
        dictionary.define(short, meanings)
        return short, dictionary.meanings_of(short)
