import io
import json

import numpy as np
import pytest

from union_catalog.matching.features import Feature
from union_catalog.matching.metrics import confusion
from union_catalog.text.messages import Refusal
from union_catalog.training.activation import activate, roll_back, set_precisions, settings_with
from union_catalog.training.active import active_model
from union_catalog.training.comparison import compare_versions
from union_catalog.training.decisions import decide
from union_catalog.training.fitting import fit_model, train
from union_catalog.training.models import ModelVersion, TaskSettings, TrainingSet
from union_catalog.training.packing import pack, unpack
from union_catalog.training.preview import preview_activation
from union_catalog.training.questions import Ask, Candidate, replace_questions
from union_catalog.training.retraining import retraining_offers
from union_catalog.training.sets import build_set, correct, read_set
from union_catalog.training.transfer import export_version, import_version


def labels(stored):
    examples, _ = read_set(stored)
    pairs = zip(examples.left.tolist(), examples.right.tolist(), strict=True)
    return dict(zip(pairs, examples.labels.tolist(), strict=True))


def test_a_decision_outranks_an_identifier_and_deleted_things_are_left_out(pairs):
    decide("pairs", 1, 2, "different")
    decide("pairs", 398, 399, "different")
    pairs.things.remove(399)
    stored = build_set("pairs")
    assert (stored.same_count, stored.different_count) == (149, 151)
    assert (labels(stored)[1, 2], stored.origins) == (False, ["identifiers", "decisions"])


def test_a_choice_labels_every_candidate_that_was_shown(choices):
    offer = [Candidate(8, 0.5), Candidate(9, 0.4)]
    replace_questions("choices", [Ask(left, 8, 0.5, candidates=offer) for left in (1, 2)])
    decide("choices", 1, 9, "same")
    decide("choices", 2, None, "nobody")
    assert labels(build_set("choices")) == {
        (1, 8): False,
        (1, 9): True,
        (2, 8): False,
        (2, 9): False,
    }


def test_corrections_carry_over_until_a_later_decision(pairs):
    stored = build_set("pairs")
    correct(stored, 0, False)
    correct(stored, 1, None)
    stored.refresh_from_db()
    for found in (labels(stored), labels(build_set("pairs"))):
        assert (found[1, 2], (2, 3) in found) == (False, False)
    decide("pairs", 1, 2, "same")
    assert labels(build_set("pairs"))[1, 2]


def test_training_gives_an_immutable_inactive_version_with_held_out_figures(pairs):
    version = train("pairs")
    examples, test = read_set(version.training_set)
    assert not set(examples.groups[test]) & set(examples.groups[~test])
    assert version.figures["test"]["size"] == test.sum()
    assert version.figures["test"]["f1"] > 0.85
    assert len(unpack(version.packed_trial)["trained_left"]) == (~test).sum()
    assert active_model("pairs").version is None
    with pytest.raises(TypeError):
        version.save()


@pytest.mark.parametrize("identified", [0, 1, 6])
def test_too_few_examples_are_refused_and_the_active_model_stays(pairs, identified):
    version = train("pairs", "mahalanobis")
    activate("pairs", version)
    pairs.identified = identified
    with pytest.raises(Refusal, match="at least 5"):
        train("pairs")
    assert active_model("pairs").version == version
    assert (ModelVersion.objects.count(), TrainingSet.objects.count()) == (1, 1)


def test_the_active_kind_is_the_one_trained_next(pairs):
    activate("pairs", train("pairs", "mahalanobis"))
    version = train("pairs")
    assert (version.number, version.kind, TrainingSet.objects.count()) == (2, "mahalanobis", 1)
    assert [step["chosen"] for step in version.figures["analysis"]["steps"]] == ["title"]
    assert fit_model("pairs", "boosted").kind == "boosted"
    with pytest.raises(Refusal, match="boosted, mahalanobis"):
        train("pairs", "oracle")


def test_rolling_back_walks_to_the_starting_model(pairs):
    first, second = train("pairs", "mahalanobis"), train("pairs", "mahalanobis")
    for version in (first, second, second):
        activate("pairs", version)
    assert [roll_back("pairs"), roll_back("pairs")] == [first, None]
    assert active_model("pairs").model.names == ("noise",)
    with pytest.raises(Refusal, match="nothing to roll back"):
        roll_back("pairs")


