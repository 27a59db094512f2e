"""The job that brings a scientist's suggestions up to date with ORCID."""

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from linking.orcid.models import Suggestion
from linking.orcid.suggestions import Listed, key_of, orcids_of, suggestions_of
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Scientist
from union_catalog.exchange import orcid
from union_catalog.formats.description import Description
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message, Refusal

_LIKELY = 0.5


def latest_fetch(scientist: Scientist) -> Job | None:
    return (
        Job.objects.filter(kind=ORCID_JOB.name, params__scientist=scientist.group_id)
        .order_by("pk")
        .last()
    )


@transaction.atomic
def start_fetch(scientist: Scientist, user: User | None = None) -> Job:
    """Asking while a fetch is under way gives that one's job."""
    if not orcids_of(scientist):
        raise Refusal(Message("%(name)s has no ORCID iD in the profile.", {"name": str(scientist)}))
    if (job := latest_fetch(scientist)) and job.is_active:
        return job
    return submit(
        ORCID_JOB.name, {"scientist": scientist.group_id}, user=user, subject=str(scientist)
    )


def _fetch(work: Work) -> None:
    scientist = Scientist.objects.get(pk=work.job.params["scientist"]).group
    works = {key_of(each): each for one in orcids_of(scientist) for each in orcid.works_of(one)}
    listed = Listed(scientist)
    rows: list[Suggestion] = []
    owners = dict(suggestions_of(scientist).values_list("key", "scientist"))
    for key, described in works.items():
        work.progress(len(rows), len(works))
        rows.append(
            Suggestion(
                scientist_id=owners.get(key, scientist.pk),
                key=key,
                description=described.to_json(),
                match_id=None if listed.has(described) else _likely_record(described),
            )
        )
    with work.finishing():
        suggestions_of(scientist).filter(is_dismissed=False).exclude(key__in=list(works)).delete()
        Suggestion.objects.bulk_create(
            rows,
            update_conflicts=True,
            unique_fields=["scientist", "key"],
            update_fields=["description", "match"],
        )
        work.count(works=len(rows))


def _likely_record(described: Description) -> int | None:
    from dedup.lookup import stored_duplicates

    return next((d.record.pk for d in stored_duplicates(described, 1, floor=_LIKELY)), None)


ORCID_JOB = JobKind(
    name="fetch_orcid",
    label=_("Fetching works from ORCID"),
    stages=(Stage(_("Fetching works from ORCID"), _fetch),),
    lane="",
    counters={"works": _("Works at ORCID")},
    result_url=lambda job: reverse("orcid:works", args=[job.params["scientist"]]),
)
