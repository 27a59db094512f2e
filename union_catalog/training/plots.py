"""Points for the square plots of a model's page, which a template draws as SVG."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

# The side of the plotting area, in the units of templates/training/plot.html.
_SIDE = 200
# A calibration bin with fewer pairs is a lone dot: a line through it would only zigzag.
_FEWEST_ON_LINE = 10


@dataclass(frozen=True, slots=True)
class Dot:
    x: float
    y: float
    radius: float
    count: int


@dataclass(frozen=True, slots=True)
class Line:
    points: str
    dots: Sequence[Dot] = ()


@dataclass(frozen=True, slots=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    lines: list[Line]
    diagonal: bool = False
    ticks = tuple((share, share * _SIDE, (1 - share) * _SIDE) for share in (0, 0.25, 0.5, 0.75, 1))


def plots_of(tests: Sequence[Mapping[str, Any]]) -> list[Plot]:
    """The precision-recall and calibration plots, with a line for each model's figures."""
    curves = [test["precision_recall"] for test in tests]
    return [
        Plot(
            _("Precision and recall"),
            _("Recall"),
            _("Precision"),
            [Line(_points([(0, curve[0][1]), *curve])) for curve in curves],
        ),
        Plot(
            _("Calibration"),
            _("Probability given"),
            _("Share that is the same"),
            [_calibration_line(test["calibration"]) for test in tests],
            diagonal=True,
        ),
    ]


def _calibration_line(bins: Sequence[Mapping[str, Any]]) -> Line:
    pairs = [(one["predicted"], one["observed"]) for one in bins]
    dots = [
        Dot(
            *_place(*pair),
            radius=round(1.5 + 1.2 * math.log10(one["count"]), 1),
            count=one["count"],
        )
        for pair, one in zip(pairs, bins, strict=True)
    ]
    steady = [pair for pair, dot in zip(pairs, dots, strict=True) if dot.count >= _FEWEST_ON_LINE]
    return Line(_points(steady), dots)


def _place(x: float, y: float) -> tuple[float, float]:
    return round(x * _SIDE, 1), round((1 - y) * _SIDE, 1)


def _points(pairs: Sequence[Sequence[float]]) -> str:
    return " ".join("{},{}".format(*_place(*pair)) for pair in pairs)
