from datetime import date

import pytest

from union_catalog.catalog.models import Affiliation, Department, Scientist, TranslationLink
from union_catalog.formats.description import Person
from union_catalog.reports.counting import build_report
from union_catalog.reports.query import Query


class University:
    """Builds a small university, and asks for its reports as the admin."""

    def __init__(self, add_record, admin):
        self._add_record, self.admin = add_record, admin

    def department(self, name, parent=None):
        return Department.objects.create(name=name, parent=parent)

    def scientist(self, family, *posts, **fields):
        """A post is a department, or (department, first year, last year)."""
        scientist = Scientist.objects.create(code=family, family=family, given="A.", **fields)
        for post in posts:
            department, first, last = post if isinstance(post, tuple) else (post, None, None)
            Affiliation.objects.create(
                scientist=scientist,
                department=department,
                start=first and date(first, 9, 1),
                end=last and date(last, 6, 30),
            )
        return scientist

    def paper(self, title, *authors, editors=(), **fields):
        """A name that is a string is linked to nobody."""
        named = [(one, "author") for one in authors] + [(one, "editor") for one in editors]
        people = [Person(getattr(one, "family", one), "A.", role=role) for one, role in named]
        record = self._add_record(title, contributors=people, **fields)
        for position, (one, _) in enumerate(named, 1):
            if isinstance(one, Scientist):
                name = record.contributions.filter(position=position)
                name.update(scientist=one, scientist_set_by="source")
        return record

    def link(self, original, translation):
        return TranslationLink.objects.create(
            original=original, translation=translation, set_by="person"
        )

    def report(self, **query):
        return build_report(self.admin, Query(**query))

    def total(self, measure="works", **query):
        return self.report(**query).total.figures[measure]

    def rows(self, by, measure="works", **query):
        return {row.label: row.figures[measure] for row in self.report(by=by, **query).rows}


@pytest.fixture
def university(add_record, user_with_role):
    return University(add_record, user_with_role("admin"))


@pytest.fixture
def campus(university, user_with_role):
    """Physics (with Optics), given to the manager, and Chemistry; five works in seven records."""
    from dedup.merging import Join, merge
    from union_catalog.catalog.models import Publication
    from union_catalog.training.models import Question

    u = university
    u.physics, u.chemistry = u.department("Physics"), u.department("Chemistry")
    u.optics = u.department("Optics", u.physics)
    u.physics.managers.add(user_with_role("manager"))
    u.orlov, u.li = u.scientist("Orlov", u.optics), u.scientist("Li", u.physics)
    u.zhukov = u.scientist("Zhukov", u.chemistry)
    waves = {"year": 2021, "venue": "Квантовая электроника", "type": "article"}
    original = u.paper("Волны", u.orlov, u.li, u.zhukov, citations={"rsci": 4}, **waves)
    merge(Publication, Join(original.pk, u.paper("Волны.", u.orlov, "Li", "Zhukov", **waves).pk))
    english = u.paper("Waves", u.orlov, year=2022, citations={"scopus": 7, "rsci": 1})
    u.link(original, english)
    lenses = u.paper("Lenses", u.orlov, "Smith", year=2023, keywords=["Optics", "glass"])
    mirrors = u.paper("Mirrors", u.li, citations={"rsci": 2}, keywords=["optics"], type="book")
    salts = u.paper("Secret salts", u.zhukov, year=2023, venue="Salt Letters", keywords=["salt"])
    u.paper("Proceedings", editors=[u.li], year=2023)
    for task, left, right in (
        ("duplicates", lenses.pk, mirrors.pk),
        ("translations", original.pk, lenses.pk),
        ("authors", lenses.contributions.get(position=2).pk, u.li.pk),
        ("authors", salts.contributions.get().pk, u.zhukov.pk),
    ):
        Question.objects.create(
            task=task, left_id=left, right_id=right, slot=right, probability=0.6, instructiveness=0
        )
    return u
