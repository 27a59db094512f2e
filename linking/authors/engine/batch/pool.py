"""A batch of bylines, with what is believed about each name from the history alone."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from linking.authors.engine.arrays import Floats, Ints, join, largest, total
from linking.authors.engine.batch.matrices import matrix_of, numbered, strongest, unit_rows
from linking.authors.engine.bylines import NO_PAPER, Byline
from linking.authors.engine.candidates import Candidates, Columns
from linking.authors.engine.history import NOBODY, History, Places
from linking.authors.engine.names import text_code
from linking.authors.engine.titles import title_roots
from union_catalog.text.folding import fold

_SETTLED = 0.998
_CREDIBLE = 0.05
_COMMON_SURNAME = 60  # bearers, at which two newcomers of one name are as likely two people as one
_NEIGHBOURS = 15
_CIRCLE = 40
_TOPIC_WORDS = 60
_YEARLY_FADING = 0.7
_SLOW_FADING = 0.85
_UNDATED_AGE = 3
_TELLING_TITLE = 20  # letters; shorter titles, such as "Preface", repeat among different papers


class Past(NamedTuple):
    """The candidates' earlier papers, numbered from 0."""

    author: Ints  # one entry for each candidate and each of his or her papers
    paper: Ints
    age: Ints
    places: Places
    titles: csr_array  # a row for each paper


