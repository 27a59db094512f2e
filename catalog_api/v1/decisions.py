"""People's answers, one at a time or in bulk, and taking them back."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Count, Q
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, choice, flag, moment, number
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import (
    NamedSerializer,
    Output,
    ReasonSerializer,
    RowOutput,
    ThingSerializer,
)
from catalog_api.v1.jobs import JobSerializer
from catalog_api.v1.merges import ChosenValuesSerializer
from catalog_api.v1.queues import TASK_NAMES
from dedup.curation import CHOICE_PREFIX
from union_catalog.training import bulk, decisions
from union_catalog.training.browsing import shown_decisions
from union_catalog.training.models import Answer, BulkAcceptance, Decision
from union_catalog.training.registry import get_task


class DecisionSerializer(RowOutput):
    left = serializers.IntegerField(source="left_id")
    right = serializers.IntegerField(source="right_id", allow_null=True)
    left_summary = ThingSerializer(source="shown.left", allow_null=True)
    right_summary = ThingSerializer(source="shown.right", allow_null=True)
    reasons = ReasonSerializer(many=True, help_text="Those that the person was shown.")
    acceptance = serializers.IntegerField(source="bulk_id", allow_null=True)
    user = NamedSerializer(allow_null=True)
    undone_by = NamedSerializer(allow_null=True)

    class Meta:
        model = Decision
        fields = [
            "id",
            "task",
            "left",
            "right",
            "answer",
            "left_summary",
            "right_summary",
            "probability",
            "reasons",
            "acceptance",
            "user",
            "created_at",
            "undone_at",
            "undone_by",
        ]

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        for task in {decision.task for decision in rows}:
            own = [decision for decision in rows if decision.task == task]
            for decision, shown in zip(own, shown_decisions(get_task(task), own), strict=True):
                decision.shown = shown
        return rows


class DecisionQuery(Input):
    task = choice(TASK_NAMES)
    answer = choice(Answer.values)
    left = number(source="left_id", required=False)
    right = number(source="right_id", required=False)
    user = number(required=False)
    acceptance = number(source="bulk", required=False)
    standing = flag(source="undone_at__isnull", help_text="Not undone.")
    since = moment(source="created_at__gte")


class NewDecisionSerializer(Input):
    task = choice(TASK_NAMES, required=True)
    left = number()
    right = number(default=None, allow_null=True, help_text="None with `nobody`.")
    answer = choice(Answer.values, required=True)
    choices = ChosenValuesSerializer(
        required=False, help_text="For `duplicates`: the record whose value each field shows."
    )
    reversed = flag(default=False, help_text="For `translations`: `right` is the original.")


class Decisions(Resource):
    """People's answers."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(DecisionSerializer, query=DecisionQuery)
    def list(self, **filters: Any) -> Any:
        """List decisions, the latest first."""
        found = Decision.objects.filter(**filters).select_related("user", "undone_by")
        return found.order_by("-pk")

    @operation(DecisionSerializer)
    def retrieve(self, pk: int) -> Decision:
        """Get a decision."""
        return get_object_or_404(Decision, pk=pk)

    @operation(DecisionSerializer, body=NewDecisionSerializer, status=201)
    def create(self, task: str, reversed: bool, choices: Any = None, **pair: Any) -> Decision:
        """Answer a question, whether or not the queue has it.

        It takes effect at once, and no model overrides it. If an answer already stands, the
        reply is 409 with the code `already_decided`.
        """
        options: dict[str, Any] = {"reversed": "on"} if reversed else {}
        if task == "duplicates":
            options |= {CHOICE_PREFIX + field: pk for field, pk in (choices or {}).items()}
        return decisions.decide(task, **pair, user=self.user, options=options)

    @action(detail=True, methods=["post"])
    @operation(DecisionSerializer)
    def undo(self, pk: int) -> Decision:
        """Take a decision back, with what it did; its question opens again."""
        decision = get_object_or_404(Decision, pk=pk)
        decisions.undo(decision, user=self.user)
        return decision


class AcceptanceSerializer(RowOutput):
    standing_count = serializers.IntegerField()
    user = NamedSerializer(allow_null=True)

    class Meta:
        model = BulkAcceptance
        fields = ("id", "task", "threshold", "standing_count", "user", "created_at", "undone_at")


class AcceptanceQuery(Input):
    task = choice(TASK_NAMES)


class NewAcceptanceSerializer(Input):
    task = choice(TASK_NAMES, required=True)
    threshold = serializers.FloatField(min_value=0.5, max_value=1)
    spare_cautioned = flag(default=False, help_text="Leave out questions with a caution.")


class AcceptancePreviewSerializer(Output):
    count = serializers.IntegerField()


class Acceptances(Resource):
    """Answering in bulk."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(AcceptanceSerializer, query=AcceptanceQuery)
    def list(self, **filters: Any) -> Any:
        """List bulk acceptances, the latest first."""
        standing = Count("decisions", filter=Q(decisions__undone_at=None))
        found = BulkAcceptance.objects.filter(**filters).select_related("user")
        return found.annotate(standing_count=standing).order_by("-pk")

    @action(detail=False)
    @operation(AcceptancePreviewSerializer, query=NewAcceptanceSerializer)
    def preview(self, **asked: Any) -> Any:
        """Count the questions that would be accepted."""
        return {"count": len(bulk.acceptable(**asked))}

    @operation(JobSerializer, body=NewAcceptanceSerializer, status=202)
    def create(self, **asked: Any) -> Any:
        """Answer `same` to every open question that reaches a probability."""
        return bulk.start_accepting(**asked, user=self.user)

    @action(detail=True, methods=["post"])
    @operation(JobSerializer, status=202)
    def undo(self, pk: int) -> Any:
        """Take back all the decisions of a bulk acceptance."""
        return bulk.start_undoing(get_object_or_404(BulkAcceptance, pk=pk), self.user)
