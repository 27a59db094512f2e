"""Kinds of job. An app registers its own from `AppConfig.ready`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from union_catalog.jobs.models import Job
from union_catalog.jobs.work import Work
from union_catalog.registry import Registry

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# Jobs that change records or their links take turns, in the order they were submitted.
CATALOGUE_LANE = "catalogue"


def _one_chunk(job: Job) -> Iterable[dict[str, Any]]:
    return [{}]


@dataclass(frozen=True)
class Stage:
    """A stage begins when the one before has ended; its chunks may run at the same time.

    `plan` gives each chunk's params. It runs in a transaction, so it has to be quick.
    `run` may be cut off anywhere and run again: it is idempotent, or it does its writing
    inside `work.finishing()`. A `Refusal` fails the job at once; other errors are retried.
    """

    label: "StrOrPromise"
    run: Callable[[Work], None]
    plan: Callable[[Job], Iterable[dict[str, Any]]] = _one_chunk


@dataclass(frozen=True)
class JobKind:
    name: str
    label: "StrOrPromise"
    stages: Sequence[Stage]
    lane: str = CATALOGUE_LANE  # "" runs beside anything
    counters: Mapping[str, "StrOrPromise"] = field(default_factory=dict)  # labels for `count`
    result_url: Callable[[Job], str] | None = None  # where to see what it did


_kinds: dict[str, JobKind] = {}
# Called every few seconds while the product runs; each decides for itself what is due.
periodic: Registry[Callable[[], None]] = Registry()


def register(kind: JobKind) -> None:
    _kinds[kind.name] = kind


def kind_named(name: str) -> JobKind:
    return _kinds[name]
