from dataclasses import replace

import numpy as np
import pytest

from linking.authors.engine.bylines import Byline, Name
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES
from linking.authors.engine.lessons import lessons
from linking.authors.engine.memory import MemoryHistory, Profile
from linking.authors.engine.models import shipped_rounds
from linking.authors.engine.names import name_key
from linking.authors.engine.paper_method import PaperMethod
from linking.authors.engine.ranking import rank
from linking.authors.stored_bylines import load_bylines
from linking.authors.stored_history import StoredHistory
from linking.authors.task import AuthorsTask
from union_catalog.catalog import contributions
from union_catalog.catalog.models import Record, Scientist

NAMES = {
    1: ("Li", "Wei"),
    2: ("Li", "Wen"),
    3: ("Smith", "Ann"),
    4: ("Smith", "Al"),
    5: ("Oh", "Jo"),
}


def history_of(*teams):
    papers = [
        Byline(tuple(Name(*NAMES[pk], pk) for pk in team), year=2000 + number)
        for number, team in enumerate(teams)
    ]
    return MemoryHistory([Profile(pk, [name]) for pk, name in NAMES.items()], papers)


def believed(history, byline, model=None):
    [answers] = rank([byline], history, model).suggestions
    return [answer.believed and answer.believed.scientist for answer in answers]


def test_the_papers_method_goes_from_the_least_ambiguous_name():
    history = history_of((5, 2), (5, 2), (2, 4), (1, 3), (1,), (1,), (1,))
    byline = Byline((Name("Li", "W."), Name("Smith", "A."), Name("Oh", "J."), Name("Ng", "K.")))
    assert believed(history, byline, PaperMethod()) == [2, 4, 5, None]
    alone = Byline((Name("Li", "W."),))
    assert believed(history, alone, PaperMethod()) == [1]
    assert believed(history, replace(alone, signed_in=2), PaperMethod()) == [2]


def test_no_paper_vouches_for_itself_or_for_an_earlier_one():
    history = history_of((1, 3), (1, 3), (2, 3), (1, 3))
    [lesson] = lessons(history, 100)
    found = Evidence(lesson.bylines, history).found
    paper = np.array([byline.paper for byline in lesson.bylines])[found.byline]
    assert found.scientist[paper == 0].tolist() == [4]  # registered, and never published
    assert 2 not in found.scientist[paper <= 2]
    assert (found.columns["papers"] <= paper).all()
    assert (found.columns["family_size"][(paper <= 2) & (found.scientist == 1)] == 1).all()


def test_a_byline_gets_the_same_answer_alone_and_in_a_batch():
    history = history_of((1, 3), (2, 4), (2, 5), (1, 3))
    bylines = [
        Byline((Name("Li", "W."), Name(*other)), "Title")
        for other in (("Oh", "J."), ("Smith", "A."))
    ]

    def chances(answers):
        return [one.probability for answer in answers for one in answer.candidates]

    for byline, answers in zip(bylines, rank(bylines, history).suggestions, strict=True):
        assert chances(answers) == pytest.approx(chances(rank([byline], history).suggestions[0]))


def test_papers_weighed_together_inform_each_other_but_link_nothing():
    history = history_of((1, 3), (2, 5), (1, 3), (2, 5), (1, 3))
    li, newcomer = Name("Li", "W."), Name("Abara", "N.")
    bylines = [
        *[Byline((li, newcomer, Name("Oh", "J.")))] * 3,
        Byline((li, newcomer)),
        Byline((li, Name("Eze", "C."))),
    ]
    alone, together = (
        [first.best for first, *_ in rank(bylines, history, together=way).suggestions[3:]]
        for way in (False, True)
    )
    assert [best.scientist for best in alone] == [1, 1]
    assert together[0].scientist == 2
    assert 0.5 < together[0].probability < AuthorsTask.lowest_threshold
    assert together[1].probability == pytest.approx(alone[1].probability)


def test_the_catalogue_gives_the_evidence_that_training_saw(faculty):
    papers = [one.byline for one in load_bylines(Record.objects.values_list("pk", flat=True))]
    profiles = [
        Profile(
            one.pk,
            [(one.family, one.given)],
            [(p.department_id, p.department.name) for p in one.affiliations.all()],
        )
        for one in Scientist.objects.all()
    ]
    byline = Byline((Name("Orlov", "D."), Name("Жуков", "Пётр")), "Мхи севера", year=2023)
    stored, in_memory = (
        shipped_rounds().prepare(Evidence([byline], history))
        for history in (StoredHistory(), MemoryHistory(profiles, papers))
    )
    assert stored.shape == (3, len(FEATURES))
    np.testing.assert_allclose(stored, in_memory, atol=1e-5)


@pytest.mark.parametrize("name", [("Яковлев", "Ю. П."), ("van der Meer", ""), ("王", "伟")])
def test_keys_are_those_that_the_catalogue_stores(name):
    assert name_key(*name) == contributions.name_key(*name)
