"""Authorities. Those that are merged are shown as one, under the id of their root."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, cleaned, number, row, text, texts
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, PageUrl, RowOutput, strings
from catalog_api.v1.exports import ExportQuery, exported
from catalog_api.v1.records import OriginalSerializer
from linking.authorities.cards import cards_of
from linking.authorities.editing import change_authority, create_authority, drafted_from
from linking.authorities.forms import AuthorityForm
from linking.authorities.groups import describe_groups, members_of
from linking.authorities.keys import search_authorities
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.exporting import export_authorities
from union_catalog.catalog.models import Authority, Contribution
from union_catalog.formats.description import AuthorityDescription


class AuthorityMemberSerializer(RowOutput):
    source = NamedSerializer()  # type: ignore[assignment]

    class Meta:
        model = Authority
        fields = ("id", "source", "external_id", "heading", "updated_at")


class AuthorityDescriptionSerializer(Output):
    family = serializers.CharField()
    given = serializers.CharField()
    dates = serializers.CharField()
    birth = serializers.IntegerField(allow_null=True)
    death = serializers.IntegerField(allow_null=True)
    addition = serializers.CharField()
    variants = strings()
    occupations = strings()
    places = strings()
    affiliations = strings()
    subjects = strings()
    notes = strings()
    works = strings(help_text="Sources cited.")
    ids = serializers.DictField(child=serializers.CharField(), help_text="viaf, isni, orcid…")


class AuthoritySerializer(RowOutput):
    description = AuthorityDescriptionSerializer(source="card.described")
    publication_count = serializers.IntegerField(source="card.work_count")
    members = AuthorityMemberSerializer(many=True, help_text="Itself and those merged into it.")
    page_url = PageUrl()

    class Meta:
        model = Authority
        fields = [
            "id",
            "kind",
            "heading",
            "description",
            "publication_count",
            "members",
            "page_url",
        ]

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        ids, members = [authority.pk for authority in rows], defaultdict(list)
        cards = cards_of(ids, with_works=False)
        for member in members_of(ids).select_related("source").defer("original").order_by("pk"):
            members[member.group_id].append(member)
        for authority in rows:
            authority.card, authority.members = cards[authority.pk], members[authority.pk]
        return rows


class AuthorityQuery(Input):
    q = text(help_text="A name in any script, an occupation or a number.")
    kind = text(15, help_text="person, family, organisation, place, work, topic or other.")
    source = number(required=False)


class AuthorityExportQuery(ExportQuery, AuthorityQuery):
    pass


class AuthorityChangeSerializer(Input):
    family = serializers.CharField(max_length=200)
    given = text(200)
    dates = text(100)
    addition = text(500)
    variants = texts()
    occupations = texts()
    places = texts()
    affiliations = texts()
    subjects = texts()
    notes = texts()
    works = texts()
    viaf = text(100)
    isni = text(100)
    orcid = text(100)


class NewAuthoritySerializer(AuthorityChangeSerializer):
    contribution = row(Contribution, required=False, help_text="A name to begin from, and to link.")


class Authorities(Resource):
    """The authority file."""

    allowed_roles = {"read": EVERYONE, "write": CURATORS, "export": CURATORS}

    @listing(AuthoritySerializer, query=AuthorityQuery)
    def list(self, **asked: Any) -> Any:
        """Search the authorities."""
        return _found(**asked).defer("original").order_by("pk")

    @operation(AuthoritySerializer)
    def retrieve(self, pk: int) -> Authority:
        """Get an authority, or the one that it is merged into."""
        return get_object_or_404(Authority, pk=pk).group

    @operation(AuthoritySerializer, body=NewAuthoritySerializer, status=201)
    def create(self, contribution: Contribution | None = None, **given: Any) -> Authority:
        """Create a person's authority."""
        draft = drafted_from(contribution) if contribution else AuthorityDescription()
        draft = replace(draft, **_checked(given, draft))
        return create_authority(
            draft, self.user, for_name=contribution.pk if contribution else None
        )

    @operation(AuthoritySerializer, body=AuthorityChangeSerializer)
    def partial_update(self, pk: int, **given: Any) -> Authority:
        """Edit a person's authority.

        What a merged member says is changed under that member's own id.
        """
        authority = get_object_or_404(Authority, pk=pk)
        # Against what was shown, or a list sent back would copy in the other members' values.
        seen = describe_groups([pk]).get(pk, authority.described)
        return change_authority(pk, _checked(given, seen), self.user, seen=seen).group

    @action(detail=True)
    @operation(OriginalSerializer)
    def original(self, pk: int) -> Authority:
        """Get one member's own record."""
        return get_object_or_404(Authority, pk=pk)

    @action(detail=False)
    @operation(FILE, query=AuthorityExportQuery, is_costly=True)
    def export(self, format: str, dialect: str = "", **asked: Any) -> Any:
        """Download authorities as iso2709, marcxml, csv or xlsx."""
        roots = _found(**asked).order_by().values("pk")
        found = Authority.objects.filter(Q(pk__in=roots) | Q(root__in=roots))
        return exported(export_authorities(found, format, dialect), "authorities", format)


def _found(q: str = "", source: int = 0, **filters: Any) -> QuerySet[Authority]:
    found = search_authorities(q).filter(**filters)
    if not source:
        return found
    merged = Authority.objects.filter(source=source).values("root")
    return found.filter(Q(source=source) | Q(pk__in=merged))


def _checked(given: dict[str, Any], before: AuthorityDescription) -> dict[str, Any]:
    """The given values only, as the editing page would take them."""
    typed = {**AuthorityForm(None, before).initial, **given}
    lines = {name: "\n".join(value) for name, value in typed.items() if isinstance(value, list)}
    form = AuthorityForm(typed | lines, before)
    cleaned(form)
    return {name: value for name, value in form.values().items() if name in (*given, "ids")}
