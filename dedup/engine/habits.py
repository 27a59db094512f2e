"""What a catalogue's own plain duplicates reveal about it, before anyone labels a pair."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Self

import numpy as np

from dedup.engine.pairs import Pairs

# Until it shows otherwise, a source is taken to repeat two records in ten.
_ASSUMED_REPEATS, _ASSUMED_RECORDS = 2, 10
_FEWEST_FOR_ALIAS = 4
_ALIAS_SHARE = 0.3
_MOST_ALIASES = 5000


@dataclass(frozen=True, slots=True)
class Habits:
    # For each source, its pairs of plain duplicates per record, at most 1.
    repeats: dict[str, float] = field(default_factory=dict)
    # Names that stand for one venue, each mapped to the commonest of them.
    venues: dict[str, str] = field(default_factory=dict)

    @classmethod
    def learn(
        cls, twins: Pairs, same_venue: np.ndarray, sizes: Mapping[str, int], sampled: float = 1.0
    ) -> Self:
        """`twins` agree in a telling title, authors and year; `sampled` is their share of all."""
        left, right = twins.texts("source")
        repeated = Counter(left[(left == right) & same_venue].tolist())
        repeats = {
            source: (repeated[source] / sampled + _ASSUMED_REPEATS) / (size + _ASSUMED_RECORDS)
            for source, size in sizes.items()
        }
        return cls({source: min(rate, 1.0) for source, rate in repeats.items()}, _aliases(twins))

    def extended(self, newer: "Habits") -> "Habits":
        """With what a batch of new records shows about sources and venues not seen before."""
        venues = dict(self.venues)
        known = {newer.venues[name]: venues[name] for name in newer.venues if name in venues}
        for name, usual in newer.venues.items():
            venues.setdefault(name, known.get(usual, usual))
        return Habits(newer.repeats | self.repeats, venues)

    def repeat_rate(self, source: str) -> float:
        return self.repeats.get(source, _ASSUMED_REPEATS / _ASSUMED_RECORDS)

    def venue(self, name: str) -> str:
        return self.venues.get(name, name)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(**stored)


def _aliases(twins: Pairs) -> dict[str, str]:
    """Two names are one venue when they keep meeting, on different works."""
    met = {
        (min(left, right), max(left, right), title)
        for left, right, title in zip(*twins.texts("venue"), twins.texts("title")[0], strict=True)
        if left and right
    }
    together = Counter((left, right) for left, right, _ in met)
    seen: Counter[str] = Counter()
    for names, count in together.items():
        seen.update(dict.fromkeys(names, count))
    venues: dict[str, str] = {}
    for names, count in sorted(together.items(), key=lambda item: (-item[1], item[0])):
        rarer, commoner = sorted(names, key=lambda name: (seen[name], name))
        if count < _FEWEST_FOR_ALIAS or len(venues) >= _MOST_ALIASES:
            break
        if rarer != commoner and rarer not in venues and count >= _ALIAS_SHARE * seen[rarer]:
            venues[rarer] = venues.setdefault(commoner, commoner)
    return venues
