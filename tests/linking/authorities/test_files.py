import io

import pytest

from linking.authorities.editing import change_authority, create_authority
from linking.authorities.keys import search_authorities
from linking.authorities.parts import wholes_and_parts
from union_catalog.catalog.exporting import export_authorities
from union_catalog.catalog.models import Authority
from union_catalog.formats.description import AuthorityDescription, Link
from union_catalog.formats.reading import read_file

FACTS = {
    "family": "Королёв",
    "given": "Семён Петрович",
    "dates": "1950-2011",
    "addition": "химик",
    "variants": ["Korolev, Semen"],
    "occupations": ["преподаватель"],
    "places": ["Томск"],
    "notes": ["Доктор наук."],
    "ids": {"viaf": "12345", "isni": "0000000121032683", "orcid": "0000-0002-1825-0097"},
}


def exported(format="iso2709", dialect=""):
    content = b"".join(export_authorities(Authority.objects.all(), format, dialect))
    return list(read_file(io.BytesIO(content), "export"))


@pytest.mark.parametrize(
    ("name", "count"),
    [("idref_unimarc_authorities.xml.gz", 859), ("loc_name_authorities.xml", 273)],
)
def test_real_files_come_back_with_nothing_lost(shared_data, import_file, name, count):
    content = (shared_data / "formats" / "marcxml" / name).read_bytes()
    import_file(content, name)
    originals = [entry.marc.fields for entry in read_file(io.BytesIO(content), name)]
    assert len(originals) == count
    for format in ("marcxml", "iso2709"):
        assert [entry.marc.fields for entry in exported(format)] == originals


@pytest.mark.parametrize("dialect", ["marc21", "unimarc"])
def test_a_created_authority_is_exported_in_either_dialect(db, dialect):
    created = create_authority(AuthorityDescription(**FACTS))
    [entry] = exported(dialect=dialect)
    assert (entry.marc.dialect, entry.description.id) == (dialect, created.external_id)
    assert {name: getattr(entry.description, name) for name in FACTS} == FACTS
    assert (entry.description.birth, entry.description.death) == (1950, 2011)


@pytest.mark.parametrize("text", ["королев", "Korolyov Sem", "КОРОЛЁВ С", "химик 1950", "12345"])
def test_search(authority, text):
    authority("A", "$aКоровин$bС.")
    created = create_authority(AuthorityDescription(**FACTS))
    assert list(search_authorities(text)) == [created]


def test_an_edit_keeps_other_fields_and_outlasts_the_sources_next_version(authority):
    person = authority("A", "$aЖуков$bП.", "999 $aместное поле")
    change_authority(person.pk, {"given": "Пётр", "dates": "1950-", "variants": ["Zhukov, Petr"]})
    assert authority("A", "$aЖуков$bП.", "999 $aместное поле").heading == "Жуков, Пётр"
    person = authority("A", "$aЖуков$bП.", "400 $aЛирин$bП.", "999 $aновое поле")
    assert (person.heading, person.described.birth) == ("Жуков, Пётр", 1950)
    assert {"Лирин, П.", "Zhukov, Petr"} <= set(person.described.variants)
    assert next(exported()[0].marc.tagged("999")).first("a") == "новое поле"
    assert list(search_authorities("Пётр")) == [person]


def test_two_editors_changes_both_count(authority):
    person = authority("A", "$aЖуков$bП.")
    seen = person.described
    change_authority(person.pk, {"given": "Пётр", "notes": ["Поэт."]}, seen=seen)
    both = change_authority(person.pk, {"given": "П.", "notes": ["Врач."]}, seen=seen).described
    assert (both.given, both.notes) == ("Пётр", ["Поэт.", "Врач."])


def test_part_of_and_includes_from_either_side(add_record):
    volume = add_record("Том 1", id="v", links=[Link("set", "s", "Сочинения", "Т. 1")])
    whole = add_record("Собрание сочинений", id="s", links=[Link("includes", title="Письма")])
    stranger = add_record("Чужой", id="s", source="other")
    assert wholes_and_parts(volume.publication) == ([("Собрание сочинений", "Т. 1", whole.pk)], [])
    parts = [("Письма", "", None), ("Том 1", "", volume.pk)]
    assert wholes_and_parts(whole.publication) == ([], parts)
    assert wholes_and_parts(stranger.publication) == ([], [])
