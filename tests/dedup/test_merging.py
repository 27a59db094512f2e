"""Merge, split and undo of publications."""

import threading
from contextlib import suppress

import pytest
from django.db import connection, transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from dedup.curation import merge_by_hand, split_by_hand, undo_step
from dedup.merging import Join, merge, merge_many, split, undo
from dedup.models import Merge
from union_catalog.catalog.models import Publication, Record, TranslationLink
from union_catalog.catalog.publications import combined, correct_fields
from union_catalog.catalog.search.query import Search, find_publications
from union_catalog.text.messages import Refusal
from union_catalog.training import decisions
from union_catalog.training.questions import Ask, add_questions, open_questions

TASK = "duplicates"


@pytest.fixture
def abc(add_record):
    return [add_record(title).pk for title in "ABC"]


def groups():
    live = Publication.objects.filter(record_count__gt=0)
    return sorted("".join(sorted(str(record) for record in p.records.all())) for p in live)


def test_the_result_has_everything_that_either_had(add_record):
    a = add_record("Механика", "Жуков, Пётр", notes=["С автографом"])
    b = add_record("Механика", "Zhukov, Petr", isbn=["9780306406157"])
    merge(Publication, Join(a.pk, b.pk))
    best = combined([a.pk])[a.pk].description
    assert (best.notes, best.isbn) == (["С автографом"], ["9780306406157"])
    assert best.contributors[0].other_forms == ["Zhukov, Petr"]


def test_a_correction_outlives_the_merge_but_a_choice_does_not(add_record):
    a, b = add_record("Механка", year=2001), add_record("Механика", year=2002)
    step = merge(Publication, Join(a.pk, b.pk), choices={"year": b.pk})
    correct_fields(a.pk, {"title": "Механика сред"}, None)
    undo(step.pk)
    assert [(p.title, p.year) for p in Publication.objects.order_by("pk")] == [
        ("Механика сред", 2001),
        ("Механика", 2002),
    ]
    assert not b.choices.exists()
    assert Record.objects.get(pk=a.pk).described.title == "Механка"


def test_undoing_the_first_of_two_merges_keeps_the_second(abc):
    a, b, c = abc
    first = merge(Publication, Join(b, a))
    merge(Publication, Join(c, b))
    undo(first.pk)
    assert groups() == ["A", "BC"]


def test_a_merged_away_address_redirects_until_the_undo(abc, signed_in):
    a, b, _ = abc
    client, step = signed_in("staff"), merge(Publication, Join(a, b))
    assert client.get(f"/publications/{b}/").url == f"/publications/{a}/"
    undo(step.pk)
    assert client.get(f"/publications/{b}/").status_code == 200


@pytest.mark.parametrize("leaving", range(3))
def test_a_split_leaves_the_rest_together_and_is_undone_exactly(abc, leaving):
    a, b, c = abc
    merge_many(Publication, [Join(b, a), Join(c, b)])
    ties = Publication.objects.order_by("pk").values_list("merged_into", "merged_by", "root")
    before = list(ties)
    step = split_by_hand(Publication, abc[leaving], None)
    assert groups() == sorted(["ABC"[leaving], "ABC".replace("ABC"[leaving], "")])
    undo_step(step.pk, None)
    assert list(ties.all()) == before
    assert not decisions.standing(TASK).exists()


def test_a_merge_that_fails_changes_nothing(abc):
    a, b, c = abc
    with pytest.raises(Refusal):
        merge(Publication, Join(a, b), choices={"title": c})
    assert (groups(), Merge.objects.count()) == (["A", "B", "C"], 0)


def test_undoing_an_automatic_merge_declares_the_pair_different(abc):
    a, b, _ = abc
    [step] = merge_many(Publication, [Join(a, b, 0.99)], model_name="model")
    undo_step(step, None)
    assert decisions.decided_pairs(TASK) == {(a, b): False}


def test_an_undo_sticks_after_the_first_root_has_left(abc):
    a, b, c = abc
    _, second = merge_many(Publication, [Join(b, a), Join(b, c)])
    split_by_hand(Publication, b, None)
    undo_step(second, None)
    assert decisions.decided_pairs(TASK)[a, c] is False


def test_undoing_an_answer_asks_the_question_again(abc):
    a, b, c = abc
    merge(Publication, Join(b, c))
    add_questions(TASK, [Ask(a, b, 0.7), Ask(a, c, 0.6)])
    decision = decisions.decide(TASK, a, b, "same")
    assert (groups(), open_questions(TASK).count()) == (["ABC"], 0)
    undo_step(decision.effect["steps"][0], None)
    assert (groups(), open_questions(TASK).count()) == (["A", "BC"], 2)


