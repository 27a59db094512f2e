"""What the other printed names say, whether or not their bearers are registered."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from linking.authors.engine.arrays import Floats, Ints, pair_key, total
from linking.authors.engine.candidates import Candidates, Columns
from linking.authors.engine.names import name_key
from union_catalog.text.name_words import is_chinese_syllable


def surname_columns(
    found: Candidates, keys: NDArray[np.object_], row: Ints, at: Ints, weight: Floats
) -> Columns:
    """Compare each byline's other names with the names `keys[at]` that `row` has written with."""
    mentions, size = found.mentions, len(found)
    numbers: dict[str, int] = {}

    def numbered(names: Sequence[str]) -> Ints:
        return np.array([numbers.setdefault(key, len(numbers)) for key in names], np.int64)

    printed = numbered([name_key(name.family, name.given) for name in mentions.names])
    met = numbered(keys.tolist())[at]
    familiar = np.isin(pair_key(found.byline[row], met), pair_key(mentions.byline, printed))
    familiar &= met != printed[found.mention[row]]
    traits = np.array([_traits(key.partition("|")[0]) for key in numbers], float).reshape(-1, 4)
    circle = sparse.csr_array((weight, (row, met)), (size, len(numbers)))
    whole = circle.sum(axis=1)
    usual = circle @ traits / np.where(whole > 0, whole, np.nan)[:, None]
    on_byline = np.zeros((len(mentions.bylines), traits.shape[1]))
    np.add.at(on_byline, mentions.byline, traits[printed])
    others = found.columns["byline_size"] - 1
    here = (on_byline[found.byline] - traits[printed[found.mention]]) / np.where(
        others, others, np.nan
    )[:, None]
    return {
        "familiar_names": total(
            np.unique(pair_key(row[familiar], met[familiar])) >> 40, None, size
        ),
        "surname_distance": np.abs(usual - here).sum(axis=1),
        "surname_shift": usual[:, 0] - here[:, 0],
        "surname_short": traits[printed[found.mention], 0],
    }


def _traits(family: str) -> tuple[float, ...]:
    """The rough shape of a surname, which tells a team in one country from an international one."""
    return (
        is_chinese_syllable(family),
        len(family) <= 4,
        len(family) > 4 and family[-1] in "aiou",
        family.endswith(("ov", "ev", "ova", "eva", "in", "ina", "ski")) and len(family) > 4,
    )
