"""Building, reading and correcting training sets."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from django.db import transaction

from union_catalog.matching.examples import Examples, align, held_out
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.labelling import Labels, gather, known_origins, pair_keys
from union_catalog.training.models import Correction, Origin, TrainingSet
from union_catalog.training.packing import pack, unpack
from union_catalog.training.registry import get_learning_task


def build_set(
    task: str,
    origins: Iterable[str] | None = None,
    *,
    table: Labels | None = None,
    name: str = "",
    user: Any = None,
) -> TrainingSet:
    """Store the pairs that these origins label (by default, all that the catalogue knows)."""
    stored = new_set(task, labelled_pairs(task, origins, table), name=name, user=user)
    stored.save()
    return stored


def labelled_pairs(task: str, origins: Iterable[str] | None, table: Labels | None) -> Examples:
    handler = get_learning_task(task)
    examples = gather(handler, known_origins(handler) if origins is None else origins, table)
    if not len(examples):
        raise Refusal(Message("No labelled pairs were found, so no training set was made."))
    return examples


def new_set(task: str, examples: Examples, *, name: str = "", user: Any = None) -> TrainingSet:
    """The examples split and packed, not yet saved."""
    pairs = {
        "left": examples.left,
        "right": examples.right,
        "labels": examples.labels,
        "weights": examples.weights,
        "groups": examples.groups,
        "origins": examples.origins,
        "test": held_out(examples.groups, examples.labels),
        "dropped": np.zeros(len(examples), dtype=bool),
    }
    stored = TrainingSet(task=task, name=name, created_by=user, feature_names=list(examples.names))
    stored.packed_matrix = pack({"matrix": examples.matrix})
    _write_pairs(stored, pairs)
    return stored


def stored_twin_or(fresh: TrainingSet) -> TrainingSet:
    """The latest set if it holds just the same, so that trying several kinds stores it once."""
    latest = TrainingSet.objects.filter(task=fresh.task).order_by("-pk").first()
    fields = ("feature_names", *TrainingSet.HEAVY_FIELDS)
    if latest and all(getattr(latest, name) == getattr(fresh, name) for name in fields):
        return latest
    return fresh


def read_pairs(stored: TrainingSet) -> dict[str, np.ndarray]:
    """The set's columns other than its features; `test` and `dropped` are masks."""
    return unpack(stored.packed_pairs)


def read_set(stored: TrainingSet) -> tuple[Examples, np.ndarray]:
    """The examples, with the features that the task has today, and the test side's mask."""
    features = get_learning_task(stored.task).features
    names = [feature.name for feature in features]
    matrix = align(unpack(stored.packed_matrix)["matrix"], stored.feature_names, names)
    pairs = read_pairs(stored)
    kept, test = ~pairs.pop("dropped"), pairs.pop("test")
    return Examples(features, matrix, **pairs).take(kept), test[kept]


@transaction.atomic
def correct(stored: TrainingSet, row: int, same: bool | None, *, user: Any = None) -> None:
    """Relabel a row, or with None leave it out, here and in every set built later.

    This changes what models learn, not the catalogue.
    """
    stored = TrainingSet.objects.select_for_update().defer("packed_matrix").get(pk=stored.pk)
    pairs = read_pairs(stored)
    if not 0 <= row < len(pairs["labels"]):
        raise Refusal(Message("The training set has no such row."))
    pairs["dropped"][row] = same is None
    if same is not None:
        pairs["labels"][row] = same
    pairs["origins"] = np.where(
        np.arange(len(pairs["origins"])) == row, Origin.CORRECTIONS.value, pairs["origins"]
    )
    _write_pairs(stored, pairs)
    stored.save()
    task = get_learning_task(stored.task)
    [(left, right)] = pair_keys(task, pairs["left"][[row]], pairs["right"][[row]])
    Correction.objects.update_or_create(
        task=task.name, left_id=left, right_id=right, defaults={"same": same, "user": user}
    )


def _write_pairs(stored: TrainingSet, pairs: dict[str, np.ndarray]) -> None:
    labels = pairs["labels"][~pairs["dropped"]]
    stored.same_count, stored.different_count = int(labels.sum()), int((~labels).sum())
    present = set(pairs["origins"].tolist())
    stored.origins = [origin for origin in Origin.values if origin in present]
    stored.packed_pairs = pack(pairs)
