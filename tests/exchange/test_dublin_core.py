from hypothesis import given
from hypothesis import strategies as st

from union_catalog.exchange import dublin_core
from union_catalog.exchange.markup import root_element
from union_catalog.formats.description import Description, Person
from union_catalog.formats.safe_xml import parse_xml


def read(body):
    return dublin_core.describe(parse_xml(f"<dc>{body}</dc>"))


def round_trip(description):
    record = root_element("urn:test", "dc")
    dublin_core.fill(record, description)
    return dublin_core.describe(record)


def test_a_bilingual_journals_record():
    found = read(
        '<title xml:lang="ru">Накат волн</title><title xml:lang="en">Wave run-up</title>'
        '<creator xml:lang="en">Korolev, S. P.</creator>'
        '<creator xml:lang="ru">Королёв, С. П.</creator>'
        "<type>info:eu-repo/semantics/publishedVersion</type>"
        "<type>info:eu-repo/semantics/article</type>"
        "<identifier>https://example.org/view/7</identifier><identifier>10.5555/abc</identifier>"
        "<source>Физика океана; Том 3, № 2 (2010); 10–20</source><source>0317-8471</source>"
        "<date>2010-05-01</date><language>ru</language>"
    )
    assert (found.title, found.parallel_titles) == ("Накат волн", ["Wave run-up"])
    assert [(p.family, p.other_forms) for p in found.contributors] == [
        ("Королёв", ["Korolev, S. P."])
    ]
    assert (found.venue, found.volume, found.issue, found.pages) == (
        "Физика океана",
        "3",
        "2",
        "10-20",
    )
    assert (found.type, found.year, found.language) == ("article", 2010, "rus")
    assert (found.doi, found.issn, found.urls) == (
        "10.5555/abc",
        ["0317-8471"],
        ["https://example.org/view/7"],
    )


def test_the_date_of_deposit_is_not_the_year():
    found = read(
        "<title>A</title><date>2019-03-01T10:00:00Z</date><date>1998</date><type>Text</type>"
    )
    assert (found.year, found.type) == (1998, "")


def test_what_is_written_is_read_back():
    article = Description(
        type="article",
        title="Waves & <shores>",
        contributors=[Person("Li", "Yu", "Li, Yu")],
        year=2001,
        venue="Ocean Physics",
        volume="3",
        issue="2",
        pages="10-20",
        doi="10.5555/abc",
        issn=["0317-8471"],
        isbn=["978-0-306-40615-7"],
        language="eng",
        keywords=["waves"],
    )
    assert round_trip(article) == article


AWKWARD = st.text('aя1 ;,.&<>"\0\r\x1f\ufffe')


@given(AWKWARD, AWKWARD, AWKWARD)
def test_any_text_can_be_written_and_read(title, name, venue):
    found = round_trip(Description(title=f"x{title}", contributors=[Person(name)], venue=venue))
    assert found.title
