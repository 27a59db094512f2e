"""Imports, jobs, records, publications and merging."""

import pytest

from dedup.models import Clash
from union_catalog.catalog.models import Record
from union_catalog.formats.description import Description
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.record import MARC21
from union_catalog.formats.marc.writing import write_iso2709
from union_catalog.text.messages import Refusal

BOOKS = 'id,title,authors,year\nb1,Оптика,"Орлов, Д. В.",2001\nb2,Ботаника,"Жуков, П. И.",2005\n'


def test_an_import_is_previewed_confirmed_and_reverted(curator, run_jobs):
    load = curator.upload("imports/", BOOKS, 202, source="library", preview=True, match=False)
    path = f"imports/{load['id']}/"
    run_jobs()
    assert curator.get(path)["state"] == "previewed" and curator.rows("records/") == []
    assert [row["title"] for row in curator.rows(path + "sample/")] == ["Оптика", "Ботаника"]
    curator.post(path + "confirm/")
    run_jobs()
    [record] = curator.rows("records/", source=load["source"]["id"], external_id="b2")
    assert record["description"]["contributors"][0]["family"] == "Жуков"
    assert curator.get(f"records/{record['id']}/") == record
    curator.post(path + "confirm/", expect=409)
    curator.post(path + "revert/")
    run_jobs()
    assert curator.ids("imports/", state="reverted") == [load["id"]] and not Record.objects.exists()


def test_a_table_with_strange_columns_is_mapped(curator, run_jobs):
    table = "Что,Когда\nОптика,М. 2001\nБотаника,Л. 2005\n"
    path = f"imports/{curator.upload('imports/', table, match=False)['id']}/mapping/"
    run_jobs()
    assert curator.get(path)["columns"] == ["Что", "Когда"]
    year = {"field": "year", "column": "Когда", "split": " ", "part": -1}
    curator.put(path, 400, pieces=[year])
    curator.put(path, 400, pieces=[{"field": "title", "column": "Заглавие"}])
    curator.put(path, pieces=[{"field": "title", "column": "Что"}, year])
    run_jobs()
    assert [row["title"] for row in curator.rows("publications/", year_to=2002)] == ["Оптика"]


def test_damaged_records_and_originals_can_be_fetched(curator, run_jobs):
    whole = b"".join(write_iso2709([build_record(Description(id="1", title="Optics"), MARC21)]))
    damaged = b"00026nam rubbish\x1d"
    load = curator.upload("imports/", whole + damaged + whole, called="a.mrc", match=False)
    run_jobs()
    [problem] = curator.rows(f"imports/{load['id']}/problems/")
    assert curator.get(f"imports/{load['id']}/problems/{problem['id']}/") == damaged
    original = curator.get(f"records/{curator.ids('records/')[0]}/original/")
    assert original["is_marcxml"] and ">Optics" in original["text"]


def test_a_failed_import_says_why(curator, run_jobs):
    load = curator.upload("imports/", b"")
    with pytest.raises(Refusal):
        run_jobs()
    load = curator.get(f"imports/{load['id']}/")
    assert load["job_state"] == "failed" and "empty" in load["error"]


def test_jobs_are_started_stopped_and_hidden_from_other_staff(api, curator, run_jobs):
    path = f"jobs/{curator.post('jobs/', 202, run='audit_authorities')['id']}/"
    api("staff").post(path + "cancel/", expect=404)
    assert curator.post(path + "cancel/")["state"] == "cancelled"
    assert curator.post(path + "retry/")["state"] == "queued"
    run_jobs()
    assert curator.get(path)["progress"] == 1
    schema = curator.client.get("/api/v1/schema/").json()["components"]["schemas"]
    runs = set(schema["RunRequest"]["properties"]["run"]["enum"]) - {"look_up_translation_dois"}
    assert len({curator.post("jobs/", run=run)["kind"] for run in runs}) == len(runs)


