"""The model that answers each task's questions: training, thresholds and activation."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import ADMINS
from catalog_api.base.inputs import Input, flag, row, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import Output, integers, strings
from catalog_api.v1.jobs import JobSerializer
from catalog_api.v1.model_versions import LEARNING_TASK_NAMES, SETS, version_or_starting
from union_catalog.training import activation
from union_catalog.training.active import task_settings, thresholds
from union_catalog.training.registry import get_learning_task, learning_tasks
from union_catalog.training.retraining import new_answers
from union_catalog.training.training_jobs import start_training


class ActiveModelSerializer(Output):
    task = serializers.CharField()
    version = serializers.IntegerField(allow_null=True, help_text="Null: the starting model.")
    apply_threshold = serializers.FloatField(help_text="Above 1, nothing is applied unseen.")
    review_threshold = serializers.FloatField()
    apply_precision = serializers.FloatField(allow_null=True)
    review_precision = serializers.FloatField(allow_null=True)
    new_decisions = serializers.IntegerField(help_text="Made since the last training.")
    kinds = strings(help_text="That can be trained, the default first.")

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        return [_state(task) for task in rows]


def _state(task: str) -> dict[str, Any]:
    chosen = task_settings(task)
    apply, review = thresholds(chosen)
    return {
        "task": task,
        "version": chosen.version_id,
        "apply_threshold": apply,
        "review_threshold": review,
        "apply_precision": chosen.apply_precision,
        "review_precision": chosen.review_precision,
        "new_decisions": new_answers(task),
        "kinds": _kinds(task),
    }


def _kinds(task: str) -> list[str]:
    return [kind.kind for kind in get_learning_task(task).model_kinds()]


class PrecisionsSerializer(Input):
    apply_precision = serializers.FloatField(min_value=0.01, max_value=1, allow_null=True)
    review_precision = serializers.FloatField(min_value=0.01, max_value=1, allow_null=True)


class TrainingSerializer(Input):
    kind = text(40)
    training_set = row(SETS, required=False, help_text="By default, all that is known now.")
    activate = flag(default=False)


class ActivationSerializer(Input):
    version = version_or_starting()


class ActivationQuery(Input):
    version = version_or_starting(default=None)


class ActivationPreviewSerializer(Output):
    size = serializers.IntegerField(help_text="Of the sample of pairs.")
    changed = serializers.IntegerField()
    moves = serializers.ListField(
        child=integers(), help_text="`moves[now][then]`; 0 is dropped, 1 queued, 2 applied."
    )


class ActiveModels(Resource):
    """Each task's active model."""

    allowed_roles = {"read": ADMINS, "write": ADMINS}
    lookup_url_kwarg, lookup_value_converter = "task", "slug"

    @listing(ActiveModelSerializer)
    def list(self) -> Any:
        """List the tasks that learn, each with its active model."""
        return [task.name for task in learning_tasks()]

    @operation(ActiveModelSerializer)
    def retrieve(self, task: str) -> str:
        """Get a task's active model."""
        return _known(task)

    @operation(ActiveModelSerializer, body=PrecisionsSerializer)
    def partial_update(self, task: str, **wanted: float | None) -> str:
        """Set the thresholds by the precision wanted; null returns to the task's own."""
        chosen = task_settings(_known(task))
        names = ("apply_precision", "review_precision")
        activation.set_precisions(task, *(wanted.get(n, getattr(chosen, n)) for n in names))
        return task

    @action(detail=True, methods=["post"])
    @operation(JobSerializer, body=TrainingSerializer, status=202, is_costly=True)
    def train(self, task: str, activate: bool, kind: str = "", training_set: Any = None) -> Any:
        """Train a new version; the job's `result` is its id."""
        if kind not in ("", *_kinds(_known(task))):
            raise serializers.ValidationError({"kind": [_("The task has no such kind of model.")]})
        _require_own(task, training_set=training_set)
        return start_training(
            task, kind or None, on=training_set, then_activate=activate, user=self.user
        )

    @action(detail=True, url_path="activation-preview")
    @operation(ActivationPreviewSerializer, query=ActivationQuery, is_costly=True)
    def preview_activation(self, task: str, version: Any) -> Any:
        """See what activating a version would change."""
        from union_catalog.training.preview import preview_activation

        _require_own(_known(task), version=version)
        return preview_activation(task, version)

    @action(detail=True, methods=["post"])
    @operation(ActiveModelSerializer, body=ActivationSerializer)
    def activate(self, task: str, version: Any) -> str:
        """Use a version from the next matching run on."""
        activation.activate(_known(task), version, user=self.user)
        return task

    @action(detail=True, methods=["post"], url_path="roll-back")
    @operation(ActiveModelSerializer)
    def roll_back(self, task: str) -> str:
        """Go back to the model that was active before."""
        activation.roll_back(_known(task))
        return task


def _known(task: str) -> str:
    if task not in LEARNING_TASK_NAMES:
        raise Http404
    return task


def _require_own(task: str, **given: Any) -> None:
    for name, thing in given.items():
        if thing and thing.task != task:
            raise serializers.ValidationError({name: [_("It belongs to another task.")]})
