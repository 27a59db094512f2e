"""Mistakes that catalogue software is known to make, each with the right outcome."""

from dataclasses import replace

import pytest

from dedup.engine.candidates import candidate_pairs
from dedup.engine.guards import Guard
from dedup.engine.keys import Index
from dedup.engine.matcher import group_descriptions, score_against
from dedup.engine.profiles import profile_of
from union_catalog.formats.description import Description, Link, Person
from union_catalog.formats.reading import read_file
from union_catalog.text.names import split_names

ISBN_10, ISBN_13 = "5-02-013850-9", "978-5-02-013850-6"


def described(title, authors="", **fields):
    people = [Person(name.family, name.given) for name in split_names(authors)]
    return Description(title=title, contributors=people, **fields)


def book(title="Математический анализ", authors="Ильин, В. А.; Садовничий, В. А.", **fields):
    usual = {"year": 2006, "publisher": "Наука", "place": "М.", "type": "book"}
    return described(title, authors, **usual | fields)


def article(title="Spectral gaps of random regular graphs", authors="Orlov, D.; Li, Yu", **fields):
    usual = {"year": 2019, "venue": "Journal of Graph Theory", "volume": "12", "pages": "101-119"}
    return described(title, authors, **usual | {"type": "article"} | fields)


def outcome(*descriptions):
    if len(group_descriptions(descriptions, sure_only=True)) == 1:
        return "merged"
    return "apart" if len(group_descriptions(descriptions)) == len(descriptions) else "review"


def guard(left, right):
    return score_against(left, [right])[0].guard


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (". Часть 1", ". Часть 2"),
        (" (1)", " (2)"),
        (" [1]", " [2]"),
        (". Часть первая", ". Часть вторая"),
        (". Part I", ". Part II"),
        (". Т. 1", ". Т. 2"),
        (". Вып. 2", ". Вып. 3"),
        (". Т. 1, ч. 2", ". Т. 2, ч. 1"),
    ],
)
def test_parts_stay_apart(first, second):
    left, right = (book("Математический анализ" + part, isbn=[ISBN_10]) for part in (first, second))
    assert (outcome(left, right), guard(left, right)) == ("apart", Guard.PARTS)


@pytest.mark.parametrize(
    "other",
    [book("Математический анализ. Ч. I"), book(part_number="Часть первая"), book(part_number="1")],
)
def test_one_part_however_written_is_merged(other):
    assert outcome(book("Математический анализ. Часть 1"), other) == "merged"


def test_parts_with_nothing_but_authors_and_a_year():
    parts = ("Часть 1", "Часть 2", "Ч. I")
    found = [described(f"Математический анализ. {p}", "Ильин, В. А.", year=2006) for p in parts]
    assert group_descriptions(found, sure_only=True) == [[0, 2], [1]]


@pytest.mark.parametrize("subtitle", ["", "в 2 т."])
def test_a_set_and_its_volumes_with_one_isbn_stay_apart(subtitle):
    whole = book(subtitle=subtitle, isbn=[ISBN_10])
    volumes = [replace(whole, part_number=f"Т. {n}", pages=f"{300 + n} с.") for n in (1, 2)]
    assert outcome(whole, *volumes) == "apart"


def test_volumes_numbered_only_in_the_link_to_their_set_stay_apart():
    volumes = [book(links=[Link("set", "77", "Собрание сочинений", f"Т. {n}")]) for n in (1, 2)]
    assert outcome(*volumes) == "apart"


@pytest.mark.parametrize("year", [2001, 2005])
def test_editions_stay_apart(year):
    second = book("Механика", edition="2-е изд.", year=2001)
    assert outcome(second, book("Механика", edition="3-е изд.", year=year)) == "apart"


def test_a_reprint_of_another_year_is_not_merged():
    assert outcome(book(pages="320 с."), book(pages="320 с.", year=2007)) != "merged"


def test_bare_titles_are_never_merged():
    bare = described("Избранное")
    assert outcome(described("Избранное", "Есенин, С. А.", year=1958), bare) != "merged"
    assert outcome(bare, bare) != "merged"


@pytest.mark.parametrize(
    "shared",
    [{"isbn": [ISBN_13]}, {"doi": "10.1000/182"}, {"identifiers": {"control": ["(OCoLC)123"]}}],
)
def test_unrelated_titles_with_one_identifier_are_a_clash(shared):
    left, right = book(**shared), book("Садоводство для всех", "Петров, И.", **shared)
    assert (outcome(left, right), guard(left, right)) == ("apart", Guard.CLASH)


