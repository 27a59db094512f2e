"""The arithmetic of the network: two hidden layers, and fitting them to choices."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from linking.authors.engine.arrays import Ints, spans

_CHOICES_PER_STEP = 512
_RATE = 0.004
_WARM_UP_STEPS = 50


class Plan(NamedTuple):
    widths: tuple[int, int]
    epochs: int
    decay: float


FROM_SCRATCH = Plan((128, 32), 8, 0.15)


@dataclass(frozen=True)
class Layers:
    first: np.ndarray
    first_bias: np.ndarray
    second: np.ndarray
    second_bias: np.ndarray
    output: np.ndarray
    direct: np.ndarray  # from the inputs straight to the score
    bias: np.ndarray

    @classmethod
    def random(
        cls, size: int, chance: np.random.Generator, widths: tuple[int, int] = FROM_SCRATCH.widths
    ) -> Self:
        wide, narrow = widths
        arrays = (
            chance.normal(0, size**-0.5, (size, wide)),
            np.zeros(wide),
            chance.normal(0, wide**-0.5, (wide, narrow)),
            *map(np.zeros, (narrow, narrow, size, 1)),
        )
        return cls(*(array.astype(np.float32) for array in arrays))

    def scores(self, inputs: np.ndarray) -> np.ndarray:
        return self._forward(inputs)[2]

    def slopes(self, inputs: np.ndarray) -> np.ndarray:
        """How each row's score changes with each of its inputs."""
        wide, narrow, _ = self._forward(inputs)
        return ((narrow > 0) * self.output @ self.second.T) * (
            wide > 0
        ) @ self.first.T + self.direct

    def gradient(
        self,
        inputs: np.ndarray,
        labels: np.ndarray,
        weights: np.ndarray,
        choice: Ints,
        offsets: np.ndarray | float = 0.0,
    ) -> list[np.ndarray]:
        """Of the log-loss of choosing one row of each `choice`, or none, which scores 0."""
        wide, narrow, scores = self._forward(inputs)
        odds = np.exp((scores + offsets).clip(-30, 30))
        chances = odds / (1 + np.bincount(choice, odds)[choice])
        error = ((chances - labels) * weights).astype(inputs.dtype)
        at_narrow = np.outer(error, self.output) * (narrow > 0)
        at_wide = at_narrow @ self.second.T * (wide > 0)
        return [
            *(inputs.T @ at_wide, at_wide.sum(axis=0)),
            *(wide.T @ at_narrow, at_narrow.sum(axis=0)),
            *(error @ narrow, error @ inputs, error.sum(keepdims=True)),
        ]

    def _forward(self, inputs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        wide = np.maximum(inputs @ self.first + self.first_bias, 0)
        narrow = np.maximum(wide @ self.second + self.second_bias, 0)
        return wide, narrow, narrow @ self.output + inputs @ self.direct + self.bias


def descend(
    inputs: np.ndarray,
    labels: np.ndarray,
    weights: np.ndarray,
    starts: Ints,
    offsets: np.ndarray | None = None,
    plan: Plan = FROM_SCRATCH,
) -> Layers:
    """Fit by Adam with weight decay. The rows of each choice begin at one of `starts`.

    With `offsets`, the layers learn what to add to those scores.
    """
    offsets = np.zeros(len(inputs), np.float32) if offsets is None else offsets
    chance, lengths = np.random.default_rng(0), np.diff(starts, append=len(inputs))
    layers = Layers.random(inputs.shape[1], chance, plan.widths)
    arrays = list(vars(layers).values())
    means, squares = ([np.zeros_like(array) for array in arrays] for _ in range(2))
    order = np.concatenate([chance.permutation(len(starts)) for _ in range(plan.epochs)])
    steps = np.array_split(order, len(order) // _CHOICES_PER_STEP + 1)
    for number, chosen in enumerate(steps):
        choice, rows = spans(starts[chosen], lengths[chosen])
        gradient = layers.gradient(inputs[rows], labels[rows], weights[rows], choice, offsets[rows])
        rate = _RATE * min((number + 1) / _WARM_UP_STEPS, 1 - number / len(steps))
        for array, slope, mean, square in zip(arrays, gradient, means, squares, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope**2 + 1e-10 - square)
            array -= rate * (mean / np.sqrt(square) + plan.decay * array)
            mean[np.abs(mean) < 1e-15] = 0  # subnormal numbers are very slow
    return layers
