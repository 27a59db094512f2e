"""The probabilities at which the product acts. Importing this does not load numpy."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Thresholds:
    apply: float = 0.95
    review: float = 0.5

    @property
    def keep(self) -> float:
        """An automatic merge outlasts a small change in the model."""
        return (2 * self.apply + self.review) / 3
