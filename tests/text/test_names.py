import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from union_catalog.text.name_keys import (
    GivenAgreement,
    candidate_keys,
    compare_given,
    family_key,
    initial_key,
    initials_key,
)
from union_catalog.text.names import parse_name, split_names


def are_candidates(left, right):
    left, right = parse_name(left), parse_name(right)
    shared = set(candidate_keys(left.family)) & set(candidate_keys(right.family))
    return bool(shared) and compare_given(left.given, right.given) != GivenAgreement.CONFLICT


@pytest.mark.parametrize(
    ("text", "family", "given", "initials"),
    [
        ("Orlov DV", "Orlov", "DV", "D V"),
        ("ORLOV DV", "ORLOV", "DV", "D V"),
        ("Orlov, Yu.", "Orlov", "Yu.", "Yu"),
        ("Orlov Yu N.", "Orlov", "Yu N.", "Yu N"),
        ("Orlov YuA", "Orlov", "YuA", "Yu A"),
        ("OrlovA.B.", "Orlov", "A.B.", "A B"),
        ("Il’in Kh Kh", "Il’in", "Kh Kh", "Kh Kh"),
        ("LI, YU", "LI", "YU", "Y"),
        ("Yu Wang", "Wang", "Yu", "Y"),
        ("Wu X.", "Wu", "X.", "X"),
        ("m. li.", "li", "m.", "M"),
        ("Д.В.Орлов", "Орлов", "Д.В.", "Д В"),
        ("Королёв Семён", "Королёв", "Семён", "С"),
        ("Ирина Петрова", "Петрова", "Ирина", "И"),
        ("Пётр Ильич Чайковский", "Чайковский", "Пётр Ильич", "П И"),
        ("Чайковский Пётр Ильич (1840-1893)", "Чайковский", "Пётр Ильич", "П И"),
        ("Нгуен Ван Тхань", "Нгуен", "Ван Тхань", "В Т"),
        ("Алан Баркер", "Баркер", "Алан", "А"),
        ("Шмидт Анна", "Шмидт", "Анна", "А"),
        ("Petrov Boris I.", "Petrov", "Boris I.", "B I"),
        ("Petrov Boris", "Petrov", "Boris", "B"),
        ("Yakov Sinai", "Sinai", "Yakov", "Y"),
        ("Garcia Marquez G.", "Garcia Marquez", "G.", "G"),
        ("Ortega y Gasset J.", "Ortega y Gasset", "J.", "J"),
        ("orlov i v", "orlov", "i v", "I V"),
        ("Meer, J. van der", "van der Meer", "J.", "J"),
        ("Jan van der Meer", "van der Meer", "Jan", "J"),
        ("Jean-Paul Sartre", "Sartre", "Jean-Paul", "J P"),
        ("King, M. L., Jr.", "King", "M. L.", "M L"),
        ("Smith JR", "Smith", "JR", "J R"),
        ("王伟", "王伟", "", ""),
    ],
)
def test_parse_name(text, family, given, initials):
    name = parse_name(text)
    assert (name.family, name.given, " ".join(name.initials)) == (family, given, initials)


def test_a_short_given_name_is_told_from_initials():
    assert parse_name("LI, YU").has_full_given
    assert not parse_name("Orlov, Yu.").has_full_given


@pytest.mark.parametrize(
    ("text", "families"),
    [
        ("Иванов И.И., Петров П.П. и др.", "Иванов|Петров"),
        ("Иванов И.И. Петров П.П.", "Иванов|Петров"),
        ("Д.В.Орлов, А.Б.Ким", "Орлов|Ким"),
        ("Ada Byron, Alan M. Turing, and Kurt Gödel", "Byron|Turing|Gödel"),
        ("byron, a., turing, a. m., & ng, k.", "byron|turing|ng"),
        ("Byron, Ada and Turing, Alan and others", "Byron|Turing"),
        ("Byron, Ada; King, Martin, Jr.; Turing, A. et al.", "Byron|King|Turing"),
        ("García Márquez, Gabriel", "García Márquez"),
        ("Wang Y., Wang Y.", "Wang|Wang"),
        (" ; ", ""),
    ],
)
def test_split_names(text, families):
    assert "|".join(name.family for name in split_names(text)) == families


