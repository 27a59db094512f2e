"""Starting the registry's jobs, and the list of authorships that the audit doubts."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from linking.authors.audit import AUDIT, open_doubts, resolve_doubt
from linking.authors.profiles import cards_of
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.web.paging import page_of
from union_catalog.web.redirects import back


@role_required(Role.CURATOR)
@require_POST
def start_job(request: UserRequest, kind: str) -> HttpResponse:
    waiting = Job.objects.filter(kind=kind, state=Job.State.QUEUED, params={}).first()
    return redirect("jobs:detail", (waiting or submit(kind, user=request.user)).pk)


@role_required(Role.CURATOR)
def audit(request: UserRequest) -> HttpResponse:
    doubts = open_doubts().select_related("contribution__record__publication")
    page = page_of(request, doubts.defer("contribution__record__original"))
    cards = cards_of(pk for doubt in page for pk in (doubt.scientist_id, doubt.rival_id) if pk)
    context = {
        "page": page,
        "rows": [(doubt, cards[doubt.scientist_id], cards.get(doubt.rival_id)) for doubt in page],
        "latest": Job.objects.filter(kind=AUDIT.name, state=Job.State.DONE).order_by("pk").last(),
    }
    return render(request, "authors/audit.html", context)


@role_required(Role.CURATOR)
@require_POST
def resolve(request: UserRequest, pk: int) -> HttpResponse:
    resolve_doubt(pk, request.POST.get("verdict", "")[:20], request.user)
    return back(request, reverse("authors:audit"))