def test_a_merge_follows_choices_and_is_split_and_undone(curator, add_record):
    kept = add_record("Оптика", year=2001, source="a", priority=5).pk
    other = add_record("Оптика: учебник", year=2002, source="b").pk
    merge = curator.post("merges/", 201, kept=kept, absorbed=other, choices={"year": other})
    merged = curator.get(f"publications/{other}/")
    assert (merged["id"], merged["records"], merged["year"]) == (kept, [kept, other], 2002)
    split = curator.post("merges/split/", member=other)
    assert curator.post("merges/", 409, kept=kept, absorbed=other)["error"]["code"] == "refused"
    for step in (split, merge):
        assert curator.post(f"merges/{step['id']}/undo/")["undone_by"]["id"] == curator.user.pk
    assert curator.get(f"publications/{kept}/")["year"] == 2001
    assert curator.ids("merges/", involving=other, undone=True) == [split["id"], merge["id"]]
    assert not curator.get(f"merges/{merge['id']}/")["can_undo"]
    assert "absorbed" in curator.post("merges/", 400, kept=kept, absorbed=10**9)["error"]["fields"]


def test_a_priority_changes_what_is_shown(curator, add_record, run_jobs):
    kept, other = add_record("Оптика", source="a", priority=1), add_record("Optics", source="b")
    curator.post("merges/", kept=kept.pk, absorbed=other.pk)
    curator.patch(f"sources/{other.source_id}/", priority=9)
    run_jobs()
    assert curator.get(f"publications/{kept.pk}/")["title"] == "Optics"
    assert curator.get(f"sources/{other.source_id}/")["record_count"] == 1


def test_a_correction_leaves_the_record_and_can_be_withdrawn(curator, add_record):
    pk = add_record("Опитка", "Орлов, Д.").pk
    shown = curator.patch(f"publications/{pk}/", title="Оптика", contributors="Li, Yu")
    assert (shown["title"], shown["authors"]) == ("Оптика", "Li, Yu")
    assert curator.get(f"records/{pk}/")["description"]["title"] == "Опитка"
    for choice in curator.ids("field-choices/", publication=pk):
        curator.delete(f"field-choices/{choice}/")
    assert curator.get(f"publications/{pk}/")["title"] == "Опитка"
    assert curator.get(f"publications/{pk}/parts/") == {"part_of": [], "includes": []}


def test_searches_filter_and_export(api, faculty):
    staff = api("staff")
    assert len(staff.ids("publications/", q="импульс")) == 3
    assert len(staff.ids("publications/", scientist=faculty.botanist.pk, year_from=2022)) == 1
    assert staff.ids("publications/", changed_since="2999-01-01T00:00:00Z") == []
    exported = staff.call(
        "get", "publications/export/?format=bibtex&author=Жуков", headers={"Accept": "text/plain"}
    )
    assert exported.count(b"@article") == 2


def test_a_clash_is_dismissed(curator, add_record):
    clash = Clash.objects.create(left=add_record("А"), right=add_record("Б"), identifier="ISBN 1")
    assert curator.ids("clashes/") == [clash.pk]
    curator.patch(f"clashes/{clash.pk}/", dismissed=True)
    assert (curator.ids("clashes/"), curator.ids("clashes/", dismissed=True)) == ([], [clash.pk])


def test_a_parsed_reference_can_be_sent_back_and_nothing_is_stored(api, faculty):
    staff, before = api("staff"), Record.objects.count()
    text = "Орлов Д. В., Жуков П. И. Мхи тундры 2021 // Ботанический журнал. 2021. Т. 5. С. 1–9."
    description = staff.post("references/parse/", text=text)["description"]
    found = staff.post("references/duplicates/", description=description)["duplicates"]
    assert found[0]["publication"]["id"] == faculty.papers[3].pk and found[0]["reasons"]
    authors = staff.post("references/authors/", description=description)["authors"]
    assert [name["best"] for name in authors] == [faculty.botanist.pk, faculty.zhukov.pk]
    assert staff.post("references/authors/", description={})["authors"] == []
    assert staff.post("references/duplicates/", description={})["duplicates"] == []
    assert Record.objects.count() == before
    staff.post("references/look-up/", 409, doi="10.1000/switched-off")
