import pytest
from django.core.management import call_command

from linking.authors.audit import open_doubts, resolve_doubt
from linking.authors.invariants import INVARIANTS
from linking.authors.links import publications_of
from linking.authors.registry import create_scientist
from union_catalog.catalog.models import Scientist
from union_catalog.formats.description import Person
from union_catalog.text.messages import Refusal
from union_catalog.training.decisions import decide, undo
from union_catalog.training.questions import open_questions


def queued_pairs():
    call_command("check_scientists")
    return set(open_questions("scientists").values_list("left_id", "right_id"))


def test_duplicate_profiles_are_found_merged_and_parted_again(faculty, publish):
    twin = create_scientist("Zhukov", "P.")
    publish("Ferns", twin, faculty.botanist)
    married = [
        create_scientist(name, "Анна", ids={"scopus": "57190000001"}) for name in ("Ли", "Ким")
    ]
    pair, other = (faculty.zhukov.pk, twin.pk), tuple(one.pk for one in married)
    assert queued_pairs() == {pair, other}
    decision = decide("scientists", *pair, "same")
    decide("scientists", *other, "different")
    assert (publications_of(faculty.zhukov).count(), queued_pairs()) == (4, set())
    undo(decision)
    assert (publications_of(faculty.zhukov).count(), queued_pairs()) == (3, {pair})


def test_name_keys_out_of_step_are_reported(faculty):
    [misfiled] = INVARIANTS.values()
    assert list(misfiled()) == []
    Scientist.objects.filter(pk=faculty.zhukov.pk).update(family="Жукова")
    assert list(misfiled()) == [faculty.zhukov.pk]


def test_namesakes_on_one_byline_are_not_duplicates(db, publish):
    publish(
        "Twins", create_scientist("Ли", "Анна Петровна"), create_scientist("Ли", "Анна Петровна")
    )
    assert queued_pairs() == set()


def test_the_audit_lists_wrong_links_until_they_are_settled(faculty, add_record, user_with_role):
    def paper(*names):
        people = [Person(family, given, ids={"scientist": code}) for family, given, code in names]
        return add_record("Мхи тундры", contributors=people, year=2022)

    paper(("Орлов", "Денис", "1"), ("Жуков", "П. И.", "4"))
    paper(("Сидоров", "А.", "3"))
    call_command("check_scientists")
    doubts = {doubt.scientist.code: doubt for doubt in open_doubts()}
    assert {code: doubt.rival for code, doubt in doubts.items()} == {
        "1": faculty.botanist,
        "3": None,
    }
    curator = user_with_role("curator")
    resolve_doubt(doubts["1"].pk, "move", curator)
    resolve_doubt(doubts["3"].pk, "keep", curator)
    with pytest.raises(Refusal):
        resolve_doubt(doubts["1"].pk, "unlink", curator)
    call_command("check_scientists")
    assert not open_doubts().exists()
    assert publications_of(faculty.botanist).count() == 4
