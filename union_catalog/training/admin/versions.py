"""The list of model versions, and each one's page."""

from typing import Any

from django.contrib import admin
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import URLPattern
from django.utils.formats import number_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.training.active import task_settings
from union_catalog.training.admin.pages import (
    TaskFilter,
    TrainingAdmin,
    feature_labels,
    kind_label,
    learning_task_or_404,
    with_things,
)
from union_catalog.training.models import ModelVersion, Origin, TaskSettings, TrainingSet
from union_catalog.training.plots import plots_of
from union_catalog.web.downloads import download


@admin.register(ModelVersion)
class ModelVersionAdmin(TrainingAdmin):
    list_display = ("name", "task_label", "kind_of_model", "test_f1", "created_at", "active")
    list_filter = (TaskFilter,)
    ordering = ("-pk",)

    def get_queryset(self, request: HttpRequest) -> QuerySet[ModelVersion]:
        in_use = Exists(TaskSettings.objects.filter(version=OuterRef("pk")))
        return ModelVersion.objects.defer(*ModelVersion.HEAVY_FIELDS).annotate(in_use=in_use)

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<int:pk>/export/", self.export, "export_model"), *super().get_urls()]

    @admin.display(description=_("version"), ordering="number")
    def name(self, version: ModelVersion) -> str:
        return str(version)

    @admin.display(description=_("kind"), ordering="kind")
    def kind_of_model(self, version: ModelVersion) -> str:
        return kind_label(version.task, version.kind)

    @admin.display(description=_("Held-out F1"))
    def test_f1(self, version: ModelVersion) -> str | None:
        test = version.figures.get("test")
        return number_format(round(test["f1"], 3), 3) if test else None

    @admin.display(description=_("active"))
    def active(self, version: Any) -> str:
        return gettext("active") if version.in_use else ""

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        version = self.row_or_404(request, object_id)
        task, figures = learning_task_or_404(version.task), version.figures
        labels = feature_labels(task)
        ranked = sorted(figures["importance"].items(), key=lambda item: -item[1])
        sets = TrainingSet.objects.defer(*TrainingSet.HEAVY_FIELDS)
        errors = with_things(task, figures.get("worst_errors", ()))
        origins = dict(Origin.choices)
        return self.page(
            request,
            "version",
            f"{gettext(task.label)}: {version}",
            task=task,
            version=version,
            active=task_settings(task.name).version,
            kind=kind_label(task.name, version.kind),
            training_set=sets.filter(pk=version.training_set_id).first(),
            test=figures.get("test"),
            plots=plots_of([figures["test"]]) if "test" in figures else [],
            importance=[(labels.get(name, name), share) for name, share in ranked],
            errors=[{**row, "origin": origins.get(row["origin"], "")} for row in errors],
            analysis=_analysis_tables(figures["analysis"], labels)
            if "analysis" in figures
            else None,
        )

    def export(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        from union_catalog.training.transfer import export_version

        version = self.row_or_404(request, pk)
        name = f"{version.task}-model-{version.number}.json"
        return download([export_version(version)], name, "application/json")


def _analysis_tables(analysis: dict[str, Any], labels: dict[str, str]) -> dict[str, Any]:
    steps = [
        {
            "chosen": labels.get(step["chosen"], step["chosen"]),
            "distance": step["tried"][step["chosen"]],
            "others": [
                (labels.get(name, name), distance)
                for name, distance in sorted(step["tried"].items(), key=lambda item: -item[1])
                if name != step["chosen"]
            ],
            "errors": step["test_errors"],
            "error_percent": 100 * step["test_errors"] / analysis["test_size"],
        }
        for step in analysis["steps"]
    ]
    features = [
        {**one, "label": labels.get(one["name"], one["name"])} for one in analysis["features"]
    ]
    return {"features": features, "steps": steps}
