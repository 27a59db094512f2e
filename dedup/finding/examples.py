"""Labelled pairs that the catalogue gives without anyone's work."""

import numpy as np

from dedup.engine.features import FEATURES
from dedup.engine.learning import self_labelled
from dedup.engine.papers import identifier_labels
from dedup.engine.scoring import sample
from dedup.engine.starting import starting_model
from dedup.finding import indexing
from dedup.finding.neighbours import all_candidates
from union_catalog.bulk import batched
from union_catalog.catalog.models import Record
from union_catalog.matching.blocking import Ints, unpack
from union_catalog.matching.examples import Examples

_MOST_PAIRS = 30_000


def identifier_examples() -> Examples:
    """Blocked pairs that both have an ISBN, ISSN or DOI, which is the label and no feature."""
    left, right, matrix = _blocked_sample()
    labels, blanked = identifier_labels(matrix)
    return Examples(FEATURES, blanked, labels > 0, left=left, right=right).take(labels != 0)


def sure_examples() -> Examples:
    return self_labelled(starting_model(), _blocked_sample()[2])


def _blocked_sample() -> tuple[Ints, Ints, np.ndarray]:
    for batch in batched(list(indexing.unindexed().order_by("pk").values_list("pk", flat=True))):
        indexing.store(indexing.prepare(Record.objects.filter(pk__in=batch)))
    left, right = unpack(sample(all_candidates(), _MOST_PAIRS))
    return left, right, indexing.compare_records(left, right)[0]
