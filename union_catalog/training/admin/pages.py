"""What the admin's training pages share.

Django loads the admin at start-up, so its views import what needs numpy only when called.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from django.contrib import admin
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import URLPattern, path
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.training.batches import describe_all
from union_catalog.training.protocol import LearningTask, Task
from union_catalog.training.registry import learning_tasks


class TrainingAdmin(admin.ModelAdmin):
    """Rows change only through the services, never through Django's forms."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        # Django's own title, "Select ... to view", cannot be declined in Russian.
        return super().changelist_view(request, {"title": capfirst(self.opts.verbose_name_plural)})

    def route(self, address: str, view: Callable[..., HttpResponseBase], name: str) -> URLPattern:
        return path(address, self.admin_site.admin_view(view), name=f"training_{name}")

    def page(self, request: HttpRequest, name: str, title: str, **context: Any) -> HttpResponse:
        frame = {**self.admin_site.each_context(request), "opts": self.opts, "title": title}
        return render(request, f"training/admin/{name}.html", {**frame, **context})

    def row_or_404(self, request: HttpRequest, pk: str | int) -> Any:
        row = self.get_object(request, str(pk))
        if row is None:
            raise Http404
        return row

    @admin.display(description=_("task"), ordering="task")
    def task_label(self, row: Any) -> str:
        return next((gettext(t.label) for t in learning_tasks() if t.name == row.task), row.task)


class TaskFilter(admin.SimpleListFilter):
    title = _("task")
    parameter_name = "task"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return task_choices()

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        return queryset.filter(task=self.value()) if self.value() else queryset


def task_choices() -> list[tuple[str, str]]:
    return [(task.name, gettext(task.label)) for task in learning_tasks()]


def learning_task_or_404(name: str) -> LearningTask:
    for task in learning_tasks():
        if task.name == name:
            return task
    raise Http404


def kind_label(task: str, kind: str) -> str:
    kinds = (one for t in learning_tasks() if t.name == task for one in t.model_kinds())
    return next((gettext(one.label) for one in kinds if one.kind == kind), kind)


def feature_labels(task: LearningTask) -> dict[str, str]:
    return {feature.name: gettext(feature.label) for feature in task.features}


def with_things(task: Task, pairs: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """Rows with `left` and `right` ids, given `left_thing` and `right_thing` (None if deleted)."""
    rows = list(pairs)
    lefts = describe_all(task, "left", (row["left"] for row in rows))
    rights = describe_all(task, "right", (row["right"] for row in rows))
    return [
        {**row, "left_thing": lefts.get(row["left"]), "right_thing": rights.get(row["right"])}
        for row in rows
    ]
