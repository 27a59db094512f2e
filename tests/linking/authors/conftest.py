"""A synthetic faculty: two namesakes, each with a co-author of his own."""

from types import SimpleNamespace

import pytest

from linking.authors.departments import Tree
from linking.authors.registry import create_scientist
from union_catalog.formats.description import Person


@pytest.fixture
def publish(add_record):
    """`publish("Title", scientist, ...)`: a record whose source gives its authors' ids."""

    def add(title, *scientists, year=2022, **fields):
        people = [Person(one.family, one.given, ids={"scientist": one.code}) for one in scientists]
        return add_record(title, contributors=people, year=year, **fields)

    return add


@pytest.fixture
def faculty(db, publish):
    tree = Tree()
    optics, botany = tree.grow(["Физфак", "Оптика"]), tree.grow(["Биофак", "Ботаника"])
    people = SimpleNamespace(
        optics=optics,
        physicist=create_scientist("Орлов", "Дмитрий Викторович", code="1", department=optics),
        botanist=create_scientist("Орлов", "Денис Васильевич", code="2", department=botany),
        yakovleva=create_scientist("Яковлева", "Юлия Петровна", code="3", department=optics),
        zhukov=create_scientist("Жуков", "Пётр Ильич", code="4", department=botany),
    )
    for year in (2020, 2021, 2022):
        publish(f"Лазерные импульсы {year}", people.physicist, people.yakovleva, year=year)
        publish(f"Мхи тундры {year}", people.botanist, people.zhukov, year=year)
    return people
