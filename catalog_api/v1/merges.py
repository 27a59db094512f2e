"""Merging, splitting and undoing, for publications, authorities and scientists alike."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Q
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, choice, flag, moment, number
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, ReasonSerializer, RowOutput, ThingSerializer
from dedup import curation, history
from dedup.models import Clash, Merge
from union_catalog.catalog.fields import CHOOSABLE
from union_catalog.catalog.models import Authority, Publication, Scientist

_MODELS: dict[str, Any] = {
    "publication": Publication,
    "authority": Authority,
    "scientist": Scientist,
}


class MergeSerializer(RowOutput):
    """A line of the history. Of a split, `absorbed` is the one that left."""

    kept = serializers.IntegerField(source="kept_id")
    absorbed = serializers.IntegerField(source="absorbed_id")
    kept_summary = ThingSerializer(source="line.kept", allow_null=True)
    absorbed_summary = ThingSerializer(source="line.absorbed", allow_null=True)
    can_undo = serializers.BooleanField(source="line.can_undo")
    reasons = ReasonSerializer(many=True)
    user = NamedSerializer(allow_null=True, help_text="Null if a model made it.")
    undone_by = NamedSerializer(allow_null=True)

    class Meta:
        model = Merge
        fields = [
            "id",
            "kind",
            "is_split",
            "kept",
            "absorbed",
            "kept_summary",
            "absorbed_summary",
            "can_undo",
            "user",
            "model_name",
            "probability",
            "reasons",
            "created_at",
            "undone_at",
            "undone_by",
        ]

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        for step, line in zip(rows, history.lines(rows), strict=True):
            step.line = line
        return rows


class MergeQuery(Input):
    kind = choice(_MODELS)
    involving = number(required=False, help_text="An id on either side; give `kind` too.")
    automatic = flag(source="user__isnull")
    undone = flag()
    since = moment(source="created_at__gte")


ChosenValuesSerializer = type(
    "ChosenValuesSerializer", (Input,), {field: number(required=False) for field in CHOOSABLE}
)


class NewMergeSerializer(Input):
    kind = choice(_MODELS, default="publication")
    kept = number()
    absorbed = number()
    choices = ChosenValuesSerializer(
        required=False, help_text="For publications: the record whose value each field shows."
    )
    overrule = flag(default=False, help_text="Even if a curator has declared them different.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs.get("choices") and attrs["kind"] != "publication":
            raise serializers.ValidationError({"choices": [_("Only publications have these.")]})
        return attrs


class SplitSerializer(Input):
    kind = choice(_MODELS, default="publication")
    member = number(help_text="The record, authority or profile to take out.")


class Merges(Resource):
    """Merge, split and undo."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(MergeSerializer, query=MergeQuery)
    def list(self, involving: int = 0, undone: bool | None = None, **filters: Any) -> Any:
        """List merges and splits, the latest first."""
        steps = Merge.objects.filter(**filters).select_related("user", "undone_by")
        if involving:
            steps = steps.filter(Q(kept_id=involving) | Q(absorbed_id=involving))
        if undone is not None:
            steps = steps.filter(undone_at__isnull=not undone)
        return steps.order_by("-pk")

    @operation(MergeSerializer)
    def retrieve(self, pk: int) -> Merge:
        """Get a merge or a split, with its reasons."""
        return get_object_or_404(Merge, pk=pk)

    @operation(MergeSerializer, body=NewMergeSerializer, status=201)
    def create(self, kind: str, kept: int, absorbed: int, **options: Any) -> Merge:
        """Merge two publications, authorities or scientists."""
        _require(kind, kept=kept, absorbed=absorbed)
        return curation.merge_by_hand(_MODELS[kind], kept, absorbed, self.user, **options)

    @action(detail=False, methods=["post"])
    @operation(MergeSerializer, body=SplitSerializer, status=201)
    def split(self, kind: str, member: int) -> Merge:
        """Take one member out of its group; the rest stay together."""
        _require(kind, member=member)
        return curation.split_by_hand(_MODELS[kind], member, self.user)

    @action(detail=True, methods=["post"])
    @operation(MergeSerializer)
    def undo(self, pk: int) -> Merge:
        """Undo a merge or a split, whatever has been merged since."""
        return curation.undo_step(get_object_or_404(Merge, pk=pk).pk, self.user)


def _require(kind: str, **ids: int) -> None:
    rows = _MODELS[kind].objects.filter(**({"kind": "person"} if kind == "authority" else {}))
    if missing := [name for name, pk in ids.items() if not rows.filter(pk=pk).exists()]:
        problem = _("Nothing that can be merged has this id.")
        raise serializers.ValidationError({name: [problem] for name in missing})


class ClashSerializer(RowOutput):
    class Meta:
        model = Clash
        fields = ("id", "left", "right", "identifier", "dismissed")


class ClashStateSerializer(Input):
    dismissed = flag()


class Clashes(Resource):
    """Unrelated records that share an identifier."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(ClashSerializer, query=ClashStateSerializer)
    def list(self, dismissed: bool = False) -> Any:
        """List the pairs of unrelated records that share an ISBN, DOI or control number."""
        found = Clash.objects.filter(dismissed=True) if dismissed else Clash.objects.waiting()
        return found.order_by("-pk")

    @operation(ClashSerializer, body=ClashStateSerializer)
    def partial_update(self, pk: int, dismissed: bool | None = None) -> Clash:
        """Dismiss a clash, or bring it back."""
        clash = get_object_or_404(Clash, pk=pk)
        if dismissed is not None:
            clash.set_dismissed(dismissed)
        return clash
