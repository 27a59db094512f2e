"""The register of journals, and which of them print translations from which."""

from typing import Any

from django.db.models import Q
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import FileSerializer, Input, choice, flag, number, text
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, PageUrl, RowOutput
from linking.translations.journals import pairs, register
from linking.translations.journals.merging import merges_into, undo_journal_merge
from union_catalog.catalog.models.journals import Journal, JournalAlias, JournalPair
from union_catalog.formats.tables.output import CSV_MEDIA_TYPE
from union_catalog.web.downloads import download


class JournalAliasSerializer(RowOutput):
    class Meta:
        model = JournalAlias
        fields = ("id", "text", "is_issn")


class JournalSerializer(RowOutput):
    aliases = JournalAliasSerializer(many=True)
    page_url = PageUrl()

    class Meta:
        model = Journal
        fields = ("id", "name", "aliases", "article_count", "page_url")


class JournalMergeSerializer(Output):
    id = serializers.IntegerField()
    absorbed = serializers.IntegerField(source="absorbed_id")
    name = serializers.CharField()


class JournalQuery(Input):
    q = text(500, help_text="Words of a name, or an ISSN.")


class NewAliasSerializer(Input):
    text = serializers.CharField(max_length=500)
    absorb = flag(default=False, help_text="If another journal has it, merge that into this one.")


class Journals(Resource):
    """The register of journals."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(JournalSerializer, query=JournalQuery)
    def list(self, q: str = "") -> Any:
        """Search the journals."""
        return register.journals_named(q).prefetch_related("aliases").order_by("pk")

    @operation(JournalSerializer)
    def retrieve(self, pk: int) -> Journal:
        """Get a journal."""
        return get_object_or_404(Journal, pk=pk)

    @action(detail=True, methods=["post"], url_path="aliases")
    @operation(JournalSerializer, body=NewAliasSerializer)
    def add_alias(self, pk: int, text: str, absorb: bool) -> Journal:
        """Give a journal another name or ISSN."""
        register.add_alias(get_object_or_404(Journal, pk=pk), text, absorb=absorb)
        return get_object_or_404(Journal, pk=pk)

    @action(detail=True, methods=["delete"], url_path="aliases/<int:alias>")
    @operation()
    def remove_alias(self, pk: int, alias: int) -> None:
        """Take a name or ISSN from a journal."""
        journal = get_object_or_404(Journal, pk=pk)
        register.remove_alias(journal, get_object_or_404(journal.aliases, pk=alias).pk)

    @action(detail=True)
    @listing(JournalMergeSerializer)
    def merges(self, pk: int) -> Any:
        """List the journals that this one has taken in."""
        return merges_into(get_object_or_404(Journal, pk=pk))

    @action(detail=True, methods=["post"], url_path="merges/<int:merge>/undo")
    @operation(JournalSerializer)
    def undo_merge(self, pk: int, merge: int) -> Journal:
        """Bring a journal that was taken in back, with its names and pairs."""
        journal = get_object_or_404(Journal, pk=pk)
        return undo_journal_merge(journal, get_object_or_404(merges_into(journal), pk=merge).pk)


class JournalPairSerializer(RowOutput):
    original = NamedSerializer()
    translation = NamedSerializer()
    page_url = PageUrl()

    class Meta:
        model = JournalPair
        fields = [
            "id",
            "original",
            "translation",
            "state",
            "sure_count",
            "same_author_count",
            "doi_count",
            "decided_at",
            "page_url",
        ]


class JournalPairStateSerializer(Input):
    state = choice(JournalPair.State.values)


class JournalPairQuery(JournalPairStateSerializer):
    journal = number(required=False, help_text="On either side.")


class NewJournalPairSerializer(Input):
    original = serializers.CharField(max_length=500, help_text="A name or an ISSN.")
    translation = serializers.CharField(max_length=500, help_text="A name or an ISSN.")


class ImportedPairsSerializer(Output):
    count = serializers.IntegerField()


class JournalPairs(Resource):
    """Which journal translates which."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(JournalPairSerializer, query=JournalPairQuery)
    def list(self, journal: int = 0, **filters: Any) -> Any:
        """List the pairs of a journal and the one that translates it."""
        either = Q(original=journal) | Q(translation=journal) if journal else Q()
        found = JournalPair.objects.filter(either, **filters)
        return found.select_related("original", "translation").order_by("pk")

    @operation(JournalPairSerializer, body=NewJournalPairSerializer, status=201)
    def create(self, original: str, translation: str) -> JournalPair:
        """Record a confirmed pair, registering its journals if they are new."""
        typed = register.Venue.typed
        return pairs.add_pair(typed(original), typed(translation), self.user)

    @operation(JournalPairSerializer, body=JournalPairStateSerializer)
    def partial_update(self, pk: int, state: str = "") -> JournalPair:
        """Confirm or reject a pair, or with `suggested` take that back."""
        if state:
            pairs.decide_pair(get_object_or_404(JournalPair, pk=pk).pk, state, self.user)
        return get_object_or_404(JournalPair, pk=pk)

    @action(detail=False)
    @operation(FILE)
    def export(self) -> Any:
        """Download the decided pairs as CSV."""
        return download(pairs.export_pairs(), "journal-pairs.csv", CSV_MEDIA_TYPE)

    @action(detail=False, methods=["post"], url_path="import")
    @operation(ImportedPairsSerializer, body=FileSerializer, is_costly=True)
    def upload(self, file: Any) -> Any:
        """Upload a table of pairs, which is taken whole or not at all."""
        return {"count": pairs.import_pairs(file.file, file.name, self.user)}
