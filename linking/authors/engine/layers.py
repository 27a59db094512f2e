"""The arithmetic of the network: two hidden layers, and fitting them to choices."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from linking.authors.engine.arrays import Ints, spans

_WIDTHS = (128, 32)
_EPOCHS = 8
_CHOICES_PER_STEP = 512
_RATE = 0.004
_WARM_UP_STEPS = 50
_DECAY = 0.15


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
    def random(cls, size: int, chance: np.random.Generator) -> Self:
        wide, narrow = _WIDTHS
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
        self, inputs: np.ndarray, labels: np.ndarray, weights: np.ndarray, choice: Ints
    ) -> list[np.ndarray]:
        """Of the log-loss of choosing one row of each `choice`, or none, which scores 0."""
        wide, narrow, scores = self._forward(inputs)
        odds = np.exp(scores.clip(-30, 30))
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


def descend(inputs: np.ndarray, labels: np.ndarray, weights: np.ndarray, starts: Ints) -> Layers:
    """Fit by Adam with weight decay. The rows of each choice begin at one of `starts`."""
    chance, lengths = np.random.default_rng(0), np.diff(starts, append=len(inputs))
    layers = Layers.random(inputs.shape[1], chance)
    arrays = list(vars(layers).values())
    means, squares = ([np.zeros_like(array) for array in arrays] for _ in range(2))
    order = np.concatenate([chance.permutation(len(starts)) for _ in range(_EPOCHS)])
    steps = np.array_split(order, len(order) // _CHOICES_PER_STEP + 1)
    for number, chosen in enumerate(steps):
        choice, rows = spans(starts[chosen], lengths[chosen])
        gradient = layers.gradient(inputs[rows], labels[rows], weights[rows], choice)
        rate = _RATE * min((number + 1) / _WARM_UP_STEPS, 1 - number / len(steps))
        for array, slope, mean, square in zip(arrays, gradient, means, squares, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope**2 + 1e-10 - square)
            array -= rate * (mean / np.sqrt(square) + _DECAY * array)
            mean[np.abs(mean) < 1e-15] = 0  # subnormal numbers are very slow
    return layers
