"""The registered people who may bear each printed name, as rows of parallel arrays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from linking.authors.engine.arrays import Floats, Ints, largest, pair_key, spans, total
from linking.authors.engine.bylines import NO_PAPER, Byline, Name
from linking.authors.engine.history import NAMES_PER_PAPER, History, Spelling
from linking.authors.engine.names import SAME_FAMILY, family_fit, given_fit, lookup_keys, read_given
from union_catalog.text.name_keys import GivenAgreement, family_key

Columns = dict[str, Floats]


class Mentions:
    """The names of several bylines in one list.

    Work grows with the square of a byline's length, so a long one is weighed in parts.
    """

    def __init__(self, wholes: Sequence[Byline]) -> None:
        self.bylines = bylines = [
            replace(whole, names=whole.names[start : start + NAMES_PER_PAPER])
            for whole in wholes
            for start in range(0, len(whole.names), NAMES_PER_PAPER)
        ]
        self.whole = np.repeat(np.arange(len(wholes)), [len(whole.names) for whole in wholes])
        self.names = [name for byline in bylines for name in byline.names]
        sizes = np.array([len(byline.names) for byline in bylines], np.int64)
        self.byline, self.place = spans(np.zeros(len(sizes), np.int64), sizes)
        self.byline_size = sizes[self.byline]
        self.before = np.array([byline.before for byline in bylines], np.int64)
        self.paper = np.array([byline.paper for byline in bylines], np.int64)
        self.fixed = np.array([name.fixed or 0 for name in self.names], np.int64)

    def __len__(self) -> int:
        return len(self.names)

    def may_see(self, byline: Ints, paper: Ints) -> NDArray[np.bool_]:
        """Whether each paper is evidence for its byline."""
        return (paper == NO_PAPER) | ((paper < self.before[byline]) & (paper != self.paper[byline]))


@dataclass(frozen=True)
class Candidates:
    """One row for each name and scientist, ascending by both."""

    mentions: Mentions
    mention: Ints
    scientist: Ints
    columns: Columns

    def __len__(self) -> int:
        return len(self.mention)

    @property
    def byline(self) -> Ints:
        return self.mentions.byline[self.mention]

    @property
    def is_fixed(self) -> NDArray[np.bool_]:
        return self.mentions.fixed[self.mention] > 0

    @property
    def person(self) -> Ints:
        """A number for each scientist on each whole byline."""
        keys = pair_key(self.mentions.whole[self.mention], self.scientist)
        return np.unique(keys, return_inverse=True)[1]

    @property
    def fits(self) -> NDArray[np.bool_]:
        """Whether the surname is the same and nothing in the given names conflicts."""
        given, family = self.columns["given_fit"], self.columns["family_fit"]
        return (given > GivenAgreement.CONFLICT) & (family >= SAME_FAMILY)

    def take(self, rows: NDArray) -> Self:
        columns = {name: values[rows] for name, values in self.columns.items()}
        return type(self)(self.mentions, self.mention[rows], self.scientist[rows], columns)

    @classmethod
    def joined(cls, wholes: Sequence[Byline], parts: Sequence["Candidates"]) -> Self:
        """The candidates of bylines that were weighed in consecutive parts."""
        starts = np.cumsum([0, *(len(part.mentions) for part in parts)])
        filled = [part for part in parts if len(part)]
        return cls(
            Mentions(wholes),
            np.concatenate([part.mention + at for part, at in zip(parts, starts, strict=False)]),
            np.concatenate([part.scientist for part in parts]),
            {
                name: np.concatenate([part.columns[name] for part in filled], dtype=np.float32)
                for name in filled[0].columns
            },
        )

    def per_name(self, values: NDArray | None) -> Floats:
        """For each row, the sum over all the candidates for its name."""
        return total(self.mention, values, len(self.mentions))[self.mention]


def find_candidates(mentions: Mentions, history: History) -> Candidates:
    """Everyone whose known spellings may be the printed name, with how well they fit."""
    numbers: dict[tuple[str, str, int | None], int] = {}
    number = np.array(
        [numbers.setdefault((n.family, n.given, n.fixed), len(numbers)) for n in mentions.names],
        np.int64,
    )
    filed = history.spellings(
        {key for f, g, fixed in numbers if not fixed for key in lookup_keys(f, g)}
    )
    fits = [_fits(Name(*name), filed) for name in numbers]
    lengths = np.array([len(rows) for rows in fits], np.int64)
    table = np.array([row for rows in fits for row in rows], float).reshape(-1, 8)
    mention, at = spans((np.cumsum(lengths) - lengths)[number], lengths[number])
    scientist, paper = table[at, 0].astype(np.int64), table[at, 1].astype(np.int64)
    usable = mentions.may_see(mentions.byline[mention], paper)
    usable &= _not_ruled_out(mentions, mention, scientist)
    mention, scientist = mention[usable], scientist[usable]
    _, first, row = np.unique(pair_key(mention, scientist), return_index=True, return_inverse=True)
    found = Candidates(mentions, mention[first], scientist[first], {})
    found.columns.update(_fit_columns(row, table[at[usable], 2:], len(found)))
    found.columns.update(_name_columns(found, history))
    return found


def _fits(name: Name, filed: Mapping[str, Sequence[Spelling]]) -> list[tuple[float, ...]]:
    if name.fixed:
        return [(name.fixed, NO_PAPER, False, 1, GivenAgreement.FULL, True, 0, 1)]
    found = {one for key in lookup_keys(name.family, name.given) for one in filed.get(key, ())}
    return [
        (
            scientist,
            paper,
            is_printed,
            family_fit(name.family, family),
            *given_fit(name.given, given),
        )
        for scientist, family, given, paper, is_printed in found
    ]


def _not_ruled_out(mentions: Mentions, mention: Ints, scientist: Ints) -> NDArray[np.bool_]:
    rejected = [
        (number << 40) | one for number, name in enumerate(mentions.names) for one in name.rejected
    ]
    is_new = np.array([name.is_new for name in mentions.names], bool)
    taken = pair_key(mentions.whole, mentions.fixed)[mentions.fixed > 0]
    return (mentions.fixed[mention] > 0) | ~(
        is_new[mention]
        | np.isin(pair_key(mention, scientist), rejected)
        | np.isin(pair_key(mentions.whole[mention], scientist), taken)
    )


def _fit_columns(row: Ints, fits: Floats, size: int) -> Columns:
    is_printed, family, agreement, same_initials, surplus, likeness = fits.T
    printed = total(row, is_printed, size)
    best_likeness = largest(row, likeness, size)
    return {
        "family_fit": largest(row, family, size),
        "given_fit": largest(row, agreement, size),
        "given_likeness": np.where(best_likeness < 0, np.nan, best_likeness),
        "same_initials": largest(row, same_initials, size),
        "usual_spelling": total(row, is_printed * same_initials * (family == 1), size)
        / np.where(printed, printed, np.nan),
        "initials_surplus": total(row, surplus, size) / total(row, None, size),
    }


def _name_columns(found: Candidates, history: History) -> Columns:
    mentions = found.mentions
    families = [family_key(name.family) for name in mentions.names]
    sizes = history.family_sizes(families, mentions.before[mentions.byline].tolist())
    given = [read_given(name.given) for name in mentions.names]
    per_name = {
        "family_size": sizes,
        "family_length": [len(family) for family in families],
        "initials_printed": [len(one.initials) for one in given],
        "given_printed": [bool(one.first_name) for one in given],
        "byline_size": mentions.byline_size,
        "place": mentions.place
        / np.where(mentions.byline_size > 1, mentions.byline_size - 1, np.nan),
    }
    columns = {name: np.array(values, float)[found.mention] for name, values in per_name.items()}
    own = found.columns
    fitting = found.fits
    columns["namesakes"] = found.per_name(fitting)
    columns["exact_namesakes"] = found.per_name(fitting * own["same_initials"])
    return columns
