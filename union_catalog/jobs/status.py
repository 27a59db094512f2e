"""A job as people see it: its name, how far it is, and what it has counted."""

from dataclasses import dataclass

from django.db.models import Avg

from union_catalog.jobs.kinds import kind_named
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import current_counts


@dataclass(frozen=True)
class Status:
    job: Job
    label: str
    stage: str
    share: float  # of the whole job, every stage counting alike
    counts: list[tuple[str, int]]
    result_url: str


def status_of(job: Job) -> Status:
    kind = kind_named(job.kind)
    stage = max(job.stage, 0)
    share, counts = float(job.state == Job.State.DONE), job.counts
    if job.state == Job.State.RUNNING:
        within = job.chunks.filter(stage=stage).aggregate(share=Avg("progress"))["share"] or 0
        share, counts = (stage + within) / len(kind.stages), current_counts(job)
    return Status(
        job=job,
        label=str(kind.label),
        stage=str(kind.stages[stage].label),
        share=share,
        counts=[(str(text), counts[key]) for key, text in kind.counters.items() if counts.get(key)],
        result_url=kind.result_url(job) if kind.result_url else "",
    )
