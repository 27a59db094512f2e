"""The works that a query selects. Totals, rows, lists and exports all start from here."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import numpy as np
from django.core.exceptions import PermissionDenied

from union_catalog.accounts.models import User
from union_catalog.reports.credits import ELSEWHERE, Credits, Staff, credits_for
from union_catalog.reports.departments import VisibleDepartments
from union_catalog.reports.facts import Facts, topic_code, venue_code
from union_catalog.reports.query import Query
from union_catalog.reports.store import current_facts
from union_catalog.reports.vocabulary import LAST_YEAR, NO_DEPARTMENT, TYPES, Scope
from union_catalog.reports.works import Works
from union_catalog.text.messages import Message, Refusal


class Ledger:
    """One moment of the catalogue, as one user may count it."""

    def __init__(self, facts: Facts, departments: VisibleDepartments) -> None:
        self.works = Works(facts)
        self.staff = Staff()
        self.departments = departments
        self._credits: dict[str, Credits] = {}

    def credits(self, role: str) -> Credits:
        if role not in self._credits:
            self._credits[role] = credits_for(self.works, self.staff, role)
        return self._credits[role]


@contextmanager
def selecting(user: User, query: Query, patience: float | None = None) -> Iterator["Selection"]:
    """Check the user's rights and select. Queries inside the block see the same moment."""
    departments = VisibleDepartments(user)
    is_within = query.scope != Scope.CATALOGUE and set(query.department) <= set(departments.names)
    if not (departments.sees_all or (user.is_manager and is_within)):
        raise PermissionDenied
    if set(query.department) - {NO_DEPARTMENT, *departments.names}:
        raise Refusal(Message("One of the chosen departments no longer exists."))
    with current_facts(patience) as facts:
        if not query.scope and departments.sees_all and not len(facts.names):
            query = query.but(scope=Scope.CATALOGUE.value)
        yield Selection(Ledger(facts, departments), query)


class Selection:
    def __init__(self, ledger: Ledger, query: Query) -> None:
        self.ledger, self.query = ledger, query
        works = ledger.works
        self.conditions = list(_conditions(works, query))
        self.fits = np.logical_and.reduce([works.is_work, *self.conditions])
        everyone = ledger.credits(query.role)
        self._admitted = everyone.where(self.admits(everyone.scientist, everyone.department))
        if query.scope == Scope.CATALOGUE and not self._is_about_people:
            self.share: np.ndarray = np.ones(works.size)
        else:
            self.share = np.bincount(self._admitted.work, self._admitted.share, works.size)
        self.is_ours = self.share > 0
        self.is_selected = self.fits & self.is_ours
        self.works = np.flatnonzero(self.is_selected)

    def but(self, **changes: object) -> "Selection":
        return Selection(self.ledger, self.query.but(**changes))

    @cached_property
    def credits(self) -> Credits:
        return self._admitted.where(self.fits[self._admitted.work])

    @cached_property
    def citation_source(self) -> str:
        cited = self.ledger.works.citations
        return self.query.citations or max(cited, key=lambda one: cited[one][self.works].sum())

    def admits(self, scientists: np.ndarray, departments: np.ndarray) -> np.ndarray:
        """Whether each of these people, working in that department, counts here."""
        query, visible = self.query, self.ledger.departments
        if query.department:
            chosen = query.department if query.direct else visible.within(query.department)
            admitted = np.isin(departments, list(chosen))
        elif not visible.sees_all:
            admitted = np.isin(departments, list(visible.names))
        else:
            admitted = (departments != ELSEWHERE) | (query.scope == Scope.CATALOGUE)
        if query.scientist is not None:
            admitted &= scientists == self.ledger.staff.groups_of(np.array([query.scientist]))
        if query.name:
            admitted &= np.isin(scientists, self.ledger.staff.named(query.name))
        return admitted

    @property
    def _is_about_people(self) -> bool:
        query = self.query
        return bool(query.department or query.scientist or query.name) or query.role != "author"


def _conditions(works: Works, query: Query) -> Iterator[np.ndarray]:
    """A mask for each filter that is about the work itself."""
    if query.undated:
        yield works.year == 0
    if query.year_from is not None or query.year_to is not None:
        yield (works.year >= (query.year_from or 1)) & (works.year <= (query.year_to or LAST_YEAR))
    if query.type:
        yield works.type == TYPES.index(query.type)
    if query.journal:
        yield works.journal == works.journals_of(np.array([venue_code(query.journal)]))
    if query.topic:
        topics, code = works.facts.topics, topic_code(query.topic)
        named = topics.compress(topics["topic"] == code) if code else topics
        has_it = np.bincount(works.owning(named), minlength=works.size) > 0
        yield has_it if code else ~has_it
    if query.indexed:
        yield works.indexed[query.indexed]
    if query.verified:
        yield works.verified
