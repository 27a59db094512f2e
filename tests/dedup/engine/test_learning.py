from dataclasses import replace

import numpy as np
import pytest

from dedup.engine import starting
from dedup.engine.features import COLUMN, FEATURES, LEARNED
from dedup.engine.habits import Habits
from dedup.engine.learning import adapted
from dedup.engine.matcher import score_against
from dedup.engine.papers import SubsequenceRule, identifier_labels
from dedup.engine.profiles import profile_of
from dedup.engine.scoring import Comparer, learn_habits, probabilities
from union_catalog.formats.description import Description, Person
from union_catalog.matching.examples import Examples
from union_catalog.text.messages import Refusal

TOPICS = ["joins", "views", "indexes", "streams", "triggers", "caches", "locks", "graphs"]


def paper(topic="joins", **fields):
    usual = {"title": f"Fast parallel algorithms for {topic}", "year": 2001, "venue": "VLDB"}
    return Description(**usual | {"contributors": [Person("Orlov", "D.")]} | fields)


def side_by_side(pairs):
    profiles = [profile_of(description) for pair in pairs for description in pair]
    left = np.arange(0, len(profiles), 2)
    return profiles, left, left + 1


def matrix_of(pairs):
    profiles, left, right = side_by_side(pairs)
    return Comparer(profiles, np.ones(len(profiles), dtype=int), Habits()).compare(left, right)[0]


def test_the_shipped_model_knows_todays_features():
    assert starting.starting_model().names == LEARNED


def test_another_starting_model_that_cannot_be_read_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv(starting.SETTING, str(tmp_path / "absent.json"))
    with pytest.raises(Refusal, match=r"absent\.json"):
        starting.starting_model()


def test_venue_aliases_are_learned_without_labels():
    pairs = [(paper(t, source="a"), paper(t, source="b", venue="Grosse Daten")) for t in TOPICS]
    habits = learn_habits(*side_by_side(pairs))
    left, right = pairs[0]
    before, after = (score_against(left, [right], habits=h)[0] for h in (Habits(), habits))
    assert not before.is_sure()
    assert after.is_sure()
    assert score_against(left, [right], habits=Habits().extended(habits))[0].is_sure()


def test_a_source_that_never_repeats_itself_is_believed():
    twin = paper(source="a")
    clean = learn_habits(*side_by_side([]), sizes={"a": 50_000})
    usual, strict = (score_against(twin, [twin], habits=h)[0] for h in (Habits(), clean))
    assert strict.probability < usual.probability


def test_a_few_dozen_answers_teach_without_erasing():
    late = [(paper(topic), paper(topic, year=2002)) for topic in TOPICS] * 3
    unlike = [(paper(topic), paper(topic, venue="Acta Informatica")) for topic in TOPICS]
    answers = Examples(FEATURES, matrix_of(late + unlike), [True] * 24 + [False] * 8)
    start = starting.starting_model()
    taught = adapted(start, answers)
    stranger = replace(paper("roses"), title="Growing roses", contributors=[Person("Kim", "J.")])
    unseen = matrix_of(
        [(paper("maps"), paper("maps", year=2002)), (paper(), paper()), (paper(), stranger)]
    )
    before, after = probabilities(start, unseen), probabilities(taught, unseen)
    assert after[0] > max(before[0], 0.5)
    assert after[1] > 0.95
    assert after[2] < 0.05


@pytest.mark.parametrize(
    ("other", "same"),
    [
        (paper(title="Fast paralel algorithm for joins", venue="Other"), True),
        (paper(title="Slow methods for joins"), False),
        (paper(contributors=[Person("Kim", "J.")]), False),
        (paper(year=2002), False),
        (paper(year=None), False),
        (paper(part_number="Part 2"), False),
    ],
)
def test_the_2009_rule(other, same):
    assert (probabilities(SubsequenceRule(), matrix_of([(paper(), other)]))[0] > 0.5) == same


def test_an_identifier_is_the_label_and_no_feature():
    issn = {"issn": ["0001-7051"]}
    labels, blanked = identifier_labels(
        matrix_of(
            [
                (paper(doi="10.1000/a"), paper(doi="10.1000/a")),
                (paper(doi="10.1000/a"), paper(doi="10.1000/b")),
                (paper(doi="10.1000/a", part_number="1"), paper(doi="10.1000/a", part_number="2")),
                (paper(**issn), paper(**issn)),
                (paper(type="serial", venue="", **issn), paper(type="serial", venue="", **issn)),
            ]
        )
    )
    assert labels.tolist() == [1, -1, 0, 0, 1]
    assert not blanked[:, COLUMN["doi"]].any()
    assert blanked[:, COLUMN["issn"]].tolist() == [0, 0, 0, 1, 0]
