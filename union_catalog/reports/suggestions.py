"""The open questions whose answers could change a report."""

from typing import NamedTuple

import numpy as np
from django.db.models import OuterRef, QuerySet, Subquery

from union_catalog.catalog.models import Contribution
from union_catalog.reports.arrays import columns_of
from union_catalog.reports.selection import Selection
from union_catalog.training.questions import open_questions


class Suggestions(NamedTuple):
    """For each question, the place of its publication and what is suggested for it."""

    place: np.ndarray
    other: np.ndarray  # the place of the second publication, or a scientist's id


def open_suggestions(selection: Selection, task: str) -> Suggestions:
    waiting = open_questions(task).filter(listed=True)
    if task == "authors":
        return _about_names(selection, waiting)
    return _about_pairs(selection, waiting, is_merge=task == "duplicates")


def _about_pairs(selection: Selection, waiting: QuerySet, is_merge: bool) -> Suggestions:
    works = selection.ledger.works
    sides = works.places_of(columns_of(waiting, "left_id", "right_id").ravel()).reshape(2, -1)
    sides = sides[:, (sides >= 0).all(axis=0)]
    owners = works.work_of[sides]
    matters = sides[0] != sides[1] if is_merge else owners[0] != owners[1]
    # Once joined, the two may pass filters that neither passes alone: one has the year, say,
    # and the other the author.
    for passes in (selection.is_ours, *selection.conditions):
        matters &= passes[owners].any(axis=0)
    return Suggestions(*sides[:, matters])


def _about_names(selection: Selection, waiting: QuerySet) -> Suggestions:
    works, staff = selection.ledger.works, selection.ledger.staff
    name = Contribution.objects.filter(pk=OuterRef("left_id"), role=selection.query.role)
    asked = waiting.annotate(record=Subquery(name.values("record"))).filter(record__isnull=False)
    records, suggested = columns_of(asked, "record", "right_id")
    places, scientists = works.places_of(records), staff.groups_of(suggested)
    places, scientists = places[places >= 0], scientists[places >= 0]
    owners = works.work_of[places]
    question, departments = staff.place(scientists, works.year[owners])
    is_ours = np.zeros(len(places), bool)
    is_ours[question[selection.admits(scientists[question], departments)]] = True
    matters = is_ours & selection.fits[owners] & (scientists > 0)
    return Suggestions(places[matters], scientists[matters])
