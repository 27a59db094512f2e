"""The ways to divide a selection into rows."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from union_catalog.catalog.fields import TYPE_LABELS
from union_catalog.catalog.models import Publication, Scientist
from union_catalog.catalog.models.journals import Journal
from union_catalog.catalog.publications import combined
from union_catalog.reports.arrays import distinct_pairs, matches
from union_catalog.reports.facts import topic_code
from union_catalog.reports.measures import Members
from union_catalog.reports.selection import Selection
from union_catalog.reports.vocabulary import LAST_YEAR, NO_DEPARTMENT, NOT_GIVEN, TYPES, By


class Heading(NamedTuple):
    label: str
    filters: dict[str, Any]  # what narrows the report's query to this row


class Breakdown(ABC):
    """Rows are numbered below `size`, in the same way for every selection of one ledger."""

    size: int
    leftovers: Sequence[int] = (0,)  # rows of works that have no value; shown last, if at all
    shows_empty_rows = False

    def __init__(self, selection: Selection) -> None:
        self.works = selection.ledger.works

    @abstractmethod
    def members(self, selection: Selection) -> Members: ...

    @abstractmethod
    def headings(self, rows: Sequence[int]) -> list[Heading]: ...


def _one_row_each(selection: Selection, row_of: np.ndarray) -> Members:
    return Members.all_of(selection)._replace(row=row_of[selection.works].astype(np.int64))


def _numbered(codes: np.ndarray, publications: np.ndarray) -> tuple[np.ndarray, ...]:
    """The distinct codes, each code's row, and for each row a publication to read its name in."""
    distinct, rows = np.unique(np.append(codes, 0), return_inverse=True)
    samples = np.full(len(distinct), np.iinfo(np.int64).max)
    np.minimum.at(samples, rows[:-1], publications)
    return distinct, rows[:-1], samples


class _Years(Breakdown):
    size = LAST_YEAR + 1

    def members(self, selection: Selection) -> Members:
        return _one_row_each(selection, self.works.year)

    def headings(self, rows: Sequence[int]) -> list[Heading]:
        return [
            Heading(str(year), {"year_from": year, "year_to": year})
            if year
            else Heading(_("No year"), {"undated": True})
            for year in rows
        ]


class _Types(Breakdown):
    size = len(TYPES)

    def members(self, selection: Selection) -> Members:
        return _one_row_each(selection, self.works.type)

    def headings(self, rows: Sequence[int]) -> list[Heading]:
        return [
            Heading(str(TYPE_LABELS.get(TYPES[row], _("No type"))), {"type": TYPES[row]})
            for row in rows
        ]


class _Journals(Breakdown):
    def __init__(self, selection: Selection) -> None:
        super().__init__(selection)
        self._codes, self._rows, self._samples = _numbered(self.works.journal, self.works.ids)
        self.size, self.leftovers = len(self._codes), [int(self._codes.searchsorted(0))]

    def members(self, selection: Selection) -> Members:
        return _one_row_each(selection, self._rows)

    def headings(self, rows: Sequence[int]) -> list[Heading]:
        codes, samples = self._codes[rows].tolist(), self._samples[rows].tolist()
        venues = dict(Publication.objects.filter(pk__in=samples).values_list("pk", "venue"))
        names = dict(Journal.objects.filter(pk__in=codes).values_list("pk", "name"))
        return [
            Heading(names.get(code, venues.get(pk, "")), {"journal": venues.get(pk) or NOT_GIVEN})
            if code
            else Heading(_("No journal"), {"journal": NOT_GIVEN})
            for code, pk in zip(codes, samples, strict=True)
        ]


class _Topics(Breakdown):
    def __init__(self, selection: Selection) -> None:
        super().__init__(selection)
        topics = self.works.facts.topics
        self._codes, rows, self._samples = _numbered(topics["topic"], topics["publication"])
        self.size, self.leftovers = len(self._codes), [int(self._codes.searchsorted(0))]
        owners = self.works.owning(topics)
        bare = np.flatnonzero(np.bincount(owners, minlength=self.works.size) == 0)
        self._work, self._row, _times = distinct_pairs(
            np.concatenate([owners, bare]), np.append(rows, np.full(len(bare), self.leftovers[0]))
        )

    def members(self, selection: Selection) -> Members:
        chosen = selection.is_selected[self._work]
        if selection.query.topic:  # another topic's row would lead to a list without this filter
            chosen &= self._codes[self._row] == topic_code(selection.query.topic)
        work = self._work[chosen]
        return Members(work, self._row[chosen], selection.share[work])

    def headings(self, rows: Sequence[int]) -> list[Heading]:
        samples = self._samples[rows].tolist()
        spelled = {
            (topic_code(keyword), pk): keyword
            for pk, publication in combined(set(samples)).items()
            for keyword in reversed(publication.description.keywords)
        }
        topics = [spelled.get(key) for key in zip(self._codes[rows].tolist(), samples, strict=True)]
        return [Heading(topic or _("No topic"), {"topic": topic or NOT_GIVEN}) for topic in topics]


class _Scientists(Breakdown):
    def __init__(self, selection: Selection) -> None:
        super().__init__(selection)
        self.size = len(selection.ledger.staff.root)

    def members(self, selection: Selection) -> Members:
        credits = selection.credits
        return Members(*distinct_pairs(credits.work, credits.scientist, credits.share))

    def headings(self, rows: Sequence[int]) -> list[Heading]:
        people = Scientist.objects.only("family", "given").in_bulk(rows)
        return [Heading(str(people.get(pk, pk)), {"scientist": pk}) for pk in rows]


class _Departments(Breakdown):
    """Several departments side by side, or the parts of one."""

    shows_empty_rows = True

    def __init__(self, selection: Selection) -> None:
        super().__init__(selection)
        query, self._visible = selection.query, selection.ledger.departments
        tops = list(query.department or self._visible.tops)
        direct = query.direct and bool(query.department)
        self._rows = [(pk, direct) for pk in tops]
        named = len(tops)
        if len(tops) == 1 and not direct and (parts := self._visible.parts[tops[0]]):
            self._rows = [*((pk, False) for pk in parts), (tops[0], True)]
            named = len(parts)
        if self._visible.sees_all and not query.department:
            self._rows.append((NO_DEPARTMENT, False))
        self.size, self.leftovers = len(self._rows), range(named, len(self._rows))
        pairs = sorted(
            (pk, row)
            for row, (top, alone) in enumerate(self._rows)
            for pk in ([top] if alone else self._visible.within([top]))
        )
        self._department, self._row = np.array(pairs, np.int64).reshape(-1, 2).T

    def members(self, selection: Selection) -> Members:
        credits = selection.credits.where(selection.credits.department >= 0)
        credit, pair = matches(self._department, credits.department)
        return Members(
            *distinct_pairs(credits.work[credit], self._row[pair], credits.share[credit])
        )

    def headings(self, rows: Sequence[int]) -> list[Heading]:
        return [self._heading(*self._rows[row]) for row in rows]

    def _heading(self, pk: int, direct: bool) -> Heading:
        name = self._visible.names.get(pk) or _("No department")
        if direct and self._visible.parts[pk]:
            name = _("%(department)s, without its parts") % {"department": name}
        return Heading(name, {"department": (pk,), "direct": direct})


BREAKDOWNS: dict[str, type[Breakdown]] = {
    By.YEAR: _Years,
    By.DEPARTMENT: _Departments,
    By.SCIENTIST: _Scientists,
    By.JOURNAL: _Journals,
    By.TYPE: _Types,
    By.TOPIC: _Topics,
}
