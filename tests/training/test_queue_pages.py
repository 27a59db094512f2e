import pytest
from django.urls import reverse

from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message
from union_catalog.training.bulk import acceptable
from union_catalog.training.decisions import decide, decided_choices, decided_pairs
from union_catalog.training.models import BulkAcceptance, Decision, Question
from union_catalog.training.questions import Ask, Candidate, replace_questions
from union_catalog.training.sets import build_set
from union_catalog.training.waterfall import waterfall

REASONS = [Reason(Message("Years differ"), -1.2), Reason(Message("Titles agree"), 3.0)]


@pytest.fixture
def queue(pairs):
    asks = [Ask(1, 2, 0.93, REASONS), Ask(3, 4, 0.91), Ask(5, 7, 0.6)]
    replace_questions("pairs", [*asks, Ask(9, 11, 0.45, listed=False)])
    return {question.left_id: question for question in Question.objects.all()}


def url(name, *args, task="pairs"):
    return reverse(f"training:{name}", args=[task, *args])


def answer(client, question, word, query=""):
    form = {"question_left": question.left_id, "answer": word, "title": "left"}
    return client.post(url("answer", question.pk, task=question.task) + query, form, follow=True)


def test_the_waterfall_ends_at_the_probability():
    chart = waterfall(0.5, REASONS)
    assert [bar.weight for bar in chart.bars] == pytest.approx([-1.8, 3.0, -1.2])
    assert chart.end == pytest.approx(chart.even_odds)


def test_the_list_has_two_orders_and_keeps_text_as_text(queue, signed_in):
    client = signed_in("curator")
    page = client.get(url("queue"))
    assert [row.question.left_id for row in page.context["questions"]] == [1, 3, 5]
    assert "Книга &lt;1&gt;" in page.text
    page = client.get(url("queue"), {"order": "instructive"})
    assert [row.question.left_id for row in page.context["questions"]] == [9, 5, 3, 1]


@pytest.mark.parametrize("page", ["queue", "decisions"])
def test_lists_take_the_same_queries_at_any_length(pairs, signed_in, count_queries, page):
    client, counts = signed_in("curator"), []
    for first, last in [(1, 3), (3, 15)]:
        replace_questions("pairs", [Ask(n, n + 1, 0.6, REASONS) for n in range(1, 2 * last)])
        for left in range(first, last):
            decide("pairs", left, left + 1, "different")
        counts.append(count_queries(client, url(page)))
    assert counts[0] == counts[1]


def test_an_answer_is_applied_and_leads_on_in_the_same_order(queue, pairs, signed_in):
    page = answer(signed_in("curator"), queue[5], "same:7", "?order=instructive")
    decision = Decision.objects.get()
    assert (decision.user.username, decision.options) == ("curator", {"title": "left"})
    assert (pairs.joined, page.context["question"]) == ({(5, 7)}, queue[3])


def test_an_answer_counts_though_a_model_run_dropped_the_question(queue, signed_in):
    replace_questions("pairs", [])
    answer(signed_in("curator"), queue[1], "different:2")
    assert decided_pairs("pairs") == {(1, 2): False}


def test_the_second_curator_is_told_and_a_double_click_is_not(queue, signed_in, user_with_role):
    client = signed_in("curator")
    decide("pairs", 1, 2, "different", user=user_with_role("curator", "olga"))
    assert "olga has already decided this" in answer(client, queue[1], "same:2").text
    answer(client, queue[3], "same:4")
    assert "already decided" not in answer(client, queue[3], "same:4").text
    assert decided_pairs("pairs") == {(1, 2): False, (3, 4): True}


@pytest.mark.parametrize("word", ["", "maybe:2", "same:x", "same", "same:" + "9" * 30])
def test_a_malformed_answer_decides_nothing(queue, signed_in, word):
    assert answer(signed_in("curator"), queue[1], word).status_code in (400, 409)
    assert not Decision.objects.exists()


def test_pages_survive_deleted_things(queue, pairs, signed_in):
    decide("pairs", 3, 4, "same")
    pairs.things -= {1, 3}
    client = signed_in("curator")
    assert client.get(queue[1].get_absolute_url(), follow=True).context["question"] == queue[5]
    assert "no longer in the catalogue" in client.get(url("decisions")).text
    assert client.get(url("queue")).context["waiting"] == 1


def test_a_choice_shows_its_living_candidates(choices, signed_in):
    offer = [Candidate(2, 0.5, REASONS), Candidate(3, 0.3), Candidate(4, 0.1)]
    replace_questions("choices", [Ask(1, 2, 0.5, candidates=offer)])
    choices.things.remove(2)
    client, question = signed_in("curator"), Question.objects.get()
    page = client.get(question.get_absolute_url())
    assert [candidate.id for candidate, _, _ in page.context["offers"]] == [3, 4]
    answer(client, question, "nobody")
    assert decided_choices("choices") == {1: None}


def test_bulk_acceptance_counts_first_and_is_undone_whole(queue, pairs, signed_in, run_jobs):
    client = signed_in("curator")
    assert client.get(url("accept"), {"percent": 91}).context["total"] == 2
    client.post(url("accept"), {"percent": 91})
    replace_questions("pairs", [Ask(21, 22, 0.99)], left=[21])
    run_jobs()
    assert pairs.joined == {(1, 2), (3, 4)}
    assert build_set("pairs").origins == ["identifiers"]
    assert "Undo them all" in client.get(url("decisions")).text
    client.post(url("undo_bulk", BulkAcceptance.objects.get().pk))
    run_jobs()
    assert (pairs.joined, client.get(url("queue")).context["waiting"]) == (set(), 4)


def test_bulk_acceptance_leaves_tied_candidates_to_a_person(choices):
    tied, clear = ([Candidate(8, 0.95), Candidate(9, second)] for second in (0.92, 0.1))
    asks = [Ask(1, 8, 0.95, candidates=tied), Ask(2, 8, 0.95, candidates=clear)]
    replace_questions("choices", asks)
    assert acceptable("choices", 0.9) == [Question.objects.get(left_id=2).pk]


def test_bulk_acceptance_can_spare_questions_with_a_caution(pairs, signed_in, run_jobs):
    caution = Reason(Message("The carriers differ"), 0)
    replace_questions("pairs", [Ask(1, 2, 0.95, [*REASONS, caution]), Ask(3, 4, 0.95, REASONS)])
    client = signed_in("curator")
    assert client.get(url("accept")).context["cautioned"] == 1
    client.post(url("accept"), {"percent": 90, "spare": "on"})
    run_jobs()
    assert pairs.joined == {(3, 4)}


def test_the_home_page_offers_the_queue_to_curators_only(queue, signed_in):
    assert url("queue") in signed_in("curator").get("/").text
    assert url("queue") not in signed_in("staff").get("/").text


def test_reviewing_by_keyboard(queue, pairs, browse):
    page = browse("curator", url("queue"))

    def press(key):
        with page.expect_navigation():
            page.keyboard.press(key)

    press("r")
    assert "Titles agree" in page.inner_text(".waterfall .for")
    for key in "sd":
        press(key)
    assert decided_pairs("pairs") == {(1, 2): True, (3, 4): False}
    press("u")
    assert page.url.endswith(queue[3].get_absolute_url())
    press("k")
    assert page.url.endswith(queue[5].get_absolute_url())
    assert decided_pairs("pairs") == {(1, 2): True}
