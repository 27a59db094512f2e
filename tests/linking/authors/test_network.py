import json
from dataclasses import replace

import numpy as np
import pytest

from linking.authors.engine.corrections import Corrections
from linking.authors.engine.layers import Layers
from linking.authors.engine.models import adapt
from linking.authors.engine.network import Network
from union_catalog.matching.examples import Examples
from union_catalog.matching.features import Feature
from union_catalog.matching.model_files import model_from_json, model_to_json

FEATURES = [Feature(name, name) for name in ("activity", "noise", "never_known")]


def stored_again(model):
    return model_from_json(json.loads(json.dumps(model_to_json(model))), [type(model)])


@pytest.fixture(scope="module")
def network():
    """Fitted on synthetic names whose three candidates' odds against a newcomer are `activity`."""
    chance, names = np.random.default_rng(0), 12_000
    activity = np.exp(chance.uniform(-2, 2, (names, 3)))
    chosen = np.argmax(np.log(np.c_[activity, np.ones(names)]) + chance.gumbel(size=(names, 4)), 1)
    matrix = np.c_[activity.ravel(), chance.random(names * 3), np.full(names * 3, np.nan)]
    labels = (chosen[:, None] == np.arange(3)).ravel()
    return Network.fit(Examples(FEATURES, matrix, labels, left=np.arange(names).repeat(3)))


def test_the_network_learns_the_odds_against_a_new_person(network):
    rows = [[activity, 0.5, np.nan] for activity in (0.3, 1, 5)]
    assert network.log_odds(rows, FEATURES) == pytest.approx(np.log([0.3, 1, 5]), abs=0.2)
    assert stored_again(network).log_odds(rows, FEATURES) == pytest.approx(
        network.log_odds(rows, FEATURES), abs=0.001
    )
    activity, noise, _ = network.contributions(rows, FEATURES)[2]
    assert activity > 1 > 0.2 > abs(noise)


def test_values_unlike_any_in_training_do_not_carry_it_away(network):
    usual, *strange = network.log_odds(
        [[7.4, 0.5, np.nan], [1e9, 0.5, np.nan], [7.4, 0.5, 3]], FEATURES
    )
    assert strange == pytest.approx([usual, usual], abs=0.001)


def test_the_gradient_is_the_slope_of_the_loss():
    chance = np.random.default_rng(0)
    arrays = vars(Layers.random(4, chance))
    layers = Layers(**{name: chance.normal(0, 0.2, one.shape) for name, one in arrays.items()})
    inputs, choice = chance.normal(size=(5, 4)), np.array([0, 0, 0, 1, 1])
    labels = np.array([False, True, False, False, False])

    def loss(moved):
        scores = moved.scores(inputs)
        return np.log1p(np.bincount(choice, np.exp(scores))).sum() - scores[labels].sum()

    gradient = layers.gradient(inputs, labels, np.ones(5), choice)
    for (name, array), slope in zip(vars(layers).items(), gradient, strict=True):
        step = chance.normal(0, 1e-8, array.shape)
        change = loss(replace(layers, **{name: array + step})) - loss(layers)
        assert change == pytest.approx((slope * step).sum(), rel=0.001)


def test_corrections_start_from_the_shipped_odds():
    features = [Feature("same_department", ""), Feature("log_odds", "")]
    rows = np.array([[0, 1], [1, 1]])
    assert Corrections().log_odds(rows, features).tolist() == [1, 1]
    matrix = rows.repeat(200, axis=0)
    adapted = stored_again(adapt(Examples(features, matrix, matrix[:, 0] == 1)))
    stranger, colleague = adapted.log_odds(rows, features)
    assert stranger < 0 < 2 < colleague
    assert adapted.log_odds(rows + np.array([0, 2]), features)[0] == pytest.approx(stranger + 2)
