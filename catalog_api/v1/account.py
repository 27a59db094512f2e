"""The caller's own account and tokens, and the admin's audit log."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers

from catalog_api.base.access import ADMINS
from catalog_api.base.inputs import Input, moment, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import Output, PageUrl, RowOutput
from catalog_api.models import Token
from linking.authors.registry import scientist_of
from union_catalog.accounts.access import EVERYONE
from union_catalog.operations.audit import find_entries
from union_catalog.operations.models import AuditEntry
from union_catalog.web.registry import work_cards


class WaitingWorkSerializer(Output):
    text = serializers.CharField(source="label")
    count = serializers.IntegerField()
    page_url = PageUrl("url")


class MeSerializer(Output):
    id = serializers.IntegerField(source="user.pk")
    username = serializers.CharField(source="user.username")
    name = serializers.CharField(source="user")
    role = serializers.CharField(source="user.role", help_text="staff, curator, manager or admin.")
    scientist = serializers.IntegerField(allow_null=True)
    waiting = WaitingWorkSerializer(many=True)


class Me(Resource):
    """Your role and waiting work."""

    allowed_roles = {"read": EVERYONE}

    @operation(MeSerializer)
    def list(self) -> Any:
        """Who you are, and the work that waits for you."""
        scientist = scientist_of(self.user)
        waiting = [card for cards in work_cards for card in cards(self.user) if card.count]
        return {"user": self.user, "scientist": scientist and scientist.pk, "waiting": waiting}


class TokenSerializer(RowOutput):
    class Meta:
        model = Token
        fields = [
            "id",
            "name",
            "ending",
            "is_read_only",
            "created_at",
            "expires_at",
            "last_used_on",
        ]


class Tokens(Resource):
    """Your tokens. Only their page creates them."""

    allowed_roles = {"read": EVERYONE, "write": EVERYONE}

    @listing(TokenSerializer)
    def list(self) -> Any:
        """List your tokens."""
        return self.user.api_tokens.order_by("-pk")

    @operation()
    def destroy(self, pk: int) -> None:
        """Revoke one of your tokens."""
        get_object_or_404(self.user.api_tokens, pk=pk).delete()


class AuditEntrySerializer(RowOutput):
    class Meta:
        model = AuditEntry
        fields = ("id", "at", "username", "address", "action", "path", "detail")


class AuditQuery(Input):
    q = text(help_text="Words of the user, action, file or address.")
    since = moment(source="at__gte")
    until = moment(source="at__lt")


class AuditLog(Resource):
    """Who changed what."""

    allowed_roles = {"read": ADMINS}

    @listing(AuditEntrySerializer, query=AuditQuery)
    def list(self, q: str = "", **filters: Any) -> Any:
        """List the requests that changed something, the latest first."""
        return find_entries(q).filter(**filters)
