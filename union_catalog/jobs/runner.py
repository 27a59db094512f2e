"""Doing one chunk, and recovering the chunks of workers that went silent."""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import F
from django.utils import timezone

from union_catalog.jobs.dispatch import send_chunks
from union_catalog.jobs.kinds import kind_named, periodic
from union_catalog.jobs.models import Chunk, Job
from union_catalog.jobs.services import advance, reason_for
from union_catalog.jobs.work import Interrupted, Work
from union_catalog.planner import refresh_statistics
from union_catalog.text.messages import Message, Refusal

logger = logging.getLogger(__name__)
MAX_ATTEMPTS = 3
_RESENT_PER_SWEEP = 50


def run_chunk(chunk_id: int) -> None:
    """Do the chunk unless it is taken or done, so that a message may arrive twice."""
    lease = uuid.uuid4()
    running_jobs = Job.objects.filter(state=Job.State.RUNNING)
    Chunk.objects.filter(pk=chunk_id, state=Chunk.State.PENDING, job__in=running_jobs).update(
        state=Chunk.State.RUNNING, lease=lease, attempts=F("attempts") + 1, seen_at=timezone.now()
    )
    chunk = Chunk.objects.select_related("job").filter(pk=chunk_id, lease=lease).first()
    if chunk is None:
        return
    work = Work(chunk)
    try:
        with _heartbeat(work):
            refresh_statistics()
            kind_named(chunk.job.kind).stages[chunk.stage].run(work)
            if not work.finished:
                with work.finishing():
                    pass
    except Interrupted:
        return
    except Exception as error:
        if not connection.in_atomic_block:
            connection.close_if_unusable_or_obsolete()
        gives_up = isinstance(error, Refusal) or chunk.attempts >= MAX_ATTEMPTS
        state = Chunk.State.FAILED if gives_up else Chunk.State.PENDING
        work.held().update(state=state, lease=None, error=reason_for(error).to_json())
        if not gives_up:
            send_chunks([chunk.pk])
    advance(chunk.job_id)


def sweep() -> None:
    """Re-send whatever a dead worker or a lost message has left standing."""
    now = timezone.now()
    stale = Chunk.objects.filter(
        job__in=Job.objects.filter(state=Job.State.RUNNING),
        seen_at__lt=now - timedelta(seconds=settings.JOB_LEASE_SECONDS),
    )
    abandoned = stale.filter(state=Chunk.State.RUNNING)
    if abandoned.exists():
        died = Message("The worker stopped each time it took this part of the job.").to_json()
        abandoned.filter(attempts__gte=MAX_ATTEMPTS).update(state=Chunk.State.FAILED, error=died)
        abandoned.update(state=Chunk.State.PENDING, lease=None)
    waiting = stale.filter(state=Chunk.State.PENDING).order_by("pk")
    if resent := list(waiting.values_list("pk", flat=True)[:_RESENT_PER_SWEEP]):
        Chunk.objects.filter(pk__in=resent).update(seen_at=now)
        send_chunks(resent)
    for job in Job.objects.filter(state__in=Job.ACTIVE).order_by("pk"):
        advance(job.pk)


def tick() -> None:
    """All periodic work. One part's failure does not stop the others."""
    for part in (sweep, *periodic):
        try:
            part()
        except Exception:
            logger.exception("Periodic work failed")
            connection.close_if_unusable_or_obsolete()


@contextmanager
def _heartbeat(work: Work) -> Iterator[None]:
    """Keep the lease alive from a thread, since a chunk may compute for long without a word."""
    stopped = threading.Event()

    def beat() -> None:
        while not stopped.wait(settings.JOB_LEASE_SECONDS / 4):
            with suppress(DatabaseError):
                work.held().update(seen_at=timezone.now())
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        stopped.set()
