"""What a large import tells about namesakes who have no tie to a byline."""

from dataclasses import replace

import numpy as np
import pytest

from linking.authors.engine.batch.interests import interest_columns
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.batch.teams import team_columns
from linking.authors.engine.bylines import Byline, Name
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.memory import MemoryHistory, Profile
from linking.authors.engine.models import shipped_rounds

WEI, WEN, ABEL, BAKER, YOUNG, ZORN, PEER = range(1, 8)
PEOPLE = {WEI: ("Li", "Wei"), WEN: ("Li", "Wen"), ABEL: ("Abel", "Jo"), BAKER: ("Baker", "Ann")}
PEOPLE |= {YOUNG: ("Young", "Eva"), ZORN: ("Zorn", "Max"), PEER: ("Peer", "Ida")}
LI, NEWCOMER = Name("Li", "W."), Name("Eze", "C.")
MOSSES = {"title": "Mosses and lichens of the tundra", "venue": "Botany"}
BONDS = {"title": "Pricing sovereign bonds under default", "venue": "Finance"}


def paper(*people, year=2020, **details):
    return Byline(tuple(Name(*PEOPLE[pk], pk) for pk in people), year=year, **details)


def columns(papers, *bylines):
    """For each column, its values for Wei and for Wen as the first byline's first name."""
    history = MemoryHistory([Profile(pk, [name]) for pk, name in PEOPLE.items()], papers)
    evidence = Evidence(bylines, history)
    shipped_rounds().prepare(evidence)
    pool = Pool(evidence.found, evidence.found.columns["belief"], history)
    found = team_columns(pool) | interest_columns(pool)
    return {name: values[pool.found.mention == 0] for name, values in found.items()}


def test_a_coauthor_who_began_in_the_same_year_is_a_peer():
    papers = [paper(WEI, year=2005), paper(WEI), paper(WEN, year=2019), paper(PEER, year=2019)]
    wei, wen = columns(papers, Byline((LI, Name("Peer", "I.")), year=2021))["peers"]
    assert wei < 0.1 < 0.5 < wen


@pytest.mark.parametrize(("others", "fitting"), [(("Moss", "Nash"), 0), (("Nash", "Moss"), 1)])
def test_the_order_of_a_byline_fits_those_who_keep_that_custom(others, fitting):
    papers = [paper(ABEL, BAKER, WEI), paper(ZORN, YOUNG, WEN)] * 3
    byline = Byline((LI, *(Name(family, "A.") for family in others)), year=2021)
    assert columns(papers, byline)["order_fit"].argmax() == fitting


@pytest.mark.parametrize("column", ["words_of_company", "venues_of_company"])
@pytest.mark.parametrize(("field", "fitting"), [(MOSSES, 0), (BONDS, 1)])
def test_a_newcomers_other_paper_tells_the_field_of_a_byline(column, field, fitting):
    papers = [paper(WEI, **MOSSES), paper(WEN, **BONDS)]
    found = columns(papers, Byline((LI, NEWCOMER), year=2021), Byline((NEWCOMER,), **field))
    assert found[column][fitting] > found[column][1 - fitting] + 0.5


def test_a_second_record_of_a_paper_adds_nothing_to_its_authors_interests():
    papers = [paper(WEI, **MOSSES), paper(WEN, **BONDS)]
    byline = Byline((LI, NEWCOMER), year=2021, paper=100, **MOSSES)
    once, twice = columns(papers, byline), columns(papers, byline, replace(byline, year=2022))
    for name in ("words_of_title", "words_of_company", "venues_of_company"):
        np.testing.assert_allclose(twice[name], once[name], atol=0.01)
    np.testing.assert_allclose(twice["venues_of_company"], 0, atol=0.01)


def test_a_missing_venue_is_not_a_venue_in_common():
    found = columns([paper(WEI), paper(WEN)], Byline((LI, NEWCOMER)), Byline((NEWCOMER, LI)))
    assert not found["venues_of_company"].any()


def test_surnames_like_those_of_past_coauthors_count():
    def team(li, *families):
        return Byline((Name(*PEOPLE[li], li), *(Name(one, "A.") for one in families)), year=2020)

    finns = ["Virtanen", "Korhonen", "Nieminen", "Makinen", "Laitinen", "Heikkinen"]
    greeks = ["Papadopoulos", "Nikolopoulos", "Angelopoulos", "Stavropoulos", "Antonopoulos"]
    papers = [team(WEI, *finns), team(WEN, *greeks)]
    for stranger, fitting in (("Koskinen", 0), ("Dimopoulos", 1)):
        found = columns(papers, Byline((LI, Name(stranger, "B.")), year=2021))
        assert found["surnames_alike"].argmax() == fitting
