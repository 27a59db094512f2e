import json

import numpy as np
import pytest
from hypothesis import given as for_all
from hypothesis import strategies as st

from linking.authorities.engine.choice import ChoiceModel
from linking.authorities.engine.examples import examples_from
from linking.authorities.engine.mentions import Mention
from linking.authorities.engine.register import Register
from linking.authorities.engine.statement import printed_given
from linking.authorities.engine.verdicts import Policy, judge, link
from linking.authorities.linker import Linker
from union_catalog.formats.description import AuthorityDescription, Description, Person
from union_catalog.matching.model_files import model_from_json, model_to_json
from union_catalog.text.names import parse_name, split_names

UNTRAINED = Policy(ChoiceModel.untrained())


def person(heading, **fields):
    name = parse_name(heading)
    return AuthorityDescription(heading=heading, family=name.family, given=name.given, **fields)


def mentions(byline, key=0, authority=None, details=None, **fields):
    people = [Person(name.family, name.given, **(details or {})) for name in split_names(byline)]
    record = Description(contributors=people, **fields)
    return [Mention(key * 10 + n, key, one, record, authority) for n, one in enumerate(people)]


def outcomes(authorities, names, works=()):
    register = Register(dict(enumerate(authorities)))
    register.add_works(works)
    verdicts = link(register, names, UNTRAINED)
    return [(v.state, v.options[0].authority if v.options else None) for v in verdicts]


@pytest.mark.parametrize(
    "spellings",
    [
        ["Yakovlev, P.", "Iakovlev, P.", "I︠a︡kovlev, P.", "Jakovlev, P.", "Яковлев, Пётр"],
        ["van der Meer, J.", "Meer, J. van der"],
        ["Smith-Jones, A.", "Smith Jones, Ann"],
        ["Королёв Семён", "Королев Семен"],
        ["Orlov DV", "Д.В.Орлов", "Орлов, Дмитрий"],
        ["Orlov, Yu.", "Орлов, Юрий Петрович"],
    ],
)
def test_spellings_are_candidates_for_each_other(spellings):
    register = Register({key: person(heading) for key, heading in enumerate(spellings)})
    for name in map(parse_name, spellings):
        assert len(register.candidates(Person(name.family, name.given))) == len(spellings)


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("Жуков, П.", "Щукин, П."),
        ("Παπάς, Ν.", "Λύκος, Ν."),
        ("王, 伟", "李, 娜"),
        ("Ito, A. B.", "Ito, A. C."),
    ],
)
def test_unrelated_names_are_not_candidates(heading, name):
    assert outcomes([person(heading)], mentions(name)) == [("none", None)]


@pytest.mark.parametrize(
    ("family", "given", "statement", "printed"),
    [
        ("Moore", "R. B.", "By Dr. Richard Bridge Moore and Laura Medalie", "Richard Bridge"),
        ("Hall", "D.", "by Ann Hall, Tom Marshall, and David W. Hall ; Survey", "David W."),
        ("Шилов", "Б. В.", "Шилов Борис Владимирович, Иванов В. В.", "Борис Владимирович"),
        ("Шилов", "Б.", "под ред. Бориса Владимировича Шилова", "Б. В."),
        ("Hall", "J.", "by Mary Jane Hall and John Hall", "John"),
        ("Hall", "John", "by Jane Hall and John Hall", "John"),
        ("Hall", "D.", "prepared at City Hall", ""),
    ],
)
def test_given_names_in_the_statement_of_responsibility(family, given, statement, printed):
    assert printed_given(family, given, statement) == printed


@for_all(st.text(max_size=6), st.text(max_size=6), st.text(max_size=12), st.text(max_size=12))
def test_any_text_can_be_compared(family, given, before, after):
    name = Person(family, given, dates=after, addition=before, affiliations=[after])
    record = Description(responsibility=before + family + after, organisations=[before])
    authority = AuthorityDescription(family=family, given=given, notes=[before], places=[after])
    [verdict] = judge(Register({1: authority}), [Mention(1, 1, name, record)], UNTRAINED)
    assert 0 <= verdict.absent <= 1


SAME_YEAR = [
    person("Иванов, Владимир Владимирович", birth=1953, addition="биохимия"),
    person("Иванов, Виктор Васильевич", birth=1953, addition="хирургия", ids={"orcid": "1"}),
]