def test_thresholds_follow_the_wanted_precision(pairs):
    with pytest.raises(Refusal, match="Train and activate"):
        set_precisions("pairs", 0.99, None)
    version = train("pairs", "mahalanobis")
    activate("pairs", version)
    set_precisions("pairs", 1.0, 0.8)
    active, trial = active_model("pairs"), unpack(version.packed_trial)
    applied = confusion(trial["labels"], trial["probabilities"], active.apply_threshold)
    queued = confusion(trial["labels"], trial["probabilities"], active.review_threshold)
    assert applied.precision == 1 > queued.precision >= 0.8
    roll_back("pairs")
    assert active_model("pairs").apply_threshold == pairs.apply_threshold


def test_a_clean_test_side_does_not_empty_the_queue(pairs):
    trial = {
        "labels": np.array([True, True, False]),
        "probabilities": np.array([0.999, 0.99, 0.01]),
    }
    chosen = TaskSettings(task="pairs", review_precision=0.8)
    after = settings_with(chosen, ModelVersion(task="pairs", packed_trial=pack(trial)))
    assert after.review_threshold == pairs.review_threshold


def test_a_tasks_own_precision_needs_a_large_test_side(pairs, monkeypatch):
    pairs.apply_precision, pairs.lowest_threshold = 0.6, 0.7
    activate("pairs", train("pairs", "mahalanobis"))
    assert active_model("pairs").apply_threshold == pairs.apply_threshold
    monkeypatch.setattr("union_catalog.training.activation.MATCHES_TO_TRUST", 30)
    activate("pairs", train("pairs"))
    assert active_model("pairs").apply_threshold == 0.7


def test_old_sets_and_versions_survive_a_new_feature(pairs):
    version = train("pairs")
    activate("pairs", version)
    pairs.features = (Feature("new", "New"), *pairs.features)
    assert active_model("pairs").model.predict(np.array([[5, 0.95, 0]]), pairs.features) > 0.9
    assert train("pairs", on=version.training_set).figures["importance"]["new"] == 0


def test_comparison_never_tests_a_version_on_what_it_learned(pairs):
    version = train("pairs")
    result = compare_versions(None, version, version.training_set)
    assert (result.left_out, result.figures[1]) == (0, version.figures["test"])
    assert result.alone_right[1] > result.alone_right[0]
    pairs.identified = 380
    assert compare_versions(None, version, build_set("pairs")).left_out > 0


def test_a_preview_counts_what_would_move_and_changes_nothing(pairs):
    replace_questions("pairs", [Ask(n, n + 1, 0.6) for n in range(301, 341)])
    preview = preview_activation("pairs", train("pairs"))
    assert preview.size == sum(map(sum, preview.moves)) == 40
    assert 10 < preview.changed < 40
    assert preview_activation("pairs", None).changed == 0
    assert (active_model("pairs").version, pairs.joined) == (None, set())


def test_an_exported_version_answers_the_same_after_import(pairs):
    version = train("pairs")
    exported = export_version(version)
    assert b"worst_errors" not in exported
    copy = import_version("pairs", io.BytesIO(exported))
    assert (copy.number, copy.content) == (2, version.content)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "other"}, "not a Union Catalog model"),
        ({"format_version": 2}, "another release"),
        ({"task": "authors"}, "for the task “authors”"),
        ({"kind": "oracle"}, "oracle"),
        ({"features": ["height"]}, "height"),
        ({"parameters": []}, "damaged"),
    ],
)
def test_a_wrong_model_file_is_refused_with_its_cause(pairs, change, cause):
    stored = json.loads(export_version(train("pairs", "mahalanobis")))
    with pytest.raises(Refusal, match=cause):
        import_version("pairs", io.BytesIO(json.dumps({**stored, **change}).encode()))


def test_retraining_is_offered_as_answers_gather(pairs):
    for left in range(1, 26):
        assert not retraining_offers()
        decide("pairs", left, left + 1, "same" if left % 2 else "different")
    assert [(offer.task, offer.new_answers) for offer in retraining_offers()] == [(pairs, 25)]
    train("pairs", "mahalanobis")
    assert not retraining_offers()
