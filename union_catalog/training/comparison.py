"""Two versions on one test set."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from union_catalog.text.messages import Message, Refusal
from union_catalog.training.active import model_of, parse_model
from union_catalog.training.evaluation import held_out_figures
from union_catalog.training.labelling import pair_keys
from union_catalog.training.models import ModelVersion, TrainingSet
from union_catalog.training.packing import unpack
from union_catalog.training.registry import get_learning_task
from union_catalog.training.sets import read_set

_DISAGREEMENTS_SHOWN = 20


@dataclass(frozen=True, slots=True)
class Comparison:
    """Each list has the first version's value, then the second's."""

    figures: list[dict[str, Any]]
    alone_right: list[int]
    left_out: int
    disagreements: list[dict[str, Any]]


def compare_versions(
    first: ModelVersion | None, second: ModelVersion | None, on: TrainingSet
) -> Comparison:
    """Score both on a set's test side; None is the starting model.

    A trained version answers through its twin, and pairs that either twin learned from are left
    out, so that neither is asked what it was told.
    """
    task = get_learning_task(on.task)
    examples, unseen = read_set(on)
    test_size = int(unseen.sum())
    keys = pair_keys(task, examples.left, examples.right)
    models = []
    for version in (first, second):
        if version and version.task != on.task:
            raise Refusal(Message("That version belongs to another task."))
        if version and version.trial_content:
            models.append(parse_model(task, version.trial_content))
            trial = unpack(version.packed_trial)
            seen = pair_keys(task, trial["trained_left"], trial["trained_right"])
        else:
            models.append(model_of(task, version))
            learned = (
                read_set(version.training_set)[0] if version and version.training_set else None
            )
            seen = pair_keys(task, learned.left, learned.right) if learned else []
        if models[-1].learns:
            known = set(seen)
            unseen &= np.array([key not in known for key in keys], dtype=bool)
    test = examples.take(unseen)
    if not len(test):
        raise Refusal(
            Message("This set has no test pairs that are new to both versions. Choose another set.")
        )
    answers = [np.asarray(task.predict(model, test), dtype=float) for model in models]
    right = [(answer >= 0.5) == test.labels for answer in answers]
    differing = np.flatnonzero(right[0] != right[1])
    widest = differing[np.argsort(-np.abs(answers[0] - answers[1])[differing], kind="stable")]
    return Comparison(
        figures=[held_out_figures(test, answer) for answer in answers],
        alone_right=[int(one[differing].sum()) for one in right],
        left_out=test_size - len(test),
        disagreements=[
            {
                "left": int(test.left[row]),
                "right": int(test.right[row]),
                "same": bool(test.labels[row]),
                "probabilities": [float(answer[row]) for answer in answers],
            }
            for row in widest[:_DISAGREEMENTS_SHOWN]
        ],
    )
