"""What activating a version would change."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from union_catalog.matching.examples import Examples
from union_catalog.training.activation import settings_with
from union_catalog.training.active import model_of, task_settings, thresholds
from union_catalog.training.decisions import decided_choices, decided_pairs
from union_catalog.training.labelling import existing_pairs
from union_catalog.training.models import ModelVersion
from union_catalog.training.protocol import LearningTask
from union_catalog.training.questions import open_questions
from union_catalog.training.registry import get_learning_task

SAMPLE_SIZE = 1000
_CHANGES_SHOWN = 20


@dataclass(frozen=True, slots=True)
class Preview:
    """`moves[now][then]` counts pairs; the outcomes are 0 dropped, 1 queued and 2 applied."""

    size: int
    moves: list[list[int]]
    changes: list[dict[str, Any]]
    thresholds: tuple[float, float]

    @property
    def changed(self) -> int:
        return self.size - sum(self.moves[outcome][outcome] for outcome in range(3))


def preview_activation(task: str, version: ModelVersion | None) -> Preview:
    """Score a sample of the open and the automatically applied pairs with both models."""
    handler = get_learning_task(task)
    now = task_settings(task)
    then = settings_with(now, version)
    pairs = _sample(handler)
    if not pairs:
        return Preview(0, [[0] * 3] * 3, [], thresholds(then))
    left, right = np.array(pairs, dtype=np.int64).T
    unlabelled = np.zeros(len(pairs), dtype=bool)
    rows = Examples(
        handler.features, handler.compare(left, right), unlabelled, left=left, right=right
    )
    answers, outcomes = [], []
    for chosen in (now, then):
        answers.append(np.asarray(handler.predict(model_of(handler, chosen.version), rows)))
        outcomes.append(np.digitize(answers[-1], thresholds(chosen)[::-1]))
    moved = np.flatnonzero(outcomes[0] != outcomes[1])
    widest = moved[np.argsort(-np.abs(answers[0] - answers[1])[moved], kind="stable")]
    changes = [
        {
            "left": int(left[row]),
            "right": int(right[row]),
            "probabilities": [float(answer[row]) for answer in answers],
            "outcomes": [int(outcome[row]) for outcome in outcomes],
        }
        for row in widest[:_CHANGES_SHOWN]
    ]
    moves = np.bincount(outcomes[0] * 3 + outcomes[1], minlength=9).reshape(3, 3)
    return Preview(len(pairs), moves.tolist(), changes, thresholds(then))


def _sample(task: LearningTask) -> list[tuple[int, int]]:
    questions = open_questions(task.name)
    ids = list(questions.order_by("pk").values_list("pk", flat=True))
    spread = ids[:: len(ids) // SAMPLE_SIZE + 1]
    pairs = {(q.left_id, one.id) for q in questions.filter(pk__in=spread) for one in q.offered}
    pairs.update(task.applied_pairs(SAMPLE_SIZE))
    lefts = [left for left, _ in pairs]
    decided, chosen = decided_pairs(task.name, lefts), decided_choices(task.name, lefts)
    undecided = (pair for pair in pairs if pair not in decided and pair[0] not in chosen)
    return existing_pairs(task, sorted(undecided))
