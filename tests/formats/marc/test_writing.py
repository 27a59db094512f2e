import io
from dataclasses import replace

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.formats.marc.samples import MARC21_BOOK, RUSMARC_BOOK, RUSMARC_LEADER, read, record
from union_catalog.formats.description import (
    CARRIERS,
    ROLES,
    TYPES,
    AuthorityDescription,
    Description,
    Person,
)
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.describing import describe
from union_catalog.formats.marc.editing import edit_authority, link_contributors
from union_catalog.formats.marc.marcxml import record_from_element
from union_catalog.formats.marc.record import Field
from union_catalog.formats.marc.writing import record_element, write_iso2709, write_marcxml

writers = pytest.mark.parametrize("write", [write_iso2709, write_marcxml])
dialects = pytest.mark.parametrize("dialect", ["marc21", "unimarc"])

word = st.sampled_from(["Ёлка", "river", "Müller", "Теория", "R&D", "a<b", "東京", '"quoted"'])
text = st.lists(word, min_size=1, max_size=3).map(" ".join)
maybe = st.just("") | text
texts = st.lists(text, max_size=2, unique=True)
number = st.integers(1, 99).map(str)
family = st.sampled_from(["Королёв", "van der Meer", "Петров-Водкин"])
given_name = st.sampled_from(["", "Д. В.", "Семён Петрович", "Jean-Paul", "John R."])
people = st.builds(
    Person,
    family=family,
    given=given_name,
    role=st.sampled_from(ROLES[:-1]),
    dates=st.sampled_from(["", "1950-"]),
    affiliations=texts,
    other_forms=st.sampled_from([[], ["Жуков, Пётр"]]),
    ids=st.sampled_from([{}, {"orcid": "0000-0002-1825-0097", "scopus": "57"}]),
    authority_id=st.sampled_from(["", "A17"]),
)
books = st.builds(
    Description,
    id=number,
    type=st.sampled_from(TYPES),
    carrier=st.sampled_from(CARRIERS),
    title=text | st.just("Input / output : a = b"),
    contributors=st.lists(people, max_size=3),
    year=st.none() | st.integers(1500, 2030),
    pages=st.sampled_from(["", "10-15", "e1234"]),
    language=st.sampled_from(["", "rus", "eng"]),
    doi=st.sampled_from(["", "10.1000/a(1)"]),
    isbn=st.sampled_from([[], ["9780306406157"]]),
    issn=st.sampled_from([[], ["0130-2698"]]),
    identifiers=st.sampled_from([{}, {"pmid": ["1"], "report": ["R-2"]}]),
    **dict.fromkeys(["subtitle", "part_number", "part_title", "responsibility", "abstract"], maybe),
    **dict.fromkeys(["publisher", "place", "edition", "series", "series_number"], maybe),
    **dict.fromkeys(["parallel_titles", "organisations", "keywords", "notes"], texts),
)
articles = st.builds(replace, books, venue=text, volume=number, issue=st.just("") | number)
authorities = st.builds(
    AuthorityDescription,
    id=st.just("n1"),
    family=family,
    given=given_name,
    birth=st.none() | st.integers(1700, 1990),
    death=st.none() | st.integers(1800, 2020),
    addition=maybe,
    variants=st.lists(st.sampled_from(["Жуков, Пётр", "Zhukov, P.", "Тэффи"]), unique=True),
    ids=st.sampled_from(
        [{}, {"viaf": "1", "isni": "0000000121032683"}, {"viaf": "2", "lccn": "n1"}]
    ),
    **dict.fromkeys(["occupations", "places", "affiliations", "subjects", "notes", "works"], texts),
).map(lambda item: replace(item, heading=Person(item.family, item.given).heading))

AUTHORITY = """
001 n1
035   $a(local)5
100 1 $aWalker, Philip$q(Philip L.),$d1947-2009
374   $aAnthropologists$aTeachers$2lcsh
400 1 $wnne$aWalker, P. L.
400 1 $aWalker, Phil
670   $aHis book, 1990:$bt.p.
"""
AUTHORITY_LEADER = "00000nz  a2200000n  4500"


