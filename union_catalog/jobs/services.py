"""The life of a job: submitted, moved from stage to stage, cancelled or retried."""

import logging
from collections import Counter
from typing import Any

from django.db import IntegrityError, OperationalError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from union_catalog.accounts.models import User
from union_catalog.jobs.dispatch import send_chunks, send_jobs
from union_catalog.jobs.kinds import kind_named
from union_catalog.jobs.models import Chunk, Job
from union_catalog.text.messages import Message, Refusal

logger = logging.getLogger(__name__)
_UNFINISHED = (Chunk.State.PENDING, Chunk.State.RUNNING)


def submit(
    kind: str,
    params: dict[str, Any] | None = None,
    *,
    user: User | None = None,
    subject: str = "",
    parent: Job | None = None,
) -> Job:
    """Queue a job for the workers. A command then calls `run_here` on it."""
    job = Job.objects.create(
        kind=kind,
        params=params or {},
        lane=kind_named(kind).lane,
        subject=subject,
        parent=parent,
        user=user or (parent.user if parent else None),
    )
    send_jobs([job.pk])
    return job


@transaction.atomic
def advance(job_id: int) -> None:
    """Start the job if it is its turn, and plan its next stage if the last one has ended."""
    job = _locked().filter(pk=job_id, state__in=Job.ACTIVE).first()
    if job is None or (job.state == Job.State.QUEUED and not _start(job)):
        return None
    stages = kind_named(job.kind).stages
    while not job.chunks.filter(state__in=_UNFINISHED).exists():
        job.counts = current_counts(job)
        if failed := job.chunks.filter(state=Chunk.State.FAILED).order_by("pk").first():
            return _end(job, Job.State.FAILED, failed.error)
        if job.stage + 1 == len(stages):
            job.chunks.all().delete()
            job.scratch.all().delete()
            return _end(job, Job.State.DONE)
        try:
            with transaction.atomic():
                planned = list(stages[job.stage + 1].plan(job))
        except OperationalError:
            raise  # the database is away; the sweep will come back to this job
        except Exception as error:
            return _end(job, Job.State.FAILED, reason_for(error).to_json())
        job.stage += 1
        job.save()
        chunks = Chunk.objects.bulk_create(
            Chunk(job=job, stage=job.stage, params=p) for p in planned
        )
        send_chunks(chunk.pk for chunk in chunks)
    return None


@transaction.atomic
def cancel(job_id: int) -> None:
    """Stop a job. What its finished chunks wrote stays, and `retry` goes on from there."""
    job = _locked().get(pk=job_id)
    if not job.is_active:
        raise Refusal(Message("This job has already ended."))
    job.chunks.filter(state=Chunk.State.RUNNING).update(state=Chunk.State.PENDING, lease=None)
    job.counts = current_counts(job)
    _end(job, Job.State.CANCELLED)


@transaction.atomic
def retry(job_id: int) -> None:
    job = _locked().get(pk=job_id)
    if not job.can_retry:
        raise Refusal(Message("Only a failed or cancelled job can be run again."))
    job.chunks.exclude(state=Chunk.State.DONE).update(
        state=Chunk.State.PENDING, attempts=0, progress=0, error=None
    )
    job.state, job.error, job.finished_at = Job.State.QUEUED, None, None
    job.save()
    send_jobs([job.pk])


def current_counts(job: Job) -> dict[str, int]:
    """The sum of what a job's finished chunks have counted, until the job is done."""
    total: Counter[str] = Counter()
    for counts in job.chunks.filter(state=Chunk.State.DONE).values_list("counts", flat=True):
        total.update(counts)
    return dict(total)


def reason_for(error: Exception) -> Message:
    if isinstance(error, Refusal):
        return error.message
    logger.error("A job met an unexpected error", exc_info=error)
    detail = f"{type(error).__name__}: {error}"[:500].replace("\0", "")
    return Message("Unexpected error: %(error)s", {"error": detail})


def _locked() -> QuerySet[Job]:
    # A full lock would deadlock with a chunk whose commit checks its foreign key to the job.
    return Job.objects.select_for_update(no_key=True)


def _start(job: Job) -> bool:
    earlier = Job.objects.filter(lane=job.lane, state=Job.State.QUEUED, pk__lt=job.pk)
    if job.lane and earlier.exists():
        return False
    job.state = Job.State.RUNNING
    try:
        with transaction.atomic():
            job.save(update_fields=["state"])
    except IntegrityError:
        return False  # another job holds the lane, and will pass it on
    send_chunks(job.chunks.filter(state=Chunk.State.PENDING).values_list("pk", flat=True))
    return True


def _end(job: Job, state: Job.State, error: dict[str, Any] | None = None) -> None:
    job.state, job.error, job.finished_at = state, error, timezone.now()
    job.save()
    logger.info("Job %s is %s", job, state)
    waiting = Job.objects.filter(lane=job.lane, state=Job.State.QUEUED).order_by("pk")
    send_jobs(waiting.values_list("pk", flat=True)[:1])
