"""Starting harvests, by hand and by the clock."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.models import User
from union_catalog.catalog.models import Import
from union_catalog.exchange.faults import Busy
from union_catalog.exchange.harvesting import from_oai, from_sql
from union_catalog.exchange.harvesting.staging import Harvest
from union_catalog.exchange.models import Remote
from union_catalog.jobs import services as jobs
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message, Refusal

_FETCHERS = {Remote.Kind.OAI.value: from_oai.fetch_page, Remote.Kind.SQL.value: from_sql.fetch_rows}
# After this, a harvest that keeps failing at one page is begun anew.
_RESUMED_WITHIN = timedelta(days=3)


def harvested_remotes() -> QuerySet[Remote]:
    return Remote.objects.filter(kind__in=_FETCHERS).select_related("source", "job")


@transaction.atomic
def start_harvest(remote_id: int, user: User | None = None, *, full: bool = False) -> Job:
    """Fetch what has changed, or with `full` everything. A stopped harvest is taken up again.

    Asking while one is under way gives that one's job.
    """
    remote = harvested_remotes().select_for_update(of=["self"]).get(pk=remote_id)
    now = timezone.now()
    if remote.job and remote.job.is_active:
        if full and not remote.job.params["full"]:
            raise Refusal(Message("A harvest of this source is under way. Wait, or cancel it."))
        return remote.job
    if remote.busy_until and remote.busy_until > now:
        raise Busy(int((remote.busy_until - now).total_seconds()) + 1)
    remote.started_at, remote.busy_until = now, None
    if remote.job and not full and _can_resume(remote):
        jobs.retry(remote.job.pk)
        remote.job.refresh_from_db()
    else:
        drop_harvest(remote)
        name = f"{remote.source.name} ({remote.get_kind_display()})"
        load = Import.objects.create(source=remote.source, file_name=name, user=user)
        params = {"remote": remote.pk, "import": load.pk, "full": full}
        load.job = jobs.submit(FETCHING_JOB.name, params, user=user, subject=remote.source.name)
        load.save()
        remote.load, remote.job = load, load.job
    remote.save()
    return remote.job


def drop_harvest(remote: Remote) -> None:
    """Give up the unfinished harvest, if there is one. The caller saves the remote."""
    if remote.job and remote.job.is_active:
        jobs.cancel(remote.job.pk)
    remote.staged.all().delete()
    # An import that has stored something stays, to be seen and reverted.
    if remote.load and remote.load.state == Import.State.READING:
        remote.load.delete()
    remote.load = remote.job = remote.warning = None


def start_due_harvests() -> None:
    for remote in harvested_remotes():
        due = remote.due_at
        if due and due <= timezone.now() and not (remote.job and remote.job.is_active):
            start_harvest(remote.pk)


def _can_resume(remote: Remote) -> bool:
    load = remote.load
    return bool(
        load
        and load.state in (Import.State.READING, Import.State.STORING)
        and timezone.now() - load.created_at < _RESUMED_WITHIN
    )


def _fetch(work: Work) -> None:
    harvest = Harvest(work.job)
    _FETCHERS[harvest.remote.kind](harvest, work)


FETCHING_JOB = JobKind(
    name="harvest",
    label=_("Harvest"),
    stages=(Stage(_("Fetching records"), _fetch),),
    lane="",  # a slow server must not hold up imports and matching
    counters={"fetched": _("Fetched")},
    result_url=lambda job: reverse("exchange:harvests"),
)
