import contextlib
import io
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from union_catalog.formats.description import TYPES, Description, Person
from union_catalog.formats.entries import UnreadableFile
from union_catalog.formats.lists.gost import format_reference
from union_catalog.formats.plain_values import clean
from union_catalog.formats.reading import read_file
from union_catalog.formats.writing import WRITERS

READABLE = ["csv", "xlsx", "bibtex", "ris", "csl-json"]
# Whatever means something to one of the formats, among letters of two scripts.
TEXT = st.text("abZяЁé 1=+-@'\"`,;:.|{}\\$%&#_~^<>–—/()", min_size=1, max_size=16).map(
    lambda text: clean(f"{text}ж")
)
OPTIONAL = st.just("") | TEXT
PEOPLE = st.builds(
    Person,
    family=st.sampled_from(
        ["Орлов", "van der Meer", "O'Neil", "García Márquez", "Li", "Ёлкин-Палкин"]
    ),
    given=st.sampled_from(["Д. В.", "Пётр Ильич", "Jean-Luc", "Yu", "A."]),
    role=st.sampled_from(["author", "editor", "translator"]),
)
DESCRIPTIONS = st.builds(
    Description,
    id=st.from_regex(r"[a-z][a-z0-9:]{0,6}", fullmatch=True),
    type=st.sampled_from([kind for kind in TYPES if kind != "project"]),
    title=TEXT,
    contributors=st.lists(PEOPLE, max_size=4).map(lambda ps: sorted(ps, key=lambda p: p.role)),
    organisations=st.sampled_from([[], ["Barnes and Noble Institute"], ["ИТМО"]]),
    year=st.none() | st.integers(1450, 2030),
    venue=st.just("") | TEXT.map("In {}".format),
    volume=OPTIONAL,
    issue=OPTIONAL,
    pages=st.sampled_from(["", "5", "5-10", "e12", "S1-S9", "1-3, 7"]),
    publisher=OPTIONAL,
    place=OPTIONAL,
    series=OPTIONAL,
    language=st.sampled_from(["", "rus", "ger", "chv"]),
    doi=st.sampled_from(
        ["", "10.1000/A_b#1", "10.1002/(SICI)1097-4571(1998)49:8<693::AID>3.0.CO;2-O"]
    ),
    isbn=st.sampled_from([[], ["5-901574-56-7", "9780198524960"]]),
    issn=st.sampled_from([[], ["2050-084X"]]),
    keywords=st.lists(st.sampled_from(["волны", "Rats, Wistar", "C#"]), unique=True),
    abstract=OPTIONAL,
    urls=st.sampled_from([[], ["https://example.org/a_b?c=1&d=%20~"]]),
)


def written(name, descriptions):
    return b"".join(WRITERS[name].write(descriptions))


def read_back(name, descriptions):
    entries = list(read_file(io.BytesIO(written(name, descriptions))))
    for entry in entries:
        for person in entry.description.contributors:
            person.printed = ""
    return [entry.description for entry in entries]


@pytest.mark.parametrize("name", READABLE)
@given(st.lists(DESCRIPTIONS, min_size=1, max_size=2, unique_by=lambda d: d.id))
def test_what_is_written_is_read_back(name, descriptions):
    assert read_back(name, descriptions) == descriptions


@pytest.mark.parametrize("name", ["csv", "xlsx"])
def test_a_table_keeps_parts_ids_and_counts_too(name):
    ids = {"scientist": "s1", "orcid": "0000-0002-1825-0097"}
    d = Description(
        id="=1",
        source="Научная библиотека",
        title="Анализ",
        subtitle="учебник",
        part_number="Ч. 2",
        part_title="Ряды",
        edition="2-е изд.",
        parallel_titles=["Analysis; a course", "Analyse"],
        contributors=[Person("Жуков", "П.", role="compiler"), Person("Орлов", "Д.", ids=ids)],
        identifiers={"wos": ["WOS:000282053100002"]},
        citations={"scopus": 3},
        notes=["One; two", "Three"],
    )
    assert read_back(name, [d]) == [d]


def test_csv_starts_with_the_public_columns():
    assert written("csv", []).startswith(
        b"id,source,type,title,authors,year,venue,volume,issue,pages,doi,isbn,issn,publisher,"
        b"place,edition,"
    )


@pytest.mark.parametrize("name", ["bibtex", "csl-json"])
def test_keys_are_distinct_where_two_sources_share_an_id(name):
    twins = [Description(id="1", title="Waves"), Description(id="1", title="Jets")]
    assert [d.id for d in read_back(name, twins)] == ["1", "1-2"]


AUTHORS = [Person(family, "Пётр Ильич") for family in ("Орлов", "Жуков", "Ли", "Ким", "Цой")]
ARTICLE = Description(
    type="article",
    title="Волны в трубах",
    contributors=AUTHORS[:2],
    venue="Акустический журнал",
    year=2019,
    volume="65",
    issue="2",
    pages="5-10",
)
BOOK = Description(
    type="book",
    title="Механика",
    subtitle="учебник",
    contributors=AUTHORS,
    edition="2",
    place="Москва",
    publisher="Наука",
    year=2001,
    pages="250",
    isbn=["5-901574-56-7"],
)


def test_gost_references():
    assert format_reference(ARTICLE) == (
        "Орлов, П. И. Волны в трубах / П. И. Орлов, П. И. Жуков // Акустический журнал. – 2019. – "
        "Т. 65, № 2. – С. 5–10."
    )
    assert format_reference(BOOK) == (
        "Механика : учебник / П. И. Орлов, П. И. Жуков, П. И. Ли [и др.]. – 2-е изд. – "
        "Москва : Наука, 2001. – 250 с. – ISBN 5-901574-56-7."
    )


@settings(max_examples=15)
@given(
    st.sampled_from(["Волны в трубах", "Теория упругих оболочек", "О задаче Коши"]),
    st.integers(1, 4),
    st.integers(1950, 2025),
)
def test_a_gost_list_is_read_back_as_typed_references(title, authors, year):
    d = replace(ARTICLE, title=title, contributors=AUTHORS[:authors], year=year)
    (back,) = read_back("gost", [d])
    names = ("title", "year", "venue", "volume", "issue", "pages")
    assert [getattr(back, name) for name in names] == [getattr(d, name) for name in names]
    assert [p.family for p in back.contributors] == [p.family for p in d.contributors]


@pytest.mark.parametrize("name", READABLE)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), st.binary(max_size=4)), max_size=4))
def test_a_mutated_file_is_read_or_refused(name, edits):
    data = bytearray(written(name, [ARTICLE, BOOK]))
    for share, length, insertion in edits:
        start = int(share * len(data))
        data[start : start + length] = insertion
    with contextlib.suppress(UnreadableFile):
        positions = [item.position for item in read_file(io.BytesIO(data))]
        assert positions == list(range(1, len(positions) + 1))
