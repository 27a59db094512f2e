"""Building, browsing, correcting and exporting training sets."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.formats.tables.output import CSV_MEDIA_TYPE, write_csv
from union_catalog.text.messages import Refusal
from union_catalog.training.admin.forms import BuildForm, CorrectionForm, RowFilterForm
from union_catalog.training.admin.pages import (
    TaskFilter,
    TrainingAdmin,
    feature_labels,
    learning_task_or_404,
    task_choices,
    with_things,
)
from union_catalog.training.models import Origin, TrainingSet
from union_catalog.training.protocol import LearningTask
from union_catalog.training.training_jobs import start_building
from union_catalog.web.downloads import download
from union_catalog.web.paging import page_of

_PROBLEMS_SHOWN = 5


@admin.register(TrainingSet)
class TrainingSetAdmin(TrainingAdmin):
    list_display = (
        "title",
        "task_label",
        "labels_from",
        "same_count",
        "different_count",
        "created_at",
    )
    list_filter = (TaskFilter,)
    ordering = ("-pk",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return True

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def get_queryset(self, request: HttpRequest) -> QuerySet[TrainingSet]:
        return TrainingSet.objects.defer(*TrainingSet.HEAVY_FIELDS)

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<int:pk>/export/", self.export, "export_set"), *super().get_urls()]

    @admin.display(description=_("training set"), ordering="pk")
    def title(self, stored: TrainingSet) -> str:
        return str(stored)

    @admin.display(description=_("Labels from"))
    def labels_from(self, stored: TrainingSet) -> str:
        return ", ".join(str(Origin(origin).label) for origin in stored.origins)

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        from union_catalog.training.labelling import known_origins

        tasks = task_choices()
        task = learning_task_or_404(request.GET.get("task") or (tasks[0][0] if tasks else ""))
        sent = (request.POST, request.FILES) if request.method == "POST" else ()
        form = BuildForm(known_origins(task), *sent)
        if form.is_valid():
            try:
                return _build(request, task, **form.cleaned_data)
            except Refusal as refusal:
                form.add_error("table", refusal.message.render(gettext))
        title = gettext("Build a training set")
        return self.page(request, "build", title, task=task, tasks=tasks, form=form)

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        from union_catalog.training.set_tables import SetRows

        stored = self.row_or_404(request, object_id)
        task = learning_task_or_404(stored.task)
        if request.method == "POST":
            return _correct(request, stored)
        filters, rows = RowFilterForm(request.GET), SetRows(stored)
        page = page_of(request, rows.matching(**filters.cleaned_data) if filters.is_valid() else [])
        labels = feature_labels(task)
        shown = with_things(task, rows.shown(page))
        for row in shown:
            row["origin"] = Origin(row["origin"]).label
            row["values"] = [(labels.get(name, name), v) for name, v in row["values"].items()]
        return self.page(
            request,
            "set",
            f"{gettext(task.label)}: {stored}",
            task=task,
            stored=stored,
            origins=self.labels_from(stored),
            test_size=len(rows.matching(side="test")),
            filters=filters,
            page=page,
            rows=shown,
        )

    def export(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        from union_catalog.training.set_tables import SetRows

        stored = self.row_or_404(request, pk)
        content = write_csv(*SetRows(stored).table(), bom=True)
        return download(content, f"{stored.task}-set-{stored.pk}.csv", CSV_MEDIA_TYPE)


def _build(
    request: Any, task: LearningTask, name: str, origins: list[str], table: Any
) -> HttpResponse:
    from union_catalog.training.set_tables import read_labels

    labels, problems = read_labels(task, table.file, table.name) if table else ({}, [])
    if problems:
        passed_over = gettext("Rows of the table that were passed over: %(number)s.")
        messages.warning(request, passed_over % {"number": len(problems)})
    for problem in problems[:_PROBLEMS_SHOWN]:
        line = gettext("Line %(line)s:") % {"line": problem.line}
        messages.warning(request, f"{line} {problem.message.render(gettext)}")
    return redirect(start_building(task.name, origins, table=labels, name=name, user=request.user))


def _correct(request: HttpRequest, stored: TrainingSet) -> HttpResponse:
    from union_catalog.training.sets import correct

    form = CorrectionForm(request.POST)
    if not form.is_valid():
        raise BadRequest
    row, label = form.cleaned_data["row"], form.cleaned_data["label"]
    correct(stored, row, None if label == "dropped" else label == "same", user=request.user)
    return redirect(f"{request.get_full_path()}#row-{row}")
