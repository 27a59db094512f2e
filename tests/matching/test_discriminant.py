import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import mahalanobis

from union_catalog.matching.analysis import analyse
from union_catalog.matching.examples import Examples
from union_catalog.matching.features import Feature
from union_catalog.matching.mahalanobis import MahalanobisModel

FEATURES = [Feature(name, name) for name in ("birth", "work", "place")]


def coded(seed=0, size=400):
    """Codes 1 to 3: `birth` tells much, `work` a little, `place` nothing."""
    random = np.random.default_rng(seed)
    labels = random.random(size) < 0.4
    telling = random.random((size, 3)) < [0.8, 0.4, 0]
    matrix = np.where(telling, 1 + 2 * labels[:, None], random.integers(1, 4, (size, 3)))
    return Examples(FEATURES, matrix, labels)


def textbook(matrix, labels):
    classes = matrix[~labels], matrix[labels]
    pooled = sum((len(rows) - 1) * np.cov(rows.T) for rows in classes) / (len(matrix) - 2)
    return [rows.mean(axis=0) for rows in classes], np.linalg.inv(pooled)


def test_distances_equal_an_independent_computation():
    examples = coded()
    model = MahalanobisModel.fit(examples, select=False)
    centroids, inverse = textbook(examples.matrix, examples.labels)
    rows = examples.matrix[:40]
    expected = np.array([[mahalanobis(r, c, inverse) ** 2 for c in centroids] for r in rows])
    assert model.distances(rows, FEATURES) == pytest.approx(expected)
    assert ((model.predict(rows, FEATURES) > 0.5) == (expected[:, 1] < expected[:, 0])).all()


def test_a_singular_covariance_keeps_the_feature_that_separates():
    labels = np.arange(40) % 2 == 0
    matrix = np.column_stack([labels, labels, np.full(40, np.nan)])
    model = MahalanobisModel.fit(Examples(FEATURES, matrix, labels), select=False)
    assert ((model.predict(matrix, FEATURES) > 0.9) == labels).all()
    assert model.predict(np.full((1, 3), np.nan), FEATURES) == pytest.approx(0.5)


def test_the_analysis_agrees_with_scipy():
    train, test = coded(), coded(seed=1)
    analysis = analyse(train, test)
    for result, column in zip(analysis.features, train.matrix.T, strict=True):
        table = stats.contingency.crosstab(column, train.labels).count
        expected = stats.chi2_contingency(table, correction=False)
        assert (result.chi_square, result.p_value) == pytest.approx(expected[:2])
        assert result.rank_correlation == pytest.approx(stats.spearmanr(column, train.labels)[0])
    assert [result.kept for result in analysis.features] == [True, True, False]
    assert [step.chosen for step in analysis.steps] == ["birth", "work"]
    centroids, inverse = textbook(train.matrix[:, :2], train.labels)
    assert analysis.steps[1].tried["work"] == pytest.approx(mahalanobis(*centroids, inverse) ** 2)
    said = MahalanobisModel.fit(train).predict(test.matrix, FEATURES) > 0.5
    assert analysis.steps[1].test_errors == (said != test.labels).sum()