class Pool:
    """Matrices have a row for each name or each person.

    A person is a candidate, or the newcomer who would bear a printed name. So two papers are
    tied by a co-author whom the registry does not know.
    """

    def __init__(self, found: Candidates, belief: Floats, history: History) -> None:
        self.found, self.belief, self.mentions = found, belief, found.mentions
        self.size = len(self.mentions)
        self.new = (1 - total(found.mention, belief, self.size)).clip(1e-5, 1)
        self.printed = numbered((one.family, one.given) for one in self.mentions.names)
        self.rarity = 1 / (1 + self.of_name("family_size") / _COMMON_SURNAME)
        self._find_works()
        self._read_past(history)

    def of_name(self, column: str) -> Floats:
        """A column that is the same for all of a name's candidates."""
        return largest(self.found.mention, self.found.columns[column], self.size)

    @cached_property
    def in_doubt(self) -> np.ndarray:
        surest = largest(self.found.mention, self.belief, self.size)
        return (surest > 0) & (surest < _SETTLED)

    def _find_works(self) -> None:
        """Several records of one paper are one work, and only the first of them is heard."""
        bylines, whole = self.mentions.bylines, self.mentions.whole
        starts = np.flatnonzero(np.diff(whole, prepend=-1))
        work = np.zeros(whole.max() + 1, np.int64)
        known: dict[int | str, int] = {}
        for number, part in zip(whole[starts].tolist(), self.mentions.byline[starts], strict=True):
            marks = _marks(bylines[part])
            work[number] = next((known[mark] for mark in marks if mark in known), number)
            known.update(dict.fromkeys(marks, work[number]))
        self.work = work[whole]
        self.is_heard = self.work == whole
        self.works = len(np.unique(self.work))

    def _read_past(self, history: History) -> None:
        """Each candidate's co-authors, venues and title words, from papers outside the batch."""
        wanted = np.unique(self.found.scientist)
        known = history.authorships(wanted)
        _, at = join(wanted, known.scientist)
        is_past = known.paper[at] < self.mentions.before.min()
        at = at[is_past & ~np.isin(known.paper[at], self.mentions.paper)]
        papers, paper = np.unique(known.paper[at], return_inverse=True)
        places = history.places(papers)
        scientists = np.union1d(wanted, places.scientist)
        self.person = np.searchsorted(scientists, self.found.scientist)
        self._newcomer = len(scientists) + self.printed
        self.people = int(self._newcomer.max()) + 1
        years = np.abs(history.last_years(self.mentions.before[:1]) - known.year[at])
        age = years.clip(0, 15)
        author = np.searchsorted(scientists, known.scientist[at])
        wrote = matrix_of(author, paper, _YEARLY_FADING**age, (self.people, len(papers)))
        codes = np.array([text_code(fold(one.venue)) for one in self.mentions.bylines], np.int64)
        venues, venue = np.unique(np.append(codes, known.venue[at]), return_inverse=True)
        self.venue = venue[self.mentions.byline]
        self.has_venue = codes[self.mentions.byline] != 0
        weight = _YEARLY_FADING**age * (known.venue[at] != 0)
        self.venues = matrix_of(author, venue[len(codes) :], weight, (self.people, len(venues)))
        place = np.searchsorted(papers, places.paper)
        share = (places.scientist != NOBODY) / np.bincount(place)[place]
        member = np.searchsorted(scientists, places.scientist)
        met = wrote @ matrix_of(place, member, share, (len(papers), self.people))
        self.circles = unit_rows(strongest(_off_diagonal(met), _CIRCLE).sqrt())
        ours = [fold(one.title) for one in self.mentions.bylines]
        words = _words([*ours, *history.titles(papers)], history.word_weights())
        self.titles = words[self.mentions.byline]
        self.topics = unit_rows(strongest(wrote @ words[len(ours) :], _TOPIC_WORDS))
        years = np.where(known.year[at] > 0, years, _UNDATED_AGE)
        self.past = Past(author, paper, years, places._replace(paper=place), words[len(ours) :])

    def with_leads(self, columns: Columns) -> Columns:
        """Each column, and its lead over the name's average candidate."""
        found = self.found
        believed = found.per_name(self.belief).clip(1e-9)
        return columns | {
            f"{name}_lead": values - found.per_name(np.nan_to_num(values) * self.belief) / believed
            for name, values in columns.items()
        }

    @cached_property
    def careers(self) -> csr_array:
        """Each person's earlier papers. Habits and interests outlast teams, so they fade slowly."""
        past = self.past
        shape = (self.people, past.titles.shape[0])
        return matrix_of(past.author, past.paper, _SLOW_FADING**past.age, shape)

    @cached_property
    def bearers(self) -> csr_array:
        """Who each name is believed to be."""
        name = np.append(self.found.mention, np.arange(self.size))
        person = np.append(self.person, self._newcomer)
        weight = np.append(self.belief, self.new * self.rarity)
        kept = np.append(self.belief, self.new) > _CREDIBLE
        return matrix_of(name[kept], person[kept], weight[kept], (self.size, self.people))

    @cached_property
    def neighbours(self) -> csr_array:
        """Each name's fellow names: of a long byline, the nearest."""
        name, other = join(self.mentions.byline, self.mentions.byline)
        name, other = name[name != other], other[name != other]
        nearness = matrix_of(name, other, 1 / np.abs(name - other), (self.size, self.size))
        return strongest(nearness, _NEIGHBOURS).sign()

    @cached_property
    def company(self) -> csr_array:
        """Who each name's fellow authors are believed to be."""
        return self.neighbours @ self.bearers

    @cached_property
    def old_friends(self) -> csr_array:
        """With whom each name's fellow authors wrote in the past."""
        return unit_rows(strongest(self.company @ self.circles, _CIRCLE))

    @cached_property
    def new_friends(self) -> csr_array:
        """With whom each name's fellow authors write in the batch, apart from each other."""
        byline, shape = self.mentions.byline, (len(self.mentions.bylines), self.size)
        names = np.arange(self.size)
        teams = matrix_of(byline, names, self.is_heard, shape) @ self.bearers
        shares = matrix_of(byline, names, self.mentions.byline_size**-0.5, shape) @ self.bearers
        met = strongest(_off_diagonal(teams.T @ shares), _CIRCLE)
        friends = self.company @ unit_rows(met)
        return strongest(friends - friends * shares.sign()[byline], _CIRCLE)


def _marks(byline: Byline) -> list[int | str]:
    title = fold(byline.title)
    return [
        *([byline.paper] if byline.paper != NO_PAPER else []),
        *([title] if len(title) >= _TELLING_TITLE else []),
    ]


def _off_diagonal(matrix: csr_array) -> csr_array:
    cells = matrix.tocoo()
    kept = (cells.row != cells.col) & (cells.data > 0)
    return matrix_of(cells.row[kept], cells.col[kept], cells.data[kept], matrix.shape)


def _words(folded_titles: Sequence[str], weights: Mapping[str, float]) -> csr_array:
    bags = [sorted(title_roots(title)) for title in folded_titles]
    roots = [root for bag in bags for root in bag]
    title: Ints = np.repeat(np.arange(len(bags)), [len(bag) for bag in bags])
    values = np.array([weights.get(root, 1.0) for root in roots])
    word = numbered(roots)
    return unit_rows(matrix_of(title, word, values, (len(bags), word.max(initial=0) + 1)))
