import pytest

from union_catalog.text.parts import edition_in_title, edition_number, part_numbers, split_parts


@pytest.mark.parametrize(
    "ending",
    [". Часть 2", ". Часть вторая", ". Ч. II", ", Part two", " (2)", " [2]", ". Вып. 2", ". II"],
)
def test_a_part_is_taken_off_the_title(ending):
    assert split_parts(f"Анализ{ending}") == ("анализ", (2,))


@pytest.mark.parametrize(
    ("title", "numbers"),
    [
        ("Сочинения в 3 т. Т. 2, ч. 1", (2, 1)),
        ("Waves. II. Experiment", (2,)),
        ("Сочинения в 3 т.", ()),
        ("Finite volume methods", ()),
        ("Annual report (2001)", ()),
        ("Reactor BN-600", ()),
    ],
)
def test_part_numbers(title, numbers):
    assert part_numbers(title) == numbers


@pytest.mark.parametrize(
    ("statement", "number"),
    [("2-е изд., испр.", 2), ("Изд. третье", 3), ("Third edition", 3), ("Rev. ed. 2001", None)],
)
def test_edition_number(statement, number):
    assert edition_number(statement) == number


def test_edition_in_title():
    assert edition_in_title("Mechanics, 3rd ed.") == 3
    assert edition_in_title("3 lectures on mechanics") is None