@pytest.mark.parametrize(
    "evidence",
    [
        {"responsibility": "Виктор Иванов"},
        {"details": {"dates": "1953", "addition": "хирург"}, "keywords": ["хирургия"]},
        {"details": {"dates": "1953", "ids": {"orcid": "1"}}},
    ],
)
def test_namesakes_born_in_one_year_are_told_apart(evidence):
    assert outcomes(SAME_YEAR, mentions("Иванов В. В.", **evidence)) == [("linked", 1)]


def test_namesakes_with_nothing_between_them_are_queued():
    [(state, _)] = outcomes(SAME_YEAR, mentions("Иванов В. В.", details={"dates": "1953"}))
    assert state == "review"


@pytest.mark.parametrize(
    "evidence",
    [{"responsibility": "Валерий Иванов"}, {"details": {"dates": "1981"}}, {"year": 1950}],
)
def test_a_person_who_is_not_in_the_file(evidence):
    [(state, candidate)] = outcomes(SAME_YEAR, mentions("Иванов В. В.", **evidence))
    assert state == "none"
    assert candidate is not None


def test_sure_links_settle_the_rest_of_a_catalogue_that_had_none():
    shared = {"keywords": ["грыжи"], "publisher": "Медицина", "year": 2001}
    sure = mentions("Иванов В. В.; Шилов Б.", 1, responsibility="Виктор Иванов", **shared)[0]
    unsure = mentions("Иванов В. В.; Шилов Б.", 2, **shared)[0]
    assert outcomes(SAME_YEAR, [unsure])[0][0] == "review"
    assert outcomes(SAME_YEAR, [unsure, sure]) == [("linked", 1), ("linked", 1)]


def beside_a_vacant_namesake(names, unused=0):
    """Authority 0 has a work and its namesake 1 has none; the catalogue names 200 others."""
    families = [f"{a}{b}{c}son" for a in "BDFGKLMNPR" for b in "aiou" for c in "lmnrt"]
    headings = ["Hall, Ann", "Hall, Amy", *(f"{family}, B." for family in families)]
    headings += [f"{family}, Z." for family in families[:unused]]
    register = Register({key: person(heading) for key, heading in enumerate(headings)})
    register.note_names([("Hall", "A."), *((family, "B.") for family in families)])
    register.add_works(mentions("Hall, Ann", 9, authority=0, year=2001))
    return link(register, names, UNTRAINED)


def test_an_authority_without_works_is_suggested_but_not_linked():
    [verdict] = beside_a_vacant_namesake(mentions("Hall, A.", year=2001))
    assert (verdict.state, verdict.options[0].authority) == ("review", 1)
    [reasons] = Linker(UNTRAINED, "").reasons(verdict.options[:1])
    assert any("no work yet" in str(reason) for reason in reasons)


def test_having_no_works_means_nothing_in_a_file_of_many_unused_authorities():
    [verdict] = beside_a_vacant_namesake(mentions("Hall, A.", year=2001), unused=200)
    assert verdict.options[0].authority == 0


@pytest.mark.parametrize("other", [{"responsibility": "Amy Hall"}, {"year": 1960}])
def test_a_vacant_authority_draws_only_the_name_that_fits_it_best(other):
    names = mentions("Hall, A.", 1, year=2001) + mentions("Hall, A.", 2, **other)
    assert [v.options[0].authority for v in beside_a_vacant_namesake(names)] == [0, 1]


def test_a_link_does_not_vouch_for_itself():
    name = mentions("Иванов В. В.; Шилов Б.", 1, authority=1, keywords=["грыжи"], year=2001)[0]
    register = Register(dict(enumerate(SAME_YEAR)))
    register.add_works([name])
    first, second = judge(register, [name], UNTRAINED)[0].options
    assert first.probability == pytest.approx(second.probability)


def test_one_surname_and_initial_twice_on_a_paper_are_two_people():
    wang = [person("Wang, Yan")]
    assert [state for state, _ in outcomes(wang, mentions("Wang, Y.; Wang, Y."))] == ["review"] * 2
    assert outcomes(wang, mentions("Wang, Y.; Wang, Yan")) == [("none", None), ("linked", 0)]
    known, other = mentions("Wang, Y.; Wang, Y.")
    known.authority = 0
    assert outcomes(wang, [other], works=[known]) == [("none", None)]


