"""Answering the queue in a spreadsheet."""

from dataclasses import dataclass, field
from typing import Any, BinaryIO

from django.utils.translation import gettext

from union_catalog.text.messages import Refusal
from union_catalog.training.browsing import living
from union_catalog.training.decisions import AlreadyDecided, decide
from union_catalog.training.models import Answer, Question
from union_catalog.training.pair_tables import AnswerTable, Problem, pair_table, read_answers
from union_catalog.training.questions import open_questions
from union_catalog.training.registry import get_task


@dataclass(slots=True)
class ImportedDecisions:
    recorded: int = 0
    known: int = 0
    unanswered: int = 0
    problems: list[Problem] = field(default_factory=list)


def queue_table(task: str, limit: int) -> tuple[list[str], list[list[Any]]]:
    """The most instructive open questions, one row for each candidate."""
    handler = get_task(task)
    ordered = open_questions(task).order_by("-instructiveness", "pk")
    questions: list[Question] = []
    start, step = 0, min(limit, 5000)
    while len(questions) < limit and (page := list(ordered[start : start + step])):
        questions += [shown.question for shown in living(handler, page)]
        start += step
    offers = [(q.left_id, candidate) for q in questions[:limit] for candidate in q.offered]
    return pair_table(
        handler,
        [(left, candidate.id) for left, candidate in offers],
        {
            "probability": [round(candidate.probability, 4) for _, candidate in offers],
            "reasons": [
                "; ".join(f"{r.render(gettext)} ({r.weight:+.1f})" for r in candidate.reasons)
                for _, candidate in offers
            ],
            "decision": [""] * len(offers),
        },
    )


def import_decisions(
    task: str, stream: BinaryIO, name: str = "", *, user: Any = None
) -> ImportedDecisions:
    """Decide each answered row. A row that cannot be decided is reported and the rest go on."""
    return record_answers(task, read_answers(get_task(task), stream, name), user=user)


def record_answers(task: str, table: AnswerTable, *, user: Any = None) -> ImportedDecisions:
    result = ImportedDecisions(unanswered=table.unanswered, problems=list(table.problems))
    # What is wrongly together comes apart first, or a "same" would spread the mistake.
    for pair in sorted(table.pairs, key=lambda pair: pair.answer != Answer.DIFFERENT):
        try:
            decide(task, pair.left, pair.right, pair.answer, user=user)
        except AlreadyDecided as refusal:
            earlier = refusal.decision
            same_pair = earlier.slot or earlier.right_id in (None, pair.right)
            if earlier.answer == pair.answer and same_pair:
                result.known += 1
            else:
                result.problems.append(Problem(pair.line, refusal.message))
        except Refusal as refusal:
            result.problems.append(Problem(pair.line, refusal.message))
        else:
            result.recorded += 1
    result.problems.sort(key=lambda problem: problem.line)
    return result
