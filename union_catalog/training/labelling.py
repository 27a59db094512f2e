"""Gathering labelled pairs from what the catalogue knows."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from union_catalog.matching.examples import Examples
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.batches import describe_all
from union_catalog.training.decisions import standing
from union_catalog.training.models import Correction, Origin
from union_catalog.training.protocol import LearningTask

Labels = Mapping[tuple[int, int], bool]


def known_origins(task: LearningTask) -> list[str]:
    return [*task.origins, Origin.DECISIONS.value]


def gather(task: LearningTask, origins: Iterable[str], table: Labels | None = None) -> Examples:
    """One row for each labelled pair, with its group; `table` holds uploaded labels."""
    wanted = set(origins)
    for origin in sorted(wanted - set(known_origins(task))):
        message = Message("This task takes no labels from “%(origin)s”.", {"origin": origin})
        raise Refusal(message)
    parts = []
    for origin in Origin.values:
        if origin == Origin.TABLE and table:
            part = _compared(task, table)
        elif origin not in wanted:
            continue
        elif origin == Origin.DECISIONS:
            part = _compared(task, _decided(task))
        else:
            part = task.examples(origin)
        if len(part):
            parts.append(part.replace(origins=np.full(len(part), origin), groups=None))
    examples = Examples.joined(task.features, parts)
    examples = _corrected(task, examples.take(_last_of_each_pair(task, examples)))
    if not len(examples):
        return examples
    return examples.replace(groups=np.unique(task.groups(examples), return_inverse=True)[1])


def _decided(task: LearningTask) -> Labels:
    """What people said. Pairs accepted in bulk were the model's own word, so teach it nothing."""
    rows = standing(task.name).filter(bulk=None).order_by("pk")
    labels = {}
    for decision in rows.only("left_id", "right_id", "slot", "answer", "candidate_ids"):
        if not decision.slot:
            labels.update({(decision.left_id, other): False for other in decision.candidate_ids})
        if decision.right_id is not None:
            labels[decision.left_id, decision.right_id] = decision.is_same
    return labels


def existing_pairs(task: LearningTask, pairs: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    lefts = describe_all(task, "left", (left for left, _ in pairs))
    rights = describe_all(task, "right", (right for _, right in pairs))
    return [(left, right) for left, right in pairs if left in lefts and right in rights]


def _compared(task: LearningTask, labels: Labels) -> Examples:
    pairs = existing_pairs(task, sorted(labels))
    if not pairs:
        return Examples(task.features, [], [])
    left, right = np.array(pairs, dtype=np.int64).T
    same = [labels[pair] for pair in pairs]
    return Examples(task.features, task.compare(left, right), same, left=left, right=right)


def pair_keys(task: LearningTask, left: np.ndarray, right: np.ndarray) -> list[tuple[int, int]]:
    if task.shape == "unordered":
        left, right = np.minimum(left, right), np.maximum(left, right)
    return list(zip(left.tolist(), right.tolist(), strict=True))


def _last_of_each_pair(task: LearningTask, examples: Examples) -> np.ndarray:
    """Drop what a later origin says anew. One origin may show a pair in several guises."""
    rows = list(
        zip(pair_keys(task, examples.left, examples.right), examples.origins.tolist(), strict=True)
    )
    last = dict(rows)
    return np.array([last[pair] == origin for pair, origin in rows], dtype=bool)


def _corrected(task: LearningTask, examples: Examples) -> Examples:
    corrections = {(c.left_id, c.right_id): c for c in Correction.objects.filter(task=task.name)}
    if not corrections:
        return examples
    first = min(correction.made_at for correction in corrections.values())
    later = standing(task.name).filter(created_at__gt=first, bulk=None)
    for left, right, when in later.values_list("left_id", "right_id", "created_at"):
        pair = (left, right or 0)
        if pair in corrections and corrections[pair].made_at < when:
            del corrections[pair]
    labels, origins = examples.labels.copy(), examples.origins.tolist()
    kept = np.ones(len(examples), dtype=bool)
    for row, pair in enumerate(pair_keys(task, examples.left, examples.right)):
        if correction := corrections.get(pair):
            kept[row], labels[row] = correction.same is not None, bool(correction.same)
            origins[row] = Origin.CORRECTIONS.value
    return examples.replace(labels=labels, origins=origins).take(kept)
