import numpy as np
import pytest
from scipy.spatial.distance import mahalanobis

from benchmarks.authorities.paper_experiment import pairs, sample
from linking.authorities.engine.abbreviations import BUILT_IN, Abbreviations
from linking.authorities.engine.examples import examples_from
from linking.authorities.engine.factors import factors
from linking.authorities.engine.paper import PaperModel
from linking.authorities.engine.truncation import truncated
from linking.authorities.engine.verdicts import Policy, judge
from union_catalog.formats.marc.describing import describe

CAREER = "С 1984 г. доцент кафедры биохимии и молекулярной биологии Сибирского медицинского университета (Томск)."  # noqa: E501
DEPARTMENT = "кафедра биохимии и молекулярной биологии СГМУ"
DICTIONARY = Abbreviations(BUILT_IN.items())


def compared(record, authority, abbreviations=None):
    record = describe(record)
    return tuple(factors(record.contributors[0], record, describe(authority), abbreviations))


@pytest.fixture
def ivanov(marc):
    heading = "200 $aИванов$bВ. В.$cбиохимия$f19530130$gВладимир Владимирович$yТомск"
    return marc("authority", "A", heading, f"830 $aОкончил Томский университет.$a{CAREER}")


@pytest.mark.parametrize("tag", ["700", "701", "702"])
def test_the_papers_own_pair(marc, ivanov, tag):
    name = f"{tag} $aИванов$bВ. В.$cбиохимик$f19530130$p{DEPARTMENT}"
    record = marc("record", "B", "200 $aX", name, "712 $aСибирский медицинский университет$cТомск")
    assert compared(record, ivanov) == (3, 3, 2, 3, 1, 1, 3)
    assert compared(record, ivanov, DICTIONARY) == (3, 3, 2, 3, 1, 3, 3)


@pytest.mark.parametrize(
    ("name", "organisation", "codes"),
    [
        ("", "", (2, 2, 2, 2, 2, 2, 2)),
        ("$cхирург$f1954-2001$pкафедра физики", "$aОмская академия$cОмск", (1, 1, 2, 1, 1, 1, 1)),
        ("$f1953$pкафедра биохимии", "$aТомский политехнический институт", (2, 3, 2, 2, 3, 3, 1)),
    ],
)
def test_codes_for_what_differs_and_what_is_missing(marc, ivanov, name, organisation, codes):
    more = [f"712 {organisation}"] if organisation else []
    record = marc("record", "B", "200 $aX", f"701 $aИванов$bВ. В.{name}", *more)
    assert compared(record, ivanov) == codes


def test_marc21_equivalents_and_a_second_matching_addition(marc):
    authority = marc(
        "authority21",
        "A",
        "100 $aHale, Ann,$d1901-1980",
        "370 $eDenver (Colo.)",
        "373 $aDenver Museum",
        "374 $aGeology$aBotany",
        "678 $aTaught at the Colorado School of Mines.",
    )
    name = "100 $aHale, A.$c(Geologist, botanist),$d1901-1980$uColorado School of Mines"
    record = marc("record21", "B", name, "245 $aRocks", "710 $aDenver Museum$cDenver")
    assert compared(record, authority) == (4, 3, 3, 3, 3, 3, 3)


@pytest.mark.parametrize("words", ["биохимия биохимик", "терапия терапевт", "история историк"])
def test_a_science_agrees_with_its_practitioner(words):
    assert len(set(truncated(words))) == 1


def test_truncation_keeps_sciences_apart():
    assert len(set(truncated("биохимия биология биофизика физик физиолог химия"))) == 6


@pytest.mark.parametrize(
    ("workplace", "text", "agrees"),
    [
        ("Сибирский гос. мед. ун-т", "Работает в СГМУ", True),
        ("каф. физики, Томский ун-т, Томск", "Профессор Томского университета", True),
        ("ИВТ", "Сотрудник Института вычислительных технологий", True),
        ("СГМУ", "Профессор Омского медицинского университета", False),
        ("Институт химии, Томск", "Живёт в городе Томске", False),
    ],
)
def test_abbreviations(workplace, text, agrees):
    assert DICTIONARY.mentioned(workplace, text) == agrees


@pytest.fixture(scope="module")
def synthetic():
    return sample(seed=1)


def test_the_discriminant_against_an_independent_computation(synthetic):
    training, test = (pairs(synthetic.register, names) for names in synthetic[1:])
    model = PaperModel.fit(examples_from(synthetic.register, synthetic.training), select=False)
    studied = PaperModel.studied(examples_from(synthetic.register, synthetic.training))
    assert len(studied) >= len(training) > 300
    classes = [studied.matrix[studied.labels == same].astype(float) for same in (False, True)]
    pooled = sum(np.cov(rows.T) * (len(rows) - 1) for rows in classes) / (len(studied) - 2)
    inverse = np.linalg.inv(pooled)
    expected = np.array(
        [[mahalanobis(row, c.mean(axis=0), inverse) ** 2 for c in classes] for row in test.matrix]
    )
    assert model.distances(test.matrix, test.features) == pytest.approx(expected, rel=1e-4)
    said = model.predict(test.matrix, test.features) > 0.5
    assert (said == (expected[:, 1] < expected[:, 0])).all()
    assert (said == test.labels).mean() > 0.95


def test_one_match_is_linked_several_are_queued_and_none_is_left(synthetic):
    model = PaperModel.fit(examples_from(synthetic.register, synthetic.training))
    outcomes = {
        (min(sum(option.probability > 0.5 for option in verdict.options), 2), verdict.state)
        for verdict in judge(synthetic.register, synthetic.test, Policy(model))
    }
    assert outcomes == {(0, "none"), (1, "linked"), (2, "review")}
