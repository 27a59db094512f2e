"""What is known about which journals translate which."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import nan

JournalKeys = tuple[str, str]

_ESTABLISHED = 5  # more sure translations than this tell nothing new


@dataclass
class JournalEvidence:
    """Pairs of (the originals' journal, the translations' journal)."""

    sure: Counter[JournalKeys] = field(default_factory=Counter)  # translations found beyond doubt
    confirmed: set[JournalKeys] = field(default_factory=set)  # by a curator, a list or a DOI
    rejected: set[JournalKeys] = field(default_factory=set)

    def describe(
        self, pairs: Iterable[JournalKeys], counted: Iterable[bool]
    ) -> list[tuple[float, float]]:
        """For each pair of articles: its journals' support, and their leaning to other partners.

        A pair that is `counted` in `sure` is no evidence for itself.
        """
        support = self.sure + Counter(dict.fromkeys(self.confirmed, _ESTABLISHED + 1))
        ours: Counter[str] = Counter()
        theirs: Counter[str] = Counter()
        for keys, count in support.items():
            if keys not in self.rejected:
                ours[keys[0]] += count
                theirs[keys[1]] += count
        described = []
        for keys, own in zip(pairs, counted, strict=True):
            if not all(keys):
                described.append((nan, nan))
            elif keys in self.rejected:
                described.append((-1, 1))
            else:
                together = max(support[keys] - own, 0)
                elsewhere = max(ours[keys[0]], theirs[keys[1]]) - support[keys]
                leaning = elsewhere / (elsewhere + together + 1)
                described.append((min(together, _ESTABLISHED), leaning))
        return described
