import threading

import pytest
from django.db import connection

from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.browsing import LIKELY, next_question, waiting_counts
from union_catalog.training.decisions import (
    AlreadyDecided,
    decide,
    decided_choices,
    decided_pairs,
    undo,
)
from union_catalog.training.models import Decision, Question
from union_catalog.training.questions import (
    Ask,
    Candidate,
    forget,
    open_questions,
    replace_questions,
    settle,
)

TITLES = Reason(Message("Titles agree"), 2.5)


def asked(task):
    return sorted(open_questions(task).values_list("left_id", "right_id"))


def ask_choice():
    candidates = [Candidate(3, 0.3), Candidate(2, 0.6, [TITLES])]
    replace_questions("choices", [Ask(1, 2, 0.6, candidates=candidates)])


def test_a_decision_keeps_what_was_shown_and_is_undone_exactly(pairs):
    replace_questions("pairs", [Ask(2, 1, 0.7, [TITLES])])
    decision = decide("pairs", 2, 1, "same")
    assert (pairs.joined, asked("pairs")) == ({(1, 2)}, [])
    assert (decision.probability, decision.effect) == (0.7, {"joined": True})
    assert [Reason.from_json(reason) for reason in decision.reasons] == [TITLES]
    undo(decision)
    assert (pairs.joined, asked("pairs"), decided_pairs("pairs")) == (set(), [(1, 2)], {})
    with pytest.raises(Refusal, match="already been undone"):
        undo(decision)


def test_no_model_run_asks_a_decided_pair_again(pairs):
    decide("pairs", 1, 2, "different")
    assert replace_questions("pairs", [Ask(2, 1, 0.9), Ask(3, 4, 0.8)]) == 1
    assert (asked("pairs"), decided_pairs("pairs", left=[1])) == ([(3, 4)], {(1, 2): False})


def test_replacing_keeps_addresses_and_can_be_narrowed(pairs):
    replace_questions("pairs", [Ask(1, 2, 0.6), Ask(1, 3, 0.6), Ask(5, 6, 0.6)])
    kept = Question.objects.get(right_id=2)
    replace_questions("pairs", [Ask(1, 2, 0.8)], left=[1])
    kept.refresh_from_db()
    assert (kept.probability, asked("pairs")) == (0.8, [(1, 2), (5, 6)])


def test_a_refusal_by_the_task_leaves_no_decision(pairs):
    replace_questions("pairs", [Ask(1, 2, 0.7)])
    pairs.refused.add(1)
    with pytest.raises(Refusal, match="Not this one"):
        decide("pairs", 1, 2, "same")
    assert (Decision.objects.count(), asked("pairs")) == (0, [(1, 2)])


@pytest.mark.parametrize(("right", "answer"), [(1, "same"), (None, "nobody"), (999, "same")])
def test_senseless_answers_are_refused(pairs, right, answer):
    with pytest.raises(Refusal):
        decide("pairs", 1, right, answer)


@pytest.mark.django_db(transaction=True)
def test_of_two_curators_at_once_one_stands_and_the_other_is_told(pairs, django_user_model):
    if connection.vendor == "sqlite" and connection.is_in_memory_db():
        pytest.skip("threads need a database on disk")
    together, told = threading.Barrier(2), []

    def answer(user, word):
        together.wait()
        try:
            decide("pairs", 1, 2, word, user=user)
        except AlreadyDecided as refusal:
            told.append(str(refusal))
        finally:
            connection.close()

    users = {
        word: django_user_model.objects.create(username=word) for word in ("same", "different")
    }
    threads = [threading.Thread(target=answer, args=(user, word)) for word, user in users.items()]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    decision = Decision.objects.get()
    assert told == [f"{decision.user.username} has already decided this, and that decision stands."]
    assert bool(pairs.joined) == decision.is_same


def test_undoing_a_replacement_brings_back_the_earlier_decision(pairs):
    decide("pairs", 1, 2, "same")
    later = decide("pairs", 1, 2, "different", replace=True)
    assert (pairs.joined, decided_pairs("pairs")) == (set(), {(1, 2): False})
    undo(later)
    assert (pairs.joined, decided_pairs("pairs")) == ({(1, 2)}, {(1, 2): True})


def test_a_decision_made_elsewhere_is_only_recorded(pairs):
    decision = decide("pairs", 1, 2, "same", apply=False, effect={"merge": 7})
    assert (pairs.joined, decision.effect) == (set(), {"merge": 7})


def test_moot_questions_come_back_with_an_undo(pairs):
    replace_questions("pairs", [Ask(1, 2, 0.7), Ask(2, 3, 0.7)])
    decision = decide("pairs", 1, 2, "same")
    settle(decision, open_questions("pairs"))
    assert asked("pairs") == []
    undo(decision)
    assert asked("pairs") == [(1, 2), (2, 3)]


def test_a_choice_has_one_answer(choices):
    ask_choice()
    decision = decide("choices", 1, 3, "same")
    assert (decision.candidate_ids, decided_choices("choices")) == ([2, 3], {1: 3})
    for right, answer in [(2, "same"), (None, "nobody"), (3, "different")]:
        with pytest.raises(AlreadyDecided):
            decide("choices", 1, right, answer)
    undo(decision)
    decide("choices", 1, None, "nobody")
    ask_choice()
    assert (asked("choices"), decided_choices("choices")) == ([], {1: None})


def test_rejecting_candidates_one_by_one_ends_the_question(choices):
    ask_choice()
    first = decide("choices", 1, 2, "different")
    ask_choice()
    assert asked("choices") == [(1, 3)]
    decide("choices", 1, 3, "different")
    assert asked("choices") == []
    undo(first)
    assert asked("choices") == [(1, 2)]


def test_questions_about_deleted_things_go_away(pairs, choices):
    replace_questions("pairs", [Ask(1, 2, 0.9), Ask(3, 4, 0.8), Ask(5, 6, 0.7)])
    ask_choice()
    pairs.things -= {2, 4}
    forget("pairs", left=[2])
    forget("choices", right=[2])
    assert next_question(pairs, LIKELY).left_id == 5
    assert (waiting_counts(), asked("choices")) == ({"pairs": 1, "choices": 1}, [(1, 3)])
