import gzip

import pytest
from django.core.management import CommandError, call_command

from dedup.merging import Join, merge
from union_catalog.catalog.imports import staging
from union_catalog.catalog.imports.loading import confirm_import
from union_catalog.catalog.imports.reverting import revert_import
from union_catalog.catalog.models import Contribution, Publication, Record, Scientist
from union_catalog.catalog.search.query import Search, find_publications
from union_catalog.formats.description import Description
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.writing import write_iso2709
from union_catalog.jobs.local import run_here
from union_catalog.jobs.models import StoredFile
from union_catalog.text.messages import Refusal

pytestmark = pytest.mark.django_db
HEADER = "id,title,authors,year\n"
FIRST = HEADER + '1,Механика,"Орлов, Д. В.; Жуков, П.",2001\n2,Оптика,"Ли, Ю.",2002\n'


def titles():
    return sorted(publication.title for publication in find_publications(Search()))


def marc(*names):
    records = (build_record(Description(id=name, title=name)) for name in names)
    return list(write_iso2709(records))


def revert(load):
    run_here(revert_import(load.pk).job)


def link(family):
    scientist = Scientist.objects.create(code=family, family=family)
    Contribution.objects.filter(family=family).update(
        scientist=scientist, scientist_set_by="person"
    )
    return scientist


def test_importing_again_changes_nothing(import_file):
    assert import_file(FIRST).counts["new"] == 2
    before = list(Record.objects.values()), list(Publication.objects.values())
    assert import_file(FIRST).counts == {"new": 0, "changed": 0, "unchanged": 2, "damaged": 0}
    assert (list(Record.objects.values()), list(Publication.objects.values())) == before
    assert not StoredFile.objects.exists()


def test_a_changed_record_keeps_its_links_and_merges(import_file):
    import_file(FIRST)
    zhukov = link("Жуков")
    merge(Publication, Join(*Record.objects.order_by("pk").values_list("pk", flat=True)))
    load = import_file(HEADER + '1,Механика сред,"Жуков, Пётр; Новиков, А.",2001\n')
    assert load.counts["changed"] == 1
    names = Record.objects.get(external_id="1").contributions.order_by("position")
    assert [(str(n), n.scientist) for n in names] == [
        ("Жуков, Пётр", zhukov),
        ("Новиков, А.", None),
    ]
    assert titles() == ["Механика сред"]


def test_a_replaced_name_does_not_inherit_a_link(import_file):
    import_file(FIRST)
    link("Орлов")
    import_file(HEADER + '1,Механика,"Орлов, А. А.; Жуков, П.",2001\n')
    assert not Contribution.objects.filter(scientist__isnull=False).exists()


def test_two_records_with_one_id_are_both_kept_across_batches(import_file, monkeypatch):
    monkeypatch.setattr(staging, "BATCH_SIZE", 1)
    content = HEADER + "7,First,,\n7,Second,,\n"
    assert "repeated" in import_file(content).warnings[0]["message"]["template"]
    assert import_file(content).counts["unchanged"] == 2
    assert titles() == ["First", "Second"]


def test_records_without_ids_survive_an_inserted_row_and_another_file(import_file):
    import_file("title,year\nAlgebra,2001\nGeometry,2002\n", source="s")
    shifted = import_file("title,year\nTopology,2000\nAlgebra,2001\nGeometry,2002\n", source="s")
    assert (shifted.counts["new"], shifted.counts["unchanged"]) == (1, 2)
    import_file("title,year\nLogic,2003\n", "other.csv", source="s")
    assert titles() == ["Algebra", "Geometry", "Logic", "Topology"]


def test_a_retyped_title_without_an_id_updates_its_record(import_file):
    import_file("title,year\nLinear algebar,2001\n")
    import_file("title,year\nLinear algebra,2001\n")
    assert titles() == ["Linear algebra"]


def test_a_source_column_wins(import_file):
    import_file("id,source,title\n1,rsl,A\n1,,B\n", source="given")
    assert sorted(Record.objects.values_list("source__name", flat=True)) == ["given", "rsl"]


