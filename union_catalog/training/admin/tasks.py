"""Each task's active model: training, thresholds, activation, comparison and import."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern
from django.utils.translation import gettext as _

from union_catalog.accounts.access import UserRequest
from union_catalog.text.messages import Refusal
from union_catalog.training.activation import NEVER, activate, roll_back, set_precisions, tested_at
from union_catalog.training.active import task_settings, thresholds
from union_catalog.training.admin.forms import CompareForm, ModelFileForm, PrecisionForm, TrainForm
from union_catalog.training.admin.pages import (
    TrainingAdmin,
    kind_label,
    learning_task_or_404,
    with_things,
)
from union_catalog.training.models import Activation, ModelVersion, TaskSettings
from union_catalog.training.plots import plots_of
from union_catalog.training.protocol import LearningTask
from union_catalog.training.registry import learning_tasks
from union_catalog.training.retraining import ANSWERS_WORTH_LEARNING, new_answers
from union_catalog.training.training_jobs import start_training


@admin.register(TaskSettings)
class TaskSettingsAdmin(TrainingAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.overview, "tasksettings_changelist"),
            self.route("<slug:name>/", self.task, "task"),
            self.route("<slug:name>/compare/", self.compare, "compare"),
            self.route("<slug:name>/activate/<int:number>/", self.activation, "activate"),
        ]

    def overview(self, request: HttpRequest) -> HttpResponse:
        states = [_state(task) for task in learning_tasks()]
        return self.page(request, "tasks", _("Active models"), states=states)

    def task(self, request: UserRequest, name: str) -> HttpResponse:
        task = learning_task_or_404(name)
        state = _state(task)
        action = request.POST.get("action", "")
        page_forms = _forms(request, task, state["settings"], action)
        form = page_forms.get(action)
        if action and (form is None or form.is_valid()):
            try:
                return _act(request, task, action, form)
            except Refusal as refusal:
                messages.error(request, refusal.message.render(_))
        versions = ModelVersion.objects.filter(task=name).defer(*ModelVersion.HEAVY_FIELDS)
        history = Activation.objects.filter(task=name).order_by("-pk")
        return self.page(
            request,
            "task",
            _(task.label),
            **state,
            forms=page_forms,
            tested=tested_at(state["settings"].version, thresholds(state["settings"])[0]),
            versions=[(v, kind_label(name, v.kind)) for v in versions.order_by("-number")[:10]],
            history=history.values(
                "version__number", "user__username", "created_at", "rolled_back_at"
            )[:10],
            can_roll_back=history.filter(rolled_back_at=None).exists(),
            can_rematch=type(task).rematch is not LearningTask.rematch,
        )

    def compare(self, request: HttpRequest, name: str) -> HttpResponse:
        from union_catalog.training.comparison import compare_versions

        task = learning_task_or_404(name)
        form = CompareForm(task, request.GET or None)
        context: dict[str, Any] = {"task": task, "form": form}
        if form.is_valid():
            try:
                result = compare_versions(**form.cleaned_data)
            except Refusal as refusal:
                form.add_error(None, refusal.message.render(_))
            else:
                compared = [form.cleaned_data["first"], form.cleaned_data["second"]]
                context |= {
                    "result": result,
                    "names": [str(version or _("Starting model")) for version in compared],
                    "plots": plots_of(result.figures),
                    "disagreements": with_things(task, result.disagreements),
                }
        return self.page(request, "compare", _("Compare two models"), **context)

    def activation(self, request: UserRequest, name: str, number: int) -> HttpResponse:
        """GET previews the change and POST makes it. Number 0 is the starting model."""
        from union_catalog.training.preview import preview_activation

        task = learning_task_or_404(name)
        version = get_object_or_404(ModelVersion, task=name, number=number) if number else None
        shown = str(version or _("Starting model"))
        if request.method == "POST":
            activate(name, version, user=request.user)
            return _now_active(request, task, version)
        preview = preview_activation(name, version)
        outcomes = [_("dropped"), _("queued"), _("applied")]
        changes = [
            {**row, "outcomes": [outcomes[outcome] for outcome in row["outcomes"]]}
            for row in with_things(task, preview.changes)
        ]
        return self.page(
            request,
            "activate",
            _("Activate: %(model)s") % {"model": shown},
            task=task,
            preview=preview,
            never=preview.thresholds[0] == NEVER,
            outcomes=outcomes,
            moves=list(zip(outcomes, preview.moves, strict=True)),
            changes=changes,
        )


def _state(task: LearningTask) -> dict[str, Any]:
    chosen = task_settings(task.name)
    apply, review = thresholds(chosen)
    fresh = new_answers(task.name)
    return {
        "task": task,
        "settings": chosen,
        "kind": kind_label(task.name, chosen.version.kind) if chosen.version else "",
        "apply_threshold": None if apply == NEVER else apply,
        "review_threshold": review,
        "new_answers": fresh,
        "worth_retraining": fresh >= ANSWERS_WORTH_LEARNING,
    }


def _forms(
    request: HttpRequest, task: LearningTask, chosen: TaskSettings, action: str
) -> dict[str, forms.Form]:
    def sent(name: str) -> dict[str, Any]:
        return {"data": request.POST, "files": request.FILES} if name == action else {}

    training = {
        "kind": chosen.version and chosen.version.kind,
        "training_set": request.GET.get("set"),
    }
    wanted = {"apply": chosen.apply_precision, "review": chosen.review_precision}
    percents = {name: round(share * 100, 6) for name, share in wanted.items() if share}
    return {
        "train": TrainForm(task, **sent("train"), initial=training),
        "precision": PrecisionForm(**sent("precision"), initial=percents),
        "import": ModelFileForm(**sent("import")),
    }


def _act(request: UserRequest, task: LearningTask, action: str, form: Any) -> HttpResponse:
    from union_catalog.training.transfer import import_version

    user = request.user
    match action:
        case "train":
            kind, on, at_once = (form.cleaned_data[n] for n in ("kind", "training_set", "activate"))
            return redirect(
                start_training(task.name, kind, on=on, then_activate=at_once, user=user)
            )
        case "precision":
            set_precisions(task.name, *form.shares())
            messages.success(request, _("The thresholds are set."))
            return redirect("admin:training_task", task.name)
        case "import":
            version = import_version(task.name, form.cleaned_data["file"], user=user)
            messages.success(request, _("The model is imported. It is not active yet."))
            return redirect("admin:training_modelversion_change", version.pk)
        case "roll_back":
            return _now_active(request, task, roll_back(task.name))
        case "rematch" if type(task).rematch is not LearningTask.rematch:
            task.rematch(user)
            return redirect("jobs:list")
    raise Http404


def _now_active(
    request: HttpRequest, task: LearningTask, version: ModelVersion | None
) -> HttpResponse:
    message = _("Active now: %(model)s. It is used from the next matching run.")
    messages.success(request, message % {"model": version or _("Starting model")})
    return redirect("admin:training_task", task.name)
