from datetime import date

import pytest
from django.utils import timezone

from dedup.merging import Join, merge, undo
from union_catalog.catalog.models import Affiliation, Publication, Record, Scientist
from union_catalog.catalog.models.journals import Journal, JournalAlias
from union_catalog.catalog.publications import correct_fields
from union_catalog.formats.description import Link
from union_catalog.reports.listing import list_behind
from union_catalog.reports.query import Query
from union_catalog.training.models import Question


def merged(kept, absorbed):
    return merge(Publication, Join(kept.pk, absorbed.pk))


def funnel(report):
    return [report.total.figures[m] for m in ("records", "duplicates", "translations", "works")]


@pytest.fixture
def orlov(university):
    return university.scientist("Orlov", university.department("X"))


def test_a_joint_paper_counts_once_everywhere_and_divides_by_its_authors(university):
    u = university
    x, y = u.department("X"), u.department("Y")
    u.paper("Joint", u.scientist("A", x), u.scientist("B", x), u.scientist("C", y), year=2021)
    assert (u.total(), u.total("share")) == (1, 1)
    assert u.rows("department") == {"X": 1, "Y": 1}
    assert u.rows("department", "share") == pytest.approx({"X": 2 / 3, "Y": 1 / 3}, abs=1e-6)


def test_editing_a_volume_of_twenty_papers_and_writing_one(university, orlov):
    u = university
    u.paper("Collected papers", editors=[orlov], type="book")
    u.paper("Paper 0", orlov, venue="Collected papers")
    for n in range(1, 20):  # imported chapters name the volume's editor too
        u.paper(f"Paper {n}", f"Author{n}", editors=[orlov], venue="Collected papers")
    [row] = u.report(by="scientist").rows
    assert (row.figures["works"], row.figures["edited"]) == (1, 1)


def test_an_original_and_its_translation_each_entered_twice_are_one_work(university, orlov):
    u = university
    originals = [u.paper("Волны", orlov, year=2021) for _ in range(2)]
    translations = [u.paper("Waves", orlov, year=2022) for _ in range(2)]
    merged(*originals), merged(*translations)
    link = u.link(originals[1], translations[1])
    assert funnel(u.report()) == [4, 2, 1, 1]
    assert u.rows("year") == {"2021": 1}
    assert u.total(year_from=2022) == 0
    link.delete()
    assert u.rows("year") == {"2022": 1, "2021": 1}


def test_a_translation_whose_original_is_absent_counts_once(university, orlov):
    university.paper("Waves", orlov, year=2022, links=[Link("translation_of", title="Волны")])
    assert university.rows("year") == {"2022": 1}


@pytest.mark.parametrize(
    ("links", "year"),
    [
        ([(2, 1), (1, 0)], "2022"),
        ([(1, 0), (2, 0)], "2021"),
        ([(0, 1), (1, 2), (2, 0)], "2020"),
        ([(1, 1), (1, 0), (1, 2)], "2021"),
    ],
    ids=["chain", "two originals", "circle", "link to itself"],
)
def test_tangled_links_still_make_one_work(university, orlov, links, year):
    papers = [university.paper("Waves", orlov, year=2020 + n) for n in range(3)]
    for original, translation in links:
        university.link(papers[original], papers[translation])
    assert university.rows("year") == {year: 1}


def test_works_go_to_the_department_of_their_year(university):
    u = university
    x, y = u.department("X"), u.department("Y")
    mover = u.scientist("Mover", (x, 2010, 2015), (y, 2015, None))
    for year in (2005, 2012, 2015, 2020, None):
        u.paper("Paper", mover, year=year)
    assert u.rows("department") == {"X": 2, "Y": 3}
    assert u.rows("department", "share") == {"X": 1.5, "Y": 2.5}
    assert (u.total(), u.total(scope="catalogue", scientist=mover.pk)) == (4, 5)
    Affiliation.objects.create(scientist=mover, department=x, start=date(2015, 1, 1))
    assert u.total("share", department=(y.pk,), year_to=2015) == 0.5


def test_a_department_includes_its_parts_and_departments_compare(campus):
    physics, optics = campus.physics.pk, campus.optics.pk
    assert campus.rows("department") == {"Physics": 3, "Chemistry": 2}
    parts = {"Optics": 2, "Physics, without its parts": 2}
    assert campus.rows("department", department=(physics,)) == parts
    assert campus.rows("department", department=(physics, optics)) == {"Physics": 3, "Optics": 2}
    assert campus.total(department=(physics, optics)) == 3


def test_periods_compare(campus):
    report = campus.report(by="scientist", year_from=2023, versus_from=2020, versus_to=2022)
    assert (report.total.counted, report.total.versus, report.total.change) == (2, 1, 1)
    assert {row.label: row.change for row in report.rows} == {
        "Orlov, A.": 0,
        "Zhukov, A.": 0,
        "Li, A.": -1,
    }


def test_library_books_and_outside_authors_count_only_in_the_whole_catalogue(university):
    u = university
    u.paper("War and Peace", "Tolstoy")
    assert (u.report().query.scope, u.total()) == ("catalogue", 1)
    u.paper("Visiting", u.scientist("Guest", organisation="MIT"))
    u.paper("Ours", u.scientist("Unplaced"))
    assert (u.total(), u.total(scope="catalogue")) == (1, 3)
    assert u.rows("department") == {"No department": 1}


