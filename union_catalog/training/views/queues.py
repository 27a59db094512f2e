"""The queues as lists, and accepting in bulk."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.training import bulk
from union_catalog.training.browsing import LIKELY, in_order, living, waiting_counts, weeded
from union_catalog.training.registry import all_tasks
from union_catalog.training.retraining import retraining_offers
from union_catalog.training.views.frame import frame, order_of, task_or_404
from union_catalog.web.paging import page_of

_WEAKEST_SHOWN = 10


class ThresholdForm(forms.Form):
    percent = forms.FloatField(label=_("Lowest probability, %"), min_value=50, max_value=100)
    spare = forms.BooleanField(label=_("Leave out those with a caution"), required=False)


@role_required(Role.CURATOR)
def queues(request: UserRequest) -> HttpResponse:
    counts = waiting_counts()
    context = {
        "queues": [(task, counts.get(task.name, 0)) for task in all_tasks()],
        "offers": retraining_offers() if request.user.has_role(Role.ADMIN) else [],
    }
    return render(request, "training/queues.html", context)


@role_required(Role.CURATOR)
def queue(request: UserRequest, task: str) -> HttpResponse:
    handler = task_or_404(task)
    while True:
        page = page_of(request, in_order(task, order_of(request)))
        shown = weeded(handler, list(page))
        if len(shown) == len(page):
            break
    context = {**frame(request, handler), "page": page, "questions": shown}
    return render(request, "training/queue.html", context)


@role_required(Role.CURATOR)
def accept(request: UserRequest, task: str) -> HttpResponse:
    """GET counts the questions and shows the weakest of them; POST starts the job."""
    handler = task_or_404(task)
    asked = request.POST if request.method == "POST" else request.GET
    form = ThresholdForm(asked if asked or request.method == "POST" else {"percent": "90"})
    context = {**frame(request, handler), "form": form}
    if form.is_valid():
        threshold = round(form.cleaned_data["percent"] / 100, 8)
        spare = form.cleaned_data["spare"]
        if request.method == "POST":
            return redirect(
                bulk.start_accepting(task, threshold, request.user, spare_cautioned=spare)
            )
        ids = bulk.acceptable(task, threshold, spare)
        context["cautioned"] = len(ids) - len(bulk.acceptable(task, threshold, True))
        weakest = in_order(task, LIKELY).filter(pk__in=ids[-_WEAKEST_SHOWN:])
        context |= {"total": len(ids), "questions": living(handler, list(weakest))}
    return render(request, "training/accept.html", context)
