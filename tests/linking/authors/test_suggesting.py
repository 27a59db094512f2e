import pytest

from dedup.curation import merge_by_hand, undo_step
from linking.authors.authorships import reject_authorship, set_authorship
from linking.authors.registry import create_scientist
from linking.authors.suggesting import possibly_theirs, suggest
from union_catalog.catalog.models import Publication, Record, Scientist
from union_catalog.formats.description import Description, Person
from union_catalog.text.names import split_names


def ask(authors, **options):
    people = [Person(name.family, name.given) for name in split_names(authors)]
    return suggest(Description(title="Новая работа", year=2022, contributors=people), **options)


def chosen(answers):
    return [answer.best.scientist.id if answer.best else None for answer in answers]


def test_a_coauthor_tells_namesakes_apart_in_either_script(faculty):
    answers = ask("Orlov D.V., Iakovleva Yu.P., Smith J.")
    assert chosen(answers) == [faculty.physicist.pk, faculty.yakovleva.pk, None]
    assert str(answers[0].best.reason) == "3 papers with Iakovleva Yu.P."
    assert answers[0].best.scientist.department == "Оптика"
    assert (answers[2].new_person, answers[2].options) == (1, [])
    assert chosen(ask("Орлов Д. В., Жуков П. И."))[0] == faculty.botanist.pk


def test_probabilities_add_up_with_the_new_person(faculty):
    [answer] = ask("Орлов Д. В.")
    assert len(answer.options) == 2
    assert not answer.is_sure
    assert sum(one.probability for one in answer.options) + answer.new_person == pytest.approx(1)


def test_with_no_history_the_name_is_enough(db):
    only = create_scientist("van der Meer", "Jan Pieter")
    assert chosen(ask("Meer, J. P. van der; Kowalski, A.")) == [only.pk, None]
    assert ask("") == []


@pytest.mark.parametrize("printed", ["Орлов, Денис", "Denis Orlov", "Orlov D."])
def test_a_patronymic_may_be_left_out(db, printed):
    only = create_scientist("Орлов", "Денис Васильевич")
    assert chosen(ask(printed)) == [only.pk]


def test_another_full_name_is_a_new_person(faculty):
    assert chosen(ask("Жуков, Павел Андреевич")) == [None]


def test_one_person_never_fills_two_places(faculty):
    both = chosen(ask("Орлов Д. В., Орлов Д. В., Жуков П. И."))[:2]
    assert sorted(both) == [faculty.physicist.pk, faculty.botanist.pk]
    assert chosen(ask("Жуков П. И., Жуков П. И.")).count(faculty.zhukov.pk) <= 1


def test_choosing_one_name_reranks_the_others(faculty, publish):
    other = create_scientist("Жуков", "Павел Игоревич")
    for number in range(3):
        publish(f"Линзы {number}", other, faculty.physicist)
    for zhukov, orlov in ((other, faculty.physicist), (faculty.zhukov, faculty.botanist)):
        assert chosen(ask("Орлов Д. В., Жуков П. И.", fixed={2: zhukov.pk})) == [
            orlov.pk,
            zhukov.pk,
        ]
    assert chosen(ask("Жуков П. И.", fixed={1: None})) == [None]


def test_the_signed_in_user_settles_a_single_author_paper(faculty):
    for me in (faculty.physicist, faculty.botanist):
        [answer] = ask("Орлов Д. В.", signed_in=me)
        assert (answer.best.scientist.id, answer.is_sure) == (me.pk, True)


def test_a_secretary_is_not_forced_into_the_byline(faculty, user_with_role):
    user = user_with_role("staff")
    secretary = create_scientist("Жуков", "Павел Игоревич", user=user)
    assert secretary.pk not in chosen(ask("Орлов Д. В., Яковлева Ю. П.", signed_in=secretary))

    def her_chance():
        options = ask("Орлов Д. В., Жуков П. И.", signed_in=secretary)[1].options
        return next(one.probability for one in options if one.scientist.id == secretary.pk)

    at_first = her_chance()
    Record.objects.update(entered_by=user)
    assert her_chance() < at_first


def test_a_printed_orcid_or_affiliation_decides(faculty):
    known = create_scientist("Орлов", "Данила Власович", ids={"orcid": "0000-0002-1825-0097"})
    for printed, expected in (
        ({"ids": {"orcid": "https://orcid.org/0000-0002-1825-0097"}}, known),
        ({"affiliations": ["МГУ, кафедра оптики"]}, faculty.physicist),
        ({"affiliations": ["МГУ, кафедра ботаники"]}, faculty.botanist),
    ):
        answers = suggest(Description(contributors=[Person("Орлов", "Д. В.", **printed)]))
        assert chosen(answers) == [expected.pk]


def test_a_confirmed_paper_informs_the_very_next_suggestion(faculty, add_record):
    record = add_record("Лишайники", "Orloff-Smith, D.; Нгуен, Т.", year=2022)
    assert chosen(ask("Нгуен Т.")) == [None]
    nguyen = create_scientist("Nguyen", "Thanh")
    for name, who in zip(
        record.contributions.order_by("position"), (faculty.botanist, nguyen), strict=True
    ):
        set_authorship(name, who, None)
    assert chosen(ask("Orloff-Smith D., Нгуен Т.")) == [faculty.botanist.pk, nguyen.pk]
    assert chosen(ask("Орлов Д. В., Нгуен Т."))[0] == faculty.botanist.pk
    assert chosen(ask("Нгуен Т.", publication_id=record.publication_id)) == [None]


def test_merged_duplicates_count_once(faculty, publish):
    def reason():
        return str(ask("Орлов Д. В., Жуков П. И.")[0].best.reason)

    twin = create_scientist("Orlov", "Denis")
    first = publish("Папоротники", faculty.botanist, faculty.zhukov)
    second = publish("Папоротники", twin, faculty.zhukov, source="other")
    profiles = merge_by_hand(Scientist, faculty.botanist.pk, twin.pk, None)
    assert reason().startswith("5 papers")
    assert twin.pk not in [one.scientist.id for one in ask("Orlov D.")[0].options]
    merge_by_hand(Publication, first.pk, second.pk, None)
    assert reason().startswith("4 papers")
    undo_step(profiles.pk, None)
    assert twin.pk in [one.scientist.id for one in ask("Orlov D.")[0].options]


def test_a_long_byline_takes_no_more_queries_than_a_short_one(
    faculty, django_assert_max_num_queries
):
    crowd = [Person(f"Surname{chr(97 + n % 26)}", "A.") for n in range(3000)]
    crowd[70] = crowd[2900] = Person("Жуков", "П. И.")
    with django_assert_max_num_queries(20):
        answers = suggest(Description(contributors=crowd))
    assert len(answers) == 3000
    assert chosen(answers).count(faculty.zhukov.pk) <= 1
    assert [a.position for a in suggest(Description(contributors=crowd), positions=[71])] == [71]


def test_possibly_yours_lists_the_unclaimed_until_refused(faculty, add_record):
    record = add_record("Мхи болот", "Orlov, D.; Zhukov, P.", year=2022)
    [possible] = possibly_theirs(faculty.botanist)
    assert possible.contribution.record == record
    assert possibly_theirs(faculty.yakovleva) == []
    reject_authorship(possible.contribution, faculty.botanist, None)
    assert possibly_theirs(faculty.botanist) == []
