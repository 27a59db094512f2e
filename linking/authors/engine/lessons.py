"""Past papers turned back into questions, each with the history as it stood before it."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linking.authors.engine.arrays import Ints
from linking.authors.engine.bylines import Byline, Name
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.history import NAMES_PER_PAPER
from linking.authors.engine.memory import MemoryHistory
from union_catalog.matching.examples import Examples
from union_catalog.matching.features import Feature
from union_catalog.text.names import PersonalName

_BATCH = 1000
_SHORTENED = 0.8
# Papers are entered as they appear, but also in bulk, years after the history stopped.
_LAGS = (0, 0, 1, 1, 1, 1, 2, 2, 3)


class Lesson(NamedTuple):
    bylines: list[Byline]
    answers: Ints  # the scientist of each name, 0 where nobody knows
    weight: float  # recent papers are more like the next ones

    def examples(
        self, evidence: Evidence, features: Sequence[Feature], rows: NDArray[np.bool_] | bool = True
    ) -> Examples:
        """Those of `rows` whose answer is known. `left` counts the lesson's names from 0."""
        found = evidence.found
        answer = self.answers[found.mention]
        whole = Examples(
            features,
            evidence.matrix(features),
            answer == found.scientist,
            np.full(len(found), self.weight),
            left=found.mention,
            right=found.scientist,
        )
        return whole.take((answer > 0) & rows)


def lessons(history: MemoryHistory, most_names: int = 80_000, seed: int = 0) -> Iterator[Lesson]:
    """The latest papers, up to `most_names` known names, most of them cut down to initials."""
    chance, numbers = random.Random(seed), []
    for number in reversed(range(len(history.papers))):
        names = history.papers[number].names[:NAMES_PER_PAPER]
        if known := sum(name.fixed is not None for name in names):
            numbers.append(number)
            most_names -= known
        if most_names <= 0:
            break
    for start in range(0, len(numbers), _BATCH):
        bylines, answers = [], []
        for number in numbers[start : start + _BATCH]:
            paper, shorten = history.papers[number], chance.random() < _SHORTENED
            names = paper.names[:NAMES_PER_PAPER]
            asked = tuple(as_question(name, shorten) for name in names)
            before = _cut(history, number, chance.choice(_LAGS))
            bylines.append(replace(paper, names=asked, paper=number, before=before))
            answers += [name.fixed or 0 for name in names]
        age = (start + len(bylines) / 2) / len(numbers)
        yield Lesson(bylines, np.array(answers, np.int64), 2.5 * (1 - 0.8 * age) ** 2)


def _cut(history: MemoryHistory, number: int, lag: int) -> int:
    earlier = int(np.searchsorted(history.years, history.years[number] - lag, "right"))
    # A young catalogue has too little in its earlier years to learn from.
    return earlier if lag and earlier > number / 4 else number


def as_question(name: Name, shorten: bool) -> Name:
    initials = " ".join(f"{one}." for one in PersonalName(name.family, name.given).initials)
    return Name(name.family, initials if shorten else name.given, affiliation=name.affiliation)
