"""The review queues: their questions, and answering them in a spreadsheet."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import FileSerializer, Input, choice, number
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import (
    LineProblemSerializer,
    Output,
    PageUrl,
    ReasonSerializer,
    RowOutput,
    ThingSerializer,
)
from catalog_api.v1.exports import table_download
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.batches import describe_all
from union_catalog.training.browsing import INSTRUCTIVE, LIKELY, in_order, waiting_counts
from union_catalog.training.models import Question
from union_catalog.training.pair_tables import read_answers
from union_catalog.training.queue_files import queue_table, record_answers
from union_catalog.training.registry import all_tasks, get_task

TASK_NAMES = [task.name for task in all_tasks()]
_MOST_AT_ONCE = 2000


class QueueSerializer(Output):
    task = serializers.CharField(source="task.name")
    name = serializers.CharField()
    shape = serializers.CharField(
        source="task.shape",
        help_text="unordered or ordered: a pair; choice: `left` is at most one of the candidates.",
    )
    waiting = serializers.IntegerField()

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        counts = waiting_counts()
        return [{"task": t, "name": _(t.label), "waiting": counts.get(t.name, 0)} for t in rows]


class QueueExportQuery(Input):
    limit = serializers.IntegerField(min_value=1, max_value=_MOST_AT_ONCE, default=100)
    format = choice(("csv", "xlsx"), default="csv")


class AnswersOutcomeSerializer(Output):
    recorded = serializers.IntegerField()
    known = serializers.IntegerField(help_text="Already decided the same way.")
    unanswered = serializers.IntegerField()
    problems = LineProblemSerializer(many=True)


class Queues(Resource):
    """The review tasks, and answering in a spreadsheet."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}
    lookup_url_kwarg, lookup_value_converter = "task", "slug"

    @listing(QueueSerializer)
    def list(self) -> Any:
        """List the tasks, and how many questions wait in each."""
        return all_tasks()

    @action(detail=True)
    @operation(FILE, query=QueueExportQuery, is_costly=True)
    def export(self, task: str, limit: int, format: str) -> Any:
        """Download the most instructive open questions as a table."""
        return table_download(queue_table(_known(task), limit), f"{task}-queue", format)

    @action(detail=True, methods=["post"])
    @operation(AnswersOutcomeSerializer, body=FileSerializer, is_costly=True)
    def answers(self, task: str, file: Any) -> Any:
        """Upload that table with its `decision` column filled in."""
        table = read_answers(get_task(_known(task)), file.file, file.name)
        if len({pair.left for pair in table.pairs}) > _MOST_AT_ONCE:
            raise Refusal(
                Message("Send at most %(most)s answers at once.", {"most": _MOST_AT_ONCE})
            )
        return record_answers(task, table, user=self.user)


def _known(task: str) -> str:
    if task not in TASK_NAMES:
        raise Http404
    return task


class CandidateSerializer(Output):
    right = serializers.IntegerField(source="candidate.id")
    summary = ThingSerializer(allow_null=True, help_text="Null once deleted.")
    probability = serializers.FloatField(source="candidate.probability")
    reasons = ReasonSerializer(source="candidate.reasons", many=True)


class QuestionSerializer(RowOutput):
    left = serializers.IntegerField(source="left_id")
    right = serializers.IntegerField(source="right_id", help_text="The best candidate.")
    left_summary = ThingSerializer(allow_null=True, help_text="Null once deleted.")
    candidates = CandidateSerializer(source="offers", many=True, help_text="A pair has one.")
    page_url = PageUrl()

    class Meta:
        model = Question
        fields = [
            "id",
            "task",
            "left",
            "right",
            "probability",
            "left_summary",
            "candidates",
            "decision",
            "page_url",
        ]

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        for task in {question.task for question in rows}:
            offered = {question: question.offered for question in rows if question.task == task}
            lefts = describe_all(get_task(task), "left", (q.left_id for q in offered))
            ids = (one.id for candidates in offered.values() for one in candidates)
            rights = describe_all(get_task(task), "right", ids)
            for question, candidates in offered.items():
                question.left_summary = lefts.get(question.left_id)
                question.offers = [
                    {"candidate": c, "summary": rights.get(c.id)} for c in candidates
                ]
        return rows


class QuestionQuery(Input):
    task = choice(TASK_NAMES, required=True)
    order = choice(
        (LIKELY, INSTRUCTIVE),
        default=LIKELY,
        help_text="`instructive`: what teaches the model most.",
    )
    left = number(source="left_id", required=False)
    right = number(source="right_id", required=False)
    min_probability = serializers.FloatField(
        source="probability__gte", min_value=0, max_value=1, required=False
    )


class Questions(Resource):
    """What the models are unsure of."""

    allowed_roles = {"read": CURATORS}

    @listing(QuestionSerializer, query=QuestionQuery)
    def list(self, task: str, order: str, **filters: Any) -> Any:
        """List a task's open questions.

        Answer one by creating a decision with its `task`, `left` and a candidate's `right`.
        """
        return in_order(task, order).filter(**filters)

    @operation(QuestionSerializer)
    def retrieve(self, pk: int) -> Question:
        """Get a question, open or answered."""
        return get_object_or_404(Question, pk=pk)
