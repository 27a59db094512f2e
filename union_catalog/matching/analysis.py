"""The papers' study of features: class means, chi-square, rank correlation, forward selection."""

from dataclasses import dataclass

import numpy as np

from union_catalog.matching.discriminant import Discriminant
from union_catalog.matching.examples import Examples

SIGNIFICANCE = 0.01
_MOST_LEVELS = 10


@dataclass(frozen=True, slots=True)
class FeatureTest:
    """Whether a feature's values differ between the classes. None: it has no values there."""

    name: str
    mean_different: float | None
    mean_same: float | None
    minimum: float | None
    maximum: float | None
    chi_square: float
    p_value: float
    rank_correlation: float
    kept: bool


@dataclass(frozen=True, slots=True)
class SelectionStep:
    """`tried` is the squared distance between the centroids with each feature added in turn."""

    chosen: str
    tried: dict[str, float]
    test_errors: int


@dataclass(frozen=True, slots=True)
class Analysis:
    features: list[FeatureTest]
    steps: list[SelectionStep]
    test_size: int


def analyse(train: Examples, test: Examples) -> Analysis:
    """Test each feature, rank the kept ones, and count test errors with the first 1, 2, ..."""
    train.require_both_classes()
    tests = compare_classes(train)
    whole = Discriminant.fit(train.matrix, train.labels, train.weights)
    remaining = [column for column, result in enumerate(tests) if result.kept]
    chosen: list[int] = []
    steps = []
    while remaining:
        tried = {column: whole.only([*chosen, column]).separation for column in remaining}
        chosen.append(max(tried, key=tried.__getitem__))
        remaining.remove(chosen[-1])
        same = whole.only(chosen).terms(test.matrix[:, chosen]).sum(axis=1) > 0
        by_name = {train.names[column]: distance for column, distance in tried.items()}
        steps.append(
            SelectionStep(train.names[chosen[-1]], by_name, int((same != test.labels).sum()))
        )
    return Analysis(tests, steps, len(test))


def compare_classes(examples: Examples) -> list[FeatureTest]:
    """One test per feature, on the rows that have it; it is dropped at p > 0.01."""
    results = []
    for name, column in zip(examples.names, examples.matrix.T, strict=True):
        known = np.isfinite(column)
        values, labels = column[known].astype(float), examples.labels[known]
        chi_square, p_value = _chi_square(values, labels)
        results.append(
            FeatureTest(
                name=name,
                mean_different=None if labels.all() else float(values[~labels].mean()),
                mean_same=float(values[labels].mean()) if labels.any() else None,
                minimum=float(values.min()) if len(values) else None,
                maximum=float(values.max()) if len(values) else None,
                chi_square=chi_square,
                p_value=p_value,
                rank_correlation=_spearman(values, labels),
                kept=p_value <= SIGNIFICANCE,
            )
        )
    return results


def _varies(values: np.ndarray) -> bool:
    return bool(len(values) and values.min() != values.max())


def _chi_square(values: np.ndarray, labels: np.ndarray) -> tuple[float, float]:
    """Pearson's test of value against class. A continuous feature is cut at its deciles."""
    from scipy.special import chdtrc

    if not (_varies(values) and _varies(labels)):
        return 0.0, 1.0
    levels, level = np.unique(values, return_inverse=True)
    if len(levels) > _MOST_LEVELS:
        cuts = np.quantile(values, np.linspace(0, 1, _MOST_LEVELS + 1)[1:-1])
        # Counting from both sides gives a value that fills several deciles a level of its own.
        bins = np.searchsorted(cuts, values, "left") + np.searchsorted(cuts, values, "right")
        levels, level = np.unique(bins, return_inverse=True)
    observed = np.stack(
        [np.bincount(level[side], minlength=len(levels)) for side in (~labels, labels)]
    )
    expected = np.outer(observed.sum(axis=1), observed.sum(axis=0)) / len(values)
    statistic = float(((observed - expected) ** 2 / expected).sum())
    return statistic, float(chdtrc(len(levels) - 1, statistic))


def _spearman(values: np.ndarray, labels: np.ndarray) -> float:
    if not (_varies(values) and _varies(labels)):
        return 0.0
    _, level, counts = np.unique(values, return_inverse=True, return_counts=True)
    ranks = (np.cumsum(counts) - (counts - 1) / 2)[level]
    return float(np.corrcoef(ranks, labels)[0, 1])