@pytest.mark.parametrize("statement", ["John Hall, Jane Hall", "by John and Jane Hall"])
def test_like_names_on_one_record_take_the_title_pages_forms_in_order(statement):
    halls = [person("Hall, Jane"), person("Hall, John")]
    names = mentions("Hall, J.; Hall, J.", responsibility=statement)
    assert outcomes(halls, names) == [("linked", 1), ("linked", 0)]


def test_an_author_who_is_also_the_subject_is_not_given_to_a_coauthor():
    known, other = mentions("Wang, Y.; Wang, Y.")
    known.authority = 0
    subject = Mention(5, 0, Person("Wang", "Y.", role="subject"), known.record, 0)
    assert outcomes([person("Wang, Yan")], [other], works=[subject, known]) == [("none", None)]


@pytest.mark.parametrize(
    ("ours", "theirs", "state"),
    [
        ("Mary", "Mark", "review"),
        ("Martin", "Mary", "review"),
        ("Мария", "Марина", "review"),
        ("Мария Петровна", "Марина Петровна", "review"),
        ("Вера", "Вероника", "review"),
        ("Alex", "Alexander", "linked"),
        ("Владимир", "Владимр", "linked"),
    ],
)
def test_given_names_that_only_resemble_each_other_are_not_linked(ours, theirs, state):
    assert outcomes([person(f"Smith, {theirs}")], mentions(f"Smith, {ours}")) == [(state, 0)]


def test_training_learns_that_a_library_keeps_to_one_heading_for_a_time():
    families = [f"{a}{b}son" for a in "BCDFGKLMNP" for b in ("an", "ol", "ur")]
    authorities = [person(f"{family}, A.") for family in families for _ in range(2)]
    works = [
        mentions(one.heading, key * 3 + n, key, id=f"b{2000 + 6000 * (key % 2) + key * 3 + n}")[0]
        for key, one in enumerate(authorities)
        for n in range(3)
    ]
    register = Register(dict(enumerate(authorities)))
    register.add_works(works)
    policy = Policy(ChoiceModel.fit(examples_from(register, works)))
    early, late, foreign = (
        judge(register, mentions(authorities[0].heading, 999, id=number), policy)[0].options
        for number in ("b2020", "b8020", "x8020")
    )
    assert (early[0].authority, late[0].authority) == (0, 1)
    assert foreign[0].probability == pytest.approx(foreign[1].probability)


def test_a_model_saved_without_a_feature_scores_as_if_it_had_no_weight():
    weights = dict(ChoiceModel.starting_weights)
    del weights["catalogued_together"]
    older = ChoiceModel(tuple(weights), np.array(list(weights.values())), ChoiceModel.starting_bias)
    restored = model_from_json(json.loads(json.dumps(model_to_json(older))), [ChoiceModel])
    register = Register(dict(enumerate(SAME_YEAR)))
    register.add_works(mentions("Иванов В. В.", 1, authority=1, id="101"))
    name = mentions("Иванов В. В.", 2, id="102")
    old, new = (judge(register, name, Policy(m))[0].options for m in (restored, UNTRAINED.model))
    assert [one.score for one in old] == pytest.approx([one.score for one in new])


def test_training_learns_what_matters_here_and_survives_saving():
    families = [f"{a}{b}son" for a in "BCDFGKLMNP" for b in ("an", "ol", "ur")]
    authorities = [person(f"{family}, A.") for family in families for _ in range(2)]
    works = [
        mentions(authorities[key].heading, key * 3 + n, key, series=f"Series {key}")[0]
        for key in range(len(authorities))
        for n in range(3)
    ]
    register = Register(dict(enumerate(authorities)))
    register.add_works(works)
    trained = ChoiceModel.fit(examples_from(register, works))
    restored = model_from_json(json.loads(json.dumps(model_to_json(trained))), [ChoiceModel])
    new = mentions(authorities[0].heading, 999, series="Series 1")
    before, after = (judge(register, new, Policy(m))[0] for m in (UNTRAINED.model, restored))
    assert before.state == "review"
    assert after.options[0].authority == 1
    assert after.options[0].probability > before.options[0].probability + 0.2
