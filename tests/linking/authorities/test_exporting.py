import io

import pytest
from django.urls import reverse

from linking.authorities.editing import change_authority, delete_relation
from linking.authorities.links import choose_authority
from linking.authorities.models import Relation
from linking.authorities.relations import add_relation
from union_catalog.catalog.exporting import export_authorities, export_publications, export_records
from union_catalog.catalog.models import Authority, Contribution, Publication, Record
from union_catalog.formats.description import Person
from union_catalog.formats.marc.editing import link_contributors
from union_catalog.formats.reading import read_file

IVANOV = "$aИванов$bВ. В."


def read(chunks):
    return list(read_file(io.BytesIO(b"".join(chunks)), "export"))


def all_records(**filters):
    return read(export_records(Record.objects.filter(**filters).order_by("pk"), "iso2709"))


def all_publications(dialect=""):
    return read(export_publications(Publication.objects.order_by("pk"), "marcxml", dialect))


def all_authorities(dialect=""):
    return read(export_authorities(Authority.objects.all(), "iso2709", dialect))


def links_in(entries):
    return [person.authority_id for entry in entries for person in entry.description.contributors]


def test_subjects_carry_their_links(ivanovs, name, add_record, link):
    name("B1", "$aПетров$bА.", "600 $aСидоров$bС.", f"600 {IVANOV}$gВиктор Васильевич")
    add_record("Жизнь", subject_persons=[Person("Иванов", "Владимир Владимирович", role="subject")])
    link()
    for entries in (all_records(), all_publications(), all_publications("marc21")):
        about = [[p.authority_id for p in e.description.subject_persons] for e in entries]
        assert about == [["", "A2"], ["A1"]]


@pytest.mark.parametrize(
    ("kind", "before", "link", "after"),
    [
        ("record", "$3old$aGogol$3topic$xLetters", "new", "$3new$aGogol$3topic$xLetters"),
        ("record", "$aGogol$3topic$xLetters", "new", "$3new$aGogol$3topic$xLetters"),
        ("record", "$3old$aGogol$3topic$xLetters", "", "$aGogol$3topic$xLetters"),
        ("record21", "$aGogol$2fast$0fst1", "new", "$aGogol$2fast$0new$0fst1"),
        ("record21", "$aGogol$0old", "new", "$aGogol$0new"),
        ("record21", "$aGogol$xLetters$0old", "", "$aGogol$xLetters"),
    ],
)
def test_a_subjects_other_numbers_stay(marc, kind, before, link, after):
    linked = link_contributors(marc(kind, "B", f"600 {before}"), {-1: link})
    assert linked == marc(kind, "B", f"600 {after}")


def test_another_form_of_a_name_stays_tied_to_it(ivanovs, name):
    first = name("B1", f"$3A1{IVANOV}", "701 $aПетров$bА.", "790 $3A1$aIvanov$bV. V.")
    choose_authority(first.pk, ivanovs[1].pk, None)
    [entry] = all_records()
    exported = entry.description.contributors[0]
    assert (exported.authority_id, exported.other_forms) == ("A2", ["Ivanov, V. V."])


def test_coauthors_with_one_heading_keep_their_own_links(ivanovs, name):
    name("B1", IVANOV, f"701 {IVANOV}")
    for each, person in zip(Contribution.objects.order_by("position"), ivanovs, strict=True):
        choose_authority(each.pk, person.pk, None)
    assert links_in(all_publications()) == ["A1", "A2"]


@pytest.fixture
def two_fives(authority, name):
    """Two libraries give the number 5 to namesakes, and a third to someone with no authority."""
    for source, year in (("Томск", 1953), ("Омск", 1920)):
        authority("5", f"{IVANOV}$f{year}", source=source)
        name(source, f"$35{IVANOV}", source=source)
    name("Чита", f"$35{IVANOV}", source="Чита")


