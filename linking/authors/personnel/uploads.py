"""A large personnel table is loaded by a job, so that no request waits for it."""

from dataclasses import replace
from typing import IO

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from linking.authors.duplicates import FINDING_DUPLICATES
from linking.authors.models import PersonnelReport
from linking.authors.personnel.loading import Outcome, load_personnel
from linking.authors.personnel.reading import Personnel, Problem
from union_catalog.accounts.models import User
from union_catalog.jobs.files import open_file, store_file
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job, StoredFile
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message, Refusal

LARGEST_AT_ONCE = 100_000  # bytes: one to three thousand people


def start_upload(stream: IO[bytes], name: str, *, accounts: bool, user: User) -> Job:
    file = store_file(stream, name)
    params = {"file": file.pk, "accounts": accounts}
    return submit(LOADING_PERSONNEL.name, params, user=user, subject=file.name)


def outcome_of(report: PersonnelReport) -> Outcome:
    outcome = Outcome(**report.outcome)
    problems = [Problem(line, Message.from_json(text)) for line, text in report.outcome["problems"]]
    return replace(outcome, problems=problems)


def _load(work: Work) -> None:
    file = StoredFile.objects.filter(pk=work.job.params["file"]).first()
    if file is None:
        raise Refusal(Message("The table is no longer kept. Correct it and upload it again."))
    try:
        table = Personnel(open_file(file), file.name, "")
    except Refusal:
        file.delete()
        raise
    with work.finishing():
        outcome = load_personnel(table, accounts=work.job.params["accounts"])
        problems = [(line, message.to_json()) for line, message in outcome.problems]
        PersonnelReport.objects.create(job=work.job, outcome=vars(outcome) | {"problems": problems})
        file.delete()
        work.count(added=outcome.added, changed=outcome.changed, problems=len(problems))
        if outcome.added + outcome.changed:
            submit(FINDING_DUPLICATES.name, parent=work.job)


LOADING_PERSONNEL = JobKind(
    "import_scientists",
    _("Loading the personnel table"),
    [Stage(_("Loading the personnel table"), _load)],
    counters={
        "added": _("Scientists added"),
        "changed": _("Scientists updated"),
        "problems": _("Values to check"),
    },
    result_url=lambda job: reverse("authors:upload", query={"job": job.pk}),
)
