"""Links from translations to their originals, and authors' answers about their own works."""

from collections.abc import Sequence
from typing import Any

from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import ADMINS
from catalog_api.base.inputs import Input, choice, cleaned, flag, row, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, ReasonSerializer, RowOutput
from catalog_api.v1.decisions import DecisionSerializer
from catalog_api.v1.publications import PublicationSummarySerializer
from linking.translations import answers
from linking.translations.decided import TASK, links_of
from linking.translations.forms import SettingsForm
from linking.translations.jobs import change_settings
from linking.translations.models import Method, TranslationSettings
from linking.translations.showing import shown_questions, with_publications
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.models import Publication, SetBy, TranslationLink
from union_catalog.training.models import Decision


class TranslationSerializer(RowOutput):
    original = PublicationSummarySerializer(source="original.publication")
    translation = PublicationSummarySerializer(source="translation.publication")
    decision = serializers.IntegerField(source="decision_id", allow_null=True)
    user = NamedSerializer(allow_null=True)

    class Meta:
        model = TranslationLink
        fields = [
            "id",
            "original",
            "translation",
            "set_by",
            "probability",
            "decision",
            "user",
            "created_at",
        ]


class TranslationQuery(Input):
    publication = row(Publication, required=False, help_text="On either side.")
    set_by = choice(SetBy.values)


class TranslationSuggestionSerializer(Output):
    original = PublicationSummarySerializer()
    translation = PublicationSummarySerializer()
    probability = serializers.FloatField()
    reasons = ReasonSerializer(many=True)

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        return shown_questions(rows)


class TranslationPairSerializer(Input):
    original = row(Publication)
    translation = row(Publication)


class TranslationSettingsSerializer(Input, Output):
    automatic = flag(help_text="Link sure translations without asking.")
    method = choice(Method.values)
    languages = text(200, help_text="From which into which: “rus-eng, ukr-eng”.")


class Translations(Resource):
    """Translations and their originals."""

    allowed_roles = {
        "read": EVERYONE,
        "write": EVERYONE,
        "get_settings": ADMINS,
        "change_settings": ADMINS,
    }

    @listing(TranslationSerializer, query=TranslationQuery)
    def list(self, publication: Publication | None = None, **filters: Any) -> Any:
        """List the links from translations to their originals, the latest first."""
        links = links_of([publication.group_id]) if publication else TranslationLink.objects.all()
        return with_publications(links.filter(**filters)).order_by("-pk")

    @action(detail=False)
    @listing(TranslationSuggestionSerializer)
    def suggestions(self) -> Any:
        """List the translations suggested for your own publications."""
        return answers.questions_for(self.user)

    @operation(DecisionSerializer, body=TranslationPairSerializer, status=201)
    def create(self, original: Publication, translation: Publication) -> Decision:
        """Say that one publication is a translation of another.

        Curators may, and so may the authors of either and whoever entered it.
        """
        return answers.link(original.pk, translation.pk, self.user)

    @action(detail=False, methods=["post"])
    @operation(DecisionSerializer, body=TranslationPairSerializer, status=201)
    def reject(self, original: Publication, translation: Publication) -> Decision:
        """Say that neither is a translation of the other; a link between them is removed."""
        return answers.reject(original.pk, translation.pk, self.user)

    @action(detail=False, methods=["post"], url_path="decisions/<int:decision>/undo")
    @operation(DecisionSerializer)
    def undo(self, decision: int) -> Decision:
        """Take back your answer about a translation."""
        found = get_object_or_404(Decision, pk=decision, task=TASK)
        answers.undo(found, self.user)
        return found

    @action(detail=False, url_path="settings")
    @operation(TranslationSettingsSerializer)
    def get_settings(self) -> TranslationSettings:
        """Get how translations are looked for."""
        return TranslationSettings.current()

    @get_settings.mapping.patch
    @operation(TranslationSettingsSerializer, body=TranslationSettingsSerializer)
    def change_settings(self, **given: Any) -> TranslationSettings:
        """Change how translations are looked for, which starts a new search."""
        chosen = TranslationSettings.current()
        cleaned(SettingsForm(model_to_dict(chosen) | given, instance=chosen))
        change_settings(chosen, self.user)
        return chosen
