"""What the engine asks about the past. The catalogue answers through indexed queries."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from linking.authors.engine.arrays import Ints

# Names further down a byline say little about who works with whom, and cost much to load.
NAMES_PER_PAPER = 50
NOBODY = 0
# One in so many of the latest papers may be dated ahead without moving the history's last year.
STRAY_YEARS = 50


class Spelling(NamedTuple):
    """A form of a scientist's name, from the registry or from one of the scientist's papers."""

    scientist: int
    family: str
    given: str
    paper: int  # the paper that makes it known, or NO_PAPER
    is_printed: bool


class Authorships(NamedTuple):
    """One row for each scientist and paper, ascending by both. An unknown year is 0."""

    scientist: Ints
    paper: Ints
    year: Ints
    venue: Ints  # `text_code` of the folded name


class Places(NamedTuple):
    """One row for each name on a paper, ascending by paper."""

    paper: Ints
    position: Ints
    scientist: Ints  # or NOBODY
    name: NDArray[np.object_]  # its `name_key`

    @classmethod
    def from_rows(cls, rows: Sequence[tuple[int, int, int, str]]) -> "Places":
        paper, position, scientist, name = np.array(rows, object).reshape(-1, 4).T
        return cls(
            paper.astype(np.int64), position.astype(np.int64), scientist.astype(np.int64), name
        )


class History(Protocol):
    """Confirmed authorships. A paper is a publication, however many records describe it."""

    def spellings(self, keys: Collection[str]) -> Mapping[str, Sequence[Spelling]]:
        """The forms filed under each of these `filing_keys`."""

    def family_sizes(self, families: Sequence[str], before: Sequence[int]) -> Sequence[int]:
        """How many registered people bear each `family_key`."""

    def last_years(self, before: Ints) -> Ints:
        """The year that the history has reached, or 0."""

    def authorships(self, scientists: Ints) -> Authorships: ...

    def places(self, papers: Ints) -> Places: ...

    def titles(self, papers: Ints) -> Sequence[str]:
        """The folded title of each paper."""

    def word_weights(self) -> Mapping[str, float]:
        """See `titles.word_weights`."""

    def departments(self, scientists: Ints) -> Mapping[int, Sequence[tuple[int, str]]]:
        """The number and name of each department that a scientist has belonged to."""
