"""What the chunks of one matching job hand on to each other."""

import io
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Self

import numpy as np
import orjson

from dedup.engine.keys import Bearers
from dedup.engine.scoring import Scored
from dedup.engine.thresholds import Thresholds
from dedup.finding.changes import TASK
from dedup.finding.examples import sure_examples
from union_catalog.jobs.work import Work
from union_catalog.matching.model_files import model_from_json, model_to_json
from union_catalog.matching.models import Model
from union_catalog.text.messages import Refusal
from union_catalog.training.active import active_model
from union_catalog.training.fitting import fit_model, kind_named
from union_catalog.training.registry import get_learning_task


@dataclass(frozen=True, slots=True)
class Run:
    """Fixed when a job begins, so that activating a model cannot change it halfway."""

    model: Model
    model_name: str
    thresholds: Thresholds
    is_full: bool
    last_change: int  # the last `Unmatched` row that this run answers for

    @classmethod
    def begin(cls, kind: str, is_full: bool, last_change: int) -> Self:
        """With a `kind`, a model of that kind is fitted for this run alone."""
        active = active_model(TASK)
        model = _fitted(kind) if kind else active.model
        version = "start" if kind or active.version is None else active.version.number
        name = model.kind if kind else f"{model.kind} {version}"
        thresholds = Thresholds(active.apply_threshold, active.review_threshold)
        return cls(model, name, thresholds, is_full, last_change)

    def save(self, work: Work) -> None:
        stored = [
            model_to_json(self.model),
            self.model_name,
            asdict(self.thresholds),
            self.is_full,
            self.last_change,
        ]
        work.put("run", orjson.dumps(stored))

    @classmethod
    def load(cls, work: Work) -> Self:
        model, name, thresholds, *rest = orjson.loads(work.get("run"))
        kinds = get_learning_task(TASK).model_kinds()
        return cls(model_from_json(model, kinds), name, Thresholds(**thresholds), *rest)


def _fitted(kind: str) -> Model:
    task = get_learning_task(TASK)
    chosen = kind_named(task, kind)
    try:
        return fit_model(TASK, kind)
    except Refusal:  # too few identifiers and decisions
        examples = sure_examples()
        return task.fit(chosen, examples) if examples.has_both_classes else task.starting_model()


def put_arrays(work: Work, name: str, *arrays: np.ndarray) -> None:
    buffer = io.BytesIO()
    np.savez(buffer, *arrays)
    work.put(name, buffer.getvalue())


def get_arrays(work: Work, name: str) -> list[np.ndarray]:
    with np.load(io.BytesIO(work.get(name)), allow_pickle=False) as stored:
        return [stored[key] for key in stored.files]


def counted_bearers(work: Work) -> Bearers | None:
    """A full run counts all titles once; any other asks the database for those it meets."""
    is_counted = work.job.scratch.filter(name="bearers").exists()
    return Bearers(*get_arrays(work, "bearers")) if is_counted else None


def every_part(work: Work, prefix: str) -> Iterator[list[np.ndarray]]:
    names = work.job.scratch.filter(name__startswith=prefix).values_list("name", flat=True)
    for name in sorted(names):
        yield get_arrays(work, name)


def columns_of(scored: Scored) -> tuple[np.ndarray, ...]:
    return scored.pairs, scored.probabilities, scored.guards
