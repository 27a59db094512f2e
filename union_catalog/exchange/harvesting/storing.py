"""The job that stores a staged harvest. It takes its turn with other imports."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from union_catalog.bulk import batched, update_rows
from union_catalog.catalog import hooks
from union_catalog.catalog.imports.batches import Staged, store_batch, unpack_batch
from union_catalog.catalog.imports.loading import COUNTERS
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Authority, Import, Record
from union_catalog.catalog.storing import delete_entries, entry_key
from union_catalog.exchange.harvesting.staging import Harvest
from union_catalog.exchange.models import Remote, StagedItem
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message

_CHUNK_SIZE = 500


def start_storing(
    harvest: Harvest, job: Job, until: str | None = None, warning: Message | None = None
) -> None:
    """Call it in the fetching job's last transaction. The next harvest will begin at `until`."""
    load = harvest.load
    params = {**job.params, "until": until}
    load.job = submit(STORING_JOB.name, params, subject=job.subject, parent=job)
    load.state = Import.State.STORING
    if warning:
        load.warnings.insert(0, {"message": warning.to_json(), "count": 1})
    load.save()
    harvest.update(job=load.job, warning=warning and warning.to_json())


def _plan(job: Job) -> Iterable[dict[str, Any]]:
    ids = Harvest(job).remote.staged.order_by("pk").values_list("pk", flat=True)
    return [{"ids": [batch[0], batch[-1]]} for batch in batched(ids, _CHUNK_SIZE)]


def _store(work: Work) -> None:
    harvest = Harvest(work.job)
    remote = harvest.remote
    items = list(remote.staged.filter(pk__range=work.params["ids"]).order_by("pk"))
    present = [unpack_batch(i.data)[0] for i in items if i.state == StagedItem.State.PRESENT]
    deleted = [item.key for item in items if item.state == StagedItem.State.DELETED]
    with work.finishing():
        lock_groups()
        _adopt(remote, present)
        for counts in store_batch(present, harvest.load):
            work.count(**counts)
        for model in (Record, Authority) if remote.applies_deletions else ():
            rows = model.objects.filter(source=remote.source_id, key__in=deleted)
            ids = list(rows.values_list("pk", flat=True))
            delete_entries(model, ids)
            work.count(deleted=len(ids))


def _adopt(remote: Remote, batch: Sequence[Staged]) -> None:
    """A record that first came in a file or a search is the harvested one with the same id."""
    for model in (Record, Authority):
        entries = [each.entry for each in batch if each.is_authority == (model is Authority)]
        rows = model.objects.filter(source=remote.source_id)
        known = set(rows.filter(key__in=[e.key for e in entries]).values_list("key", flat=True))
        renamed = {entry_key(e.external_id): e.key for e in entries if e.key not in known}
        earlier = rows.filter(key__in=list(renamed)).values_list("key", "pk")
        update_rows(model, ("key",), [(renamed[key], pk) for key, pk in earlier])


def _finish(work: Work) -> None:
    harvest = Harvest(work.job)
    load, counts = harvest.load, work.job.counts
    with work.finishing():
        damaged = load.problems.count()
        work.count(damaged=damaged)
        harvest.remote.staged.all().delete()
        if until := work.job.params["until"]:
            harvest.update(harvested_until=until)
        harvest.update(load=None)
        has_stored = counts.get("new") or counts.get("changed")
        if not (has_stored or damaged):
            load.delete()  # or an hourly schedule would fill the list of imports with nothing
            return
        load.counts, load.state = {**counts, "damaged": damaged}, Import.State.IMPORTED
        load.save()
        for hook in hooks.after_import if has_stored else ():
            hook(load)


def _result_url(job: Job) -> str:
    if any(job.counts.get(name) for name in ("new", "changed", "damaged")):
        return Import(pk=job.params["import"]).get_absolute_url()
    return reverse("exchange:harvests")


STORING_JOB = JobKind(
    name="store_harvest",
    label=_("Storing a harvest"),
    stages=(Stage(_("Storing records"), _store, _plan), Stage(_("Finishing"), _finish)),
    counters={**COUNTERS, "deleted": _("Deleted")},
    result_url=_result_url,
)
