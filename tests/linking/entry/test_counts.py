"""What entries add to managers' reports."""

from dataclasses import replace

import pytest

from linking.entry.drafts import fill_from_doi, revise, start_drafts
from linking.entry.reading import Item
from union_catalog.formats.description import Description
from union_catalog.reports.counting import build_report
from union_catalog.reports.query import Query


def test_a_new_co_author_is_not_counted_as_staff(faculty, reference, enter, linked, user_with_role):
    assert linked(enter(faculty.physicist.user, reference))[2].family == "Сидоренко"
    query = Query(by="scientist", year_from=2023, counting="fractional")
    report = build_report(user_with_role("admin"), query)
    assert report.total.counted == pytest.approx(2 / 3)
    assert len(report.rows) == 2


def test_citations_come_only_from_the_entry_s_doi(faculty, crossref):
    boasting = Description(title="Waves", doi="10.5555/a", citations={"scopus": 500})
    [draft] = start_drafts(faculty.secretary, [Item(boasting)])
    assert draft.described.citations == {}
    crossref.add("10.5555/a", "Waves", **{"is-referenced-by-count": 7})
    fill_from_doi(draft)
    revise(draft, description=boasting)
    assert draft.described.citations == {"crossref": 7}
    revise(draft, description=replace(draft.described, doi=""))
    assert draft.described.citations == {}