def test_papers_of_one_volume_share_its_isbn_without_a_clash():
    left = article(type="conference", isbn=[ISBN_13])
    right = article(
        "Colouring planar maps", "Kim, J.", type="conference", isbn=[ISBN_13], pages="7"
    )
    assert guard(left, right) != Guard.CLASH


@pytest.mark.parametrize("title", ["Editorial", "Предисловие", "Editor's comments on this issue"])
@pytest.mark.parametrize("authors", ["", "Orlov, D."])
def test_a_journals_editorials_stay_apart(title, authors):
    items = [article(title, authors, issue=str(n), pages="1-2") for n in range(1, 5)]
    assert outcome(*items) == "apart"
    assert group_descriptions([*items, items[0]])[0] == [0, 4]


def test_five_thousand_editorials_are_not_all_compared():
    profiles = [profile_of(described("Editorial", venue="Nature", year=2000))] * 5000
    assert len(candidate_pairs(Index.of(profiles))) < 6 * 5000


def test_one_book_in_dirty_records_is_merged():
    other = book("Математичеcкий анлиз", "Садовничий, В. А.; Ильин, В. А.", isbn=[ISBN_13])
    assert outcome(book(isbn=[ISBN_10]), other) == "merged"


def test_authors_agree_across_scripts():
    assert (
        outcome(article(authors="Яковлев, П.; Жуков, А."), article(authors="Zhukov A; Iakovlev P"))
        == "merged"
    )


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ({"carrier": "print"}, {"carrier": "online"}),
        ({"carrier": "print"}, {"carrier": "microform"}),
        ({"pages": "1 DVD-Video"}, {"pages": "1 Blu-ray Disc"}),
    ],
)
def test_carriers_stay_apart(left, right):
    assert outcome(book(**left), book(**right)) == "apart"


def test_a_translation_is_not_a_duplicate():
    original = book("Hamlet", "Shakespeare, W.", language="eng")
    translation = replace(original, language="ger")
    translation.contributors = [*original.contributors, Person("Fried", "E.", role="translator")]
    assert outcome(original, translation) == "apart"
    russian = article(
        "Спектры случайных графов", venue="Математические заметки", pages="55-70", doi="10.1/x1"
    )
    assert outcome(russian, article(doi="10.1/x1")) == "apart"


@pytest.mark.parametrize(
    "other",
    [
        article(venue="Symposium on Discrete Algorithms", volume="", pages="33", year=2018),
        article("Erratum: Spectral gaps of random regular graphs", pages="388"),
    ],
)
def test_a_talk_or_an_erratum_is_not_the_article(other):
    assert outcome(article(), other) == "apart"


def test_titles_that_differ_by_a_place_are_not_merged():
    title = "Occupational wage survey of the metropolitan area of "
    assert outcome(book(title + "Dallas"), book(title + "Dayton")) != "merged"


def test_reports_with_one_file_number_and_two_report_numbers_are_not_merged():
    reports = [book(pages="8 p.", identifiers={"report": ["B-25", f"GD-{n}"]}) for n in (1, 2)]
    assert outcome(*reports) != "merged"


def test_reasons_are_in_plain_words_and_skip_what_is_missing():
    [match] = score_against(book(year=2001), [book(year=2005, publisher="")])
    weights = {reason.render(): reason.weight for reason in match.reasons}
    assert weights["The years differ: 2001 and 2005"] < 0 < weights["The authors agree"]
    assert not any("publisher" in text for text in weights)


@pytest.mark.parametrize("title", ["", "?!", "1984", "中文", "x" * 100_000, "² ٣ <b>&#0;"])
def test_odd_records_match_nothing_by_accident(title):
    odd = Description(title=title, pages="9" * 5000, volume="²", contributors=[Person()], year=-5)
    assert outcome(odd, Description(), book()) == "apart"


def test_the_same_books_match_across_libraries_and_dialects(shared_data):
    found = []
    for name in (
        "rusmarc/same_books_nlr.mrc",
        "rusmarc/same_books_rsl.iso",
        "marc21/same_books_rsl.mrc",
    ):
        with (shared_data / "formats" / name).open("rb") as file:
            found += [replace(entry.description, source=name) for entry in read_file(file, name)]
    groups = [group for group in group_descriptions(found) if len(group) > 1]
    assert sorted(map(len, groups)) == [2, 2, 2, 2, 2, 3]
    assert all(len({found[n].source for n in group}) == len(group) for group in groups)
    assert all(len({found[n].pages for n in group}) == 1 for group in groups)
