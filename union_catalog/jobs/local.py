"""Doing a job in this process, as management commands and tests do."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

from union_catalog.jobs.assistant import Assistant
from union_catalog.jobs.dispatch import without_workers
from union_catalog.jobs.models import Chunk, Job
from union_catalog.jobs.runner import run_chunk, sweep
from union_catalog.jobs.services import advance, cancel
from union_catalog.jobs.status import status_of
from union_catalog.text.messages import Message, Refusal


def run_here(job: Job) -> Job:
    """Do the job and those it starts, and return it refreshed. Failure raises its reason.

    Jobs ahead of it in its lane are done too, since there may be no worker to do them.
    """
    with without_workers(), _progress_bar() as show, closing(Assistant(job)) as assistant:
        try:
            while _refreshed(job).is_active:
                show(job)
                started = time.monotonic()
                _step(job)
                assistant.call_if_worthwhile(_like_chunks(job) * (time.monotonic() - started))
        except KeyboardInterrupt:
            cancel(job.pk)
            raise
    if job.state != Job.State.DONE:
        raise Refusal(
            Message.from_json(job.error) if job.error else Message("The job was cancelled.")
        )
    for child in job.children.order_by("pk"):
        run_here(child)
    return job


def assist(job: Job) -> None:
    """Work beside the process that is in `run_here`, until the job ends."""
    while _refreshed(job).is_active:
        _step(job)


def _like_chunks(job: Job) -> int:
    """How many wait in the stage that the job was last seen in."""
    return job.chunks.filter(stage=job.stage, state=Chunk.State.PENDING).count()


def _refreshed(job: Job) -> Job:
    job.refresh_from_db()
    return job


def _step(job: Job) -> None:
    jobs = Job.objects.filter(lane=job.lane) if job.lane else Job.objects.filter(pk=job.pk)
    active = jobs.filter(state__in=Job.ACTIVE).order_by("pk")
    due = active.filter(state=Job.State.RUNNING).first() or active.first()
    if due is None:
        return
    pending = due.chunks.filter(state=Chunk.State.PENDING).order_by("pk").first()
    if pending and due.state == Job.State.RUNNING:
        run_chunk(pending.pk)
    elif due.chunks.filter(state=Chunk.State.RUNNING).exists():
        time.sleep(0.2)  # another process has the last chunks, or had them and died
        sweep()
    else:
        advance(due.pk)


@contextmanager
def _progress_bar() -> Iterator[Callable[[Job], None]]:
    if not sys.stderr.isatty():
        yield lambda job: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress, SpinnerColumn

    columns = (SpinnerColumn(), *Progress.get_default_columns())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        line = bar.add_task("", total=1)

        def show(job: Job) -> None:
            status = status_of(job)
            text = escape(f"{job.subject or status.label}: {status.stage}")
            bar.update(line, description=text, completed=status.share)

        yield show
