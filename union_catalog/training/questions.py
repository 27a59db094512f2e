"""Filling the review queue. `task` is always a task's name."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet

from union_catalog.catalog.locking import lock_groups
from union_catalog.matching.reasons import Reason
from union_catalog.training.batches import having
from union_catalog.training.models import Candidate, Decision, Question
from union_catalog.training.registry import get_task

__all__ = [
    "Ask",
    "Candidate",
    "add_questions",
    "forget",
    "open_questions",
    "replace_questions",
    "settle",
]

_REFRESHED = (
    "right_id",
    "probability",
    "instructiveness",
    "listed",
    "reasons",
    "candidates",
    "rejected_ids",
    "decision",
)


@dataclass(frozen=True, slots=True)
class Ask:
    """A question to put. `instructiveness` defaults to how unsure the probability is."""

    left: int
    right: int
    probability: float
    reasons: Sequence[Reason] = ()
    instructiveness: float | None = None
    listed: bool = True
    candidates: Sequence[Candidate] = ()


def open_questions(task: str) -> QuerySet[Question]:
    """The unanswered questions, listed or not."""
    return Question.objects.filter(task=task, decision=None)


@transaction.atomic
def add_questions(task: str, asks: Iterable[Ask]) -> int:
    """Put or refresh questions, but none that a person has answered. Returns how many."""
    return len(_put(task, asks))


@transaction.atomic
def replace_questions(task: str, asks: Iterable[Ask], left: Iterable[int] | None = None) -> int:
    """Make these the task's open questions, or the open questions about the `left` ids.

    A question that is asked again keeps its address, so a curator's open page stays good.
    """
    asked = _put(task, asks)
    stale = [
        pk
        for rows in having(open_questions(task), "left_id", left)
        for pk, left_id, slot in rows.values_list("pk", "left_id", "slot")
        if (left_id, slot) not in asked
    ]
    for rows in having(Question.objects.all(), "pk", stale):
        rows.delete()
    return len(asked)


@transaction.atomic
def forget(task: str, left: Iterable[int] = (), right: Iterable[int] = ()) -> None:
    """Drop the questions about deleted things. Decisions stay in the history."""
    lefts, rights = set(left), set(right)
    shape = get_task(task).shape
    if shape == "unordered":
        lefts = rights = lefts | rights
    questions = Question.objects.filter(task=task)
    for rows in having(questions, "left_id", lefts):
        rows.delete()
    for rows in having(questions, "right_id", rights):
        if shape != "choice":
            rows.delete()
            continue
        for question in rows:
            question.candidates = [one for one in question.candidates if one["id"] not in rights]
            if question.reject(question.rejected_ids):
                question.save()
            else:
                question.delete()


def settle(decision: Decision, questions: QuerySet[Question]) -> int:
    """Close the questions that a decision has made moot; undoing it opens them again."""
    return questions.filter(decision=None).update(decision=decision)


def _put(task: str, asks: Iterable[Ask]) -> set[tuple[int, int]]:
    shape = get_task(task).shape
    questions = {(q.left_id, q.slot): q for q in (_question(task, shape, ask) for ask in asks)}
    lock_groups()  # or a decision made at this moment would be asked again
    rejected = defaultdict(list)
    standing = Decision.objects.filter(task=task, undone_at=None)
    for rows in having(standing, "left_id", (left for left, _ in questions)):
        for left, slot in rows.values_list("left_id", "slot"):
            questions.pop((left, slot), None)
            rejected[left].append(slot)
    if shape == "choice":
        questions = {key: q for key, q in questions.items() if q.reject(rejected[q.left_id])}
    Question.objects.bulk_create(
        [questions[key] for key in sorted(questions)],
        batch_size=1000,
        update_conflicts=True,
        unique_fields=["task", "left_id", "slot"],
        update_fields=_REFRESHED,
    )
    return set(questions)


def _question(task: str, shape: str, ask: Ask) -> Question:
    left, right, probability = int(ask.left), int(ask.right), float(ask.probability)
    if shape == "unordered" and left > right:
        left, right = right, left
    candidates: Sequence[Candidate] = ()
    if shape == "choice":
        candidates = ask.candidates or [Candidate(right, probability, ask.reasons)]
    doubt = 4 * probability * (1 - probability)
    return Question(
        task=task,
        left_id=left,
        right_id=right,
        slot=0 if shape == "choice" else right,
        probability=probability,
        instructiveness=doubt if ask.instructiveness is None else float(ask.instructiveness),
        listed=bool(ask.listed),
        reasons=[reason.to_json() for reason in ask.reasons],
        candidates=[one.to_json() for one in sorted(candidates, key=lambda one: -one.probability)],
    )
