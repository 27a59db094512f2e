"""A training set as rows: to browse, to export, and from an uploaded table."""

from collections.abc import Iterable
from typing import Any, BinaryIO

import numpy as np

from union_catalog.text.messages import Message, Refusal
from union_catalog.training.models import Answer, TrainingSet
from union_catalog.training.packing import unpack
from union_catalog.training.pair_tables import Problem, pair_table, read_answers
from union_catalog.training.protocol import Task
from union_catalog.training.registry import get_task
from union_catalog.training.sets import read_pairs


class SetRows:
    """A set's rows, known by their numbers."""

    def __init__(self, stored: TrainingSet) -> None:
        self._stored = stored
        self._pairs = pairs = read_pairs(stored)
        answers = np.where(pairs["labels"], Answer.SAME.value, Answer.DIFFERENT.value)
        self._columns = {
            "left": pairs["left"],
            "right": pairs["right"],
            "label": np.where(pairs["dropped"], "dropped", answers),
            "origin": pairs["origins"],
            "side": np.where(pairs["test"], "test", "train"),
        }

    def matching(self, **wanted: Any) -> list[int]:
        """Rows by `left`, `right`, `label`, `origin` and `side`; an empty value matches any."""
        found = np.ones(len(self._pairs["labels"]), dtype=bool)
        for name, value in wanted.items():
            if value:
                found &= self._columns[name] == value
        return np.flatnonzero(found).tolist()

    def shown(self, numbers: Iterable[int]) -> list[dict[str, Any]]:
        matrix = unpack(self._stored.packed_matrix)["matrix"]
        return [
            {
                "row": row,
                **{name: column[row].item() for name, column in self._columns.items()},
                "values": dict(zip(self._stored.feature_names, _cells(matrix[row]), strict=True)),
            }
            for row in numbers
        ]

    def table(self) -> tuple[list[str], Iterable[list[Any]]]:
        """The rows not left out, with their features. It can be uploaded again."""
        kept = ~self._pairs["dropped"]
        left, right, label, origin, side = (c[kept].tolist() for c in self._columns.values())
        header, rows = pair_table(
            get_task(self._stored.task),
            list(zip(left, right, strict=True)),
            {"decision": label, "origin": origin, "side": side},
        )
        matrix = unpack(self._stored.packed_matrix)["matrix"][kept]
        header += [f"feature_{name}" for name in self._stored.feature_names]
        return header, ([*row, *_cells(values)] for row, values in zip(rows, matrix, strict=True))


def read_labels(
    task: Task, stream: BinaryIO, name: str = ""
) -> tuple[dict[tuple[int, int], bool], list[Problem]]:
    """An uploaded table's labels, and the rows that could not be used."""
    table = read_answers(task, stream, name)
    labels: dict[tuple[int, int], bool] = {}
    for row in table.pairs:
        if row.right is None:
            continue
        pair = row.left, row.right
        if task.shape == "unordered":
            pair = min(pair), max(pair)
        same = row.answer == Answer.SAME
        if labels.setdefault(pair, same) != same:
            message = Message("Line %(line)s contradicts an earlier line.", {"line": row.line})
            raise Refusal(message)
    if not labels:
        raise Refusal(Message("No row of the table labels a pair of this catalogue."))
    return labels, table.problems


def _cells(values: np.ndarray) -> list[float | None]:
    return [None if value != value else round(value, 6) for value in values.tolist()]
