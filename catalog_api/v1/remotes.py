"""Remote sources: one search of them all, and harvests."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, flag, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, RowOutput, Said, spaced
from catalog_api.v1.descriptions import DescriptionSerializer
from catalog_api.v1.jobs import JobSerializer
from catalog_api.v1.records import RecordSerializer
from dedup.federated.importing import import_result, seal, unseal
from dedup.federated.searching import USUAL_LIMIT, search_everywhere
from union_catalog.exchange.harvesting.starting import harvested_remotes, start_harvest
from union_catalog.exchange.models import Remote


class RemoteSearchQuery(Input):
    title = text(500)
    author = text(300)
    limit = serializers.IntegerField(
        min_value=1, max_value=200, default=USUAL_LIMIT, help_text="From each source."
    )


class RemoteResultSerializer(Output):
    description = DescriptionSerializer()
    publication = serializers.IntegerField(
        source="publication_id", allow_null=True, help_text="If the catalogue has it."
    )
    sources = NamedSerializer(many=True, help_text="The remote sources that have it, best first.")
    ticket = serializers.SerializerMethodField(help_text="To import it with; good for a day.")

    def get_ticket(self, result: Any) -> str | None:
        return seal(result.importable) if result.importable else None


class RemoteAnswerSerializer(Output):
    source = NamedSerializer(source="remote.source")  # type: ignore[assignment]
    has_more = serializers.BooleanField()
    problem = Said(source="fault", allow_null=True, help_text="Why it gave nothing, or not all.")


class RemoteFindingsSerializer(Output):
    results = RemoteResultSerializer(many=True)
    has_more = serializers.BooleanField()
    answers = RemoteAnswerSerializer(many=True)


class TicketSerializer(Input):
    ticket = serializers.CharField()


class FederatedSearch(Resource):
    """One search of all remote sources."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @operation(RemoteFindingsSerializer, query=RemoteSearchQuery, is_costly=True)
    def list(self, **asked: Any) -> Any:
        """Search the catalogue and every remote source at once, with duplicates collapsed."""
        return search_everywhere(**asked)

    @action(detail=False, methods=["post"], url_path="import")
    @operation(RecordSerializer, body=TicketSerializer)
    def take(self, ticket: str) -> Any:
        """Import a result; doing it again changes nothing."""
        return import_result(unseal(ticket), self.user)


class HarvestSerializer(RowOutput):
    """Addresses and credentials are for the admin's pages alone."""

    source = NamedSerializer()  # type: ignore[assignment]
    due_at = serializers.DateTimeField(allow_null=True)
    warning = Said(allow_null=True)

    class Meta:
        model = Remote
        fields = spaced("id source kind every_hours harvested_until started_at due_at job warning")


class HarvestingSerializer(Input):
    full = flag(default=False, help_text="Take everything, not only what has changed.")


class Harvests(Resource):
    """Sources that are fetched on a schedule."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(HarvestSerializer)
    def list(self) -> Any:
        """List the sources that are harvested."""
        return harvested_remotes().select_related("source").order_by("pk")

    @action(detail=True, methods=["post"])
    @operation(JobSerializer, body=HarvestingSerializer, status=202, is_costly=True)
    def start(self, pk: int, full: bool) -> Any:
        """Harvest a source now."""
        return start_harvest(get_object_or_404(harvested_remotes(), pk=pk).pk, self.user, full=full)
