"""A member of staff's entry on its way in: read, reviewed, and saved or joined to a duplicate."""

from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.inputs import FileSerializer, Input, choice, flag, number, row, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import Output, PageUrl, ReasonSerializer, RowOutput, Said, spaced
from catalog_api.v1.descriptions import DescriptionSerializer
from catalog_api.v1.publications import PublicationSummarySerializer
from catalog_api.v1.records import RecordSerializer
from catalog_api.v1.references import (
    AuthorOptionSerializer,
    DuplicateSerializer,
    require_text_or_description,
)
from catalog_api.v1.scientists import ScientistCardSerializer
from linking.entry import drafts, matches
from linking.entry.bylines import NEW, UNKNOWN
from linking.entry.models import Draft
from linking.entry.name_rows import name_rows
from linking.entry.reading import MOST_BYTES, Item, read_pasted, read_upload
from linking.entry.saving import join_publication, save_draft
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.models import Publication, Scientist
from union_catalog.formats.description import Description


class DraftSerializer(RowOutput):
    description = DescriptionSerializer(source="described")
    warnings = serializers.ListField(child=Said())
    record = serializers.IntegerField(
        source="record_id", allow_null=True, help_text="The entry being edited, or that it became."
    )
    page_url = PageUrl()

    class Meta:
        model = Draft
        fields = spaced(
            "id text description warnings awaits_doi for_others record done_at page_url"
        )


class DraftsSerializer(Output):
    drafts = DraftSerializer(many=True)


class _DraftOptions(Input):
    for_others = flag(default=False, help_text="You are none of the authors.")
    idempotency_key = text(
        100, source="token", help_text="Sending the same again gives the same drafts."
    )


