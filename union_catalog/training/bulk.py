"""Accepting every listed question above a probability, and taking that back."""

from django.db import transaction
from django.db.models import Max
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.models import User
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.browsing import LIKELY, in_order
from union_catalog.training.decisions import decide, undo
from union_catalog.training.models import Answer, BulkAcceptance, Question
from union_catalog.training.registry import get_task


def acceptable(task: str, threshold: float, spare_cautioned: bool = False) -> list[int]:
    """The ids of the questions that would be accepted, the likeliest first.

    A choice with two candidates that both reach the threshold is left to a person.
    """
    rows = in_order(task, LIKELY).filter(probability__gte=threshold)
    if get_task(task).shape != "choice" and not spare_cautioned:
        return list(rows.values_list("pk", flat=True))
    return [
        question.pk
        for question in rows.iterator()
        if _is_clear(question, threshold) and not (spare_cautioned and question.cautions)
    ]


@transaction.atomic
def start_accepting(
    task: str, threshold: float, user: User, *, spare_cautioned: bool = False
) -> Job:
    if not 0.5 <= threshold <= 1:
        raise Refusal(Message("Only questions at 50% or more can be accepted in bulk."))
    if not acceptable(task, threshold, spare_cautioned):
        raise Refusal(Message("No open question reaches that probability."))
    acceptance = BulkAcceptance.objects.create(task=task, threshold=threshold, user=user)
    # Questions that arrive before the job's turn were not in the count that the person saw.
    newest = Question.objects.aggregate(newest=Max("pk"))["newest"]
    params = {"task": task, "acceptance": acceptance.pk, "newest": newest, "spare": spare_cautioned}
    return submit(ACCEPT.name, params, user=user, subject=gettext(get_task(task).label))


@transaction.atomic
def start_undoing(acceptance: BulkAcceptance, user: User) -> Job:
    if not acceptance.decisions.filter(undone_at=None).exists():
        raise Refusal(Message("None of these decisions stands any more."))
    BulkAcceptance.objects.filter(pk=acceptance.pk).update(undone_at=timezone.now())
    params = {"task": acceptance.task, "acceptance": acceptance.pk}
    return submit(UNDO.name, params, user=user, subject=gettext(get_task(acceptance.task).label))


def _is_clear(question: Question, threshold: float) -> bool:
    return sum(candidate.probability >= threshold for candidate in question.offered) == 1


def _accept(work: Work) -> None:
    acceptance = BulkAcceptance.objects.get(pk=work.job.params["acceptance"])
    if acceptance.undone_at:
        raise Refusal(Message("This bulk acceptance has been undone."))
    task, threshold = acceptance.task, acceptance.threshold
    newest, spare = work.job.params["newest"], work.job.params["spare"]
    ids = [pk for pk in acceptable(task, threshold, spare) if pk <= newest]
    for done, pk in enumerate(ids):
        work.progress(done, len(ids))
        # Read anew: an earlier answer may have settled it.
        question = in_order(task, LIKELY).filter(pk=pk).first()
        if question is None or not _is_clear(question, threshold):
            continue
        pair = question.left_id, question.right_id
        try:
            with work.writing():
                decide(task, *pair, Answer.SAME, user=acceptance.user, bulk=acceptance)
        except Refusal:
            work.count(refused=1)
    work.count(accepted=acceptance.decisions.count())


def _undo(work: Work) -> None:
    acceptance = BulkAcceptance.objects.get(pk=work.job.params["acceptance"])
    decisions = list(acceptance.decisions.filter(undone_at=None).order_by("-pk"))
    for done, decision in enumerate(decisions):
        work.progress(done, len(decisions))
        try:
            with work.writing():
                undo(decision, user=work.job.user)
        except Refusal:
            work.count(refused=1)
        else:
            work.count(undone=1)


def _history_url(job: Job) -> str:
    return reverse("training:decisions", args=[job.params["task"]])


ACCEPT = JobKind(
    "accept_questions",
    _("Bulk acceptance"),
    [Stage(_("Accepting"), _accept)],
    counters={"accepted": _("Accepted"), "refused": _("Left in the queue")},
    result_url=_history_url,
)
UNDO = JobKind(
    "undo_acceptance",
    _("Undoing a bulk acceptance"),
    [Stage(_("Undoing"), _undo)],
    counters={"undone": _("Decisions undone"), "refused": _("Could not be undone")},
    result_url=_history_url,
)
