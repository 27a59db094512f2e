"""A scientist's works at ORCID, as suggestions."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from rest_framework.decorators import action

from catalog_api.base.inputs import Input, flag, row
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import RowOutput
from catalog_api.v1.descriptions import DescriptionSerializer
from catalog_api.v1.drafts import DraftSerializer
from catalog_api.v1.jobs import JobSerializer
from linking.authors.registry import scientist_of
from linking.entry.claims import own_profile
from linking.orcid import suggestions
from linking.orcid.fetching import start_fetch
from linking.orcid.models import Suggestion
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.models import Scientist


class OrcidWorkSerializer(RowOutput):
    description = DescriptionSerializer(source="described")

    class Meta:
        model = Suggestion
        fields = ("id", "scientist", "description", "is_dismissed", "match")


class OrcidOwnerSerializer(Input):
    scientist = row(Scientist, required=False, help_text="By default, you. Others: for curators.")


class OrcidWorkQuery(OrcidOwnerSerializer):
    is_dismissed = flag()


class OrcidWorkChangeSerializer(Input):
    is_dismissed = flag()


class OrcidWorks(Resource):
    """Works at ORCID that are not entered yet."""

    allowed_roles = {"read": EVERYONE, "write": EVERYONE}

    @listing(OrcidWorkSerializer, query=OrcidWorkQuery)
    def list(self, scientist: Scientist | None = None, is_dismissed: bool = False) -> Any:
        """List a scientist's works at ORCID that are not among his or her publications here."""
        owner = self._allowed(scientist)
        if is_dismissed:
            return suggestions.suggestions_of(owner).filter(is_dismissed=True).order_by("pk")
        waiting = [each.pk for each in suggestions.open_suggestions(owner)]
        return Suggestion.objects.filter(pk__in=waiting).order_by("pk")

    @action(detail=False, methods=["post"])
    @operation(JobSerializer, body=OrcidOwnerSerializer, status=202, is_costly=True)
    def fetch(self, scientist: Scientist | None = None) -> Any:
        """Fetch a scientist's works from ORCID."""
        return start_fetch(self._allowed(scientist), self.user)

    @operation(OrcidWorkSerializer, body=OrcidWorkChangeSerializer)
    def partial_update(self, pk: int, is_dismissed: bool | None = None) -> Suggestion:
        """Dismiss a work, or bring it back."""
        if is_dismissed is not None:
            suggestions.set_dismissed(self._own(pk), is_dismissed)
        return self._own(pk)

    @action(detail=True, methods=["post"])
    @operation(DraftSerializer)
    def accept(self, pk: int) -> Any:
        """Start a draft of a work."""
        return suggestions.accept(self._own(pk).pk, self.user)

    def _own(self, pk: int) -> Suggestion:
        suggestion = get_object_or_404(Suggestion, pk=pk)
        self._allowed(suggestion.scientist)
        return suggestion

    def _allowed(self, scientist: Scientist | None) -> Scientist:
        if scientist is None:
            return own_profile(self.user)
        if not self.user.is_curator and scientist_of(self.user) != scientist.group:
            raise PermissionDenied
        return scientist.group
