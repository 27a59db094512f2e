"""What stands behind a number of a report."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from union_catalog.accounts.models import User
from union_catalog.reports.entries import Entry, Lines, entries_of
from union_catalog.reports.measures import Members, total, worth
from union_catalog.reports.query import Query
from union_catalog.reports.selection import Selection, selecting
from union_catalog.reports.suggestions import open_suggestions
from union_catalog.reports.vocabulary import Measure


@dataclass(frozen=True)
class Listing:
    query: Query
    total: float  # the report's number; the values of the entries add up to it
    entries: Sequence[Entry]


def list_behind(user: User, query: Query, measure: str, patience: float | None = None) -> Listing:
    """The works, translations or records that make up a `Measure`. Raises as `build_report`."""
    if measure == Measure.EDITED:
        query = query.but(role="editor")
    with selecting(user, query, patience) as selection:
        source = selection.citation_source
        number = total(selection, measure, source)
        if measure in (Measure.RECORDS, Measure.DUPLICATES, Measure.TRANSLATIONS):
            lines = _versions(selection, measure)
        else:
            lines = _works(selection, measure, number)
        query = selection.query.but(citations=source)
        return Listing(query, number, entries_of(selection.ledger.works, lines))


def list_suggestions(user: User, query: Query, task: str, patience: float | None = None) -> Listing:
    """The open questions of one of the `SUGGESTIONS` tasks that could change a report."""
    with selecting(user, query, patience) as selection:
        works = selection.ledger.works
        places, others = open_suggestions(selection, task)
        order = np.lexsort((others, places))
        places, others, ones = places[order], others[order], np.ones(len(order), np.int64)
        if task == "authors":
            lines = Lines(places, ones, scientist=others)
        else:
            lines = Lines(places, ones, counterpart=works.ids[others])
        return Listing(selection.query, len(places), entries_of(works, lines))


def _works(selection: Selection, measure: str, number: float) -> Lines:
    members = Members.all_of(selection)
    values = worth(selection, members, measure, selection.citation_source)
    places, values = members.work[values > 0], values[values > 0]
    if measure in (Measure.CITATIONS, Measure.H_INDEX):
        order = np.argsort(-values, kind="stable")
    else:
        order = np.argsort(-selection.ledger.works.year[places], kind="stable")
    if measure == Measure.H_INDEX:
        return Lines(places[order[: int(number)]], np.ones(int(number), np.int64))
    return Lines(places[order], values[order] * 1)  # True counts as 1


def _versions(selection: Selection, measure: str) -> Lines:
    works = selection.ledger.works
    if measure == Measure.TRANSLATIONS:
        places = np.flatnonzero(~works.is_work)
        records = works.ids[places]
    else:
        records = works.facts.duplicates["record"]
        if measure == Measure.RECORDS:
            records = np.concatenate([works.ids, records])
        places = works.places_of(records)
    owners = works.work_of[places]
    order = np.lexsort((places, owners, -works.year[owners]))
    order = order[selection.is_selected[owners[order]]]
    listed = None if measure == Measure.TRANSLATIONS else records[order]
    return Lines(places[order], np.ones(len(order), np.int64), record=listed)
