"""What particular programs write. The examples are synthetic."""

import io

import pytest

from union_catalog.formats.reading import read_file

ENGLISH, RUSSIAN = "Waves in narrow pipes", "Волны в узких трубах"


def describe(text):
    (entry,) = read_file(io.BytesIO(text.encode()))
    return entry.description


def ris(*lines, kind="JOUR"):
    return "\n".join([f"TY  - {kind}", *(f"{ln[:2]}  - {ln[3:]}" for ln in lines), "ER  - \n"])


@pytest.mark.parametrize(
    "text",
    [
        f"@article{{a, title = {{{ENGLISH}; [{RUSSIAN}]}}, source = {{Scopus}}}}",
        ris(f"TI {ENGLISH} [{RUSSIAN}]", "DB Scopus"),
        f"Title,Source title,EID\n{ENGLISH}; {RUSSIAN},Acoustics,2-s2.0-1\n",
    ],
)
def test_scopus_gives_two_titles_in_one_field(text):
    d = describe(text)
    assert (d.title, d.parallel_titles) == (ENGLISH, [RUSSIAN])


def test_scopus_calls_a_conference_paper_an_article():
    assert describe("@article{a, title = {T}, type = {Conference paper}}").type == "conference"


@pytest.mark.parametrize(
    ("text", "doi"),
    [
        (ris("TI T", "L3 10.1000/a"), "10.1000/a"),
        (ris("TI T", "N1 doi: 10.1000/a"), "10.1000/a"),
        (ris("TI T", "N1 Erratum to doi: 10.1000/a"), ""),
        ('[{"id": 1, "type": "book", "title": "T", "note": "DOI: 10.1000/a"}]', "10.1000/a"),
        (
            '[{"id": 1, "type": "book", "title": "T", "URL": "https://doi.org/10.1000/a"}]',
            "10.1000/a",
        ),
    ],
)
def test_a_doi_outside_its_field(text, doi):
    assert describe(text).doi == doi


def test_ris_of_an_edited_book():
    d = describe(ris("TI T", "AU Orlov, D.", "AU World Health Organization", "VO 2", kind="EDBOOK"))
    assert [(p.family, p.role) for p in d.contributors] == [("Orlov", "editor")]
    assert (d.organisations, d.volume) == (["World Health Organization"], "2")


def test_a_braced_surname_may_hold_accents():
    d = describe(r"@book{a, title = {T}, author = {Ana {Garc{\'{\i}}a M{\'{a}}rquez}}}")
    assert d.contributors[0].heading == "García Márquez, Ana"


def test_a_reviewer_in_elibrary_is_no_author():
    d = describe(
        "<journal><article><authors><author><role>23</role><individInfo><surname>Ким</surname>"
        "</individInfo></author></authors><artTitles><artTitle>Волны</artTitle></artTitles>"
        "</article></journal>"
    )
    assert d.contributors[0].role == "other"


@pytest.mark.parametrize("command", ["RBibitem", "bibitem"])
def test_amsbib_of_a_paper_in_a_series(command):
    d = describe(
        rf"\{command}{{a}} \by Д.~Орлов \paper Волны в~$\mathbb R^n$ \serial Труды \vol 3"
        r" \issue , suppl. 1 \edn{https://elibrary.ru/ABCDEF}"
    )
    assert (d.type, d.title, d.venue, d.issue) == ("article", "Волны в Rn", "Труды", "suppl. 1")
    assert d.identifiers == {"edn": ["ABCDEF"]}


def test_a_reference_as_math_net_prints_it():
    d = describe("Д. В. Орлов, “О волнах в трубах”, Докл. АН СССР, 98:4 (1954), 527–530\n")
    assert (d.volume, d.issue, d.pages) == ("98", "4", "527-530")
