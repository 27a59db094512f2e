"""Fit the author ranker's batch round, by replaying a history's last years as imports."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

import numpy as np

from linking.authors.engine.arrays import Floats, Ints
from linking.authors.engine.batch.hearing import (
    FEWEST_BYLINES,
    Hearing,
    against_new,
    heard_columns,
    table,
    worth_hearing,
)
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.batch.witnesses import Witnesses
from linking.authors.engine.beliefs import beliefs
from linking.authors.engine.bylines import Byline
from linking.authors.engine.candidates import Candidates
from linking.authors.engine.corrections import Corrections
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.layers import Plan
from linking.authors.engine.lessons import as_question
from linking.authors.engine.memory import MemoryHistory
from linking.authors.engine.models import Rounds
from linking.authors.engine.network import Network
from union_catalog.bulk import batched
from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.examples import Examples
from union_catalog.matching.models import Model

NAMES_PER_SET = 230_000
LARGEST_IMPORT = 7000
# Each replay's length in years, and its share of papers with given names in full.
KINDS = ((1, 0.0), (2, 0.0), (3, 0.0), (0.5, 0.5), (2, 0.0), (3, 0.0), (1, 0.9))
PAIRING = {"num_iterations": 120, "num_leaves": 31, "learning_rate": 0.12, "min_data_in_leaf": 200}
TREES = {
    "num_iterations": 250,
    "num_leaves": 24,
    "learning_rate": 0.06,
    "min_data_in_leaf": 200,
    "lambda_l2": 50.0,
    "feature_fraction": 0.3,
}
NETWORK = Plan((64, 16), 10, 1.0)


class Replay(NamedTuple):
    pool: Pool
    witnesses: Witnesses
    answers: Ints  # the scientist of each name, 0 where nobody knows


def replays(history: MemoryHistory, rounds: Rounds) -> Iterator[Replay]:
    """Imports of several sizes, each weighed against the history that ends before it."""
    chance, names = random.Random(0), 0
    years = np.unique(history.years)[::-1].tolist()
    for year, (length, in_full) in zip(years, cycle(KINDS)):
        start, end = np.searchsorted(history.years, (year, year + length)).tolist()
        if length < 1:
            start = (start + end) // 2
        if names > NAMES_PER_SET or start < len(history.papers) / 4:
            return
        numbers = chance.sample(range(start, end), min(end - start, LARGEST_IMPORT))
        bylines = [_asked(history, n, start, chance.random() >= in_full) for n in numbers]
        names += sum(len(byline.names) for byline in bylines)
        parts = [_weighed(part, history, rounds) for part in batched(bylines, FEWEST_BYLINES * 3)]
        for chosen in (parts, parts[: chance.randint(1, len(parts) // 3 + 1)]):
            yield _replay(history, bylines, chosen)


def _asked(history: MemoryHistory, number: int, before: int, shorten: bool) -> Byline:
    paper = history.papers[number]
    names = tuple(as_question(name, shorten) for name in paper.names)
    return replace(paper, names=names, paper=number, before=before)


def _weighed(
    bylines: Sequence[Byline], history: MemoryHistory, rounds: Rounds
) -> tuple[Candidates, Floats]:
    evidence = Evidence(bylines, history)
    rounds.prepare(evidence)
    belief = beliefs(evidence.found, evidence.found.columns["log_odds"])
    rows = worth_hearing(evidence.found, belief)
    return evidence.found.take(rows), belief[rows]


def _replay(
    history: MemoryHistory, bylines: Sequence[Byline], parts: Sequence[tuple[Candidates, Floats]]
) -> Replay:
    bylines = bylines[: sum(found.mentions.whole[-1] + 1 for found, _ in parts)]
    found = Candidates.joined(bylines, [found for found, _ in parts])
    pool = Pool(found, np.concatenate([belief for _, belief in parts]), history)
    answers = [name.fixed or 0 for one in bylines for name in history.papers[one.paper].names]
    return Replay(pool, Witnesses.find(pool), np.array(answers, np.int64))


def fit_pairing(imports: Sequence[Replay]) -> Model:
    parts = []
    for _, witnesses, answers in imports:
        matrix, features = table(witnesses.columns)
        ours, theirs = answers[witnesses.name], answers[witnesses.witness]
        known = np.flatnonzero((ours > 0) & (theirs > 0))
        parts.append(Examples(features, matrix, ours == theirs).take(known[::2]))
    return BoostedModel.fit(Examples.joined(features, parts), settings=PAIRING, calibrate=False)


def fit_hearing(imports: Sequence[Replay]) -> Hearing:
    pairing, parts, offsets = fit_pairing(imports), [], []
    for pool, witnesses, answers in imports:
        matrix, features = table(heard_columns(pool, witnesses, pairing))
        name = pool.found.mention
        rows = pool.in_doubt[name] & (answers[name] > 0)
        labels = answers[name] == pool.found.scientist
        parts.append(Examples(features, matrix, labels, left=name).take(rows))
        offsets.append(against_new(pool)[rows])
    taught = Examples.joined(features, parts)
    return Hearing(
        pairing,
        Corrections.fit(taught, Corrections(), settings=TREES, calibrate=False),
        Network.fit(taught, offsets=np.concatenate(offsets), plan=NETWORK),
    )
