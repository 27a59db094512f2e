"""Who decided what, and undoing it."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.training.browsing import shown_decisions
from union_catalog.training.bulk import start_undoing
from union_catalog.training.decisions import question_of, undo
from union_catalog.training.models import Answer, BulkAcceptance, Decision
from union_catalog.training.views.frame import frame, queue_url, task_or_404
from union_catalog.web.paging import page_of


@role_required(Role.CURATOR)
def decisions(request: UserRequest, task: str) -> HttpResponse:
    handler = task_or_404(task)
    rows = Decision.objects.filter(task=task).select_related("user", "undone_by")
    if request.GET.get("mine"):
        rows = rows.filter(user=request.user)
    if request.GET.get("answer") in Answer.values:
        rows = rows.filter(answer=request.GET["answer"])
    page = page_of(request, rows.order_by("-created_at", "-pk"))
    acceptances = (
        BulkAcceptance.objects.filter(task=task)
        .annotate(standing=Count("decisions", filter=Q(decisions__undone_at=None)))
        .filter(standing__gt=0)
        .select_related("user")
        .order_by("-pk")
    )
    context = {
        **frame(request, handler),
        "page": page,
        "decisions": shown_decisions(handler, list(page)),
        "acceptances": acceptances[:10],
    }
    return render(request, "training/decisions.html", context)


@role_required(Role.CURATOR)
@require_POST
def undo_decision(request: UserRequest, task: str, pk: int) -> HttpResponse:
    """From the history, go back there; from the queue, show the question again."""
    handler = task_or_404(task)
    decision = get_object_or_404(Decision, task=task, pk=pk)
    undo(decision, user=request.user)
    messages.success(request, _("The decision is undone."))
    if request.POST.get("back") == "history":
        return redirect("training:decisions", task)
    if question := question_of(handler, decision).first():
        return redirect(queue_url("question", request, task, question.pk))
    return redirect(queue_url("queue", request, task))


@role_required(Role.CURATOR)
@require_POST
def undo_acceptance(request: UserRequest, task: str, pk: int) -> HttpResponse:
    return redirect(
        start_undoing(get_object_or_404(BulkAcceptance, task=task, pk=pk), request.user)
    )
