"""Trained and imported models, which never change."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import ADMINS
from catalog_api.base.inputs import FileSerializer, Input, choice, row
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, RowOutput, integers
from union_catalog.training.models import ModelVersion, TrainingSet
from union_catalog.training.registry import learning_tasks
from union_catalog.web.downloads import download

LEARNING_TASK_NAMES = [task.name for task in learning_tasks()]
VERSIONS = ModelVersion.objects.defer(*ModelVersion.HEAVY_FIELDS)
SETS = TrainingSet.objects.defer(*TrainingSet.HEAVY_FIELDS)


def version_or_starting(**options: Any) -> Any:
    hint = "A model version's id; none is the starting model."
    return row(VERSIONS, allow_null=True, help_text=hint, **options)


class TestFiguresSerializer(Output):
    """On pairs that the model did not learn from."""

    size = serializers.IntegerField()
    same = serializers.IntegerField()
    precision = serializers.FloatField()
    recall = serializers.FloatField()
    f1 = serializers.FloatField()
    average_precision = serializers.FloatField()
    brier = serializers.FloatField()


class ModelVersionSerializer(RowOutput):
    test = TestFiguresSerializer(source="figures.test", allow_null=True)
    importance = serializers.DictField(source="figures.importance", child=serializers.FloatField())
    created_by = NamedSerializer(allow_null=True)

    class Meta:
        model = ModelVersion
        fields = [
            "id",
            "task",
            "number",
            "kind",
            "imported",
            "training_set",
            "test",
            "importance",
            "created_at",
            "created_by",
        ]


class LearningTaskQuery(Input):
    task = choice(LEARNING_TASK_NAMES)


class ModelFileSerializer(FileSerializer):
    task = choice(LEARNING_TASK_NAMES, required=True)


class ComparisonQuery(Input):
    first = version_or_starting(default=None)
    second = version_or_starting(default=None)
    training_set = row(SETS, source="on", help_text="Whose test side they are compared on.")


class ComparisonSerializer(Output):
    """Each list has the first model's value, then the second's."""

    figures = TestFiguresSerializer(many=True)
    alone_right = integers(help_text="Pairs that only this model gets right.")
    left_out = serializers.IntegerField(help_text="Test pairs that either has learned from.")


class ModelVersions(Resource):
    """Trained and imported models."""

    allowed_roles = {"read": ADMINS, "write": ADMINS}

    @listing(ModelVersionSerializer, query=LearningTaskQuery)
    def list(self, **filters: Any) -> Any:
        """List model versions, the latest first."""
        return VERSIONS.filter(**filters).select_related("created_by").order_by("-pk")

    @operation(ModelVersionSerializer)
    def retrieve(self, pk: int) -> ModelVersion:
        """Get a model version."""
        return get_object_or_404(VERSIONS, pk=pk)

    @operation(ModelVersionSerializer, body=ModelFileSerializer, status=201, is_costly=True)
    def create(self, task: str, file: Any) -> ModelVersion:
        """Add a model file from another catalogue as an inactive version."""
        from union_catalog.training.transfer import import_version

        return import_version(task, file, user=self.user)

    @action(detail=True)
    @operation(FILE)
    def export(self, pk: int) -> Any:
        """Download a version's model file."""
        from union_catalog.training.transfer import export_version

        version = get_object_or_404(ModelVersion, pk=pk)
        name = f"{version.task}-model-{version.number}.json"
        return download([export_version(version)], name, "application/octet-stream")

    @action(detail=False)
    @operation(ComparisonSerializer, query=ComparisonQuery, is_costly=True)
    def compare(self, **asked: Any) -> Any:
        """Compare two models on one set's test side."""
        from union_catalog.training.comparison import compare_versions

        return compare_versions(**asked)