def test_a_damaged_record_is_set_aside_with_its_bytes(import_file, signed_in):
    first, last = marc("One", "Three")
    damaged = b"this is no leader or directory at all\x1d"
    load = import_file(first + damaged + last, "a.mrc")
    problem = load.problems.get()
    assert (problem.position, problem.offset) == (2, len(first))
    assert titles() == ["One", "Three"]
    assert signed_in("curator").get(f"/imports/problems/{problem.pk}/").getvalue() == damaged


def test_a_truncated_file_leaves_nothing(import_file, monkeypatch):
    monkeypatch.setattr(staging, "BATCH_SIZE", 10)
    packed = gzip.compress(b"".join(marc(*(f"Title {n}" for n in range(2000)))))
    with pytest.raises(Refusal, match="truncated"):
        import_file(packed[:-40], "a.mrc.gz")
    assert not Record.objects.exists()


def test_nul_in_text_is_dropped(add_record):
    assert add_record("A\0B").publication.title == "AB"


def test_a_preview_stores_nothing_until_confirmed(import_file):
    import_file(FIRST)
    load = import_file(HEADER + "2,Оптика. 2-е изд.,,2005\n3,Акустика,,2003\n", preview=True)
    assert (load.counts["new"], load.counts["changed"]) == (1, 1)
    assert titles() == ["Механика", "Оптика"]
    run_here(confirm_import(load.pk).job)
    assert titles() == ["Акустика", "Механика", "Оптика. 2-е изд."]
    with pytest.raises(Refusal):
        confirm_import(load.pk)


def test_reverting_deletes_what_was_added_and_restores_what_was_changed(import_file):
    import_file(FIRST)
    orlov = link("Орлов")
    before = list(Record.objects.order_by("pk").values("description", "last_import", "checksum"))
    second = import_file(HEADER + '1,Другое,"Жуков, П.",2001\n3,Акустика,,2003\n')
    one, two, three = Record.objects.order_by("pk").values_list("pk", flat=True)
    merge(Publication, Join(three, one))
    merge(Publication, Join(three, two))
    revert(second)
    assert list(Record.objects.order_by("pk").values(*before[0])) == before
    assert Contribution.objects.get(family="Орлов").scientist == orlov
    assert find_publications(Search()).get().record_count == 2
    assert not find_publications(Search("акустика")).exists()


def test_an_import_that_a_later_one_changed_is_reverted_after_it(import_file):
    first = import_file(FIRST)
    second = import_file(HEADER + "1,Другое,,2001\n")
    with pytest.raises(Refusal, match="later import"):
        revert(first)
    revert(second)
    revert(first)
    assert not Publication.objects.exists()


def test_a_bad_file_does_not_stop_the_others(tmp_path, capsys):
    (tmp_path / "scan.pdf").write_bytes(b"%PDF-1.7\n")
    (tmp_path / "good.csv").write_text(FIRST)
    files = [tmp_path / name for name in ("scan.pdf", "absent.csv", "good.csv")]
    with pytest.raises(CommandError, match="2 of 3"):
        call_command("import_records", *files, "--no-match")
    assert "PDF" in capsys.readouterr().err
    assert Record.objects.filter(source__name="good.csv").count() == 2


@pytest.mark.parametrize("second_name", ["export.csv", "other.csv"])
@pytest.mark.parametrize(
    "second", ["Analysis. Part I,2020,Optics Letters,10.5555/b", "Analysis. Part II,2020,CLEO,"]
)
def test_a_look_alike_without_an_id_overwrites_nothing(import_file, second, second_name):
    header = "title,year,venue,doi\n"
    import_file(header + "Analysis. Part I,2020,CLEO,10.5555/a", "export.csv", source="s")
    assert import_file(header + second, second_name, source="s").counts["new"] == 1


def test_clashing_ids_are_warned_of_in_the_preview(import_file, signed_in):
    import_file(HEADER + "1,Radiative transfer,,\n2,Optcis,,\n")
    load = import_file(HEADER + "1,Group theory,,\n2,Optics,,\n", preview=True)
    assert (load.counts["changed"], load.counts["drastic"]) == (2, 1)
    assert b"wholly different title" in signed_in("curator").get(load.get_absolute_url()).content
