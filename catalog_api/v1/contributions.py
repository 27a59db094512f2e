"""Names on records, their links to authorities and scientists, and the links that audits doubt."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, choice, flag, number, row
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, ReasonSerializer, RowOutput, Said
from catalog_api.v1.decisions import DecisionSerializer
from linking.authorities.audit import dangling_links, suspicious_links
from linking.authorities.groups import members_of
from linking.authorities.links import choose_authority
from linking.authorities.models import Finding
from linking.authors.audit import open_doubts, resolve_doubt
from linking.authors.authorships import set_authorship
from linking.authors.models import Doubt
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Authority, Contribution, Scientist
from union_catalog.formats.description import ROLES

_LINKS = ("authority__root", "scientist__root")


class ContributionSerializer(RowOutput):
    """One name on a record. `position` is negative for a person whom the record is about."""

    authority = NamedSerializer(source="authority.group", allow_null=True)
    scientist = NamedSerializer(source="scientist.group", allow_null=True)
    authority_set_by = serializers.CharField(help_text="source, model, person, or empty.")
    scientist_set_by = serializers.CharField(help_text="source, model, person, or empty.")

    class Meta:
        model = Contribution
        fields = [
            "id",
            "record",
            "position",
            "role",
            "family",
            "given",
            "printed",
            "authority_ref",
            "authority",
            "authority_set_by",
            "authority_probability",
            "scientist",
            "scientist_set_by",
            "scientist_probability",
        ]


class ContributionQuery(Input):
    record = number(required=False)
    publication = number(source="record__publication", required=False)
    role = choice(ROLES)
    authority = row(Authority, required=False)
    scientist = row(Scientist, required=False)
    without_authority = flag(source="authority__isnull")
    without_scientist = flag(source="scientist__isnull")


class AuthorityLinkSerializer(Input):
    authority = row(Authority, allow_null=True, help_text="Null: nobody in the file.")


class ScientistLinkSerializer(Input):
    scientist = row(Scientist, allow_null=True, help_text="Null: nobody registered.")


class AuthorityCandidateSerializer(Output):
    authority = serializers.IntegerField(source="id")
    probability = serializers.FloatField()
    reasons = ReasonSerializer(many=True)


class Contributions(Resource):
    """Names on records, and their links."""

    allowed_roles = {
        "read": EVERYONE,
        "write": CURATORS,
        "dangling": CURATORS,
        "authority_candidates": CURATORS,
    }

    @listing(ContributionSerializer, query=ContributionQuery)
    def list(self, authority: Any = None, scientist: Any = None, **filters: Any) -> Any:
        """List the names on records."""
        if authority:
            filters["authority__in"] = members_of([authority.group_id])
        if scientist:
            filters["scientist__in"] = member_ids(Scientist, scientist.group_id)
        return Contribution.objects.filter(**filters).select_related(*_LINKS).order_by("pk")

    @operation(ContributionSerializer)
    def retrieve(self, pk: int) -> Contribution:
        """Get a name on a record."""
        return get_object_or_404(Contribution, pk=pk)

    @action(detail=False)
    @listing(ContributionSerializer)
    def dangling(self) -> Any:
        """List the names whose $3 or $0 leads to no authority that could be theirs."""
        return dangling_links().select_related(*_LINKS)

    @action(detail=True, url_path="authority-candidates")
    @listing(AuthorityCandidateSerializer, is_costly=True)
    def authority_candidates(self, pk: int) -> Any:
        """Weigh the authorities that a name may stand for."""
        from linking.authorities.linker import weigh_candidates

        return weigh_candidates(get_object_or_404(Contribution, pk=pk).pk)

    @action(detail=True, methods=["put"], url_path="authority")
    @operation(DecisionSerializer, body=AuthorityLinkSerializer)
    def set_authority(self, pk: int, authority: Authority | None) -> Any:
        """Say which authority a name stands for, in place of any earlier answer."""
        name = get_object_or_404(Contribution, pk=pk)
        return choose_authority(name.pk, authority.pk if authority else None, self.user)

    @action(detail=True, methods=["put"], url_path="scientist")
    @operation(DecisionSerializer, body=ScientistLinkSerializer)
    def set_scientist(self, pk: int, scientist: Scientist | None) -> Any:
        """Say which scientist a name is, in place of any earlier answer."""
        name = get_object_or_404(Contribution, pk=pk)
        return set_authorship(name, scientist, self.user, replace=True)


class AuthorityDoubtSerializer(RowOutput):
    contribution = NamedSerializer()
    authority = NamedSerializer()
    rival = NamedSerializer(source="better", allow_null=True)
    reasons = ReasonSerializer(many=True)

    class Meta:
        model = Finding
        fields = ("id", "contribution", "authority", "probability", "reasons", "rival")


class AuthorityDoubts(Resource):
    """Doubtful links to authorities."""

    allowed_roles = {"read": CURATORS}

    @listing(AuthorityDoubtSerializer)
    def list(self) -> Any:
        """List the links to authorities that the last audit doubts, the least likely first.

        Setting the contribution's authority, even to the same one, settles a doubt.
        """
        return suspicious_links().select_related("contribution", "authority", "better")


class AuthorshipDoubtSerializer(RowOutput):
    contribution = NamedSerializer()
    scientist = NamedSerializer()
    rival = NamedSerializer(allow_null=True)
    reason = Said()

    class Meta:
        model = Doubt
        fields = [
            "id",
            "contribution",
            "scientist",
            "probability",
            "reason",
            "rival",
            "rival_probability",
        ]


class DoubtVerdictSerializer(Input):
    verdict = choice(("keep", "move", "unlink"), required=True, help_text="`move`: to the rival.")


class AuthorshipDoubts(Resource):
    """Doubtful links to scientists."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(AuthorshipDoubtSerializer)
    def list(self) -> Any:
        """List the links to scientists that the last audit doubts, the gravest first."""
        return open_doubts().select_related("contribution", "scientist", "rival")

    @action(detail=True, methods=["post"])
    @operation(body=DoubtVerdictSerializer)
    def resolve(self, pk: int, verdict: str) -> None:
        """Settle a doubt."""
        resolve_doubt(get_object_or_404(Doubt, pk=pk).pk, verdict, self.user)
