from collections.abc import Iterator

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role, User
from union_catalog.jobs import services
from union_catalog.jobs.models import Job
from union_catalog.jobs.status import status_of
from union_catalog.web.paging import page_of
from union_catalog.web.registry import WorkCard


@role_required(Role.CURATOR)
def job_list(request: UserRequest) -> HttpResponse:
    jobs = Job.objects.select_related("user").order_by("-pk")
    if request.GET.get("state") in Job.State.values:
        jobs = jobs.filter(state=request.GET["state"])
    page = page_of(request, jobs)
    context = {
        "page": page,
        "statuses": [status_of(job) for job in page],
        "live": any(job.is_active for job in page),
    }
    return render(request, "jobs/list.html", context)


@role_required(*EVERYONE)
def job_detail(request: UserRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(_open_to(request.user), pk=pk)
    statuses = [status_of(each) for each in (job, *job.children.order_by("pk"))]
    context = {"statuses": statuses, "live": any(each.job.is_active for each in statuses)}
    return render(request, "jobs/detail.html", context)


@role_required(*EVERYONE)
@require_POST
def cancel_job(request: UserRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(_open_to(request.user), pk=pk)
    services.cancel(job.pk)
    return redirect(job)


@role_required(*EVERYONE)
@require_POST
def retry_job(request: UserRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(_open_to(request.user), pk=pk)
    services.retry(job.pk)
    return redirect(job)


def failed_jobs_card(user: User) -> Iterator[WorkCard]:
    if user.is_curator:
        # Older failures have been seen; they stay in the list.
        latest = Job.objects.order_by("-pk").values_list("state", flat=True)[:50]
        failed = sum(state == Job.State.FAILED for state in latest)
        url = reverse("jobs:list", query={"state": Job.State.FAILED})
        yield WorkCard(_("Failed jobs"), failed, url, _("See why, and run them again"))


def _open_to(user: User) -> QuerySet[Job]:
    return Job.objects.all() if user.is_curator else Job.objects.filter(user=user)
