"""The model that answers a task's questions now."""

import json
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import TYPE_CHECKING

from union_catalog.training.models import ModelVersion, TaskSettings
from union_catalog.training.protocol import LearningTask
from union_catalog.training.registry import get_learning_task

if TYPE_CHECKING:
    from union_catalog.matching.models import Model


@dataclass(frozen=True, slots=True)
class ActiveModel:
    """`version` is None for the task's starting model."""

    model: "Model"
    version: ModelVersion | None
    apply_threshold: float
    review_threshold: float


def active_model(task: str) -> ActiveModel:
    """One query; a version's file is parsed once in a process."""
    handler = get_learning_task(task)
    chosen = task_settings(task)
    return ActiveModel(model_of(handler, chosen.version), chosen.version, *thresholds(chosen))


def task_settings(task: str) -> TaskSettings:
    """The task's settings, unsaved if nobody has changed them yet."""
    heavy = [f"version__{name}" for name in ModelVersion.HEAVY_FIELDS]
    rows = TaskSettings.objects.select_related("version").defer(*heavy)
    return rows.filter(task=task).first() or TaskSettings(task=task)


def thresholds(chosen: TaskSettings) -> tuple[float, float]:
    """The probabilities from which an answer is applied, and from which it is queued."""
    task = get_learning_task(chosen.task)
    apply = task.apply_threshold if chosen.apply_threshold is None else chosen.apply_threshold
    review = task.review_threshold if chosen.review_threshold is None else chosen.review_threshold
    return apply, min(review, apply)


def model_of(task: LearningTask, version: ModelVersion | None) -> "Model":
    if version is None:
        return _starting_model(task)
    return _stored_model(task, version.pk, version.created_at)


def parse_model(task: LearningTask, content: str) -> "Model":
    from union_catalog.matching.model_files import model_from_json

    return model_from_json(json.loads(content), task.model_kinds())


@lru_cache(maxsize=16)
def _starting_model(task: LearningTask) -> "Model":
    return task.starting_model()


@lru_cache(maxsize=8)
def _stored_model(task: LearningTask, pk: int, created_at: datetime) -> "Model":
    # The time is in the cache's key because a restored database gives out old ids again.
    return parse_model(task, ModelVersion.objects.values_list("content", flat=True).get(pk=pk))
