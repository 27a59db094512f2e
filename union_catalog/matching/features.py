"""What a column of a comparison matrix means. Importing this does not load numpy."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from union_catalog.text.messages import Message


@dataclass(frozen=True, slots=True)
class Feature:
    """One column of a comparison matrix, in which NaN stands for "missing".

    Stored models and training sets find a feature by `name`, so a name never changes its meaning.
    `label` is marked with `gettext_noop`. `direction` is 1 if a larger value can only speak for a
    match, -1 if only against. `describe` puts a value (never NaN) into plain words.
    """

    name: str
    label: str
    direction: Literal[-1, 0, 1] = 0
    describe: Callable[[float], Message] | None = field(default=None, compare=False)


def steps(*wordings: tuple[float, str], otherwise: str) -> Callable[[float], Message]:
    """A `Feature.describe` that takes the wording of the highest bound that the value reaches.

    A wording may use `%(value)s` and `%(percent)s`.
    """
    ordered = [*sorted(wordings, reverse=True), (-math.inf, otherwise)]

    def describe(value: float) -> Message:
        # Matrices are often float32, in which 0.7 is a little less than 0.7.
        template = next(text for bound, text in ordered if value >= bound - 1e-6)
        if "%(" not in template:
            return Message(template)
        shown = {"value": f"{value:.4g}", "percent": f"{value:.0%}"}
        return Message(template, shown)

    return describe
