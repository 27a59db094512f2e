"""The matching that follows a saved entry. It is a job, so that saving never waits for it."""

from django.utils.translation import gettext_lazy as _

from dedup.finding import job as duplicates
from linking.authors import matching as authors
from linking.authors.links import IS_CONFIRMED
from linking.entry.job_owners import owner_of_checks
from union_catalog.accounts.models import User
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Contribution, Record
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work


def start_follow_up(record: Record, user: User) -> None:
    """In this order: translations are found between merged publications, by their scientists."""
    owner = owner_of_checks(user)
    if not Job.objects.filter(kind=duplicates.MATCHING_JOB.name, state=Job.State.QUEUED).exists():
        duplicates.start_matching(user=owner)
    subject = record.described.title[:200]
    if record.contributions.filter(position__gt=0).exclude(IS_CONFIRMED).exists():
        authors.start_matching(record_ids=[record.pk], user=owner, subject=subject)
    submit(FOLLOW_UP.name, {"record": record.pk}, user=owner, subject=subject)


def _link_authorities(work: Work) -> None:
    from linking.authorities.linker import link_names

    link_names(Contribution.objects.filter(record=work.job.params["record"]))


def _find_translations(work: Work) -> None:
    from linking.translations.finding import match_publications

    with work.finishing():
        lock_groups()
        match_publications([work.job.params["record"]])


FOLLOW_UP = JobKind(
    "link_entry",
    _("Linking a new entry"),
    [
        Stage(_("Linking names to authorities"), _link_authorities),
        Stage(_("Looking for translations"), _find_translations),
    ],
)
