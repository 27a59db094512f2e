"""The default model: a choice among a name's candidates and "not in the file"."""

import numpy as np

from linking.authorities.engine.evidence import EvidenceModel
from linking.authorities.engine.features import PAPER_FEATURES
from linking.authorities.engine.register import ABSENT_ODDS
from union_catalog.matching.examples import Examples, align
from union_catalog.text.messages import gettext_noop

_SAME_PERSON = 7.0


class ChoiceModel(EvidenceModel):
    """A candidate's score is its log-odds against the person being absent from the file."""

    kind = "choice"
    label = gettext_noop("Choice among namesakes")
    coded = frozenset({"work1_expanded", "work2_expanded", *(f.name for f in PAPER_FEATURES)})
    starting_bias = 4.5
    starting_weights = {
        "addition": (1.0, 2.5),
        "birth": (7.0, 4.0),
        "death": (5.0, 3.0),
        "place1": (0.7, 1.0),
        "place2": (0.1, 0.7),
        "work1_expanded": (0.7, 3.0),
        "work2_expanded": (0.4, 2.0),
        "identifier": (12.0, 12.0),
        "respelled_surname": (2.5, 0.0),
        "similar_surname": (6.0, 0.0),
        "initials": (2.5, 1.5),
        "more_initials": (3.5, 0.0),
        "fewer_initials": (3.0, 0.0),
        "first_name": (8.0, 3.0),
        "middle_name": (6.0, 2.0),
        "same_heading": (0.0, 2.0),
        "printed_as_heading": (0.0, 1.5),
        "qualified": (0.0, 0.2),
        "common_surname": (1.0, 0.0),
        "coverage": (1.0, 0.0),
        "another_life": (4.0, 0.0),
        "too_young": (7.0, 0.0),
        "too_late": (2.0, 0.0),
        "in_lifetime": (0.0, 1.0),
        "unrelated": (1.5, 0.0),
        "cited": (0.0, 5.0),
        "field": (0.0, 1.5),
        "works": (0.0, 0.3),
        "years": (1.5, 1.0),
        "catalogued_together": (0.0, 0.0),
        "coauthors": (0.0, 3.0),
        "subjects": (0.0, 1.0),
        "title_words": (0.0, 1.5),
        "publisher": (0.0, 0.5),
        "series": (0.0, 0.7),
        "organisations": (0.0, 0.7),
        "printed_form": (0.0, 1.0),
    }

    @classmethod
    def contests(cls, examples: Examples) -> Examples:
        """Each name's candidates, and the same again as if its authority were missing.

        Links only ever show people who are in the file; the repeats show what absence looks like.
        """
        groups = name_groups(examples)
        # Absence is simulated at a fixed rate, which says nothing of the file's real coverage.
        matrix = np.where(np.array(examples.names) == "coverage", 0, examples.matrix)
        present = examples.replace(matrix=matrix, groups=groups)
        has_answer = np.bincount(groups, examples.labels) > 0
        # A rival that fits this well is a second record of the same person, not a stranger.
        strangers = cls.untrained().log_odds(matrix, examples.features) < _SAME_PERSON
        rivals = present.take(has_answer[groups] & ~examples.labels & strangers)
        absent = rivals.replace(
            groups=rivals.groups + len(groups), weights=rivals.weights * ABSENT_ODDS
        )
        return Examples.joined(examples.features, [present, absent])


def is_shortened(examples: Examples) -> np.ndarray:
    return align(examples.matrix, examples.names, ["shortened"])[:, 0] > 0


def name_groups(examples: Examples) -> np.ndarray:
    """A number from 0 for each name; its copy cut to initials counts as another name."""
    return np.unique(examples.left * 2 + is_shortened(examples), return_inverse=True)[1]
