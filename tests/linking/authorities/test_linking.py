import csv
import io

import pytest
from django.core.management import CommandError, call_command

from benchmarks.authorities.synthetic import World
from linking.authorities import dictionary
from linking.authorities.audit import dangling_links, suspicious_links
from linking.authorities.invariants import INVARIANTS
from linking.authorities.linker import current_linker, judge_names, record_outcome
from linking.authorities.links import choose_authority
from linking.authorities.relations import add_relation
from union_catalog.catalog.exporting import export_publications, export_records
from union_catalog.catalog.imports.reverting import revert_import
from union_catalog.catalog.models import Authority, Contribution, Publication, Record
from union_catalog.formats.reading import read_file
from union_catalog.training import decisions
from union_catalog.training.questions import open_questions

IVANOV = "$aИванов$bВ. В."


@pytest.fixture(autouse=True)
def _sound_afterwards(db):
    yield
    assert [rule for rule, broken in INVARIANTS.items() if list(broken())] == []


@pytest.fixture
def table(tmp_path):
    def run(command, *arguments):
        call_command(command, *arguments, output=tmp_path / "out.csv", stdout=io.StringIO())
        return list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8").splitlines()))

    return run


def test_two_libraries_numbers_do_not_collide(authority, name, link_of):
    ours = authority("7", IVANOV, source="tomsk")
    theirs = authority("7", IVANOV, source="omsk")
    assert link_of(name("B", f"{IVANOV}$37", source="tomsk")) == (ours.pk, "source")
    assert link_of(name("B", f"{IVANOV}$37", source="omsk")) == (theirs.pk, "source")
    ambiguous = name("B", f"{IVANOV}$37", source="tver")
    stranger = name("B", "$aПетров$bА.$37", source="kazan")
    assert set(dangling_links()) == {ambiguous, stranger}


def test_a_number_resolves_when_its_authority_arrives(authority, name, link_of):
    waiting = name("B", f"{IVANOV}$37")
    assert list(dangling_links()) == [waiting]
    foreign = authority("7", IVANOV, source="a shared file")
    assert link_of(waiting) == (foreign.pk, "source")
    own = authority("7", "$aИванов$bВладимир")
    assert link_of(waiting) == (own.pk, "source")
    assert not dangling_links()


def test_an_address_finds_its_authority_under_any_name(marc, load, link_of):
    load(marc("authority21", "x1", "010 $an 79021164", "100 $aTwain, Mark"), source="file")
    name = "100 $aClemens, S.$0http://id.loc.gov/authorities/names/n79021164"
    load(marc("record21", "B", name, "245 $aSketches"))
    assert link_of(Contribution.objects.get()) == (Authority.objects.get().pk, "source")


def test_a_run_resolves_a_number_that_storing_missed(ivanovs, name, link, link_of):
    missed = name("B", f"{IVANOV}$3A1")
    Contribution.objects.update(authority=None, authority_set_by="")
    link()
    assert link_of(missed) == (ivanovs[0].pk, "source")


def test_a_changed_number_moves_the_link(ivanovs, name, link_of):
    name("B", f"{IVANOV}$3A1")
    assert link_of(name("B", f"{IVANOV}$3A2")) == (ivanovs[1].pk, "source")


def test_linking_on_import_in_either_order(authority, name, link_of):
    early = name("B1", "$aYakovlev$bPetr", match=True, source="list")
    person = authority("A", "$aЯковлев$bПётр", match=True)
    late = name("B2", "$aЯковлев$bП.", match=True)
    assert link_of(early) == link_of(late) == (person.pk, "model")


def test_a_name_with_an_880_form_is_one_person_with_both(marc, load, authority, link, link_of):
    person = authority("A", "$aЖуков$bПётр")
    fields = "100 $6880-01$aZhukov, Petr", "245 $aPoems", "880 $6100-01$aЖуков, Пётр"
    load(marc("record21", "B", *fields))
    link()
    assert link_of(Contribution.objects.get()) == (person.pk, "model")


def test_the_command_reports_every_name(ivanovs, name, table):
    name("sure", f"{IVANOV}$gВиктор Васильевич", "701 $aШилов$bБ.")
    name("tied", IVANOV)
    name("absent", f"{IVANOV}$f1981$cхирург")
    name("elsewhere", IVANOV, source="other")
    rows = table("link_authorities", "--source", "library")
    assert [(r["id"], r["position"], r["candidate"], r["state"]) for r in rows] == [
        ("sure", "1", "A2", "linked"),
        ("sure", "2", "", "none"),
        ("tied", "1", "A2", "review"),
        ("absent", "1", "A2", "none"),
    ]
    assert open_questions("authorities").filter(listed=True).count() == 1
    assert table("link_authorities", "--source", "library") == rows
    with pytest.raises(CommandError, match="no source"):
        table("link_authorities", "--source", "missing")


def test_a_decision_outlasts_runs_and_imports_and_can_be_undone(ivanovs, name, link, link_of):
    heading = f"{IVANOV}$gВиктор Васильевич$3A2"
    disputed = name("B", heading)
    decision = choose_authority(disputed.pk, ivanovs[0].pk, None)
    name("B", heading, "210 $d2001", match=True)
    link()
    assert link_of(disputed) == (ivanovs[0].pk, "person")
    nobody = choose_authority(disputed.pk, None, None)
    link()
    assert link_of(disputed) == (None, "person")
    decisions.undo(nobody)
    assert link_of(disputed) == (ivanovs[0].pk, "person")
    decisions.undo(decision)
    assert link_of(disputed) == (ivanovs[1].pk, "source")


