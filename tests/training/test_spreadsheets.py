import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse

from union_catalog.training.active import active_model
from union_catalog.training.decisions import decide, decided_choices, decided_pairs
from union_catalog.training.questions import Ask, Candidate, replace_questions
from union_catalog.training.queue_files import import_decisions


def exported(task, path, limit):
    call_command("export_queue", task, "--limit", limit, "--output", path)
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8"))))


def as_table(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def imported(text):
    return import_decisions("pairs", io.BytesIO(text.encode()))


def test_export_answer_import_and_train(pairs, tmp_path):
    asks = [Ask(1, 2, 0.9), Ask(3, 5, 0.4, listed=False), Ask(7, 8, 0.7), Ask(9, 10, 0.5)]
    replace_questions("pairs", asks)
    pairs.things.remove(9)
    path = tmp_path / "queue.csv"
    rows = exported("pairs", path, 2)
    assert list(rows[0])[:4] == ["left_source", "left_id", "right_source", "right_id"]
    assert [(row["left_id"], row["decision"]) for row in rows] == [("b3", ""), ("b7", "")]
    rows[0]["decision"], rows[1]["decision"] = "different", "same"
    path.write_bytes(as_table(rows))
    for _ in range(2):
        call_command("import_decisions", "pairs", path)
    assert decided_pairs("pairs") == {(3, 5): False, (7, 8): True}
    call_command("train_model", "pairs", "--activate", "--kind", "mahalanobis")
    assert active_model("pairs").version.training_set.origins == ["identifiers", "decisions"]


def test_a_choice_is_exported_as_a_row_for_each_candidate(choices, tmp_path):
    offer = [Candidate(8, 0.5), Candidate(9, 0.4)]
    replace_questions("choices", [Ask(left, 8, 0.5, candidates=offer) for left in (1, 2)])
    rows = exported("choices", tmp_path / "queue.csv", 2)
    for row, word in zip(rows, ["different", "same", "nobody", "nobody"], strict=True):
        row["decision"] = word
    result = import_decisions("choices", io.BytesIO(as_table(rows)))
    assert (result.problems, decided_choices("choices")) == ([], {1: 9, 2: None})


def test_rows_that_cannot_be_decided_are_named_and_the_rest_go_on(pairs):
    decide("pairs", 1, 2, "different")
    result = imported("left_id;right_id;Решение\nb1;b2;same\nb3;zz;same\nb5;b6;Да\nb7;b8;\n")
    assert [problem.line for problem in result.problems] == [2, 3]
    assert (result.recorded, result.unanswered, pairs.joined) == (1, 1, {(5, 6)})


def test_a_key_from_another_catalogue_is_not_trusted(pairs):
    imported("left_id,right_id,left_key,right_key,decision\nb5,b6,1,2,same\n")
    assert pairs.joined == {(5, 6)}


def test_an_unknown_word_refuses_the_table(pairs, signed_in):
    upload = SimpleUploadedFile("a.csv", b"left_id,right_id,decision\nb1,b2,same\nb3,b4,sane\n")
    address = reverse("training:spreadsheet", args=["pairs"])
    assert (
        "Line 3: the decision “sane”" in signed_in("curator").post(address, {"file": upload}).text
    )
    assert not pairs.joined


def test_a_downloaded_workbook_is_read_back(pairs, signed_in):
    replace_questions("pairs", [Ask(1, 2, 0.9)])
    client = signed_in("curator")
    book = client.get(reverse("training:export", args=["pairs"]), {"limit": 5, "format": "xlsx"})
    upload = SimpleUploadedFile("queue.xlsx", book.getvalue())
    page = client.post(reverse("training:spreadsheet", args=["pairs"]), {"file": upload})
    assert page.context["result"].unanswered == 1


def test_an_unknown_task_names_the_known_ones(pairs):
    with pytest.raises(CommandError, match=r"The tasks are: .*pairs"):
        call_command("train_model", "pears")
