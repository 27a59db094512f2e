"""Training examples from names whose authority is known."""

from collections.abc import Sequence

import numpy as np

from linking.authorities.engine.choice import ChoiceModel, name_groups
from linking.authorities.engine.comparison import compare
from linking.authorities.engine.evidence import competing_probabilities
from linking.authorities.engine.features import COLUMNS, FEATURES
from linking.authorities.engine.mentions import Mention
from linking.authorities.engine.register import Register
from union_catalog.matching.examples import Examples

_PLAIN = 0.999


def examples_from(register: Register, known: Sequence[Mention]) -> Examples:
    """A group of rows for each name; its `authority` is the right answer.

    A linked heading was usually copied from its authority, and is far easier than the names that
    await a link. So each name also comes cut to its initials.
    """
    names = [*known, *(name.bare() for name in known if not name.is_bare)]
    compared = compare(register, names)
    is_bare = compared.names >= len(known)
    compared.matrix[:, COLUMNS["shortened"]] = is_bare
    answers = np.array([name.authority for name in names])
    labels = compared.authorities == answers[compared.names]
    keys = np.array([name.key for name in names], dtype=np.int64)[compared.names]
    # A link under a name that the authority does not have says nothing of its namesakes.
    usable = np.bincount(compared.names, labels, len(names)) > 0
    examples = Examples(
        FEATURES,
        compared.matrix,
        labels,
        None,
        keys,
        left=keys,
        right=compared.authorities,
    )
    return examples.take(usable[compared.names] & ~_plainly_mislinked(examples))


def _plainly_mislinked(examples: Examples) -> np.ndarray:
    """Mask of the names that clearly belong to a namesake: the catalogue's own mistakes."""
    scores = ChoiceModel.untrained().log_odds(examples.matrix, FEATURES)
    probabilities = competing_probabilities(scores, name_groups(examples))
    return np.isin(examples.left, examples.left[(probabilities > _PLAIN) & ~examples.labels])
