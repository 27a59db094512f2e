"""Training: from labelled pairs to a model version."""

import json
from dataclasses import asdict
from typing import Any

import numpy as np
from django.db import transaction
from django.db.models import Max

from union_catalog.matching.analysis import analyse
from union_catalog.matching.examples import Examples, held_out
from union_catalog.matching.mahalanobis import MahalanobisModel
from union_catalog.matching.model_files import model_to_json
from union_catalog.matching.models import Model
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.active import task_settings
from union_catalog.training.evaluation import held_out_figures, worst_errors
from union_catalog.training.labelling import gather, known_origins
from union_catalog.training.models import ModelVersion, TaskSettings, TrainingSet
from union_catalog.training.packing import pack
from union_catalog.training.protocol import LearningTask
from union_catalog.training.registry import get_learning_task
from union_catalog.training.sets import new_set, read_set, stored_twin_or


def fit_model(task: str, kind: str | None = None) -> Model:
    """A model of this kind, fitted on all that the catalogue knows and stored nowhere."""
    handler = get_learning_task(task)
    chosen = kind_named(handler, kind)
    examples = gather(handler, known_origins(handler) if chosen.learns else [])
    _require_enough(handler, chosen, examples)
    return handler.fit(chosen, examples)


def train(
    task: str, kind: str | None = None, *, on: TrainingSet | None = None, user: Any = None
) -> ModelVersion:
    """Make a version from a training set, by default a new one of all that the catalogue knows."""
    return add_version(fit_version(task, kind, on=on, user=user))


def fit_version(
    task: str, kind: str | None = None, *, on: TrainingSet | None = None, user: Any = None
) -> ModelVersion:
    """The slow part of `train`; it saves neither the version nor a new set.

    The figures are those of a twin fitted without the test side. The version itself learns from
    every pair, because curators' answers are too few to spare a quarter.
    """
    handler = get_learning_task(task)
    chosen = kind_named(handler, kind)
    if on is None:
        examples = gather(handler, known_origins(handler))
        test = held_out(examples.groups, examples.labels)
    elif on.task == task:
        examples, test = read_set(on)
    else:
        raise Refusal(Message("That training set belongs to another task."))
    _require_enough(handler, chosen, examples)
    model = handler.fit(chosen, examples)
    version = ModelVersion(task=task, kind=model.kind, content=_as_text(model), created_by=user)
    version.figures = {
        "same": int(examples.labels.sum()),
        "different": int((~examples.labels).sum()),
        "importance": model.importance(),
    }
    _try_out(handler, chosen, examples, test, version)
    if on is None and len(examples):
        on = stored_twin_or(new_set(task, examples, user=user))
    version.training_set = on
    return version


def kind_named(task: LearningTask, name: str | None) -> type[Model]:
    """With no name, the active version's kind, or else the task's default."""
    kinds = {kind.kind: kind for kind in task.model_kinds()}
    if not name:
        active = task_settings(task.name).version
        return kinds[active.kind] if active and active.kind in kinds else task.model_kinds()[0]
    if name not in kinds:
        values = {"kind": name, "known": ", ".join(kinds)}
        raise Refusal(
            Message("There is no model kind “%(kind)s”. The kinds are: %(known)s.", values)
        )
    return kinds[name]


@transaction.atomic
def add_version(version: ModelVersion) -> ModelVersion:
    """Save a version under its task's next number."""
    TaskSettings.objects.select_for_update().get_or_create(task=version.task)
    last = ModelVersion.objects.filter(task=version.task).aggregate(last=Max("number"))["last"]
    version.number = (last or 0) + 1
    if version.training_set and not version.training_set.pk:
        version.training_set.save()
    version.save()
    return version


def _require_enough(task: LearningTask, kind: type[Model], examples: Examples) -> None:
    same, different = int(examples.labels.sum()), int((~examples.labels).sum())
    if kind.learns and min(same, different) < task.fewest_examples:
        raise Refusal(
            Message(
                "Too little to learn from: “same” pairs: %(same)s, “different” pairs: "
                "%(different)s, and each must be at least %(fewest)s. Answer more questions in "
                "the review queue or upload labelled pairs. The active model stays.",
                {"same": same, "different": different, "fewest": task.fewest_examples},
            )
        )


def _try_out(
    task: LearningTask,
    kind: type[Model],
    examples: Examples,
    test: np.ndarray,
    version: ModelVersion,
) -> None:
    """Add the held-out figures, if the groups leave a test side with a match in it."""
    if not examples.labels[test].any():
        return
    training_side, test_side = examples.take(~test), examples.take(test)
    try:
        trial = task.fit(kind, training_side)
    except Refusal:
        return
    probabilities = np.asarray(task.predict(trial, test_side), dtype=float)
    version.figures["test"] = held_out_figures(test_side, probabilities)
    version.figures["worst_errors"] = worst_errors(test_side, probabilities)
    if issubclass(kind, MahalanobisModel) and training_side.has_both_classes:
        analysis = analyse(kind.studied(training_side), kind.studied(test_side))
        version.figures["analysis"] = asdict(analysis)
    version.trial_content = _as_text(trial)
    version.packed_trial = pack(
        {
            "trained_left": training_side.left,
            "trained_right": training_side.right,
            "labels": test_side.labels,
            "probabilities": probabilities,
        }
    )


def _as_text(model: Model) -> str:
    return json.dumps(model_to_json(model), ensure_ascii=False)