def test_a_rejected_candidate_is_never_linked(ivanovs, name, link, link_of):
    rejected = name("B", f"{IVANOV}$gВиктор Васильевич", match=True)
    decisions.decide("authorities", rejected.pk, ivanovs[1].pk, "different")
    link()
    assert link_of(rejected) == (None, "")


def test_a_decision_made_while_the_model_thinks_stands(ivanovs, name, link_of):
    raced = name("B", f"{IVANOV}$gВиктор Васильевич")
    outcome = judge_names(Contribution.objects.all(), current_linker())
    choose_authority(raced.pk, ivanovs[0].pk, None)
    record_outcome(outcome)
    assert link_of(raced) == (ivanovs[0].pk, "person")


def test_a_rejection_made_while_the_model_thinks_stands(ivanovs, name, link_of):
    raced = name("B", f"{IVANOV}$gВиктор Васильевич")
    outcome = judge_names(Contribution.objects.all(), current_linker())
    decisions.decide("authorities", raced.pk, ivanovs[1].pk, "different")
    record_outcome(outcome)
    assert link_of(raced) == (None, "")


def test_the_dictionary_and_relations_are_evidence(ivanovs, name, link, link_of):
    add_relation(ivanovs[0], "worked_at", "Институт лекарственных растений")
    add_relation(ivanovs[1], "taught_at", "Городская больница")
    abbreviated = name("B", f"{IVANOV}$pИнЛекРаст", "712 $aИнЛекРаст")
    assert link()["review"] == 1
    dictionary.define("ИнЛекРаст", ["Институт лекарственных растений"])
    link()
    assert link_of(abbreviated) == (ivanovs[0].pk, "model")


def test_reverting_the_authorities_frees_their_names(ivanovs, name, run_jobs, link_of):
    names = [name("B1", f"{IVANOV}$3A1"), name("B2", IVANOV), name("B3", IVANOV, match=True)]
    choose_authority(names[1].pk, ivanovs[0].pk, None)
    revert_import(ivanovs[0].first_import_id)
    run_jobs()
    assert [link_of(one) for one in names[:2]] == [(None, "")] * 2
    assert not decisions.standing("authorities")


def test_exported_records_carry_the_link(ivanovs, name, marc, load, link):
    name("B1", f"{IVANOV}$gВиктор Васильевич")
    load(marc("record21", "B2", "100 $aIvanov, Vladimir Vladimirovich", "245 $aEnzymes"))
    link()
    for content in (
        export_records(Record.objects.all(), "iso2709"),
        export_publications(Publication.objects.order_by("pk"), "marcxml"),
    ):
        russian, english = (e.marc for e in read_file(io.BytesIO(b"".join(content)), "export"))
        assert next(russian.tagged("700")).first("3") == "A2"
        assert next(english.tagged("100")).first("0") == "A1"


def test_the_audit_lists_the_suspicious_and_the_dangling(ivanovs, name, table):
    name("right", f"{IVANOV}$gВиктор Васильевич$3A2")
    name("vague", f"{IVANOV}$3A2")
    swapped = name("swapped", f"{IVANOV}$gВиктор Васильевич$3A1")
    name("unlike", "$aПетров$bА.$3A1")
    name("lost", "$aСидоров$bА.$3A9")
    rows = table("audit_authorities")
    assert {(row["problem"], row["id"], row["suggestion"]) for row in rows} == {
        ("suspicious", "swapped", "A2"),
        ("suspicious", "unlike", ""),
        ("dangling", "lost", ""),
    }
    choose_authority(swapped.pk, ivanovs[0].pk, None)
    assert suspicious_links().count() == 1


def test_training_both_kinds_from_links_and_decisions(load, name, table):
    call_command("train_model", "authorities", "--activate", stdout=io.StringIO())
    world = World(12, 0, 6)
    load(*world.authorities(), *world.records(60, world.namesakes))
    person, other = world.people[0], Authority.objects.last()
    known = name("new", f"$a{person.family}$b{person.initials}$f{person.dates}", source="new")
    choose_authority(name("odd", "$aПсевдоним$bЯ.").pk, other.pk, None)
    [row] = table("link_authorities", "--source", "new", "--model", "mahalanobis")
    assert (row["candidate"], row["state"]) == (person.id, "linked")
    for kind in ("mahalanobis", "choice"):
        call_command("train_model", "authorities", "--activate", kind=kind, stdout=io.StringIO())
        [row] = table("link_authorities", "--source", "new")
        assert (row["candidate"], row["state"]) == (person.id, "linked")
    known.refresh_from_db()
    assert "3" in known.authority_model


def test_answering_in_a_spreadsheet(ivanovs, name, table, tmp_path, link_of):
    tied = name("B#1", IVANOV, match=True)
    rows = table("export_queue", "authorities", "--limit", "5")
    row = next(row for row in rows if row["right_id"] == "A1")
    with (tmp_path / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([row, (row | {"decision": "same"}).values()])
    call_command("import_decisions", "authorities", tmp_path / "answers.csv", stdout=io.StringIO())
    assert link_of(tied) == (ivanovs[0].pk, "person")
