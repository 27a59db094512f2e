"""Choosing the version that answers a task's questions, and its thresholds."""

from typing import TYPE_CHECKING, Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from union_catalog.text.messages import Message, Refusal
from union_catalog.training.active import model_of
from union_catalog.training.models import Activation, ModelVersion, TaskSettings
from union_catalog.training.registry import get_learning_task

if TYPE_CHECKING:
    from union_catalog.matching.metrics import Confusion

# Above every probability: nothing is applied without a person.
NEVER = 1.01
# A task's own precision moves a threshold unasked, so it needs this many matches on the test side.
MATCHES_TO_TRUST = 2000


@transaction.atomic
def activate(task: str, version: ModelVersion | None, *, user: Any = None) -> None:
    """Make a version active, or with None the starting model. Nothing is matched anew."""
    if version and version.task != task:
        raise Refusal(Message("That version belongs to another task."))
    model_of(get_learning_task(task), version)  # One that does not open is refused here.
    chosen = _locked(task)
    if chosen.version_id != (version.pk if version else None):
        Activation.objects.create(task=task, version=version, user=user)
        _switch(chosen, version)


@transaction.atomic
def roll_back(task: str) -> ModelVersion | None:
    """Go back to what was active before; returns it, None being the starting model."""
    chosen = _locked(task)
    latest = activations(task).first()
    if latest is None:
        raise Refusal(Message("The starting model is active: there is nothing to roll back."))
    latest.rolled_back_at = timezone.now()
    latest.save()
    before = activations(task).first()
    _switch(chosen, before.version if before else None)
    return chosen.version


def activations(task: str) -> QuerySet[Activation]:
    """Those not rolled back, the latest first."""
    return Activation.objects.filter(task=task, rolled_back_at=None).order_by("-pk")


@transaction.atomic
def set_precisions(task: str, apply: float | None, review: float | None) -> TaskSettings:
    """Ask that this share of applied answers, and of applied and queued together, be right.

    None returns to the task's own threshold. The wish carries over to later versions.
    """
    get_learning_task(task)
    wanted = [precision for precision in (apply, review) if precision is not None]
    if not all(0 < precision <= 1 for precision in wanted):
        raise Refusal(Message("A precision is a number above 0 and at most 1."))
    if apply is not None and review is not None and review > apply:
        raise Refusal(Message("The precision for review cannot exceed that for applying."))
    chosen = _locked(task)
    if wanted and not (chosen.version and chosen.version.packed_trial):
        raise Refusal(
            Message(
                "Precision is measured on a test set, and the active model has none in this "
                "catalogue. Train and activate a version first."
            )
        )
    chosen.apply_precision, chosen.review_precision = apply, review
    _switch(chosen, chosen.version)
    return chosen


def settings_with(chosen: TaskSettings, version: ModelVersion | None) -> TaskSettings:
    """The settings as they would be with another version active; not saved."""
    after = TaskSettings(
        pk=chosen.pk,
        task=chosen.task,
        version=version,
        apply_precision=chosen.apply_precision,
        review_precision=chosen.review_precision,
    )
    if not (version and version.packed_trial):
        return after

    from union_catalog.matching.metrics import confusion, threshold_for_precision
    from union_catalog.training.packing import unpack

    task, trial = get_learning_task(chosen.task), unpack(version.packed_trial)
    answers = trial["labels"], trial["probabilities"]
    if after.apply_precision:
        found = threshold_for_precision(*answers, after.apply_precision)
        # However clean the test side, what is less likely than not is never applied unseen.
        after.apply_threshold = NEVER if found is None else max(found, 0.5)
    elif task.apply_precision and trial["labels"].sum() >= MATCHES_TO_TRUST:
        found = threshold_for_precision(*answers, task.apply_precision)
        after.apply_threshold = None if found is None else max(found, task.lowest_threshold)
    if after.review_precision:
        found = threshold_for_precision(*answers, after.review_precision)
        # A clean test side has no match between sure and hopeless, but the catalogue has many.
        usual = task.review_threshold
        is_enough = confusion(*answers, usual).precision >= after.review_precision
        after.review_threshold = min(found, usual) if found is not None and is_enough else found
    return after


def tested_at(version: ModelVersion | None, threshold: float) -> "Confusion | None":
    """What a threshold does on a version's test side, if it has one."""
    from union_catalog.matching.metrics import confusion
    from union_catalog.training.packing import unpack

    if not (version and version.packed_trial):
        return None
    trial = unpack(version.packed_trial)
    return confusion(trial["labels"], trial["probabilities"], threshold)


def _locked(task: str) -> TaskSettings:
    return TaskSettings.objects.select_for_update().get_or_create(task=task)[0]


def _switch(chosen: TaskSettings, version: ModelVersion | None) -> None:
    settings_with(chosen, version).save()
    chosen.refresh_from_db()