def test_one_verified_record_makes_its_work_verified(university, orlov):
    original, translation, _ = (university.paper("Waves", orlov, year=2020 + n) for n in range(3))
    university.link(original, translation)
    assert university.total(verified=True) == 0
    Record.objects.filter(pk=translation.pk).update(verified_at=timezone.now())
    assert university.rows("year", verified=True) == {"2020": 1}


def test_citations_add_over_versions_but_not_over_duplicates_or_sources(university, orlov):
    u = university
    original = u.paper("Волны", orlov, citations={"rsci": 5, "scopus": 1})
    merged(original, u.paper("Волны", orlov, citations={"rsci": 3}))
    u.link(original, u.paper("Waves", citations={"scopus": 2}, identifiers={"wos": ["WOS:1"]}))
    for count in (9, 3, 2):
        u.paper("Other", orlov, citations={"scopus": count})
    report = u.report()
    assert report.citations == {
        "scopus": {"citations": 17, "h_index": 3},
        "rsci": {"citations": 5, "h_index": 1},
    }
    [entry] = list_behind(u.admin, Query(), "wos").entries
    assert entry.publication.pk == original.pk
    assert entry.citations == {"scopus": 3, "rsci": 5}
    assert [v.citations for v in entry.versions] == [{"scopus": 1, "rsci": 5}, {"scopus": 2}]


def test_indexing_of_a_declared_translation_is_credited(university, orlov):
    university.paper("Волны", orlov, links=[Link("translated_as", details={"scopus": "2-s2.0-1"})])
    assert (university.total("scopus"), university.total(indexed="wos")) == (1, 0)


def test_spellings_and_registered_names_of_a_journal_are_one_row(university, orlov):
    for venue in ("Ядерная физика", "ЯДЕРНАЯ ФИЗИКА.", "ЯФ", ""):
        university.paper("Paper", orlov, venue=venue)
    assert university.rows("journal") == {"Ядерная физика": 2, "ЯФ": 1, "No journal": 1}
    journal = Journal.objects.create(name="Ядерная физика")
    for key in ("ядерная физика", "яф"):
        JournalAlias.objects.create(journal=journal, text=key, key=key)
    assert university.rows("journal") == {"Ядерная физика": 3, "No journal": 1}
    assert university.total(journal="яф") == 3


def test_topics_and_types(campus):
    assert campus.rows("topic") == {"Optics": 2, "glass": 1, "salt": 1, "No topic": 1}
    assert campus.rows("type") == {"Article": 1, "Book": 1, "No type": 2}


def test_a_topic_s_row_agrees_with_its_list_under_a_topic_filter(campus):
    rows = campus.report(by="topic", topic="glass").rows
    listed = [list_behind(campus.admin, row.query, "works").total for row in rows]
    assert [row.counted for row in rows] == listed == [1]


def test_merged_profiles_are_one_scientist_until_undone(university, orlov):
    twin = university.scientist("Orloff")
    merged(university.paper("Waves", orlov, "Li"), university.paper("Waves", twin, "Li"))
    university.paper("Lenses", twin)
    step = merge(Scientist, Join(orlov.pk, twin.pk))
    assert university.rows("scientist", "share") == {"Orlov, A.": 1.5}
    assert university.total(scientist=twin.pk) == university.rows("department")["X"] == 2
    undo(step.pk)
    assert university.rows("scientist") == {"Orloff, A.": 2, "Orlov, A.": 1}


def test_scientists_are_found_by_any_of_their_names(university, orlov):
    korolev = university.scientist("Королёв", variants=["Korolev, Semyon"])
    university.paper("Waves", orlov, korolev)
    for name in ("королев", "semyon KOR"):
        assert university.rows("scientist", "share", name=name) == {"Королёв, A.": 0.5}
    assert university.total(name="rlov") == university.total(name="?") == 0


def test_the_byline_shown_says_whether_someone_wrote_or_edited(university, orlov):
    careful = university.paper("Volume", editors=[orlov], source="library", priority=90)
    merged(careful, university.paper("Volume", orlov))
    assert (university.total(), university.total("edited")) == (0, 1)


def test_a_correction_moves_the_work(university, orlov):
    paper = university.paper("Waves", orlov, year=2012)
    correct_fields(paper.pk, {"year": "2021"}, None)
    assert university.rows("year") == {"2021": 1}


def test_absurd_years_and_citations_do_no_harm(university, orlov):
    university.paper("Waves", orlov, year=20211, citations={"scholar": 10**15, "wos": -3})
    assert university.rows("year") == {"No year": 1}
    assert university.report().citations["other"]["h_index"] == 1


def test_only_suggestions_that_could_change_a_report_are_counted(campus):
    def waiting(**query):
        return list(campus.report(**query).suggestions.values())

    assert waiting() == [1, 1, 2]
    assert waiting(department=(campus.physics.pk,)) == [1, 1, 1]
    assert waiting(year_to=2021) == [0, 1, 0]
    # Chemistry has nothing in 2023 but salts, yet would gain "Lenses" as a version of its paper.
    assert waiting(department=(campus.chemistry.pk,), year_from=2023) == [0, 1, 1]
    question = Question.objects.get(task="translations")
    campus.link(*(Record.objects.get(pk=pk) for pk in (question.left_id, question.right_id)))
    Question.objects.filter(task="authors").update(listed=False)
    assert waiting() == [1, 0, 0]


def test_an_empty_catalogue_counts_nothing(university):
    for by in ("year", "department", "scientist", "journal", "type", "topic"):
        report = university.report(by=by, counting="fractional", versus_to=2000)
        assert (funnel(report), list(report.rows)) == ([0, 0, 0, 0], [])
