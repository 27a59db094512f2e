"""Gradient-boosted trees with calibrated probabilities."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from union_catalog.matching.calibration import fit_scaling
from union_catalog.matching.examples import Examples, align
from union_catalog.matching.models import Model, shares
from union_catalog.text.messages import gettext_noop

if TYPE_CHECKING:
    import lightgbm

# One thread: several workers share a machine, and OpenMP's waiting threads spin.
_FIXED = {
    "objective": "binary",
    "deterministic": True,
    "force_row_wise": True,
    "num_threads": 1,
    "seed": 0,
    "verbosity": -1,
}
_FEWEST_TO_CALIBRATE = 10


@dataclass(frozen=True)
class _Stage:
    """The trees of one round of learning, on the features that there were then."""

    names: tuple[str, ...]
    text: str
    scale: float = 1.0

    @cached_property
    def booster(self) -> "lightgbm.Booster":
        import lightgbm

        return lightgbm.Booster(model_str=self.text)

    def run(self, matrix: np.ndarray, names: Sequence[str], **options: Any) -> np.ndarray:
        own = align(matrix, names, self.names)
        return self.scale * np.asarray(self.booster.predict(own, num_threads=1, **options))


class BoostedModel(Model):
    """A sum of stages of trees; continuing from a starting model adds a stage."""

    kind = "boosted"
    label = gettext_noop("Gradient-boosted trees")
    settings: ClassVar[Mapping[str, Any]] = {
        "num_iterations": 200,
        "learning_rate": 0.08,
        "num_leaves": 15,
        "min_data_in_leaf": 20,
        "lambda_l2": 1.0,
        "feature_fraction": 0.8,
        "max_bin": 63,
    }

    def __init__(self, stages: Sequence[_Stage], intercept: float = 0.0) -> None:
        self._stages = tuple(stages)
        self._intercept = intercept
        self.names = tuple(dict.fromkeys(name for stage in stages for name in stage.names))

    @classmethod
    def fit(
        cls,
        examples: Examples,
        start: Model | None = None,
        *,
        settings: Mapping[str, Any] | None = None,
        calibrate: bool = True,
    ) -> Self:
        """Learn from examples, or learn what a boosted `start` gets wrong about them.

        `settings` are LightGBM's parameters. Calibrating doubles the time: a trial model is
        fitted without a part of the groups, and its scores on that part give the scaling.
        """
        base = start if isinstance(start, BoostedModel) else None
        if base is None or not len(examples):
            examples.require_both_classes()
        chosen = {**cls.settings, **(settings or {})}
        model = cls._grow(examples, base, chosen)
        if not calibrate:
            return model
        train, check = examples.split(0.25, seed=1)
        if min(check.labels.sum(), (~check.labels).sum()) < _FEWEST_TO_CALIBRATE:
            return model
        scores = cls._grow(train, base, chosen).log_odds(check.matrix, check.features)
        return model.scaled(*fit_scaling(scores, check.labels, check.weights))

    @classmethod
    def _grow(
        cls, examples: Examples, base: "BoostedModel | None", settings: Mapping[str, Any]
    ) -> Self:
        import lightgbm

        options = {**settings, **_FIXED, "feature_pre_filter": False}
        options["monotone_constraints"] = [feature.direction for feature in examples.features]
        options["min_data_in_leaf"] = max(2, min(options["min_data_in_leaf"], len(examples) // 10))
        rounds = options.pop("num_iterations")
        data = lightgbm.Dataset(
            examples.matrix,
            label=examples.labels.astype(np.float32),
            weight=examples.weights,
            init_score=base.log_odds(examples.matrix, examples.features) if base else None,
            params=options,
        )
        text = lightgbm.train(options, data, num_boost_round=rounds).model_to_string()
        stage = _Stage(examples.names, _trees_only(text))
        return cls([*base._stages, stage], base._intercept) if base else cls([stage])

    def scaled(self, slope: float, intercept: float) -> Self:
        """The model whose log-odds are `slope` times this one's, plus `intercept`."""
        stages = [replace(stage, scale=stage.scale * slope) for stage in self._stages]
        return type(self)(stages, self._intercept * slope + intercept)

    def score(self, matrix: np.ndarray) -> np.ndarray:
        total = np.full(len(matrix), self._intercept)
        for stage in self._stages:
            total += stage.run(matrix, self.names, raw_score=True)
        return total

    def weigh(self, matrix: np.ndarray) -> np.ndarray:
        total = np.zeros(matrix.shape)
        for stage in self._stages:
            total[:, self._columns(stage)] += stage.run(matrix, self.names, pred_contrib=True)[
                :, :-1
            ]
        return total

    def importance(self) -> dict[str, float]:
        gains = np.zeros(len(self.names))
        for stage in self._stages:
            gains[self._columns(stage)] += stage.booster.feature_importance("gain")
        return shares(self.names, gains)

    def _columns(self, stage: _Stage) -> list[int]:
        return [self.names.index(name) for name in stage.names]

    def parameters(self) -> dict[str, Any]:
        stages = [
            {
                "features": list(stage.names),
                "scale": stage.scale,
                "sha256": _digest(stage.text),
                "lightgbm": stage.text.split("\n"),
            }
            for stage in self._stages
        ]
        return {"intercept": self._intercept, "stages": stages}

    @classmethod
    def from_parameters(cls, names: tuple[str, ...], parameters: Mapping[str, Any]) -> Self:
        stages = []
        for stored in parameters["stages"]:
            text = "\n".join(stored["lightgbm"])
            # LightGBM's parser can bring the whole process down on damaged text.
            if _digest(text) != stored["sha256"]:
                raise ValueError("the trees do not match their checksum")
            stages.append(_Stage(tuple(stored["features"]), text, float(stored["scale"])))
        return cls(stages, float(parameters["intercept"]))


def _trees_only(text: str) -> str:
    """Drop the training log, and the size index with which LightGBM parses trees in threads."""
    trees, end, _ = text.partition("end of trees\n")
    return "\n".join(
        line for line in (trees + end).split("\n") if not line.startswith("tree_sizes=")
    )


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
