import pytest
from django.db import connection

from union_catalog.catalog.search import index
from union_catalog.catalog.search.query import Search, find_publications, run_search
from union_catalog.web.paging import page_of


@pytest.fixture
def found(add_record):
    add_record("Ёлочные игрушки", "Королёв, Семён", year=1990, type="book", isbn=["0-306-40615-2"])
    add_record("Théorie générale", "Müller, K.", year=2005, doi="10.5555/ABC", source="b")
    add_record("Теоретическая механика", "Игрушкин, И.", year=2010, type="book")
    return lambda *args, **kwargs: [p.year for p in find_publications(Search(*args, **kwargs))]


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("ЕЛОЧНЫЕ", [1990]),
        ("королев семен", [1990]),
        ("theorie MULLER", [2005]),
        ("теоретической механики", [2010]),
        ("мexаника", [2010]),  # with Latin e and x
        ("978-0-306-40615-7", [1990]),
        ("https://doi.org/10.5555/abc", [2005]),
        ("механика 2005", []),
        ("\" OR title:* \\ ' & | ! (", []),
        ("…", []),
    ],
)
def test_search(found, text, years):
    assert found(text) == years


def test_zones_and_filters(found):
    assert found(author="игрушки") == [2010]
    assert found(title="игрушки") == [1990]
    assert found(type="book", year_from=2000) == [2010]
    assert found(order="oldest") == [1990, 2005, 2010]


def test_the_list_costs_the_same_queries_at_any_length(add_record, signed_in, count_queries):
    client = signed_in("staff")
    add_record("Механика")
    few = count_queries(client, "/publications/?q=механика")
    for _ in range(8):
        add_record("Механика")
    assert count_queries(client, "/publications/?q=механика") == few


def test_markup_stays_text(add_record, signed_in):
    record = add_record("<script>a()</script>", "<b>X</b>, Y.", source="<i>s</i>")
    client = signed_in("curator")
    for path in ("/publications/", record.get_absolute_url(), "/sources/"):
        page = client.get(path).content.decode()
        assert "&lt;" in page
        assert not any(tag in page for tag in ("<script>a", "<b>X", "<i>s"))


def test_many_matches_are_found_like_a_few(found, monkeypatch):
    few = found("игрушки")
    monkeypatch.setattr(index, "_FEW", 1)
    assert found("игрушки") == few == [2010, 1990]


@pytest.mark.parametrize(
    ("asked", "number", "is_capped"),
    [("", 1, True), ("4", 4, True), ("7", 7, False), ("99", 7, False), ("x", 1, True)],
)
def test_paging_goes_on_past_what_was_counted(add_record, rf, asked, number, is_capped):
    for _ in range(7):
        add_record("Механика")
    page = page_of(rf.get("/", {"page": asked}), find_publications(Search()), 1, count_up_to=3)
    assert (page.number, page.paginator.is_capped) == (number, is_capped)
    assert page.has_next() == (number < 7)


def test_only_a_search_by_words_alone_skips_its_count(found):
    assert run_search(Search("игрушки")).at_least == (2 if connection.vendor == "postgresql" else 0)
    assert run_search(Search("игрушки", year_from=2000)).at_least == 0
    assert run_search(Search("игрушки", author="Королёв")).at_least == 0
