"""From a model's scores to what should happen to each name."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from linking.authorities.engine.comparison import compare
from linking.authorities.engine.evidence import competing_probabilities
from linking.authorities.engine.features import COLUMNS, FEATURES
from linking.authorities.engine.mentions import Mention
from linking.authorities.engine.paper import PaperModel, is_namesake
from linking.authorities.engine.register import Register
from linking.authorities.engine.vacancy import vacancy_pulls
from union_catalog.matching.models import Model

LINKED, REVIEW, NONE = "linked", "review", "none"
SURE = 0.95
# How much better one of two like names on a record must fit to take the authority from the other.
_CLEAR_LEAD = 2.0
_FITS_ALONE, _TWO_FIT_CAUTION = 3.0, 5


class Policy(NamedTuple):
    """A model, and the probabilities from which a name is linked and from which it is queued."""

    model: Model
    sure: float = SURE
    likely: float = 0.5


class Option(NamedTuple):
    authority: int
    probability: float
    score: float
    values: np.ndarray
    pull: float = 0.0  # the part of `score` that is due to the authority having no work yet


@dataclass(slots=True)
class Verdict:
    """`options` are the candidates, the likeliest first."""

    mention: Mention
    state: str = NONE
    options: list[Option] = field(default_factory=list)

    @property
    def absent(self) -> float:
        """The probability that the person is not in the file."""
        return max(0.0, 1 - sum(option.probability for option in self.options))


def link(register: Register, mentions: Sequence[Mention], policy: Policy) -> list[Verdict]:
    """Judge names, then judge the unsure again in the light of the links just made."""
    for mention in mentions:
        for candidate in register.candidates(mention.person):
            if candidate.profile.is_taken(mention):
                mention.refused |= {candidate.profile.key}
    verdicts = judge(register, mentions, policy)
    _keep_namesakes_apart(register, verdicts, policy)
    unsure = [n for n, v in enumerate(verdicts) if v.state != LINKED and v.options]
    wanted = {option.authority for number in unsure for option in verdicts[number].options}
    for verdict in verdicts:
        if verdict.state == LINKED and verdict.options[0].authority in wanted:
            register.profiles[verdict.options[0].authority].add(verdict.mention)
    again = judge(register, [verdicts[number].mention for number in unsure], policy)
    for number, verdict in zip(unsure, again, strict=True):
        verdicts[number] = verdict
    _keep_namesakes_apart(register, verdicts, policy)
    if not isinstance(policy.model, PaperModel):
        _favour_vacant(register, verdicts, policy)
    return verdicts


def judge(register: Register, mentions: Sequence[Mention], policy: Policy) -> list[Verdict]:
    """One verdict for each name, in order, each on its own."""
    compared = compare(register, mentions)
    scores = policy.model.log_odds(compared.matrix, FEATURES)
    probabilities = probabilities_of(policy.model, compared.matrix, compared.names)
    verdicts = [Verdict(mention) for mention in mentions]
    order = np.lexsort((-scores, -probabilities))
    columns = (compared.names, compared.authorities, probabilities, scores)
    for name, authority, probability, score, values in zip(
        *(column[order].tolist() for column in columns), compared.matrix[order], strict=True
    ):
        verdicts[name].options.append(Option(authority, probability, score, values))
    for verdict in verdicts:
        if isinstance(policy.model, PaperModel):
            matching = sum(option.probability > 0.5 for option in verdict.options)
            verdict.state = (NONE, LINKED, REVIEW)[min(matching, 2)]
        elif verdict.options and _is_sure(verdict.options, policy.sure):
            verdict.state = LINKED
        elif verdict.options and 1 - verdict.absent > policy.likely:
            verdict.state = REVIEW
    return verdicts


def _is_sure(options: list[Option], sure: float) -> bool:
    """Where a second candidate would have been linked on its own, the doubt counts more."""
    doubt = 1 - options[0].probability
    if len(options) > 1 and options[1].score > _FITS_ALONE:
        doubt *= _TWO_FIT_CAUTION
    return doubt <= 1 - sure


def probabilities_of(model: Model, matrix: np.ndarray, names: np.ndarray) -> np.ndarray:
    """The paper judges each pair alone; other models choose among a name's candidates."""
    if isinstance(model, PaperModel):
        return model.predict(matrix, FEATURES) * is_namesake(matrix, tuple(COLUMNS))
    return competing_probabilities(model.log_odds(matrix, FEATURES), names)


def _favour_vacant(register: Register, verdicts: list[Verdict], policy: Policy) -> None:
    """This says nothing of the name itself, so it changes what is suggested but never links."""
    unsure = [verdict for verdict in verdicts if verdict.state != LINKED and verdict.options]
    if not unsure:
        return
    taken = {verdict.options[0].authority for verdict in verdicts if verdict.state == LINKED}
    rows = [
        (number, one.authority, one.score, register.profiles[one.authority].work_count(v.mention))
        for number, v in enumerate(unsure)
        for one in v.options
    ]
    names, authorities, scores, works = map(np.array, zip(*rows, strict=True))
    vacant = (works == 0) & ~np.isin(authorities, list(taken))
    pulls = vacancy_pulls(scores, names, authorities, vacant, register.odds_of_use())
    probabilities = competing_probabilities(scores + pulls, names)
    changes = zip(probabilities.tolist(), pulls.tolist(), strict=True)
    for verdict in unsure:
        options = [
            one._replace(probability=probability, score=one.score + pull, pull=pull)
            for one, (probability, pull) in zip(verdict.options, changes, strict=False)
        ]
        verdict.options = sorted(options, key=lambda one: -one.score)
        if 1 - verdict.absent > policy.likely:
            verdict.state = REVIEW


def _keep_namesakes_apart(register: Register, verdicts: list[Verdict], policy: Policy) -> None:
    """Two names in one role on one record are two people."""
    # A name that loses one authority may go on to claim a third name's.
    while _settle_claims(register, verdicts, policy):
        pass


def _settle_claims(register: Register, verdicts: list[Verdict], policy: Policy) -> bool:
    """Returns whether any name was judged again."""
    judged = False
    claims = defaultdict(list)
    for number, verdict in enumerate(verdicts):
        if verdict.state == LINKED and (role := verdict.mention.person.role) != "subject":
            claims[verdict.mention.record_key, role, verdict.options[0].authority].append(number)
    for (_, _, authority), numbers in claims.items():
        if len(numbers) == 1:
            continue
        best = max(verdicts[number].options[0].score for number in numbers)
        close = [n for n in numbers if verdicts[n].options[0].score > best - _CLEAR_LEAD]
        for number in numbers:
            if number not in close:
                mention = verdicts[number].mention
                mention.refused |= {authority}
                [verdicts[number]] = judge(register, [mention], policy)
                judged = True
            elif len(close) > 1:
                verdicts[number].state = REVIEW
    return judged
