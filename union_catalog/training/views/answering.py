"""One question at a time."""

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.training import browsing
from union_catalog.training.batches import describe_all
from union_catalog.training.decisions import AlreadyDecided, decide
from union_catalog.training.models import Question
from union_catalog.training.protocol import Task
from union_catalog.training.views.frame import frame, order_of, queue_url, task_or_404

_OWN_FIELDS = ("csrfmiddlewaretoken", "answer", "question_left")


@role_required(Role.CURATOR)
def next_question(request: UserRequest, task: str) -> HttpResponse:
    """The first open question, or the one that follows `?after=`."""
    after = request.GET.get("after", "")
    return _go_on(request, task_or_404(task), _whole_number(after) if after else None)


@role_required(Role.CURATOR)
@never_cache
def question(request: UserRequest, task: str, pk: int) -> HttpResponse:
    handler = task_or_404(task)
    found = browsing.weeded(handler, list(Question.objects.filter(task=task, pk=pk)))
    if not found:
        messages.info(request, _("That question is no longer in the queue."))
        return _go_on(request, handler, None)
    asked = found[0].question
    context = {**frame(request, handler), "question": asked, "pair": found[0]}
    if asked.decision:
        [context["answered"]] = browsing.shown_decisions(handler, [asked.decision])
        return render(request, "training/answered.html", context)
    own = handler.context(asked)
    things = describe_all(handler, "right", (candidate.id for candidate in asked.offered))
    extras = own.get("candidates", {}) if handler.candidate_template else {}
    context["offers"] = [
        (c, things[c.id], extras.get(c.id)) for c in asked.offered if c.id in things
    ]
    page = "choice" if handler.shape == "choice" else "pair"
    return render(request, f"training/{page}.html", {**own, **context})


@role_required(Role.CURATOR)
@require_POST
def answer(request: UserRequest, task: str, pk: int) -> HttpResponse:
    """The form names the pair, so the answer counts even if a model run has dropped the question.

    `answer` is "same:ID", "different:ID" or "nobody", where ID is the right side's.
    """
    handler = task_or_404(task)
    word, _colon, right_text = request.POST.get("answer", "").partition(":")
    left = _whole_number(request.POST.get("question_left", ""))
    right = _whole_number(right_text) if right_text else None
    options = {name: request.POST[name] for name in request.POST if name not in _OWN_FIELDS}
    if "\0" in "".join(map(str, (*options, *options.values()))):
        raise BadRequest
    try:
        decide(task, left, right, word, user=request.user, options=options)
    except AlreadyDecided as refusal:
        earlier = refusal.decision
        # A double click is not worth a warning.
        if (earlier.user, earlier.answer) != (request.user, word) or (
            handler.shape == "choice" and earlier.right_id != right
        ):
            messages.warning(request, refusal.message.render(_))
            return redirect(queue_url("question", request, task, pk))
    if handler.shape == "choice" and Question.objects.filter(pk=pk, decision=None).exists():
        return redirect(queue_url("question", request, task, pk))
    return _go_on(request, handler, pk)


def _go_on(request: UserRequest, task: Task, after: int | None) -> HttpResponse:
    order = order_of(request)
    previous = Question.objects.filter(task=task.name, pk=after).first() if after else None
    if following := browsing.next_question(task, order, previous):
        return redirect(queue_url("question", request, task.name, following.pk))
    if browsing.in_order(task.name, order).exists():
        messages.info(request, _("That was the last question. Those you passed over are below."))
    return redirect(queue_url("queue", request, task.name))


def _whole_number(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise BadRequest
    return int(text)
