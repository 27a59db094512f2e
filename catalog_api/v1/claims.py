"""A scientist's "mine" and "not mine", and the disputes that curators settle."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, number, row, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, RowOutput, Said, spaced
from catalog_api.v1.publications import PublicationSummarySerializer
from linking.authors.suggesting import possibly_theirs
from linking.entry import claims
from linking.entry.confirmations import unconfirmed_publications
from linking.entry.models import Dispute
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.models import Contribution, Publication

_WITH_NAMES = ("contribution__record__publication", "scientist", "user")


class PrintedNameSerializer(NamedSerializer):
    """A contribution, with the publication that it is on."""

    publication = PublicationSummarySerializer(source="record.publication")


class PossibleAuthorshipSerializer(Output):
    contribution = PrintedNameSerializer()
    probability = serializers.FloatField()
    reason = Said()


class DisputeSerializer(RowOutput):
    contribution = PrintedNameSerializer()
    scientist = NamedSerializer()
    user = NamedSerializer()
    ground = Said(help_text="Why it could not simply be done.")

    class Meta:
        model = Dispute
        fields = spaced(
            "id contribution scientist is_claim user ground comment created_at is_granted"
        )


class ClaimOutcomeSerializer(Output):
    dispute = DisputeSerializer(allow_null=True, help_text="Null if it is done.")


class OwnNameSerializer(Input):
    contribution = row(Contribution.objects.filter(position__gt=0))


class ClaimSerializer(OwnNameSerializer):
    comment = text(1000, help_text="For the curator, should it come to a dispute.")


class DisowningSerializer(Input):
    publication = row(Publication)
    comment = text(1000)


class ConfirmingSerializer(Input):
    publications = serializers.ListField(child=number(), min_length=1, max_length=200)


class ConfirmedSerializer(Output):
    count = serializers.IntegerField(help_text="How many of them are yours.")


class Claims(Resource):
    """Saying which publications are yours."""

    allowed_roles = {"read": EVERYONE, "write": EVERYONE}

    @operation(ClaimOutcomeSerializer, body=ClaimSerializer)
    def create(self, contribution: Contribution, comment: str = "") -> Any:
        """Say that a name on a record is you.

        What goes against someone else's word becomes a dispute for a curator.
        """
        return {"dispute": claims.claim(contribution, self.user, comment)}

    @action(detail=False)
    @listing(PublicationSummarySerializer)
    def unconfirmed(self) -> Any:
        """List the publications that others have linked to you, and you have not confirmed."""
        return unconfirmed_publications(claims.own_profile(self.user)).order_by("-pk")

    @action(detail=False, methods=["post"])
    @operation(ConfirmedSerializer, body=ConfirmingSerializer)
    def confirm(self, publications: Any) -> Any:
        """Vouch for publications that are linked to you."""
        return {"count": claims.confirm(publications, self.user)}

    @action(detail=False, methods=["post"])
    @operation(ClaimOutcomeSerializer, body=DisowningSerializer)
    def disown(self, publication: Publication, comment: str = "") -> Any:
        """Say that a publication linked to you is not yours."""
        return {"dispute": claims.disown(publication.group_id, self.user, comment)}

    @action(detail=False)
    @listing(PossibleAuthorshipSerializer, is_costly=True)
    def possible(self) -> Any:
        """List the unclaimed names that may be you, the likeliest first."""
        return possibly_theirs(claims.own_profile(self.user))

    @action(detail=False, methods=["post"])
    @operation(body=OwnNameSerializer)
    def dismiss(self, contribution: Contribution) -> None:
        """Say that a suggested name is not you."""
        claims.dismiss(contribution, self.user)

    @action(detail=False)
    @listing(PrintedNameSerializer)
    def disowned(self) -> Any:
        """List the names that have been said not to be you."""
        names = claims.disowned_names(claims.own_profile(self.user))
        return names.select_related("record__publication")

    @action(detail=False)
    @listing(DisputeSerializer)
    def disputed(self) -> Any:
        """List your requests that wait for a curator."""
        return claims.open_disputes().filter(user=self.user).select_related(*_WITH_NAMES)


class SettlingSerializer(Input):
    grant = serializers.BooleanField()


class Disputes(Resource):
    """Claims that go against someone else's word."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(DisputeSerializer)
    def list(self) -> Any:
        """List the open disputes, the oldest first."""
        return claims.open_disputes().select_related(*_WITH_NAMES)

    @action(detail=True, methods=["post"])
    @operation(DisputeSerializer, body=SettlingSerializer)
    def settle(self, pk: int, grant: bool) -> Dispute:
        """Grant or decline a scientist's request."""
        claims.settle_dispute(get_object_or_404(Dispute, pk=pk), self.user, grant=grant)
        return get_object_or_404(Dispute, pk=pk)
