"""A synthetic faculty: two namesakes, each with a co-author of his own, and their accounts."""

from types import SimpleNamespace

import pytest
from django.test import Client
from lxml import html

from linking.authors.departments import Tree
from linking.authors.registry import create_scientist
from linking.entry.drafts import start_drafts
from linking.entry.name_rows import name_rows
from linking.entry.reading import read_pasted
from linking.entry.saving import save_draft
from union_catalog.formats.description import Person


@pytest.fixture
def reference():
    return (
        "Орлов Д.В., Яковлева Ю.П., Сидоренко К.К. Рассеяние звука на пузырьках в вязкой жидкости"
        " // Физика волн. 2023. Т. 12, № 3. С. 45–52."
    )


@pytest.fixture
def faculty(add_record, user_with_role):
    tree = Tree()
    optics, botany = tree.grow(["Физфак", "Оптика"]), tree.grow(["Биофак", "Ботаника"])

    def person(login, family, given, department):
        user = user_with_role("staff", login)
        return create_scientist(family, given, code=login, department=department, user=user)

    people = SimpleNamespace(
        optics=optics,
        botany=botany,
        physicist=person("physicist", "Орлов", "Дмитрий Викторович", optics),
        botanist=person("botanist", "Орлов", "Денис Васильевич", botany),
        yakovleva=person("yakovleva", "Яковлева", "Юлия Петровна", optics),
        zhukov=person("zhukov", "Жуков", "Пётр Ильич", botany),
        secretary=user_with_role("staff", "secretary"),
    )
    for year in (2020, 2021, 2022):
        for title, *authors in (
            ("Лазерные импульсы", people.physicist, people.yakovleva),
            ("Мхи тундры", people.botanist, people.zhukov),
        ):
            names = [Person(one.family, one.given, ids={"scientist": one.code}) for one in authors]
            add_record(f"{title} {year}", contributors=names, year=year)
    return people


@pytest.fixture
def draft_of(db):
    return lambda user, text, **options: start_drafts(user, read_pasted(text), **options)[0]


@pytest.fixture
def enter(draft_of):
    """`enter(user, text)`: the record, saved with every suggestion left standing."""

    def save(user, text):
        draft = draft_of(user, text)
        return save_draft(draft, accepted={row.position: row.choice for row in name_rows(draft)})

    return save


@pytest.fixture
def linked():
    def scientists(record):
        return [name.scientist for name in record.contributions.order_by("position")]

    return scientists


@pytest.fixture
def client_of(db):
    def sign_in(user):
        client = Client(headers={"Referer": "http://testserver/my/"})
        client.force_login(user)
        return client

    return sign_in


@pytest.fixture
def form_of():
    """What a browser would send from the review page in this response."""

    def values(response):
        [form] = html.fromstring(response.text).find_class("review")
        sent = {}
        for field in form.xpath(".//input[@type='text'][not(@value)]"):
            field.set("value", "")
        for name, value in form.form_values():
            sent.setdefault(name, []).append(value.removeprefix("\n"))
        return sent

    return values
