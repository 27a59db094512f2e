"""The geometry of a waterfall of evidence: each bar starts where the one before ends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from union_catalog.matching.reasons import Reason

_LEAST_WIDTH = 0.6


@dataclass(frozen=True, slots=True)
class Bar:
    """`x` and `width` are percentages of the chart. The first bar has no reason."""

    reason: Reason | None
    weight: float
    x: float
    width: float


@dataclass(frozen=True, slots=True)
class Waterfall:
    bars: list[Bar]
    cautions: list[Reason]
    even_odds: float
    end: float


def waterfall(probability: float, reasons: Sequence[Reason]) -> Waterfall:
    """The first bar is all that the reasons leave unsaid, so the last ends at the probability."""
    bounded = min(max(probability, 1e-6), 1 - 1e-6)
    ordered = sorted((r for r in reasons if r.weight), key=lambda r: (r.weight < 0, -abs(r.weight)))
    weights = [reason.weight for reason in ordered]
    rest = math.log(bounded / (1 - bounded)) - sum(weights)
    levels = list(accumulate([rest, *weights], initial=0.0))
    low, high = min(*levels, -1), max(*levels, 1)
    places = [2 + 96 * (level - low) / (high - low) for level in levels]
    bars = [
        Bar(reason, weight, min(span), max(abs(span[1] - span[0]), _LEAST_WIDTH))
        for reason, weight, span in zip(
            [None, *ordered], [rest, *weights], pairwise(places), strict=True
        )
    ]
    cautions = [reason for reason in reasons if not reason.weight]
    return Waterfall(bars, cautions, even_odds=places[0], end=places[-1])
