"""The matching job: how it is started, and cut into chunks. Loads no numpy."""

from collections.abc import Callable, Iterable
from typing import Any

from django.db import connection
from django.db.models import F, Max
from django.urls import reverse
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

from dedup.engine.profiles import VERSION
from dedup.finding.changes import TASK
from dedup.models import Adaptation, Unmatched
from union_catalog.accounts.models import User
from union_catalog.bulk import batched
from union_catalog.catalog.models import Import, Record
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work

IDS_PER_CHUNK = 8000
_FEWEST_CHUNKS = 16
# With more changes than this share of the catalogue, what was learned of it is out of date.
_OUTGROWN = 0.25
_MOST_CHANGES = 50_000

Plan = Iterable[dict[str, Any]]


def start_matching(
    *, full: bool = False, kind: str = "", user: User | None = None, parent: Job | None = None
) -> Job:
    """Queue a run over the new and changed records, or with `full` over all.

    `kind` names a kind of model to fit and use instead of the active one.
    """
    return submit(MATCHING_JOB.name, {"full": full, "kind": kind}, user=user, parent=parent)


def match_import(load: Import) -> None:
    if Record.objects.filter(last_import=load).exists():
        start_matching(parent=load.job)


def _is_full(job: Job) -> bool:
    known = Adaptation.objects.filter(version=VERSION).values_list("records", flat=True).first()
    if job.params["full"] or known is None:
        return True
    return Unmatched.objects.count() > _MOST_CHANGES or _has_outgrown(known)


def _has_outgrown(known: int) -> bool:
    limit = (1 + _OUTGROWN) * known
    # No id is used twice, so the last one often spares counting.
    last_id = Record.objects.aggregate(last=Max("pk"))["last"] or 0
    return last_id > limit and Record.objects.count() > limit


def _plan_indexing(job: Job) -> Plan:
    if not _is_full(job):
        ids = sorted(set(Unmatched.objects.values_list("record_id", flat=True)))
        return [{"ids": [b[0], b[-1]], "changed_only": True} for b in batched(ids, IDS_PER_CHUNK)]
    size = _ids_per_chunk()
    numbers = Record.objects.order_by().values_list(F("pk") / size, flat=True).distinct()
    return [{"ids": [n * size, (n + 1) * size - 1]} for n in sorted(numbers)]


def _ids_per_chunk() -> int:
    """Keys are hashes, so each chunk rewrites most of their index: a large load takes few chunks.

    Not on SQLite, where a chunk holds up every other writer.
    """
    if connection.vendor == "sqlite":
        return IDS_PER_CHUNK
    return IDS_PER_CHUNK * min(Record.objects.count() // (_FEWEST_CHUNKS * IDS_PER_CHUNK) + 1, 8)


def _plan_candidates(job: Job) -> Plan:
    last_change = Unmatched.objects.aggregate(last=Max("pk"))["last"] or 0
    return [{"full": _is_full(job), "last_change": last_change}]


def _one_for_each(prefix: str) -> Callable[[Job], Plan]:
    def plan(job: Job) -> Plan:
        names = job.scratch.filter(name__startswith=prefix).order_by("pk")
        return [{"name": name} for name in names.values_list("name", flat=True)]

    return plan


def _stage(name: str) -> Callable[[Work], None]:
    return lambda work: import_string(f"dedup.finding.stages.{name}")(work)


MATCHING_JOB = JobKind(
    "find_duplicates",
    _("Finding duplicates"),
    [
        Stage(_("Indexing records"), _stage("index_records"), _plan_indexing),
        Stage(_("Finding candidates"), _stage("find_candidates"), _plan_candidates),
        Stage(_("Comparing records"), _stage("score_pairs"), _one_for_each("pairs")),
        Stage(_("Grouping"), _stage("share_out")),
        Stage(
            _("Merging the sure, queueing the unsure"), _stage("settle_lot"), _one_for_each("lot")
        ),
        Stage(_("Tidying the queue"), _stage("tidy_up")),
    ],
    counters={
        "compared": _("Pairs compared"),
        "merged": _("Merged automatically"),
        "queued": _("Waiting for review"),
        "withdrawn": _("Automatic merges withdrawn"),
        "clashes": _("New identifier clashes"),
    },
    result_url=lambda job: reverse("training:queue", args=[TASK]),
)