@given(st.text("AaYuЯя.,;-()[] &and1’\u0301", max_size=25))
def test_any_text_can_be_read_as_names(text):
    for name in [parse_name(text), *split_names(text)]:
        assert all(name.initials)
        assert family_key(name.family) or not any(map(str.isalpha, name.family))
        assert compare_given(name.given, name.given) != GivenAgreement.CONFLICT


@pytest.mark.parametrize(
    "spellings",
    [
        "Yakovlev I\ufe20A\ufe21kovlev Jakovlev Яковлев",
        "Королёв Королев Korolyov Korolev",
        "Достоевский Dostoyevsky Dostoevskii Dostoevskij",
        "Щукин Shchukin Schukin",
        "Цой Tsoy Tsoi",
    ],
)
def test_spellings_of_a_surname_share_their_key(spellings):
    assert len({family_key(spelling) for spelling in spellings.split()}) == 1


def test_distinct_surnames_keep_distinct_keys():
    names = "Иванов Иванова Петров Ζήνων Πλάτων 王 汪 Jin Yin Jiang Yang Li Lee Meyer Meer".split()  # noqa: SIM905
    assert len({family_key(name) for name in names} - {""}) == len(names)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("Zhukov, Petr", "Жуков, Пётр"),
        ("van der Meer, J.", "Meer, J. van der"),
        ("van der Meer, J.", "Meer, J."),
        ("Римский-Корсаков Н.А.", "Rimsky Korsakov, N."),
        ("Müller, K.", "Mueller, Karl"),
        ("Šostakovič, D.", "Шостакович Д.Д."),
        ("Смит Дж.", "Smith, John"),
    ],
)
def test_candidates(left, right):
    assert are_candidates(left, right)


@pytest.mark.parametrize(
    ("left", "right", "agreement"),
    [
        ("Семён", "Семен", "FULL"),
        ("Юрий В.", "Iurii", "FULL"),
        ("Александр", "Alexander", "FULL"),
        ("Xiao-Ming", "Xiaoming", "FULL"),
        ("YU", "Yu", "FULL"),
        ("Ю.В.", "Y.", "INITIALS"),
        ("DV", "Дмитрий Васильевич", "INITIALS"),
        ("Е.", "Yevgeny", "INITIALS"),
        ("Alex", "Alexander", "INITIALS"),
        ("Д.В.", "Д.А.", "CONFLICT"),
        ("Yu.", "Ya.", "CONFLICT"),
        ("Ю.", "Yakov", "CONFLICT"),
        ("Ю.", "Igor", "CONFLICT"),
        ("Александр", "Александра", "CONFLICT"),
        ("Xia", "Xiaoming", "CONFLICT"),
        ("", "Д.", "MISSING"),
    ],
)
def test_compare_given(left, right, agreement):
    assert compare_given(left, right).name == compare_given(right, left).name == agreement


def test_initial_keys_cross_scripts():
    assert {initial_key(given) for given in ("Ю.", "Yu.", "Iurii", "Jurij")} == {"y"}
    assert initials_key("Юрий В.") == initials_key("Yu.V.") == "yv"


def test_real_names_meet_their_romanisations(shared_data):
    with (shared_data / "translations" / "names.csv").open(encoding="utf-8") as file:
        met = [are_candidates(row["cyrillic"], row["latin"]) for row in csv.DictReader(file)]
    assert sum(met) / len(met) >= 0.99


@pytest.mark.parametrize("heading", ["B, P.", "T T, M.", "R, M. H.", "U Hegde, S.", "O’ Neill, J."])
def test_a_surname_may_begin_with_a_bare_letter(heading):
    assert parse_name(heading.replace(",", "")).heading == heading
