"""Training sets: building, reading and correcting their labelled pairs."""

from collections.abc import Sequence
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import ADMINS
from catalog_api.base.inputs import Input, choice, number, text
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import (
    LineProblemSerializer,
    NamedSerializer,
    Output,
    RowOutput,
    strings,
)
from catalog_api.v1.jobs import JobSerializer
from catalog_api.v1.model_versions import LEARNING_TASK_NAMES, SETS, LearningTaskQuery
from union_catalog.formats.tables.output import CSV_MEDIA_TYPE, write_csv
from union_catalog.training.models import Origin, TrainingSet
from union_catalog.training.registry import get_learning_task
from union_catalog.training.training_jobs import start_building
from union_catalog.web.downloads import download

_LABELS = {"same": True, "different": False, "dropped": None}


class TrainingSetSerializer(RowOutput):
    origins = strings()
    feature_names = strings()
    created_by = NamedSerializer(allow_null=True)

    class Meta:
        model = TrainingSet
        fields = [
            "id",
            "task",
            "name",
            "origins",
            "feature_names",
            "same_count",
            "different_count",
            "created_at",
            "created_by",
        ]


class NewTrainingSetSerializer(Input):
    task = choice(LEARNING_TASK_NAMES, required=True)
    name = text(200)
    origins = serializers.ListField(
        child=serializers.ChoiceField(Origin.values),
        required=False,
        help_text="By default all that the task has, or with a table none.",
    )
    table = serializers.FileField(required=False, help_text="Labelled pairs, as a queue's export.")


class BuildingSerializer(Output):
    job = JobSerializer(help_text="Its `result` is the set's id.")
    problems = LineProblemSerializer(many=True)


class LabelledPairSerializer(Output):
    row = serializers.IntegerField()
    left = serializers.IntegerField()
    right = serializers.IntegerField()
    label = serializers.CharField()  # type: ignore[assignment]
    origin = serializers.CharField()
    side = serializers.CharField(help_text="train or test.")
    values = serializers.DictField(child=serializers.FloatField(allow_null=True))

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        """Each row is the set's `SetRows` and a number in it."""
        return rows[0][0].shown(number for _, number in rows) if rows else []


class LabelledPairQuery(Input):
    label = choice(_LABELS)
    origin = choice(Origin.values)
    side = choice(("train", "test"))
    left = number(required=False)
    right = number(required=False)


class RelabellingSerializer(Input):
    row = serializers.IntegerField(min_value=0, max_value=10**9)
    label = choice(_LABELS, required=True)


class TrainingSets(Resource):
    """Labelled pairs."""

    allowed_roles = {"read": ADMINS, "write": ADMINS}

    @listing(TrainingSetSerializer, query=LearningTaskQuery)
    def list(self, **filters: Any) -> Any:
        """List training sets, the latest first."""
        return SETS.filter(**filters).select_related("created_by").order_by("-pk")

    @operation(TrainingSetSerializer)
    def retrieve(self, pk: int) -> TrainingSet:
        """Get a training set."""
        return get_object_or_404(SETS, pk=pk)

    @operation(BuildingSerializer, body=NewTrainingSetSerializer, status=202, is_costly=True)
    def create(self, task: str, name: str = "", origins: Any = (), table: Any = None) -> Any:
        """Build a training set from what the catalogue knows, from a table, or from both."""
        from union_catalog.training.labelling import known_origins
        from union_catalog.training.set_tables import read_labels

        handler = get_learning_task(task)
        if set(origins) - set(known := known_origins(handler)):
            problem = _("This task takes labels from: %(known)s.") % {"known": ", ".join(known)}
            raise serializers.ValidationError({"origins": [problem]})
        labels, problems = read_labels(handler, table.file, table.name) if table else ({}, [])
        origins = origins if origins or table else known
        job = start_building(task, origins, table=labels, name=name, user=self.user)
        return {"job": JobSerializer.prepare([job])[0], "problems": problems}

    @operation()
    def destroy(self, pk: int) -> None:
        """Delete a training set; the versions trained on it stay."""
        get_object_or_404(SETS, pk=pk).delete()

    @action(detail=True)
    @listing(LabelledPairSerializer, query=LabelledPairQuery, is_costly=True)
    def pairs(self, pk: int, **wanted: Any) -> Any:
        """List a set's pairs with their labels and features."""
        from union_catalog.training.set_tables import SetRows

        rows = SetRows(get_object_or_404(TrainingSet, pk=pk))
        return [(rows, number) for number in rows.matching(**wanted)]

    @action(detail=True, methods=["post"])
    @operation(TrainingSetSerializer, body=RelabellingSerializer)
    def relabel(self, pk: int, row: int, label: str) -> TrainingSet:
        """Correct a pair's label, here and in later sets. The catalogue does not change."""
        from union_catalog.training.sets import correct

        correct(get_object_or_404(TrainingSet, pk=pk), row, _LABELS[label], user=self.user)
        return get_object_or_404(SETS, pk=pk)

    @action(detail=True)
    @operation(FILE, is_costly=True)
    def export(self, pk: int) -> Any:
        """Download a set as CSV."""
        from union_catalog.training.set_tables import SetRows

        stored = get_object_or_404(TrainingSet, pk=pk)
        content = write_csv(*SetRows(stored).table())
        return download(content, f"{stored.task}-set-{stored.pk}.csv", CSV_MEDIA_TYPE)