class NewDraftsSerializer(_DraftOptions):
    """Either `text` or `description`."""

    text = text(1_000_000, help_text="References, DOIs, BibTeX or RIS; one or several.")
    description = DescriptionSerializer(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        require_text_or_description(attrs)
        return attrs


class DraftsFileSerializer(FileSerializer, _DraftOptions):
    pass


class AuthorChoiceSerializer(Input):
    """Either `scientist` or `otherwise`."""

    position = serializers.IntegerField(min_value=1, max_value=10_000)
    scientist = row(Scientist, required=False)
    otherwise = choice((NEW, UNKNOWN), help_text="Register an outside co-author, or link nobody.")

    def validate(self, attrs: dict[str, Any]) -> Any:
        if ("scientist" in attrs) == ("otherwise" in attrs):
            raise serializers.ValidationError(_("Give either “scientist” or “otherwise”."))
        return attrs["position"], attrs.get("otherwise") or attrs["scientist"].group_id


class VersionAnswerSerializer(Input):
    publication = row(Publication)
    relation = choice(matches.VERSION_ANSWERS, required=True, help_text="What it is to the draft.")


class DraftChangeSerializer(Input):
    description = DescriptionSerializer(required=False, help_text="The fields to replace.")
    authors = serializers.ListField(child=AuthorChoiceSerializer(), max_length=1000, required=False)
    versions = serializers.ListField(child=VersionAnswerSerializer(), max_length=20, required=False)
    for_others = flag()


class DraftNameSerializer(Output):
    position = serializers.IntegerField()
    name = serializers.CharField(source="person.heading")
    scientist = ScientistCardSerializer(allow_null=True)
    is_chosen = serializers.BooleanField(help_text="By you; otherwise it is a suggestion.")
    is_sure = serializers.BooleanField()
    probability = serializers.FloatField(allow_null=True)
    reason = Said(allow_null=True)
    alternatives = AuthorOptionSerializer(many=True)


class PossibleVersionSerializer(Output):
    publication = PublicationSummarySerializer()
    is_original = serializers.BooleanField(help_text="Otherwise it may translate the draft.")
    probability = serializers.FloatField()
    reasons = ReasonSerializer(many=True)


class DraftReviewSerializer(Output):
    authors = DraftNameSerializer(many=True)
    duplicates = DuplicateSerializer(many=True)
    versions = PossibleVersionSerializer(many=True)


class DraftReviewQuery(Input):
    start = serializers.IntegerField(
        min_value=1, max_value=10_000, default=1, help_text="The first of the 50 names to show."
    )


class SavingSerializer(Input):
    seen_duplicates = serializers.ListField(
        child=number(), max_length=100, default=list, help_text="Publications that it is not."
    )


class JoiningSerializer(Input):
    publication = number(help_text="One of the draft's duplicates.")


class JoinedSerializer(Output):
    record = RecordSerializer()
    dispute = serializers.IntegerField(source="dispute.pk", allow_null=True)


class Drafts(Resource):
    """Your entries before they are saved."""

    allowed_roles = {"read": EVERYONE, "write": EVERYONE}

    @listing(DraftSerializer)
    def list(self) -> Any:
        """List your open drafts."""
        return drafts.open_drafts(self.user)

    @operation(DraftsSerializer, body=NewDraftsSerializer, status=201, is_costly=True)
    def create(self, text: str = "", description: Any = None, **options: Any) -> Any:
        """Start a draft for each publication in a text, or one from a description."""
        is_text = description is None
        items = read_pasted(text) if is_text else [Item(Description.from_json(description))]
        return {"drafts": drafts.start_drafts(self.user, items, **options)}

    @action(detail=False, methods=["post"], url_path="import")
    @operation(DraftsSerializer, body=DraftsFileSerializer, status=201, is_costly=True)
    def upload(self, file: Any, **options: Any) -> Any:
        """Start a draft for each publication in a file."""
        items = read_upload(file.read(MOST_BYTES + 1), file.name)
        return {"drafts": drafts.start_drafts(self.user, items, **options)}

    @operation(DraftSerializer)
    def retrieve(self, pk: int) -> Draft:
        """Get one of your drafts."""
        return self._own(pk)

    @operation(DraftSerializer, body=DraftChangeSerializer)
    def partial_update(
        self, pk: int, description: Any = None, authors: Any = (), **changes: Any
    ) -> Draft:
        """Correct a draft, say who its names are, and answer about its other versions."""
        draft = self._own(pk)
        if description:
            doubtful = [name for name in draft.described.doubtful if name not in description]
            merged = {**draft.description, "doubtful": doubtful, **description}
            changes["description"] = Description.from_json(merged)
        if "versions" in changes:
            changes["versions"] = {v["publication"].pk: v["relation"] for v in changes["versions"]}
        drafts.revise(draft, choices=dict(authors), **changes)
        return draft

    @action(detail=True, methods=["post"], url_path="look-up")
    @operation(DraftSerializer, is_costly=True)
    def look_up(self, pk: int) -> Draft:
        """Fill a draft from its DOI; a failure becomes its warning."""
        drafts.fill_from_doi(self._own(pk))
        return self._own(pk)

    @action(detail=True)
    @operation(DraftReviewSerializer, query=DraftReviewQuery, is_costly=True)
    def review(self, pk: int, start: int) -> Any:
        """Get a draft's likely authors, duplicates and translations."""
        draft = self._own(pk)
        return {
            "authors": name_rows(draft, start),
            "duplicates": matches.duplicates_of(draft),
            "versions": matches.versions_of(draft),
        }

    @action(detail=True, methods=["post"])
    @operation(RecordSerializer, body=SavingSerializer, is_costly=True)
    def save(self, pk: int, seen_duplicates: Any) -> Any:
        """Put a draft into the catalogue; saving it again gives the same record.

        A likely duplicate that `seen_duplicates` does not name gives 409, `possible_duplicate`.
        Names that you have not chosen for are left to the model.
        """
        return save_draft(self._own(pk), seen=seen_duplicates)

    @action(detail=True, methods=["post"])
    @operation(JoinedSerializer, body=JoiningSerializer, is_costly=True)
    def join(self, pk: int, publication: int) -> Any:
        """Claim your name on a duplicate instead of saving the draft."""
        return join_publication(self._own(pk), publication)

    @operation()
    def destroy(self, pk: int) -> None:
        """Discard a draft."""
        drafts.discard(Draft.objects.filter(pk=self._own(pk).pk))

    @action(detail=True, methods=["post"])
    @operation(DraftSerializer)
    def restore(self, pk: int) -> Draft:
        """Take back the discarding of a new entry's draft."""
        drafts.restore(self._own(pk))
        return self._own(pk)

    def _own(self, pk: int) -> Draft:
        return get_object_or_404(Draft, pk=pk, user=self.user)
