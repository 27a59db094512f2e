"""Reading the review queue in order, and its history."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from union_catalog.training.batches import describe_all, having
from union_catalog.training.models import Decision, Question
from union_catalog.training.protocol import Task, Thing
from union_catalog.training.questions import open_questions

LIKELY, INSTRUCTIVE = "likely", "instructive"
_SORT_KEY = {LIKELY: "probability", INSTRUCTIVE: "instructiveness"}
_LOOK_AHEAD = 20


@dataclass(frozen=True, slots=True)
class ShownQuestion:
    question: Question
    left: Thing
    right: Thing


@dataclass(frozen=True, slots=True)
class ShownDecision:
    """A side is None if its thing has been deleted, or the answer was "nobody"."""

    decision: Decision
    left: Thing | None
    right: Thing | None


def waiting_counts() -> dict[str, int]:
    """How many listed questions are open, by task."""
    rows = Question.objects.filter(decision=None, listed=True).values_list("task")
    return dict(rows.annotate(count=Count("*")))


def in_order(task: str, order: str) -> QuerySet[Question]:
    """The listed questions by probability, or all open ones by what they teach."""
    questions = open_questions(task)
    if order == LIKELY:
        questions = questions.filter(listed=True)
    return questions.order_by(f"-{_SORT_KEY[order]}", "pk")


def living(task: Task, questions: Sequence[Question]) -> list[ShownQuestion]:
    """The questions whose things still exist; a choice offers only its living candidates."""
    lefts = describe_all(task, "left", (question.left_id for question in questions))
    offered = (one["id"] for question in questions for one in question.candidates)
    rights = describe_all(task, "right", [*offered, *(question.right_id for question in questions)])
    shown = []
    for question in questions:
        if question.candidates:
            gone = [one["id"] for one in question.candidates if one["id"] not in rights]
            question.reject([*question.rejected_ids, *gone])
        if question.left_id in lefts and question.right_id in rights:
            shown.append(
                ShownQuestion(question, lefts[question.left_id], rights[question.right_id])
            )
    return shown


def weeded(task: Task, questions: Sequence[Question]) -> list[ShownQuestion]:
    """Like `living`, and deletes the others, so that the queue's count comes right."""
    shown = living(task, questions)
    dead = {question.pk for question in questions} - {one.question.pk for one in shown}
    for rows in having(Question.objects.all(), "pk", dead):
        rows.delete()
    return shown


def next_question(task: Task, order: str, after: Question | None = None) -> Question | None:
    """The open question that follows `after`, which may be answered by now, or the first."""
    questions, key = in_order(task.name, order), _SORT_KEY[order]
    if after:
        value = getattr(after, key)
        questions = questions.filter(
            Q(**{f"{key}__lt": value}) | Q(**{key: value}, pk__gt=after.pk)
        )
    size = 1
    while ahead := list(questions[:size]):
        if shown := weeded(task, ahead):
            return shown[0].question
        size = min(size * _LOOK_AHEAD, 2000)
    return None


def shown_decisions(task: Task, decisions: Sequence[Decision]) -> list[ShownDecision]:
    lefts = describe_all(task, "left", (decision.left_id for decision in decisions))
    rights = describe_all(task, "right", (decision.right_id for decision in decisions))
    return [ShownDecision(d, lefts.get(d.left_id), rights.get(d.right_id or 0)) for d in decisions]