@pytest.mark.parametrize("dialect", ["marc21", "unimarc"])
@pytest.mark.parametrize("authorities_first", [True, False])
def test_equal_numbers_keep_their_people_through_export_and_import(
    two_fives, load, dialect, authorities_first
):
    files = [all_authorities(dialect), all_publications(dialect)]
    for entries in files if authorities_first else files[::-1]:
        load(*(entry.marc for entry in entries), source="union")
    names = Contribution.objects.filter(record__source__name="union").order_by("record")
    assert [n.authority and n.authority.described.birth for n in names] == [1953, 1920, None]
    assert links_in(all_records(source__name="union")) == links_in(files[1])


def test_a_librarys_own_export_keeps_its_own_numbers(two_fives, name):
    other = name("Томск 2", IVANOV, source="Томск")
    choose_authority(other.pk, Authority.objects.get(source__name="Омск").pk, None)
    own, foreign = links_in(all_records(source__name="Томск"))
    assert own == "5"
    assert foreign.startswith("(uc-omsk-")
    assert foreign.endswith(")5")


def test_a_search_result_is_exported_with_distinct_numbers(two_fives, signed_in):
    address = reverse("catalog:export", args=["iso2709"])
    response = signed_in("curator").get(address, {"q": "книга"})
    assert len(set(links_in(read(response.streaming_content)))) == 3


def test_a_plain_number_that_fits_two_exported_authorities_dangles(two_fives, load, name):
    load(*(entry.marc for entry in all_authorities()), source="union")
    assert name("B", f"$35{IVANOV}", source="union").authority is None


def relations_in(source):
    found = Relation.objects.filter(authority__source__name=source).order_by("kind", "since")
    return [(r.kind, r.name, r.since, r.until, r.other and r.other.external_id) for r in found]


@pytest.mark.parametrize("dialect", ["marc21", "unimarc"])
def test_relations_come_back_from_an_export(ivanovs, marc, load, dialect):
    load(marc("authority", "O1", "210 $aТомский университет"))
    pupil = ivanovs[0]
    add_relation(pupil, "pupil_of", "A2", 1970, 1975)
    add_relation(pupil, "worked_at", "Томский университет", 1975, 1990)
    add_relation(pupil, "worked_at", "Томский университет", 1995)
    add_relation(pupil, "taught_at", "Школа № 5 (Омск)", until=1980)
    add_relation(pupil, "studied_at", "Лицей")
    entries = all_authorities(dialect)
    for entry in entries:  # one at a time, so the teacher arrives after the pupil
        load(entry.marc, source="copy")
    assert relations_in("copy") == relations_in("library")
    assert len(relations_in("copy")) == 5
    taught = Relation.objects.get(authority__source__name="copy", kind="pupil_of")
    assert taught.other.source.name == "copy"

    load(entries[0].marc)
    assert relations_in("library") == relations_in("copy")
    assert len(list(all_authorities(dialect)[0].marc.tagged("500", "510"))) == 5


def test_marc21_states_an_employers_years_in_373(marc, load):
    load(marc("authority21", "n1", "100 $aHall, Ann"))
    add_relation(Authority.objects.get(), "worked_at", "Leeds University", 2000, 2005)
    [entry] = all_authorities()
    assert [found.subfields for found in entry.marc.tagged("373", "510")] == [
        (("a", "Leeds University"), ("s", "2000"), ("t", "2005")),
        (("w", "r"), ("i", "Employer (2000-2005):"), ("a", "Leeds University")),
    ]


def test_a_sources_relations_follow_its_versions_and_curators(marc, load):
    def version(*employers):
        tracings = [f"510 $wr$iEmployer:$a{employer}" for employer in employers]
        load(marc("authority21", "n1", "100 $aHall, Ann", "510 $iFounder of:$aClub", *tracings))
        return sorted(Relation.objects.values_list("name", flat=True))

    assert version("Leeds", "York") == ["Leeds", "York"]
    person = Authority.objects.get()
    add_relation(person, "studied_at", "Eton")
    delete_relation(Relation.objects.get(name="Leeds"))
    assert version("Leeds", "Bath", "Hull") == ["Bath", "Eton", "Hull"]
    change_authority(person.pk, {"affiliations": ["Club", "Bath"]})
    assert [f.first("a") for f in all_authorities()[0].marc.tagged("510")] == [
        "Club",
        "Bath",
        "Eton",
    ]
