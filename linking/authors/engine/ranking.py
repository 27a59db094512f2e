"""The engine's entry point, for one byline or a thousand."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from linking.authors.engine.agreement import agreement_bonus, short_of_linking
from linking.authors.engine.arrays import Floats, rank_within, total
from linking.authors.engine.beliefs import beliefs
from linking.authors.engine.bylines import Byline, Candidate, Suggestion
from linking.authors.engine.careers import Careers
from linking.authors.engine.corrections import Corrections
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES
from linking.authors.engine.history import History
from linking.authors.engine.models import Rounds, shipped_rounds
from linking.authors.engine.paper_method import PaperMethod, pairwise_beliefs
from linking.authors.engine.priors import WORKPLACE_FEATURES, signed_in_bonus, workplace_bonus
from linking.authors.engine.reasons import PlainReasons
from union_catalog.matching.models import Model


@dataclass(frozen=True)
class Ranking:
    suggestions: list[list[Suggestion]]  # for each byline, for each name
    matrix: np.ndarray | None  # of `FEATURES`; the paper's method has none


def rank(
    bylines: Sequence[Byline],
    history: History,
    model: Model | None = None,
    *,
    limit: int = 5,
    rounds: Rounds | None = None,
    together: bool = False,
) -> Ranking:
    """Up to `limit` candidates for each name. With no model, the shipped one answers.

    With `together` the bylines inform each other; otherwise each gets the answer it would alone.
    """
    evidence = Evidence(bylines, history)
    if not len(evidence.found):
        return Ranking([[Suggestion() for _ in byline.names] for byline in bylines], None)
    if isinstance(model, PaperMethod):
        matrix, belief = None, pairwise_beliefs(evidence.careers)
    else:
        rounds = rounds or shipped_rounds()
        model = model or Corrections()
        matrix = rounds.prepare(evidence)
        bonus = signed_in_bonus(evidence.found)
        if (fixed_weights := workplace_bonus(evidence.found)).any() and not _knows_workplaces(
            model
        ):
            bonus += fixed_weights
        log_odds = model.log_odds(matrix, FEATURES)
        belief = beliefs(evidence.found, log_odds, bonus)
        if together:
            bonus += agreement_bonus(evidence.found, belief)
            belief = short_of_linking(belief, beliefs(evidence.found, log_odds, bonus))
    each = iter(_suggestions(evidence.careers, belief, limit))
    return Ranking([list(islice(each, len(byline.names))) for byline in bylines], matrix)


def _knows_workplaces(model: Model) -> bool:
    importance = model.importance()
    return any(importance.get(name, 0) > 0 for name in WORKPLACE_FEATURES)


def _suggestions(careers: Careers, belief: Floats, limit: int) -> list[Suggestion]:
    found = careers.found
    reasons = PlainReasons(careers, belief)
    rows = np.flatnonzero((rank_within(found.mention, belief) < limit) & (belief > 0))
    rows = rows[np.argsort(-belief[rows], kind="stable")]
    candidates: list[list[Candidate]] = [[] for _ in found.mentions.names]
    best: dict[int, Candidate] = {}
    taken = set()
    columns = (rows, found.mention[rows], found.scientist[rows], found.person[rows], belief[rows])
    for row, name, scientist, person, probability in zip(
        *map(np.ndarray.tolist, columns), strict=True
    ):
        candidate = Candidate(scientist, probability, reasons.of(row), row)
        if name in best or person in taken:
            candidates[name].append(candidate)
        else:
            candidates[name].insert(0, candidate)
            best[name] = candidate
            taken.add(person)
    new = (1 - total(found.mention, belief, len(candidates))).clip(0, 1).tolist()
    return [Suggestion(listed, new[name], best.get(name)) for name, listed in enumerate(candidates)]
