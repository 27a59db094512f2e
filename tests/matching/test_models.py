import json

import numpy as np
import pytest

from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.calibration import sigmoid
from union_catalog.matching.examples import Examples
from union_catalog.matching.features import Feature, steps
from union_catalog.matching.mahalanobis import MahalanobisModel
from union_catalog.matching.model_files import model_from_json, model_to_json
from union_catalog.matching.reasons import Reason, explain
from union_catalog.text.messages import Refusal

TITLE = Feature("title", "Title", 1, steps((0.7, "Alike (%(percent)s)"), otherwise="Unlike"))
FEATURES = (TITLE, Feature("gap", "Years apart", -1), Feature("noise", "Noise"))
QUICK = {"num_iterations": 60, "learning_rate": 0.2, "num_leaves": 4}


def truth(matrix):
    return sigmoid(8 * matrix[:, 0] - 4 * matrix[:, 1] - 2)


def sample(size=2000, seed=0):
    random = np.random.default_rng(seed)
    matrix = random.random((size, 3))
    return Examples(FEATURES, matrix, random.random(size) < truth(matrix))


@pytest.fixture(scope="module", params=["boosted", "mahalanobis"])
def model(request):
    if request.param == "boosted":
        return BoostedModel.fit(sample(), settings=QUICK)
    return MahalanobisModel.fit(sample())


def test_probabilities_are_near_the_true_ones(model):
    matrix = sample(seed=1).matrix
    assert np.abs(model.predict(matrix, FEATURES) - truth(matrix)).mean() < 0.06
    assert max(model.importance(), key=model.importance().get) == "title"


def test_a_stored_model_finds_its_columns_by_name(model):
    matrix = sample(50).matrix
    stored = model_from_json(json.loads(json.dumps(model_to_json(model))))
    later = (Feature("new", "New"), *reversed(FEATURES))
    widened = np.column_stack([np.ones(50), matrix[:, ::-1]])
    assert stored.predict(widened, later) == pytest.approx(model.predict(matrix, FEATURES))
    assert not stored.contributions(widened, later)[:, 0].any()
    assert np.isfinite(stored.predict(matrix[:, :1], FEATURES[:1])).all()
    assert len(stored.predict([], FEATURES)) == 0


def test_contributions_add_up_to_the_log_odds_less_a_constant(model):
    matrix = sample(50).matrix
    matrix[::5, 1] = np.nan
    rest = model.log_odds(matrix, FEATURES) - model.contributions(matrix, FEATURES).sum(axis=1)
    assert np.ptp(rest) < 1e-6


def test_reasons_are_worded_and_weightiest_first(model):
    reasons = explain(model, np.array([[0.98, 0.8, 0.5]]), FEATURES, limit=2)[0]
    assert [(r.render(), r.weight > 0) for r in reasons] == [
        ("Alike (98%)", True),
        ("Years apart: 0.8", False),
    ]
    assert Reason.from_json(reasons[1].to_json()).render() == "Years apart: 0.8"


def test_boosting_is_repeatable_and_monotone():
    first, second = (BoostedModel.fit(sample(400), settings=QUICK) for _ in range(2))
    assert model_to_json(first) == model_to_json(second)
    rising = np.column_stack([np.linspace(0, 1, 99), np.full((99, 2), 0.5)])
    assert (np.diff(first.predict(rising, FEATURES)) >= 0).all()


def test_boosting_continues_from_a_model_with_fewer_features():
    start = BoostedModel.fit(sample().only(["title"]), settings=QUICK)
    further = BoostedModel.fit(sample(300, seed=2), start, settings={"num_iterations": 15})
    matrix = sample(seed=3).matrix
    before, after = (np.abs(m.predict(matrix, FEATURES) - truth(matrix)) for m in (start, further))
    assert after.mean() < before.mean() * 0.85


def test_weights_settle_contradicting_examples():
    examples = Examples(FEATURES, np.zeros((40, 3)), [True, False] * 20, [9, 1] * 20)
    model = BoostedModel.fit(examples, settings=QUICK)
    assert model.predict(np.zeros((1, 3)), FEATURES) == pytest.approx(0.9, abs=0.01)


@pytest.mark.parametrize("kind", [BoostedModel, MahalanobisModel])
def test_one_class_is_refused(kind):
    with pytest.raises(Refusal, match="both answers"):
        kind.fit(Examples(FEATURES, np.zeros((9, 3)), [True] * 9))


def test_damaged_trees_are_refused_before_they_are_parsed():
    stored = model_to_json(BoostedModel.fit(sample(100), settings=QUICK))
    del stored["parameters"]["stages"][0]["lightgbm"][12]
    with pytest.raises(Refusal, match="checksum"):
        model_from_json(stored)
