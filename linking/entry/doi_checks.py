"""The third check: a job compares each entry with what Crossref says of its DOI."""

from datetime import timedelta

from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from linking.entry.doi_comparison import differences
from linking.entry.job_owners import owner_of_checks
from linking.entry.models import DoiCheck
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Record
from union_catalog.exchange import crossref
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work

_CHECKS_PER_JOB = 100
_FIRST_PAUSE = 60
_LONGEST_PAUSE = 24 * 3600


def schedule_check(record: Record, user: User | None = None) -> None:
    """A new row for each version of a record, so that a late answer about the old one is lost."""
    DoiCheck.objects.filter(record=record).delete()
    if record.described.doi:
        DoiCheck.objects.create(record=record)
        start_due_checks(user)


def start_due_checks(user: User | None = None) -> None:
    """Also runs periodically. One job at a time, as Crossref limits simultaneous requests."""
    running = Job.objects.filter(kind=DOI_CHECKS.name, state__in=Job.ACTIVE)
    if crossref.is_enabled() and _due().exists() and not running.exists():
        submit(DOI_CHECKS.name, user=owner_of_checks(user))


def _due() -> QuerySet[DoiCheck]:
    return DoiCheck.objects.filter(state=DoiCheck.State.PENDING, due_at__lte=timezone.now())


def _run(work: Work) -> None:
    checks = list(_due().select_related("record").order_by("due_at")[:_CHECKS_PER_JOB])
    for done, check in enumerate(checks):
        work.progress(done, len(checks))
        entry, found = check.record.described, []
        try:
            found = differences(entry, crossref.look_up(entry.doi))
            state = DoiCheck.State.DIFFERS if found else DoiCheck.State.AGREES
        except (crossref.UnknownDoi, crossref.BadReply):
            state = DoiCheck.State.UNKNOWN
        except crossref.Unavailable as refusal:
            pause = min(_FIRST_PAUSE * 2**check.attempts, _LONGEST_PAUSE)
            later = timezone.now() + timedelta(seconds=max(pause, refusal.retry_after))
            work.count(postponed=_due().update(due_at=later, attempts=F("attempts") + 1))
            # The fault may lie with this one DOI, so the others go before it next time.
            DoiCheck.objects.filter(pk=check.pk).update(due_at=later + timedelta(seconds=1))
            return
        DoiCheck.objects.filter(pk=check.pk).update(state=state, differences=found)
        work.count(**{state.value: 1})


DOI_CHECKS = JobKind(
    "check_dois",
    _("Comparing entries with their DOIs"),
    [Stage(_("Asking Crossref"), _run)],
    lane="",
    counters={
        "agrees": _("Agree with the DOI"),
        "differs": _("Differ from the DOI"),
        "unknown": _("Not in Crossref"),
        "postponed": _("Postponed: Crossref is unavailable"),
    },
)
