"""A model's held-out figures, as the JSON that its version keeps."""

from dataclasses import asdict
from typing import Any

import numpy as np

from union_catalog.matching import metrics
from union_catalog.matching.examples import Examples

_CURVE_POINTS = 120
_WORST_ERRORS = 20


def held_out_figures(test: Examples, probabilities: np.ndarray) -> dict[str, Any]:
    counts = metrics.confusion(test.labels, probabilities)
    curve = metrics.precision_recall(test.labels, probabilities)
    corners = np.column_stack([curve.recall, curve.precision])
    # Thinned by distance along the curve: by threshold, most points would lie in its tail.
    travelled = np.abs(np.diff(corners, axis=0, prepend=corners[:1])).sum(axis=1).cumsum()
    _, shown = np.unique(
        np.ceil(travelled / (travelled[-1] or 1) * _CURVE_POINTS), return_index=True
    )
    return {
        "size": len(test),
        "same": int(test.labels.sum()),
        **asdict(counts),
        "precision": counts.precision,
        "recall": counts.recall,
        "f1": counts.f1,
        "average_precision": curve.average_precision,
        "brier": metrics.brier_score(test.labels, probabilities),
        "precision_recall": corners[np.union1d(shown, [len(corners) - 1])].round(4).tolist(),
        "calibration": [asdict(b) for b in metrics.calibration_curve(test.labels, probabilities)],
    }


def worst_errors(test: Examples, probabilities: np.ndarray) -> list[dict[str, Any]]:
    """The wrong answers of which the model was surest."""
    wrong = np.flatnonzero((probabilities >= 0.5) != test.labels)
    order = np.argsort(-np.abs(probabilities[wrong] - 0.5), kind="stable")
    return [
        {
            "left": int(test.left[row]),
            "right": int(test.right[row]),
            "same": bool(test.labels[row]),
            "origin": str(test.origins[row]),
            "probability": float(probabilities[row]),
        }
        for row in wrong[order[:_WORST_ERRORS]]
    ]
