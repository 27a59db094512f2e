"""Why a model answered as it did, in plain words. Importing this does not load numpy."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from union_catalog.matching.features import Feature
from union_catalog.text.messages import Message

if TYPE_CHECKING:
    import numpy as np

    from union_catalog.matching.models import Model

_SLIGHTEST_WEIGHT = 0.05


@dataclass(frozen=True, slots=True)
class Reason:
    """One piece of evidence. `weight` is in log-odds: above zero it speaks for a match.

    A weight of zero makes it a caution: no part of the probability, but worth a person's eye.
    """

    message: Message
    weight: float
    detail: Message | None = None

    def render(self, translate: Callable[[str], str] = str) -> str:
        text = self.message.render(translate)
        return f"{text}: {self.detail.render(translate)}" if self.detail else text

    def to_json(self) -> dict[str, Any]:
        stored = {**self.message.to_json(), "weight": round(float(self.weight), 3)}
        return {**stored, "detail": self.detail.to_json()} if self.detail else stored

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        detail = Message.from_json(stored["detail"]) if "detail" in stored else None
        return cls(Message.from_json(stored), stored["weight"], detail)


def reason_for(feature: Feature, value: float, weight: float) -> Reason:
    if math.isnan(value):
        return Reason(Message(feature.label), weight, Message("nothing to compare"))
    if feature.describe:
        return Reason(feature.describe(value), weight)
    shown = f"{round(value, 2):g}"
    return Reason(Message(feature.label), weight, Message("%(value)s", {"value": shown}))


def explain(
    model: "Model", matrix: "np.ndarray", features: Sequence[Feature], limit: int = 8
) -> list[list[Reason]]:
    """For each row, its weightiest reasons first. Ask only for rows that people will see."""
    weights = model.contributions(matrix, features)
    weightiest = (-abs(weights)).argsort(axis=1, kind="stable")[:, :limit]
    return [
        [
            reason_for(features[column], values[column], row[column])
            for column in columns
            if abs(row[column]) >= _SLIGHTEST_WEIGHT
        ]
        for values, row, columns in zip(
            matrix.tolist(), weights.tolist(), weightiest.tolist(), strict=True
        )
    ]
