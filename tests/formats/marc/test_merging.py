from dataclasses import replace

import pytest

from tests.formats.marc.samples import MARC21_BOOK, RUSMARC_BOOK, RUSMARC_LEADER, record
from union_catalog.formats.description import Person
from union_catalog.formats.marc.describing import describe
from union_catalog.formats.marc.foreign_fields import as_foreign
from union_catalog.formats.marc.merging import merged_record

BASE = record(MARC21_BOOK)
OTHER = record("""
001 b2
003 XX
100 1 $aSmith, John.
245 10$aRiver$h[text] :$bthe history.
500   $aIncludes index.
650  0$aRivers$xHistory.
""")
RUSSIAN = record(RUSMARC_BOOK, RUSMARC_LEADER)


def assert_nothing_lost(merged, members):
    for member in members:
        for found in member.fields:
            native = member.dialect == merged.dialect and found in merged.fields
            assert native or as_foreign(found, member.dialect) in merged.fields


def test_a_lone_record_is_exported_as_it_came():
    assert merged_record(describe(BASE), [BASE]) == BASE


def test_every_field_is_kept_and_identical_ones_once():
    merged = merged_record(describe(BASE), [BASE, OTHER, RUSSIAN])
    assert_nothing_lost(merged, [BASE, OTHER, RUSSIAN])
    tags = [found.tag for found in merged.fields]
    assert [tags.count(tag) for tag in ("001", "100", "245", "500", "650", "200")] == [1] * 5 + [0]
    assert tags == sorted(tags)
    assert describe(merged).identifiers["control"] == ["(XX)b2", r"RU\TEST\1"]


def test_a_chosen_value_brings_its_own_field():
    chosen = describe(OTHER)
    best = replace(describe(BASE), title="River", subtitle=chosen.subtitle, responsibility="")
    merged = merged_record(best, [BASE, OTHER])
    assert list(merged.tagged("245")) == list(OTHER.tagged("245"))
    assert_nothing_lost(merged, [BASE, OTHER])


@pytest.mark.parametrize("member", [BASE, RUSSIAN])
@pytest.mark.parametrize(
    "change",
    [
        {"id": "77"},
        {"title": "Corrected"},
        {"subtitle": "", "part_number": "Part 2"},
        {"year": 2005, "publisher": "Mir"},
        {"edition": ""},
        {"pages": "99 p."},
        {"language": "fre"},
        {"type": "thesis", "carrier": "online"},
        {"type": "article", "venue": "Nature", "volume": "3", "pages": "1-2"},
        {"doi": "10.1000/1", "notes": ["From a spreadsheet"], "series": "Library"},
    ],
    ids=str,
)
def test_corrections_show_and_the_old_values_are_kept(member, change):
    best = replace(describe(member), **change)
    merged = merged_record(best, [member])
    assert replace(describe(merged), links=[], identifiers={}) == best
    assert_nothing_lost(merged, [member])


def test_a_correction_leaves_the_fields_other_subfields():
    merged = merged_record(replace(describe(BASE), pages="201 p.", year=2002), [BASE])
    assert next(merged.tagged("300")).all("abc") == ["201 p.", "ill. ;", "24 cm."]
    assert next(merged.tagged("008")).data[7:11] == "2002"


@pytest.mark.parametrize("dialect", ["marc21", "unimarc"])
def test_contributors_and_their_links_are_the_best_descriptions(dialect):
    people = [Person("Lee", "A.", role="editor", authority_id="n1"), Person("Ott", "B.")]
    merged = merged_record(replace(describe(BASE), contributors=people), [BASE, RUSSIAN], dialect)
    shown = [(person.heading, person.authority_id) for person in describe(merged).contributors]
    assert (merged.dialect, shown) == (dialect, [("Lee, A.", "n1"), ("Ott, B.", "")])
    assert_nothing_lost(merged, [BASE, RUSSIAN])


def test_a_publication_with_no_marc_records():
    assert describe(merged_record(describe(BASE), [])).full_title == "The river: a history"
