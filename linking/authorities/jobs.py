"""The background jobs: linking names, finding duplicate authorities, auditing links.

Start-up imports this module, so whatever needs numpy is imported where it runs.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from linking.authorities import audit
from linking.authorities.batches import key_batches
from linking.authorities.models import AuthorityKey
from linking.authorities.references import resolve_again
from linking.authorities.task_names import DUPLICATES_TASK, LINKING_TASK
from union_catalog.accounts.models import User
from union_catalog.bulk import batched
from union_catalog.catalog.models import Authority, Contribution, Import, SetBy, Source
from union_catalog.jobs import services
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.work import Work
from union_catalog.training.active import parse_model
from union_catalog.training.questions import open_questions
from union_catalog.training.registry import get_learning_task

_AUTHORITIES_IN_A_CHUNK = 1000
_Chunks = Iterable[dict[str, Any]]


def start_linking(
    user: User | None = None, *, source: Source | None = None, model: str = ""
) -> Job:
    """Over the catalogue or one source. `model` is a model file's text, in place of the active."""
    params = {"source": source.pk if source else None, "model": model}
    return services.submit(LINKING_JOB.name, params, user=user, subject=str(source or ""))


def start_linking_to(authority: Authority, user: User | None = None) -> Job:
    """After an authority is created or edited: its duplicates, and the names it could take."""
    params = {"authority": authority.pk}
    return services.submit(LINKING_JOB.name, params, user=user, subject=authority.heading)


def start_finding_duplicates(user: User | None = None) -> Job:
    return services.submit(DUPLICATES_JOB.name, {"all_authorities": True}, user=user)


def start_audit(user: User | None = None) -> Job:
    return services.submit(AUDIT_JOB.name, user=user)


def link_after_import(load: Import) -> None:
    if Authority.objects.filter(kind="person").exists():
        params = {"import": load.pk}
        services.submit(LINKING_JOB.name, params, subject=load.file_name, parent=load.job)


def _new_authorities(job: Job) -> QuerySet[Authority]:
    people = Authority.objects.filter(kind="person")
    if "import" in job.params:
        return people.filter(last_import=job.params["import"])
    if "authority" in job.params:
        return people.filter(pk=job.params["authority"])
    return people if job.params.get("all_authorities") else people.none()


def _names(params: dict[str, Any]) -> QuerySet[Contribution]:
    names = Contribution.objects.filter(authority_set_by__in=("", SetBy.MODEL))
    if params.get("source"):
        return names.filter(record__source=params["source"])
    return names.filter(record__last_import=params["import"]) if "import" in params else names


def _plan_duplicates(job: Job) -> _Chunks:
    ids = _new_authorities(job).order_by("pk").values_list("pk", flat=True)
    return ({"authorities": batch} for batch in batched(ids, _AUTHORITIES_IN_A_CHUNK))


def _find_duplicates(work: Work) -> None:
    from linking.authorities.duplicates import find_pairs, record_pairs

    ids = set(work.params["authorities"])
    pairs = find_pairs(ids)
    with work.finishing():
        work.count(**record_pairs(ids, pairs))


def _plan_linking(job: Job) -> _Chunks:
    keys = AuthorityKey.objects.filter(authority__in=_new_authorities(job), key__startswith="name:")
    surnames = {key.removeprefix("name:") for key in keys.values_list("key", flat=True)}
    # A new authority concerns every name with its surname, wherever that name came from.
    everywhere: set[str] = set()
    for batch in key_batches(_names({}), surnames) if surnames else ():
        everywhere.update(batch)
        yield {"keys": batch, "everywhere": True}
    if "authority" not in job.params:
        for batch in key_batches(_names(job.params)):
            if rest := [key for key in batch if key not in everywhere]:
                yield {"keys": rest}


def _link(work: Work) -> None:
    from linking.authorities.linker import current_linker, judge_names, record_outcome

    text = work.job.params.get("model")
    linker = current_linker(parse_model(get_learning_task(LINKING_TASK), text) if text else None)
    names = _names({} if work.params.get("everywhere") else work.job.params)
    names = names.filter(name_key__in=work.params["keys"])
    with work.writing():
        resolve_again(names)
    outcome = judge_names(names, linker)
    with work.finishing():
        work.count(**record_outcome(outcome))


def _drop_orphaned_questions(work: Work) -> None:
    """A source may have taken a name off its record."""
    with work.finishing():
        open_questions(LINKING_TASK).exclude(left_id__in=Contribution.objects.values("pk")).delete()


def _plan_audit(job: Job) -> _Chunks:
    return ({"keys": keys} for keys in key_batches(audit.audited_links()))


def _audit(work: Work) -> None:
    keys: Sequence[str] = work.params["keys"]
    findings = list(audit.find_suspicious(keys))
    with work.finishing():
        audit.record_findings(keys, findings)
        work.count(suspicious=len(findings))


_DUPLICATES = Stage(_("Finding duplicate authorities"), _find_duplicates, _plan_duplicates)
_DUPLICATE_COUNTERS = {"merged": _("Authorities merged"), "pairs_queued": _("Pairs to review")}

LINKING_JOB = JobKind(
    name="link_authorities",
    label=_("Linking names to authorities"),
    stages=(
        _DUPLICATES,
        Stage(_("Linking names"), _link, _plan_linking),
        Stage(_("Tidying the queue"), _drop_orphaned_questions),
    ),
    counters={
        "linked": _("Names linked"),
        "review": _("Names to review"),
        "none": _("Names not in the file"),
        **_DUPLICATE_COUNTERS,
    },
    result_url=lambda job: reverse("training:queue", args=[LINKING_TASK]),
)
DUPLICATES_JOB = JobKind(
    name="find_duplicate_authorities",
    label=_("Finding duplicate authorities"),
    stages=(_DUPLICATES,),
    counters=_DUPLICATE_COUNTERS,
    result_url=lambda job: reverse("training:queue", args=[DUPLICATES_TASK]),
)
AUDIT_JOB = JobKind(
    name="audit_authorities",
    label=_("Auditing authority links"),
    stages=(Stage(_("Rescoring links"), _audit, _plan_audit),),
    counters={"suspicious": _("Suspicious links")},
    result_url=lambda job: reverse("authorities:audit"),
)
