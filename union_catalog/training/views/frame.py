"""What all of a task's queue pages share."""

from typing import Any

from django.http import Http404, HttpRequest
from django.urls import reverse

from union_catalog.accounts.access import UserRequest
from union_catalog.training.browsing import INSTRUCTIVE, LIKELY, in_order, shown_decisions
from union_catalog.training.decisions import standing
from union_catalog.training.protocol import LearningTask, Task
from union_catalog.training.registry import all_tasks


def task_or_404(name: str) -> Task:
    for task in all_tasks():
        if task.name == name:
            return task
    raise Http404


def order_of(request: HttpRequest) -> str:
    return INSTRUCTIVE if request.GET.get("order") == INSTRUCTIVE else LIKELY


def queue_url(route: str, request: HttpRequest, *args: Any) -> str:
    """The address of a queue page, in the order that the curator is working in."""
    return reverse(f"training:{route}", args=args) + _order_query(request)


def frame(request: UserRequest, task: Task) -> dict[str, Any]:
    own = standing(task.name).filter(user=request.user, bulk=None, applied=True)
    latest = shown_decisions(task, list(own.order_by("-created_at", "-pk")[:1]))
    return {
        "task": task,
        "learns": isinstance(task, LearningTask),
        "order": order_of(request),
        "order_query": _order_query(request),
        "waiting": in_order(task.name, LIKELY).count(),
        "latest": latest[0] if latest else None,
    }


def _order_query(request: HttpRequest) -> str:
    return "" if order_of(request) == LIKELY else f"?order={INSTRUCTIVE}"
