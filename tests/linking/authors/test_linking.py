import csv

import pytest
from django.core.management import call_command

from dedup.curation import merge_by_hand, undo_step
from linking.authors.authorships import reject_authorship, set_authorship
from linking.authors.links import publications_of
from linking.authors.matching import start_matching
from linking.authors.registry import create_scientist
from union_catalog.catalog.models import Contribution, Publication, Record, Scientist
from union_catalog.catalog.storing import delete_entries
from union_catalog.formats.description import Person
from union_catalog.jobs.local import run_here
from union_catalog.text.messages import Refusal
from union_catalog.training.decisions import AlreadyDecided, undo
from union_catalog.training.questions import open_questions
from union_catalog.training.registry import get_task


def links(record):
    rows = Contribution.objects.filter(record=record).order_by("position")
    return list(rows.values_list("scientist__code", "scientist_set_by"))


def test_ids_link_names_even_when_the_scientist_is_registered_later(import_file):
    import_file('id,title,authors,author_ids\nr,T,"Li, A.; Wu, B.; Li, A.",7; 8; 7\n')
    record = Record.objects.get()
    create_scientist("Li", "An", code="7")
    assert links(record) == [("7", "source"), (None, ""), (None, "")]
    import_file('id,title,authors,author_ids\nr,T,"Li, A.; Wu, B.",; 7\n')
    assert links(record) == [(None, ""), ("7", "source")]


def test_an_id_that_two_profiles_claim_links_neither(add_record):
    for code in "12":
        create_scientist("Li", "An", code=code, ids={"scopus": "57190000001"})
    record = add_record("T", contributors=[Person("Li", "A.", ids={"scopus": "57190000001"})])
    assert links(record) == [(None, "")]


def test_not_mine_outlasts_the_source_and_the_model(faculty, publish):
    record = publish("Мхи", faculty.botanist, faculty.zhukov, id="x")
    decision = reject_authorship(record.contributions.get(position=2), faculty.zhukov, None)
    publish("Мхи, исправлено", faculty.botanist, faculty.zhukov, id="x")
    run_here(start_matching())
    assert links(record)[1] == (None, "")
    undo(decision)
    assert links(record)[1] == ("4", "source")


def test_an_import_links_the_sure_and_asks_about_namesakes(
    faculty, import_file, run_jobs, tmp_path
):
    table = (
        "id,title,authors,year\na,Мхи лесов,Орлов Д. В.; Жуков П. И.; Smith J.,2022\n"
        "b,Заметка,Орлов Д. В.,2022\n"
    )
    import_file(table, source="new", match=True)
    run_jobs()
    assert links(Record.objects.get(external_id="a"))[:2] == [("2", "model"), ("4", "model")]
    assert len(open_questions("authors").get().offered) == 2
    for method in ("active", "coauthorship"):
        call_command("suggest_authors", source="new", output=tmp_path / "o.csv", model=method)
        rows = list(csv.DictReader((tmp_path / "o.csv").open(encoding="utf-8")))
        assert [row["state"] for row in rows] == ["linked", "linked", "none", "review"]
        assert [row["candidate"] for row in rows[:3]] == ["2", "4", ""]
    delete_entries(Record, [Record.objects.get(external_id="b").pk])
    assert not open_questions("authors").exists()


def test_a_decision_stands_until_it_is_replaced_or_undone(faculty, add_record):
    record = add_record("Мхи лесов", "Орлов Д. В.; Жуков П. И.", year=2022)
    run_here(start_matching())
    name = record.contributions.get(position=1)
    decision = set_authorship(name, faculty.physicist, None)
    assert set_authorship(name, faculty.physicist, None) == decision
    with pytest.raises(AlreadyDecided):
        set_authorship(name, faculty.botanist, None)
    run_here(start_matching())
    assert links(record)[0] == ("1", "person")
    nobody = set_authorship(name, None, None, replace=True)
    run_here(start_matching())
    assert links(record)[0] == (None, "person")
    undo(nobody)
    assert links(record)[0] == ("1", "person")
    with pytest.raises(Refusal, match="already author 1"):
        set_authorship(record.contributions.get(position=2), faculty.physicist, None)


def test_an_answer_reaches_every_record_of_the_publication(faculty, publish, add_record):
    first = publish("Заметка", faculty.botanist)
    second = add_record("Заметка", "Orlov, D.", source="other")
    merge_by_hand(Publication, first.pk, second.pk, None)
    run_here(start_matching())
    assert links(second) == [("2", "model")]
    reject_authorship(second.contributions.get(), faculty.botanist, None)
    run_here(start_matching())
    assert not publications_of(faculty.botanist).filter(pk=first.pk).exists()


@pytest.mark.parametrize("by_job", [False, True])
def test_a_link_taken_from_a_merged_record_goes_with_the_merge(faculty, add_record, by_job):
    first, second = (add_record("Заметка", "Орлов Д. В.", source=source) for source in "ab")
    if by_job:
        set_authorship(first.contributions.get(), faculty.botanist, None)
    step = merge_by_hand(Publication, first.pk, second.pk, None)
    if by_job:
        run_here(start_matching())
    else:
        set_authorship(first.contributions.get(), faculty.botanist, None)
    assert links(second) == [("2", "model")]
    undo_step(step.pk, None)
    assert links(first) + links(second) == [("2", "person"), (None, "")]


def test_ids_of_a_merged_profile_lead_to_the_one_that_stands(faculty, publish):
    twin = create_scientist("Zhukov", "Petr")
    merge_by_hand(Scientist, faculty.zhukov.pk, twin.pk, None)
    publish("Ferns", twin)
    assert publications_of(faculty.zhukov).count() == 4


def test_training_learns_from_links_and_decisions(faculty, add_record):
    record = add_record("Мхи лесов", "Орлов Д. В.; Жуков П. И.", year=2022)
    name = record.contributions.get(position=1)
    reject_authorship(name, faculty.physicist, None)
    examples = get_task("authors").examples("links")
    truth = dict(Contribution.objects.values_list("pk", "scientist"))
    assert [truth[pk] for pk in examples.left[examples.labels]] == list(
        examples.right[examples.labels]
    )
    call_command("train_model", "authors", "--activate")
    run_here(start_matching())
    name.refresh_from_db()
    assert (name.scientist, name.scientist_model) == (faculty.botanist, "corrections 1")


def test_spreadsheets_can_name_a_name(faculty):
    task, name = get_task("authors"), Contribution.objects.filter(position=2).first()
    thing = task.describe("left", [name.pk])[name.pk]
    assert task.find("left", [(thing.source, thing.id), ("", "no#1")]) == {
        (thing.source, thing.id): name.pk
    }
