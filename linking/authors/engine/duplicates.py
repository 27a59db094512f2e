"""Whether two profiles are one person. The weights are set by judgement, not learned, so these
scores only order a curator's queue: no profile is ever merged by them."""

import math
from dataclasses import dataclass, field

from linking.authors.engine.names import SAME_FAMILY, family_fit, given_fit, read_given
from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message
from union_catalog.text.name_keys import GivenAgreement

_STARTING_LOG_ODDS = -1.0


@dataclass(slots=True)
class Dossier:
    names: set[tuple[str, str]] = field(default_factory=set)
    ids: set[tuple[str, str]] = field(default_factory=set)
    departments: set[int] = field(default_factory=set)
    records: set[int] = field(default_factory=set)
    papers: set[int] = field(default_factory=set)
    coauthors: set[int] = field(default_factory=set)


def compare_profiles(left: Dossier, right: Dossier, bearers: int) -> tuple[float, list[Reason]]:
    """A probability with its reasons. `bearers` share the surname and the first initial."""
    if left.records & right.records:
        return 0.0, []  # two names on one byline
    name = _name_reason(left, right)
    reasons = [name, *_id_reasons(left, right)]
    if bearers > 2:
        common = Message("People with this surname and initial: %(count)s", {"count": bearers})
        reasons.append(Reason(common, -math.log(bearers / 2)))
    if left.papers & right.papers:
        reasons.append(Reason(Message("Two records of one publication name them"), 5))
    elif shared := len(left.coauthors & right.coauthors):
        overlap = shared / min(len(left.coauthors), len(right.coauthors))
        message = Message("Co-authors in common: %(count)s", {"count": shared})
        reasons.append(Reason(message, 2 * overlap + math.log1p(shared)))
    elif min(len(left.coauthors), len(right.coauthors)) >= 5:
        reasons.append(Reason(Message("No co-authors in common"), -1.5))
    if left.departments & right.departments:
        reasons.append(Reason(Message("The same department"), 1))
    elif left.departments and right.departments:
        reasons.append(Reason(Message("Different departments"), -2.5))
    log_odds = _STARTING_LOG_ODDS + sum(reason.weight for reason in reasons)
    return 1 / (1 + math.exp(-log_odds)), sorted(reasons, key=lambda reason: -abs(reason.weight))


def _name_reason(left: Dossier, right: Dossier) -> Reason:
    readings = (_one_reading(ours, theirs) for ours in left.names for theirs in right.names)
    return max(readings, key=lambda reason: reason.weight)


def _one_reading(ours: tuple[str, str], theirs: tuple[str, str]) -> Reason:
    given = given_fit(ours[1], theirs[1])
    if given.agreement == GivenAgreement.CONFLICT:
        return Reason(Message("The given names differ"), -6)
    if family_fit(ours[0], theirs[0]) < SAME_FAMILY:
        return Reason(Message("The surnames differ"), -3)
    several = given.same_initials and all(
        len(read_given(name[1]).initials) > 1 for name in (ours, theirs)
    )
    if given.agreement == GivenAgreement.FULL:
        return Reason(Message("The full names agree"), 2.5 if several else 1.5)
    return Reason(Message("The initials agree"), 1.2 if several else 0)


def _id_reasons(left: Dossier, right: Dossier) -> list[Reason]:
    if shared := left.ids & right.ids:
        return [Reason(Message("The same id: %(id)s", {"id": min(shared)[1]}), 8)]
    # Scopus and the others often give one person several ids; ORCID seldom does.
    if all(any(scheme == "orcid" for scheme, _ in side.ids) for side in (left, right)):
        return [Reason(Message("Different ORCIDs"), -6)]
    return []
