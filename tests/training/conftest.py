"""Two small synthetic tasks. Things are the numbers 1 to 400, and 2k-1 is the same as 2k."""

import numpy as np
import pytest

from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.discriminant import Discriminant
from union_catalog.matching.examples import Examples
from union_catalog.matching.features import Feature
from union_catalog.matching.mahalanobis import MahalanobisModel
from union_catalog.text.messages import Message, Refusal
from union_catalog.training import registry
from union_catalog.training.protocol import LearningTask, Thing


class QuickTrees(BoostedModel):
    settings = {**BoostedModel.settings, "num_iterations": 20, "learning_rate": 0.4}


class Pairs(LearningTask):
    name = "pairs"
    label = "Pairs"
    origins = ("identifiers",)
    features = (Feature("title", "Title", 1), Feature("noise", "Noise"))

    def __init__(self):
        self.things = set(range(1, 401))
        self.joined = set()
        self.refused = set()
        self.identified = 300

    def describe(self, side, ids):
        return {
            n: Thing(f"Книга <{n}>", f"/things/{n}/", "main", f"b{n}", {"year": "2001"})
            for n in ids
            if n in self.things
        }

    def find(self, side, names):
        known = {f"b{n}": n for n in self.things}
        return {name: known[name[1]] for name in names if name[1] in known}

    def apply(self, decision):
        if decision.left_id in self.refused:
            raise Refusal(Message("Not this one."))
        if decision.is_same:
            self.joined.add((decision.left_id, decision.right_id))
        return {"joined": decision.is_same}

    def undo(self, decision):
        self.joined.discard((decision.left_id, decision.right_id))

    def model_kinds(self):
        return [QuickTrees, MahalanobisModel]

    def starting_model(self):
        """Trusts the wrong feature, so that training has something to mend."""
        return MahalanobisModel(["noise"], Discriminant(np.array([[0], [1.0]]), np.array([[0.2]])))

    def compare(self, left, right):
        same = (left + 1) // 2 == (right + 1) // 2
        title = 0.45 * same + (left * 37 + right * 11) % 53 / 100
        return np.column_stack([title, (left * 7 + right * 13) % 29 / 29])

    def examples(self, origin):
        left = np.arange(1, self.identified + 1)
        return Examples(
            self.features, self.compare(left, left + 1), left % 2, left=left, right=left + 1
        )


class Choices(Pairs):
    name = "choices"
    label = "Choices"
    shape = "choice"
    origins = ()


def _registered(task):
    registry.register(task)
    yield task
    registry.unregister(task.name)


@pytest.fixture
def pairs(db):
    yield from _registered(Pairs())


@pytest.fixture
def choices(db):
    yield from _registered(Choices())
