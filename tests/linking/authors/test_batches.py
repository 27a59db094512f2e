"""A large import, on synthetic laboratories whose heads are namesakes."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from linking.authors import matching
from linking.authors.engine import ranking
from linking.authors.engine.batch import witnesses
from linking.authors.engine.batch.hearing import FEWEST_BYLINES, heard_columns, shipped_hearing
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.bylines import Byline, Name
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.memory import MemoryHistory, Profile
from linking.authors.engine.models import shipped_rounds
from linking.authors.engine.ranking import rank
from linking.authors.links import IS_CONFIRMED
from linking.authors.task import AuthorsTask
from union_catalog.catalog.models import Contribution
from union_catalog.jobs.local import run_here

SURNAMES = ["".join(one).title() for one in product("bdkmrt", ("al", "on", "ur"), "bdkmrt", "aiu")]
WEI, WEN, OH, SMITH = 1, 2, 3, 4
PEOPLE = {WEI: ("Li", "Wei"), WEN: ("Li", "Wen"), OH: ("Oh", "Jo"), SMITH: ("Smith", "Ann")}
PEOPLE |= {pk: (family, "Eva") for pk, family in enumerate(SURNAMES[:200], 10)}
LI, STUDENTS = Name("Li", "W."), (Name("Abara", "N."), Name("Eze", "C."))
PUZZLE = Byline((*STUDENTS, LI), "Mosses of the northern tundra", year=2021)
CLUE = Byline((*STUDENTS, Name("Oh", "J."), LI), year=2021)


def teams(count):
    chance = random.Random(count)
    return [
        chance.sample(range(lab, lab + 5), 3) for lab in chance.choices(range(10, 210, 5), k=count)
    ]


@pytest.fixture(scope="module")
def history():
    written = [*teams(300), *[(SMITH, WEI)] * 5, *[(OH, WEN)] * 4]
    papers = [
        Byline(tuple(Name(*PEOPLE[pk], pk) for pk in team), year=2020 - number % 3)
        for number, team in enumerate(written)
    ]
    return MemoryHistory([Profile(pk, [name]) for pk, name in PEOPLE.items()], papers)


OTHERS = [
    Byline(tuple(Name(PEOPLE[pk][0], "E.") for pk in team), year=2021)
    for team in teams(FEWEST_BYLINES)
]


def chances(history, *bylines, together=True):
    """Of each candidate for the first byline's last name."""
    answer = rank([*bylines, *OTHERS], history, together=together).suggestions[0][-1]
    return {one.scientist: one.probability for one in answer.candidates}


def test_unregistered_coauthors_tie_a_name_to_a_namesake_but_do_not_link_it(history):
    alone = chances(history, PUZZLE, together=False)
    heard = chances(history, PUZZLE, CLUE, CLUE, CLUE)
    assert alone[WEN] < min(alone[WEI], 0.5)
    assert heard[WEI] < 0.5 < heard[WEN] < AuthorsTask.lowest_threshold


@pytest.mark.parametrize("marks", [{"paper": 10**6, "title": ""}, {}])
def test_records_of_one_paper_do_not_vouch_for_each_other(history, marks):
    twin = replace(PUZZLE, **marks)
    evidence = Evidence([twin, twin, twin, CLUE], history)
    shipped_rounds().prepare(evidence)
    pool = Pool(evidence.found, evidence.found.columns["belief"], history)
    heard = witnesses.Witnesses.find(pool)
    asking, answering = (pool.mentions.whole[side].tolist() for side in (heard.name, heard.witness))
    assert set(zip(asking, answering, strict=True)) - {(3, 0)} == {(0, 3), (1, 3), (2, 3)}
    columns = heard_columns(pool, heard, shipped_hearing().pairing)
    assert set(shipped_hearing().network.names) == set(columns)


def test_a_name_on_every_paper_hears_a_bounded_number_of_them(history, monkeypatch):
    monkeypatch.setattr(witnesses, "_MOST_PAIRS", 1000)
    evidence = Evidence([Byline((LI,))] * 100, history)
    shipped_rounds().prepare(evidence)
    heard = witnesses.Witnesses.find(
        Pool(evidence.found, evidence.found.columns["belief"], history)
    )
    assert len(heard.name) <= 1000
    assert len(set(heard.name)) == 100


def test_weighing_in_parts_changes_no_answer(history, monkeypatch):
    strangers = [Byline((Name("Nobody", "X."),)), Byline(())] * 25
    bylines = [*strangers, PUZZLE, *OTHERS, CLUE]
    whole = rank(bylines, history, together=True)
    monkeypatch.setattr(ranking, "BYLINES_AT_ONCE", 50)
    parts = rank(bylines, history, together=True)
    # Rounding can carry a value across a split of one tree.
    np.testing.assert_allclose(parts.shifts, whole.shifts, atol=0.05)
    assert parts.suggestions[-1][-1].best.row == whole.suggestions[-1][-1].best.row


@pytest.mark.parametrize(
    "names",
    [(LI,), (Name("Li", "W.", WEI),), (Name("Li", "W.", is_new=True), LI), (Name("Li"), Name(""))],
)
def test_a_bare_batch_gets_probabilities(names):
    registry = MemoryHistory([Profile(pk, [name]) for pk, name in PEOPLE.items()], [])
    one_paper = [Byline(names, paper=7)] * FEWEST_BYLINES
    for bylines in ([Byline(names)] * FEWEST_BYLINES, one_paper):
        answers = rank(bylines, registry, together=True).suggestions[0]
        assert any(answer.candidates for answer in answers)
        for answer in answers:
            whole = answer.new_person + sum(one.probability for one in answer.candidates)
            assert whole == pytest.approx(1, abs=0.01)


def test_the_job_answers_every_name_of_a_large_import_and_confirms_none(
    faculty, import_file, monkeypatch
):
    monkeypatch.setattr(matching, "NAMES_PER_CHUNK", 1000)
    monkeypatch.setattr(matching, "RECORDS_PER_CHUNK", 150)
    rows = [f"{n},Мхи {n},Орлов Д. В.; Жуков П. И.; {SURNAMES[n % 50]} A.,2023" for n in range(420)]
    import_file("\n".join(["id,title,authors,year", *rows]), source="new")
    job = matching.start_matching()
    [stage] = matching.MATCHING.stages
    assert [len(chunk["records"]) for chunk in stage.plan(job)] == [210, 210]
    assert sum(run_here(job).counts.values()) == 3 * 420
    names = Contribution.objects.filter(record__source__name="new")
    assert names.filter(position=1, guess__scientist=faculty.botanist).count() == 420
    assert not names.filter(IS_CONFIRMED).exists()
