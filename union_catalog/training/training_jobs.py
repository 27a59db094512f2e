"""Building sets and training as jobs. They change no record, so they run beside anything.

The job kinds are registered at start-up, so numpy is imported only when one runs.
"""

from collections.abc import Iterable, Mapping

from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.models import User
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.models import Job
from union_catalog.jobs.services import submit
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.activation import activate
from union_catalog.training.models import TrainingSet
from union_catalog.training.registry import get_learning_task


def start_training(
    task: str,
    kind: str | None = None,
    *,
    on: TrainingSet | None = None,
    then_activate: bool = False,
    user: User | None = None,
) -> Job:
    params = {"task": task, "kind": kind, "set": on.pk if on else None, "activate": then_activate}
    return submit(TRAIN.name, params, user=user, subject=gettext(get_learning_task(task).label))


def start_building(
    task: str,
    origins: Iterable[str],
    *,
    table: Mapping[tuple[int, int], bool] | None = None,
    name: str = "",
    user: User | None = None,
) -> Job:
    rows = [[left, right, same] for (left, right), same in (table or {}).items()]
    params = {"task": task, "origins": list(origins), "table": rows, "name": name}
    return submit(BUILD.name, params, user=user, subject=gettext(get_learning_task(task).label))


def _train(work: Work) -> None:
    from union_catalog.training.fitting import add_version, fit_version

    params, user = work.job.params, work.job.user
    stored = TrainingSet.objects.filter(pk=params["set"]).first()
    if params["set"] and stored is None:
        raise Refusal(Message("The training set has been deleted."))
    version = fit_version(params["task"], params["kind"], on=stored, user=user)
    work.count(same=version.figures["same"], different=version.figures["different"])
    with work.finishing():
        add_version(version)
        if params["activate"]:
            activate(version.task, version, user=user)
        _note_result(work.job, version.pk)


def _build(work: Work) -> None:
    from union_catalog.training.sets import labelled_pairs, new_set

    params = work.job.params
    table = {(left, right): same for left, right, same in params["table"]}
    examples = labelled_pairs(params["task"], params["origins"], table)
    stored = new_set(params["task"], examples, name=params["name"], user=work.job.user)
    work.count(same=stored.same_count, different=stored.different_count)
    with work.finishing():
        stored.save()
        _note_result(work.job, stored.pk)


def _note_result(job: Job, pk: int) -> None:
    # An uploaded table may be large, and the set holds it now.
    params = {name: value for name, value in job.params.items() if name != "table"}
    Job.objects.filter(pk=job.pk).update(params={**params, "result": pk})


def _result_url(job: Job) -> str:
    page = "modelversion" if job.kind == TRAIN.name else "trainingset"
    pk = job.params.get("result")
    return reverse(f"admin:training_{page}_change", args=[pk]) if pk else ""


_COUNTERS = {"same": _("Same pairs"), "different": _("Different pairs")}
TRAIN = JobKind(
    "train_model",
    _("Training a model"),
    [Stage(_("Learning from the pairs"), _train)],
    lane="",
    counters=_COUNTERS,
    result_url=_result_url,
)
BUILD = JobKind(
    "build_training_set",
    _("Building a training set"),
    [Stage(_("Comparing the pairs"), _build)],
    lane="",
    counters=_COUNTERS,
    result_url=_result_url,
)
