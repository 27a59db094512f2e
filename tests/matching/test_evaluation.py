import numpy as np
import pytest

from union_catalog.matching import metrics
from union_catalog.matching.examples import cluster_groups, held_out
from union_catalog.matching.selection import instructiveness, most_instructive

LABELS = [1, 1, 0, 1, 0, 0]
SCORES = [0.95, 0.8, 0.8, 0.6, 0.3, 0.05]


def test_figures_of_a_small_example():
    counts = metrics.confusion(LABELS, SCORES)
    assert (counts.precision, counts.recall, counts.f1) == pytest.approx((0.75, 1, 6 / 7))
    curve = metrics.precision_recall(LABELS, SCORES)
    assert curve.average_precision == pytest.approx((1 + 2 / 3 + 3 / 4) / 3)
    assert [b.observed for b in metrics.calibration_curve(LABELS, SCORES, bins=2)] == [0, 0.75]


@pytest.mark.parametrize(("wanted", "threshold"), [(0.99, 0.95), (0.7, 0.6), (0.1, 0.6)])
def test_threshold_for_a_wanted_precision(wanted, threshold):
    assert metrics.threshold_for_precision(LABELS, SCORES, wanted) == threshold


def test_an_unreachable_precision_has_no_threshold():
    assert metrics.threshold_for_precision([0, 1], [0.9, 0.8], 0.9) is None
    assert metrics.threshold_for_precision([], [], 0.9) is None


def test_a_split_keeps_groups_whole_and_both_classes_on_both_sides():
    random = np.random.default_rng(0)
    groups, labels = random.integers(0, 200, 2000), random.random(2000) < 0.03
    test = held_out(groups, labels)
    assert not set(groups[test]) & set(groups[~test])
    assert test[labels].mean() == pytest.approx(0.25, abs=0.05)
    assert test[~labels].mean() == pytest.approx(0.25, abs=0.05)
    assert not held_out(["one"] * 4, [1, 1, 0, 0]).any()


def test_matching_pairs_of_one_cluster_share_a_group():
    groups = cluster_groups([1, 2, 7, 3], [2, 3, 8, 7], [True, True, True, False])
    assert groups[0] == groups[1] != groups[2]


def test_selection_prefers_the_unsure_but_not_the_same_question_again():
    matrix = np.array([[0, 0], [0, 0], [0, 0], [5, np.nan], [9, 9]])
    probabilities = [0.5, 0.5, 0.5, 0.7, 0.9999]
    assert most_instructive(probabilities, matrix, 2).tolist() == [0, 3]
    assert instructiveness(probabilities, matrix, limit=2).argsort()[-2:].tolist() == [3, 0]
    assert len(instructiveness([], np.empty((0, 2)))) == 0