def written_and_read(write, *records):
    return read(b"".join(write(records)))


@writers
@dialects
@given(item=books | articles)
def test_a_description_comes_back_the_same(write, dialect, item):
    (entry,) = written_and_read(write, build_record(item, dialect))
    back = entry.description
    back.contributors = [replace(person, printed="", tag="") for person in back.contributors]
    assert (entry.marc.dialect, entry.warnings) == (dialect, [])
    assert replace(back, links=[]) == item


@dialects
@given(item=authorities, edited=authorities)
def test_an_authority_comes_back_the_same_and_takes_any_edit(dialect, item, edited):
    (entry,) = written_and_read(write_iso2709, build_record(item, dialect))
    assert entry.description == item
    after = describe(edit_authority(entry.marc, edited)).to_json()
    assert {name: sorted(v) if isinstance(v, list) else v for name, v in after.items()} == {
        name: sorted(v) if isinstance(v, list) else v for name, v in edited.to_json().items()
    }


def test_another_program_reads_what_is_written():
    marc8 = record(MARC21_BOOK + "500   $aПримечание", "00000nam  2200000 i 4500")
    (binary,) = pymarc.MARCReader(b"".join(write_iso2709([marc8])))
    (xml,) = pymarc.parse_xml_to_array(io.BytesIO(b"".join(write_marcxml([marc8]))), strict=True)
    assert binary["500"]["a"] == xml["500"]["a"] == "Примечание"
    assert record_from_element(record_element(marc8)).fields == marc8.fields


@writers
def test_unimarc_declares_utf8(write):
    (entry,) = written_and_read(write, record(RUSMARC_BOOK, RUSMARC_LEADER))
    assert next(entry.marc.tagged("100")).first("a") == "20010101d1989    u  y0rusy50      ca"


def test_oversize_records_go_out_as_valid_parts_and_come_back_whole():
    big = record(MARC21_BOOK)
    big.fields += [Field("700", "1 ", (("a", f"Автор, {n}"),)) for n in range(6000)]
    abstract = "Очень длинная аннотация. " * 800
    big.fields.append(Field("520", "  ", (("a", abstract),)))
    data = b"".join(write_iso2709([big, record(MARC21_BOOK)]))
    assert [part["001"].data for part in pymarc.MARCReader(data)] == ["b1"] * 4
    whole, after = read(data)
    assert whole.description == describe(big)
    assert after.position == 2


def test_editing_an_authority_touches_only_what_changed():
    original = record(AUTHORITY, AUTHORITY_LEADER)
    before = describe(original)
    assert before.variants == ["Walker, Philip", "Walker, P. L.", "Walker, Phil"]
    assert edit_authority(original, before) == original
    variants = ["Walker, Philip", "Walker, P. L.", "Уокер, Филип"]
    edited = replace(
        before, dates="1947-2010", death=2010, variants=variants, occupations=["Teachers"]
    )
    wanted = AUTHORITY.replace("2009", "2010").replace("Walker, Phil\n", "Уокер, Филип\n")
    assert edit_authority(original, edited) == record(
        wanted.replace("$aAnthropologists", ""), AUTHORITY_LEADER
    )


def test_links_are_set_by_position():
    marc21 = record(MARC21_BOOK + "700 1 $aLee, A.$0old$0(orcid)0000-0002-1825-0097")
    first, second = describe(link_contributors(marc21, {2: "new"})).contributors
    assert (first.authority_id, second.authority_id, list(second.ids)) == ("", "new", ["orcid"])
    rusmarc = record(RUSMARC_BOOK)
    assert next(link_contributors(rusmarc, {1: "B2"}).tagged("700")).all("3") == ["B2"]
    assert next(link_contributors(rusmarc, {1: ""}).tagged("700")).all("3") == []
