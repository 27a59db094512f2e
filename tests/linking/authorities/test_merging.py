import io

import pytest
from django.core.management import call_command

from dedup.curation import merge_by_hand, undo_step
from dedup.models import Merge
from linking.authorities.cards import cards_of
from linking.authorities.groups import describe_groups
from linking.authorities.keys import search_authorities
from union_catalog.catalog.models import Authority
from union_catalog.training.decisions import decide
from union_catalog.training.questions import open_questions

ZHUKOV = "$aЖуков$bПётр Ильич"


@pytest.fixture
def find(db):
    def run():
        call_command("find_duplicate_authorities", stdout=io.StringIO())
        queued = open_questions("authority_duplicates").count()
        return Authority.objects.filter(root=None).count(), queued

    return run


@pytest.mark.parametrize(
    ("heading", "source", "groups", "queued"),
    [
        ("$aZhukov$bPetr Ilich$f1950-", "other", 1, 0),
        ("$aZhukov$bPetr", "other", 2, 1),
        (f"{ZHUKOV}$f1950", "library", 2, 1),
        (f"{ZHUKOV}$f1977", "other", 2, 0),
        ("$aЖуков$bПавел Ильич$f1950", "other", 2, 0),
    ],
)
def test_the_sure_merge_and_the_unsure_wait(authority, find, heading, source, groups, queued):
    authority("P1", f"{ZHUKOV}$f1950")
    authority("P2", heading, source=source)
    assert find() == (groups, queued)


def test_a_shared_identifier_merges_on_import(authority):
    isni = "010 $a0000000121032683"
    first = authority("P1", "$aЖуков$bП.", isni)
    assert authority("P2", "$aZhukov$bP.", isni, source="other", match=True).root == first


def test_a_twin_of_two_namesakes_is_merged_with_neither(authority, find):
    for number, source in (("P1", "library"), ("P2", "library"), ("Q", "other")):
        authority(number, f"{ZHUKOV}$f1950", source=source)
    assert find() == (3, 3)


def test_an_undone_merge_is_not_repeated_nor_made_through_a_third(authority, find):
    first = authority("P1", f"{ZHUKOV}$f1950")
    second = authority("P2", f"{ZHUKOV}$f1950", source="other")
    find()
    undo_step(Merge.objects.get().pk, None)
    assert find() == (2, 0)
    authority("P3", f"{ZHUKOV}$f1950", source="third")
    find()
    assert (
        len({one.group_id for one in Authority.objects.filter(pk__in=[first.pk, second.pk])}) == 2
    )


def test_the_merged_person_has_all_that_either_had(authority):
    first = authority("P1", ZHUKOV, "830 $aПоэт.")
    second = authority("P2", "$aZhukov$bP.$f1950", "010 $a0000000121032683", "400 $aЛирин$bП.")
    merge_by_hand(Authority, first.pk, second.pk, None)
    whole = describe_groups([second.pk])[first.pk]
    assert (whole.notes, whole.birth, whole.ids) == (["Поэт."], 1950, {"isni": "0000000121032683"})
    assert set(whole.variants) == {"Лирин, П.", "Zhukov, P."}
    assert list(search_authorities("лирин")) == [first]


def test_a_record_linked_to_both_has_one_link_and_two_after_undo(authority, name):
    first, second = authority("P1", ZHUKOV), authority("P2", "$aЛирин$bП.")
    record = name("B", f"{ZHUKOV}$3P1", "701 $aЛирин$bП.$3P2").record
    step = merge_by_hand(Authority, second.pk, first.pk, None)
    assert {one.authority.group_id for one in record.contributions.all()} == {second.pk}
    assert cards_of([second.pk])[second.pk].work_count == 1
    undo_step(step.pk, None)
    assert {one.authority.group_id for one in record.contributions.all()} == {first.pk, second.pk}


def test_links_stay_on_the_kept_authority_and_return_after_undo(authority, name, link, link_of):
    first = authority("P1", ZHUKOV)
    names = [name("B1", f"{ZHUKOV}$3P1"), name("B2", ZHUKOV, match=True)]
    second = authority("P2", "$aЛирин$bП.")
    step = merge_by_hand(Authority, second.pk, first.pk, None)
    link()
    authority("P1", ZHUKOV, "830 $aПоэт.", match=True)
    name("B1", f"{ZHUKOV}$3P1", "210 $d2001", match=True)
    assert [link_of(one) for one in names] == [(second.pk, "source"), (second.pk, "model")]
    undo_step(step.pk, None)
    assert [link_of(one) for one in names] == [(first.pk, "source"), (first.pk, "model")]


def test_merging_two_candidates_answers_their_tie_and_teaches(authority, name, find, link_of):
    first, second = authority("P1", ZHUKOV), authority("P2", ZHUKOV)
    other = authority("P3", "$aЖуков$bПавел")
    tied = name("B", ZHUKOV, match=True)
    assert link_of(tied) == (None, "")
    decide("authority_duplicates", first.pk, second.pk, "same")
    assert link_of(tied) == (first.pk, "model")
    assert not open_questions("authorities")
    decide("authority_duplicates", second.pk, other.pk, "different")
    call_command("train_model", "authority_duplicates", "--activate", stdout=io.StringIO())
    assert find() == (2, 0)
