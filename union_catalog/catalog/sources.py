"""Changing a source."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.models import User
from union_catalog.bulk import batched
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Record, Source
from union_catalog.catalog.publications import refresh_publications
from union_catalog.jobs import services as jobs
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.work import Work


@transaction.atomic
def set_priority(source: Source, priority: int, user: User | None = None) -> Job | None:
    """Returns the job that recomputes the source's merged publications, if any is needed."""
    changed = (
        Source.objects.filter(pk=source.pk).exclude(priority=priority).update(priority=priority)
    )
    if not changed or not _merged(source.pk).exists():
        return None
    return jobs.submit(PRIORITY_JOB.name, {"source": source.pk}, user=user, subject=source.name)


def _merged(source_id: int) -> Any:
    records = Record.objects.filter(source=source_id, publication__record_count__gt=1)
    return records.values_list("publication", flat=True).distinct()


def _plan(job: Job) -> Iterable[dict[str, Any]]:
    return ({"publications": ids} for ids in batched(_merged(job.params["source"]), 500))


def _refresh(work: Work) -> None:
    with work.finishing():
        lock_groups()
        refresh_publications(work.params["publications"])


PRIORITY_JOB = JobKind(
    name="apply_priority",
    label=_("Applying a source's priority"),
    stages=(Stage(_("Updating publications"), _refresh, _plan),),
)
