from typing import Any

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.forms import UploadForm
from union_catalog.catalog.imports.batches import unpack_batch
from union_catalog.catalog.imports.loading import COUNTERS, confirm_import, start_import
from union_catalog.catalog.imports.reverting import revert_import
from union_catalog.catalog.models import Import, ImportProblem, Source
from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.jobs.models import Job
from union_catalog.jobs.status import status_of
from union_catalog.web.downloads import download
from union_catalog.web.paging import page_of

_PREVIEWED_RECORDS = 15


@role_required(Role.CURATOR)
def import_list(request: UserRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        options = dict(form.cleaned_data)
        files = options.pop("uploads")
        loads = [start_import(file, file.name, user=request.user, **options) for file in files]
        return redirect(loads[0] if len(loads) == 1 else "catalog:imports")
    page = page_of(request, Import.objects.select_related("source", "job", "user").order_by("-pk"))
    running = Job.objects.filter(state=Job.State.RUNNING).order_by("pk")
    context = {
        "form": form,
        "page": page,
        "sources": Source.objects.all(),
        "statuses": [status_of(job) for job in running],
        "live": Job.objects.filter(state__in=Job.ACTIVE).exists(),
    }
    return render(request, "catalog/imports.html", context)


@role_required(Role.CURATOR)
def import_detail(request: UserRequest, pk: int) -> HttpResponse:
    from union_catalog.formats.reading import format_labels

    load = get_object_or_404(Import.objects.select_related("source", "job", "user"), pk=pk)
    jobs = [load.job, *load.job.children.order_by("pk")] if load.job else []
    is_counted = load.state in (Import.State.PREVIEWED, Import.State.IMPORTED)
    context = {
        "load": load,
        "format": format_labels().get(load.format, load.format) if load.format else "",
        "counts": [
            (label, load.counts.get(name, 0)) for name, label in COUNTERS.items() if is_counted
        ],
        "statuses": [
            status_of(job) for job in jobs if job.parent_id or job.state != Job.State.DONE
        ],
        "live": any(job.is_active for job in jobs),
        "sample": _sample(load) if load.state == Import.State.PREVIEWED else [],
        "page": page_of(request, load.problems.defer("raw").order_by("position")),
    }
    return render(request, "catalog/import.html", context)


@role_required(Role.CURATOR)
@require_POST
def confirm(request: UserRequest, pk: int) -> HttpResponse:
    return redirect(confirm_import(get_object_or_404(Import, pk=pk).pk, request.user))


@role_required(Role.CURATOR)
@require_POST
def revert(request: UserRequest, pk: int) -> HttpResponse:
    return redirect(revert_import(get_object_or_404(Import, pk=pk).pk, request.user))


@role_required(Role.CURATOR)
def problem_bytes(request: UserRequest, pk: int) -> HttpResponseBase:
    problem = get_object_or_404(ImportProblem, pk=pk)
    name = f"{problem.load.file_name}.record-{problem.position}.bin"
    return download([bytes(problem.raw)], name, "application/octet-stream")


def _sample(load: Import) -> list[dict[str, Any]]:
    batch = load.batches.order_by("pk").first()
    rows = []
    for entry, is_authority, *_ in unpack_batch(batch.data)[:_PREVIEWED_RECORDS] if batch else []:
        if is_authority:
            heading = AuthorityDescription.from_json(entry.description)
            row: dict[str, Any] = {"title": heading.heading, "year": heading.dates}
        else:
            described = Description.from_json(entry.description)
            names = "; ".join(person.heading for person in described.contributors[:5])
            row = {"title": described.full_title, "authors": names, "year": described.year}
        rows.append({"id": entry.external_id, **row})
    return rows
