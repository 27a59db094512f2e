"""The models' seventy-odd features, summed into a few themes that a curator can weigh."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linking.authors.engine.features import FEATURES
from linking.authors.engine.models import Panel, shipped_rounds
from union_catalog.matching.models import Model
from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message

_SLIGHTEST = 0.15


class _Theme(NamedTuple):
    features: str
    speaks_for: Message
    speaks_against: Message


_THEMES = (
    _Theme(
        "family_fit given_fit given_likeness same_initials usual_spelling initials_surplus "
        "initials_printed given_printed",
        Message("The name fits well"),
        Message("The name is short or fits loosely"),
    ),
    _Theme(
        "family_size family_length surname_short namesakes exact_namesakes namesake_activity "
        "namesake_debuts activity_share rival_ties",
        Message("Few others could bear this name"),
        Message("Others could bear this name"),
    ),
    _Theme(
        "papers activity latest_papers idle_years career_years coauthors active_years mean_age",
        Message("Was publishing at that time"),
        Message("Published little at that time"),
    ),
    _Theme(
        "possible_papers possible_team possible_ties familiar_names known_coauthors "
        "surest_coauthor joint_papers fresh_papers fresh_papers_lead team loyalty their_loyalty",
        Message("Has written with the other authors"),
        Message("Has written little or nothing with the other authors"),
    ),
    _Theme(
        "shared_coauthors circle_likeness circle_likeness_lead possible_circles circle_lift "
        "circle_reach surname_distance surname_shift regulars roaming",
        Message("Moves in the other authors' circle"),
        Message("Is distant from the other authors' circle"),
    ),
    _Theme(
        "title_nearest title_covered title_usual title_usual_lead",
        Message("Has written on a similar topic"),
        Message("Has written on other topics"),
    ),
    _Theme(
        "venue_activity venue_share venue_likeness venues",
        Message("Publishes in such venues"),
        Message("Publishes elsewhere"),
    ),
    _Theme(
        "place usual_place place_shift names_before names_after first_share last_share "
        "byline_size usual_team",
        Message("A likely place in such a byline"),
        Message("An unlikely place in such a byline"),
    ),
    _Theme(
        "same_department affiliation_fit",
        Message("The department fits"),
        Message("The department does not fit"),
    ),
)
_BATCH = _Theme(
    "",
    Message("Other new papers point to this person"),
    Message("Other new papers point away from this person"),
)
_MEMBERSHIP = np.array(
    [[feature.name in theme.features.split() for theme in _THEMES] for feature in FEATURES], float
)


def explain_by_theme(
    model: Model, matrix: np.ndarray, shifts: np.ndarray | None = None
) -> Sequence[list[Reason]]:
    """Each row's weightiest themes first. `shifts` are what the rest of a batch added.

    Each round starts from the belief of the one before and corrects it, so the rounds' weights
    are added up and those beliefs are left out. The sums are close to the log-odds, not equal.
    """
    rounds = shipped_rounds()
    models: tuple[Model | Panel, ...] = (
        rounds.shortlisting,
        rounds.weighing,
        rounds.reweighing,
        model,
    )
    weights = sum(one.contributions(matrix, FEATURES) for one in models) @ _MEMBERSHIP
    weights = np.column_stack([weights, np.zeros(len(matrix)) if shifts is None else shifts])
    themes = (*_THEMES, _BATCH)
    return [
        [
            Reason(theme.speaks_for if weight > 0 else theme.speaks_against, weight)
            for weight, theme in sorted(zip(row, themes, strict=True), key=lambda x: -abs(x[0]))
            if abs(weight) >= _SLIGHTEST
        ]
        for row in weights.tolist()
    ]
