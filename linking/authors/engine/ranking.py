"""The engine's entry point, for one byline or a thousand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from linking.authors.engine.agreement import agreement_bonus, short_of_linking
from linking.authors.engine.arrays import Floats, rank_within, total
from linking.authors.engine.batch.hearing import FEWEST_BYLINES, Hearing, shipped_hearing
from linking.authors.engine.beliefs import beliefs
from linking.authors.engine.bylines import Byline, Candidate, Suggestion
from linking.authors.engine.candidates import Candidates
from linking.authors.engine.careers import Careers
from linking.authors.engine.corrections import Corrections
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES
from linking.authors.engine.history import History
from linking.authors.engine.models import Rounds, shipped_rounds
from linking.authors.engine.paper_method import PaperMethod, pairwise_beliefs
from linking.authors.engine.priors import WORKPLACE_FEATURES, signed_in_bonus, workplace_bonus
from linking.authors.engine.reasons import PlainReasons
from union_catalog.matching.calibration import logit
from union_catalog.matching.models import Model

BYLINES_AT_ONCE = 1000


@dataclass(frozen=True)
class Ranking:
    suggestions: list[list[Suggestion]]  # for each byline, for each name
    matrix: np.ndarray | None  # of `FEATURES`; the paper's method has none
    shifts: Floats | None = None  # for each row, the log-odds that the other bylines added


class _Weighed(NamedTuple):
    """Some of the bylines, each against the history alone."""

    careers: Careers
    belief: Floats
    log_odds: Floats
    bonus: Floats | float = 0.0


def rank(
    bylines: Sequence[Byline],
    history: History,
    model: Model | None = None,
    *,
    limit: int = 5,
    rounds: Rounds | None = None,
    together: bool = False,
    hearing: Hearing | None = None,
    progress: Callable[[int, int], None] = lambda done, whole: None,
) -> Ranking:
    """Up to `limit` candidates for each name. With no model, the shipped one answers.

    With `together` the bylines inform each other; otherwise each gets the answer it would alone.
    """
    parts = []
    for start in range(0, len(bylines), BYLINES_AT_ONCE):
        progress(start, len(bylines))
        parts.append(_weigh(bylines[start : start + BYLINES_AT_ONCE], history, model, rounds))
    if not any(len(part.belief) for part in parts):
        return Ranking([[Suggestion() for _ in byline.names] for byline in bylines], None)
    belief = alone = np.concatenate([part.belief for part in parts])
    matrix = None
    if not isinstance(model, PaperMethod):
        found = Candidates.joined(bylines, [part.careers.found for part in parts])
        matrix = np.stack([found.columns[feature.name] for feature in FEATURES], axis=1)
        if together and len(bylines) >= FEWEST_BYLINES:
            belief = (hearing or shipped_hearing()).revise(found, alone, history)
        elif together:
            belief = _agreed(*parts)
    each, row = [], 0
    for part in parts:
        each += _suggestions(part.careers, belief[row : row + len(part.belief)], limit, row)
        row += len(part.belief)
    names = iter(each)
    suggestions = [list(islice(names, len(byline.names))) for byline in bylines]
    return Ranking(suggestions, matrix, logit(belief) - logit(alone))


def _weigh(
    bylines: Sequence[Byline], history: History, model: Model | None, rounds: Rounds | None
) -> _Weighed:
    evidence = Evidence(bylines, history)
    if not len(evidence.found):
        return _Weighed(evidence.careers, np.empty(0), np.empty(0))
    if isinstance(model, PaperMethod):
        belief = pairwise_beliefs(evidence.careers)
        return _Weighed(evidence.careers, belief, logit(belief))
    model = model or Corrections()
    matrix = (rounds or shipped_rounds()).prepare(evidence)
    bonus = signed_in_bonus(evidence.found)
    if (fixed_weights := workplace_bonus(evidence.found)).any() and not _knows_workplaces(model):
        bonus += fixed_weights
    log_odds = model.log_odds(matrix, FEATURES)
    return _Weighed(evidence.careers, beliefs(evidence.found, log_odds, bonus), log_odds, bonus)


def _agreed(part: _Weighed) -> Floats:
    found = part.careers.found
    bonus = part.bonus + agreement_bonus(found, part.belief)
    return short_of_linking(part.belief, beliefs(found, part.log_odds, bonus))


def _knows_workplaces(model: Model) -> bool:
    importance = model.importance()
    return any(importance.get(name, 0) > 0 for name in WORKPLACE_FEATURES)


def _suggestions(careers: Careers, belief: Floats, limit: int, first_row: int) -> list[Suggestion]:
    found = careers.found
    if not len(found):
        return [Suggestion() for _ in found.mentions.names]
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
        candidate = Candidate(scientist, probability, reasons.of(row), first_row + row)
        if name in best or person in taken:
            candidates[name].append(candidate)
        else:
            candidates[name].insert(0, candidate)
            best[name] = candidate
            taken.add(person)
    new = (1 - total(found.mention, belief, len(candidates))).clip(0, 1).tolist()
    return [Suggestion(listed, new[name], best.get(name)) for name, listed in enumerate(candidates)]