def test_two_declared_different_never_meet_through_a_third(abc):
    a, b, c = abc
    decisions.decide(TASK, a, b, "different")
    decisions.decide(TASK, a, c, "same")
    with pytest.raises(Refusal, match="declared different"):
        decisions.decide(TASK, b, c, "same")
    step = merge_by_hand(Publication, c, b, None, overrule=True)
    assert groups() == ["ABC"]
    undo_step(step.pk, None)
    assert decisions.decided_pairs(TASK) == {(a, b): False, (a, c): True}


def test_different_separates_a_merged_pair_and_respects_confirmations(abc):
    a, b, c = abc
    merge_many(Publication, [Join(a, b), Join(a, c)])
    decisions.decide(TASK, b, c, "same")
    decision = decisions.decide(TASK, a, b, "different")
    assert groups() == ["A", "BC"]
    decisions.undo(decision)
    assert groups() == ["ABC"]


def test_a_translation_is_not_merged_with_its_original(abc):
    a, b, _ = abc
    TranslationLink.objects.create(original_id=a, translation_id=b, set_by="person")
    with pytest.raises(Refusal, match="translation"):
        merge_by_hand(Publication, a, b, None)


@pytest.mark.django_db(transaction=True)
def test_of_two_curators_deciding_at_once_one_stands(abc, user_with_role):
    a, b, _ = abc
    add_questions(TASK, [Ask(a, b, 0.7)])
    together, told = threading.Barrier(2), []

    def decide(answer, user):
        together.wait()
        try:
            decisions.decide(TASK, a, b, answer, user=user)
        except decisions.AlreadyDecided as refusal:
            told.append(str(refusal))
        finally:
            connection.close()

    curators = [
        threading.Thread(target=decide, args=[answer, user_with_role("curator", answer)])
        for answer in ("same", "different")
    ]
    for action in (threading.Thread.start, threading.Thread.join):
        for curator in curators:
            action(curator)
    winner = decisions.standing(TASK).get()
    assert told == [f"{winner.user} has already decided this, and that decision stands."]
    assert groups() == (["AB", "C"] if winner.is_same else ["A", "B", "C"])


NAMES = ["alpha", "bravo", "charlie", "delta", "echo"]
ACTIONS = st.lists(
    st.tuples(st.sampled_from(["merge", "merge", "split", "undo"]), *[st.integers(0, 4)] * 2),
    min_size=4,
    max_size=14,
)


def act(ids, action, first, second, by_hand):
    done = list(Merge.objects.filter(undone_at=None).order_by("pk"))
    with suppress(Refusal):
        if action == "merge" and by_hand:
            merge_by_hand(Publication, ids[first], ids[second], None)
        elif action == "merge":
            merge(Publication, Join(ids[first], ids[second]))
        elif action == "split":
            (split_by_hand if by_hand else split)(Publication, ids[first], user=None)
        elif done:
            (undo_step if by_hand else undo)(done[first % len(done)].pk, user=None)


@pytest.fixture
def five(add_record):
    return [add_record(name, notes=[name], identifiers={"control": [name]}).pk for name in NAMES]


@settings(max_examples=25)
@given(actions=ACTIONS, by_hand=st.booleans())
def test_no_sequence_loses_a_record_or_a_field(five, actions, by_hand):
    originals = Record.objects.order_by("pk").values("description", "original", "source")
    before = list(originals.all())
    with transaction.atomic():
        for action in actions:
            act(five, *action, by_hand)
        assert list(originals.all()) == before
        best = combined(five)
        assert sorted(note for each in best.values() for note in each.description.notes) == NAMES
        holders = dict(Record.objects.values_list("pk", "publication"))
        for pk, name in zip(five, NAMES, strict=True):
            holder = find_publications(Search(name)).get()
            assert holder.pk == holders[pk] == Publication.objects.get(pk=pk).group_id
            assert holder.record_count == len(best[holder.pk].members)
            assert name in best[holder.pk].description.identifiers["control"]
        for (left, right), same in decisions.decided_pairs(TASK).items():
            assert (holders[left] == holders[right]) == same
        transaction.set_rollback(True)


@settings(max_examples=25)
@given(actions=ACTIONS)
def test_undoing_everything_in_reverse_restores_each_earlier_state(five, actions):
    with transaction.atomic():
        states = {}
        for action in actions:
            if action[0] != "undo":
                state = groups()
                act(five, *action, by_hand=False)
                for pk in Merge.objects.values_list("pk", flat=True):
                    states.setdefault(pk, state)
        for pk in sorted(states, reverse=True):
            undo(pk)
            assert groups() == states[pk]
        transaction.set_rollback(True)
