"""A small neural network that weighs a name's candidates against each other and a new person.

The odds are mostly a product of smooth factors, such as activity, closeness and a surname's
rarity. On logarithmic inputs a network finds that product, which trees only approach in steps.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from linking.authors.engine.layers import FROM_SCRATCH, Layers, Plan, descend
from union_catalog.matching.examples import Examples
from union_catalog.matching.models import Model
from union_catalog.text.messages import gettext_noop

_SAMPLE = 100_000
_PATH = (0.125, 0.375, 0.625, 0.875)


@dataclass(frozen=True)
class _Inputs:
    """Turns each feature into two inputs: its value on a logarithmic scale, and its absence."""

    unit: np.ndarray  # below this the scale is linear
    low: np.ndarray
    high: np.ndarray
    mean: np.ndarray
    spread: np.ndarray

    @classmethod
    def fit(cls, matrix: np.ndarray) -> Self:
        sample = matrix[:: len(matrix) // _SAMPLE + 1]
        unit = np.abs(np.nan_to_num(sample)).mean(axis=0) / 10 + 1e-6
        raw = cls._raw(sample, unit)
        return cls(unit, raw.min(axis=0), raw.max(axis=0), raw.mean(axis=0), raw.std(axis=0) + 0.05)

    @staticmethod
    def _raw(matrix: np.ndarray, unit: np.ndarray) -> np.ndarray:
        values = np.arcsinh(np.nan_to_num(matrix) / unit)
        return np.hstack([values, np.isnan(matrix)], dtype=np.float32)

    def of(self, matrix: np.ndarray) -> np.ndarray:
        # Beyond what it was shown, a network's answers are arbitrary.
        return (self._raw(matrix, self.unit).clip(self.low, self.high) - self.mean) / self.spread


class Network(Model):
    """Its scores are log-odds against a new person, not against every other answer."""

    kind = "network"
    label = gettext_noop("Neural network")

    def __init__(self, names: tuple[str, ...], inputs: _Inputs, layers: Layers) -> None:
        self.names, self._inputs, self._layers = names, inputs, layers

    @classmethod
    def fit(
        cls,
        examples: Examples,
        start: Model | None = None,
        *,
        offsets: np.ndarray | None = None,
        plan: Plan = FROM_SCRATCH,
    ) -> Self:
        """A name's candidates are neighbouring rows with one `left`; none is a newcomer's match."""
        inputs = _Inputs.fit(examples.matrix)
        starts = np.flatnonzero(np.diff(examples.left, prepend=-1))
        scaled = inputs.of(examples.matrix)
        layers = descend(scaled, examples.labels, examples.weights, starts, offsets, plan)
        return cls(examples.names, inputs, layers)

    def score(self, matrix: np.ndarray) -> np.ndarray:
        return self._layers.scores(self._inputs.of(matrix)).astype(float)

    def weigh(self, matrix: np.ndarray) -> np.ndarray:
        """Integrated gradients: each input times its mean slope on the way from the average row."""
        inputs = self._inputs.of(matrix)
        slopes = np.mean([self._layers.slopes(inputs * part) for part in _PATH], axis=0)
        return (inputs * slopes).reshape(len(matrix), 2, -1).sum(axis=1)

    def parameters(self) -> dict[str, Any]:
        return {"inputs": _written(self._inputs), "layers": _written(self._layers)}

    @classmethod
    def from_parameters(cls, names: tuple[str, ...], parameters: Mapping[str, Any]) -> Self:
        inputs, layers = _read(parameters["inputs"]), _read(parameters["layers"])
        return cls(names, _Inputs(**inputs), Layers(**layers))


def _written(arrays: _Inputs | Layers) -> dict[str, list[str]]:
    """Each array as lines of numbers, one line for each row."""
    return {
        field.name: [
            " ".join(f"{value:.5g}" for value in row)
            for row in np.atleast_2d(getattr(arrays, field.name))
        ]
        for field in fields(arrays)
    }


def _read(written: Mapping[str, list[str]]) -> dict[str, np.ndarray]:
    return {name: np.loadtxt(lines, np.float32) for name, lines in written.items()}
