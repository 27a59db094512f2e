"""Finding duplicates among descriptions held in memory, with no catalogue behind them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from dedup.engine.candidates import candidate_pairs
from dedup.engine.grouping import Grouping, Standing, group
from dedup.engine.guards import Guard
from dedup.engine.habits import Habits
from dedup.engine.keys import Index
from dedup.engine.profiles import profile_of
from dedup.engine.reasons import explain
from dedup.engine.scoring import Comparer, learn_habits, probabilities
from dedup.engine.starting import starting_model
from dedup.engine.thresholds import Thresholds
from union_catalog.formats.description import Description
from union_catalog.matching.blocking import unpack
from union_catalog.matching.models import Model
from union_catalog.matching.reasons import Reason

_USUAL = Thresholds()


@dataclass(frozen=True, slots=True)
class Match:
    probability: float
    guard: Guard
    reasons: list[Reason]

    def is_sure(self, threshold: float = _USUAL.apply) -> bool:
        """Whether the two would be merged without asking anyone."""
        return self.probability >= threshold and self.guard == Guard.NONE


def find_groups(
    descriptions: Sequence[Description], model: Model | None = None, thresholds: Thresholds = _USUAL
) -> Grouping:
    """The whole method on one list, whose `source` fields say where each came from."""
    profiles = [profile_of(description) for description in descriptions]
    index = Index.of(profiles)
    pairs = candidate_pairs(index)
    comparer = Comparer(profiles, index.title_bearers(), learn_habits(profiles, *unpack(pairs)))
    score = partial(comparer.score, model or starting_model())
    return group(score(pairs), score, Standing.fresh(len(profiles)), thresholds)


def group_descriptions(
    descriptions: Sequence[Description], model: Model | None = None, *, sure_only: bool = False
) -> list[list[int]]:
    """Every position in the list, once, grouped by publication in order of first appearance."""
    grouping = find_groups(descriptions, model)
    found: dict[int, list[int]] = {}
    labels = grouping.publications if sure_only else grouping.groups
    for position, label in enumerate(labels.tolist()):
        found.setdefault(label, []).append(position)
    return list(found.values())


def score_against(
    description: Description,
    others: Sequence[Description],
    model: Model | None = None,
    habits: Habits | None = None,
) -> list[Match]:
    """How well one description matches each of the others, in their order."""
    model = model or starting_model()
    profiles = [profile_of(each) for each in (description, *others)]
    comparer = Comparer(profiles, Index.of(profiles).title_bearers(), habits or Habits())
    right = np.arange(1, len(profiles))
    matrix, guards = comparer.compare(np.zeros_like(right), right)
    reasons = explain(model, matrix, guards, [(description, other) for other in others])
    chances = probabilities(model, matrix).tolist()
    return list(map(Match, chances, map(Guard, guards.tolist()), reasons))
