"""Queues, decisions, training sets and models."""

import pytest

from union_catalog.catalog.models import Publication
from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message
from union_catalog.training.questions import Ask, add_questions

TITLES = ("Оптика", "Ботаника", "Механика", "Геология", "Алгебра", "Химия", "Логика", "Этика")


@pytest.fixture
def pairs(add_record):
    made = [[add_record(title, year=2001, source=s).pk for s in "ab"] for title in TITLES]
    why = [Reason(Message("Titles agree"), 2.0)]
    add_questions("duplicates", [Ask(*p, 0.95 - n / 20, why) for n, p in enumerate(made)])
    return made


def merged_count():
    return Publication.objects.filter(record_count=2).count()


def test_a_question_is_answered_once_and_reopened_by_undo(api, curator, pairs):
    assert {q["task"]: q["waiting"] for q in curator.rows("queues/")}["duplicates"] == 8
    [question] = curator.rows("questions/", task="duplicates", min_probability=0.93)
    assert question["candidates"][0]["reasons"] == [{"text": "Titles agree", "weight": 2.0}]
    pair = {name: question[name] for name in ("task", "left", "right")}
    decision = curator.post("decisions/", 201, **pair, answer="same")
    assert merged_count() == 1 and decision == curator.get(f"decisions/{decision['id']}/")
    rival = api("admin").post("decisions/", 409, **pair, answer="different")
    assert rival["error"]["code"] == "already_decided"
    curator.post(f"decisions/{decision['id']}/undo/")
    assert merged_count() == 0 and curator.get(f"questions/{question['id']}/") == question
    assert curator.ids("decisions/", standing=True) == []


def test_questions_are_accepted_in_bulk_and_taken_back(curator, pairs, run_jobs):
    asked = {"task": "duplicates", "threshold": 0.84}
    assert curator.get("acceptances/preview/", **asked) == {"count": 3}
    curator.post("acceptances/", 202, **asked)
    run_jobs()
    [acceptance] = curator.rows("acceptances/")
    assert acceptance["standing_count"] == merged_count() == 3
    curator.post(f"acceptances/{acceptance['id']}/undo/")
    run_jobs()
    assert merged_count() == 0


def test_questions_are_answered_in_a_table(curator, pairs):
    header, row = curator.get("queues/duplicates/export/", limit=1).decode().splitlines()
    assert header.endswith(",decision")
    assert curator.upload("queues/duplicates/answers/", f"{header}\n{row}same\n")["recorded"] == 1
    assert merged_count() == 1
    curator.get("queues/nothing/export/", 404)


def test_a_model_is_trained_compared_activated_and_carried_over(api, pairs, run_jobs):
    admin, model = api("admin"), "models/duplicates/"
    for (left, right), (other, _) in zip(pairs, pairs[1:] + pairs[:1], strict=True):
        admin.post("decisions/", task="duplicates", left=left, right=right, answer="same")
        if left in [pair[0] for pair in pairs[::2]]:
            admin.post("decisions/", task="duplicates", left=left, right=other, answer="different")
    admin.call("post", "training-sets/", 400, data={"task": "duplicates", "origins": "links"})
    job = admin.call("post", "training-sets/", data={"task": "duplicates"})["job"]
    run_jobs()
    stored = admin.get(f"jobs/{job['id']}/")["result"]
    path = f"training-sets/{stored}/"
    row = admin.rows(path + "pairs/", label="same")[0]["row"]
    assert admin.post(path + "relabel/", row=row, label="dropped")["same_count"] == 7
    admin.post(path + "relabel/", 409, row=99, label="same")
    table = admin.get(path + "export/")
    assert not admin.upload("training-sets/", table, field="table", task="duplicates")["problems"]

    admin.post("models/authors/train/", 400, training_set=stored)
    job = admin.post(model + "train/", training_set=stored)
    run_jobs()
    version = admin.get(f"jobs/{job['id']}/")["result"]
    assert admin.get(f"model-versions/{version}/")["training_set"] == stored
    assert (
        len(admin.get("model-versions/compare/", second=version, training_set=stored)["figures"])
        == 2
    )
    assert admin.get(model + "activation-preview/", version=version)["changed"] == 0
    assert admin.post(model + "activate/", version=version)["version"] == version
    assert admin.patch(model, apply_precision=0.9)["apply_precision"] == 0.9
    assert admin.post(model + "roll-back/")["version"] is None
    assert admin.get(model) in admin.rows("models/")

    file = admin.get(f"model-versions/{version}/export/")
    assert admin.upload("model-versions/", file, 201, task="duplicates")["imported"]
    admin.upload("model-versions/", file, 409, task="authors")
    assert admin.get(path) in admin.rows("training-sets/")
    admin.delete(path)
    assert [row["training_set"] for row in admin.rows("model-versions/")] == [None, None]
