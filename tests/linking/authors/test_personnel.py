import io
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given
from hypothesis import strategies as st

from linking.authors.departments import Tree
from linking.authors.person_ids import normal_id
from linking.authors.personnel.dates import read_date
from linking.authors.personnel.loading import import_personnel
from linking.authors.profiles import search_scientists
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Affiliation, Scientist
from union_catalog.formats.tables.output import write_xlsx
from union_catalog.text.messages import Refusal

TABLE = """Список сотрудников на 1 сентября

Таб. №;Фамилия;Имя;Отчество;Факультет;Кафедра;Дата приёма;Дата увольнения;ORCID;Логин;Оклад
007;Королёв;Семён;Ильич;Физфак;Оптика;01.09.2015;31.08.2020;0000-0002-1825-0097;korolev;1
007;Королёв;Семён;Ильич;Физфак;Акустика;01.09.2020;по н.в.;;;1
008;Ли;Анна;-;физфак;;2019;;0000-0002-1825-0098;плохой логин;1
"""


def load(text, encoding="utf-8", **options):
    return import_personnel(io.BytesIO(text.encode(encoding)), "staff.csv", **options)


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8-sig", "utf-16"])
def test_a_table_as_a_personnel_office_saves_it(db, encoding):
    outcome = load(TABLE, encoding)
    assert (outcome.added, outcome.departments, outcome.unused_columns) == (2, 3, ["Оклад"])
    [(line, problem)] = outcome.problems
    assert (line, "not an ORCID" in str(problem)) == (6, True)
    assert [str(one) for one in Scientist.objects.order_by("code")] == [
        "Королёв, Семён Ильич",
        "Ли, Анна",
    ]
    tree = Tree()
    assert [
        (tree.path(p.department_id), p.start, p.end) for p in Affiliation.objects.order_by("pk")
    ] == [
        ("Физфак / Оптика", date(2015, 9, 1), date(2020, 8, 31)),
        ("Физфак / Акустика", date(2020, 9, 1), None),
        ("Физфак", date(2019, 1, 1), None),
    ]
    assert (load(TABLE).unchanged, Affiliation.objects.count()) == (2, 3)


def test_a_later_table_updates_and_keeps_the_earlier_name(db):
    load("id,name,department\n1,Ли Анна Петровна,Физфак\n")
    rows = [("1.0", "Ким Анна Петровна", "Физфак", "2024")]
    workbook = b"".join(write_xlsx(("id", "ФИО", "department", "end"), rows))
    assert import_personnel(io.BytesIO(workbook), "staff.xlsx").changed == 1
    assert [card.name for card in search_scientists("Li A.")] == ["Ким, Анна Петровна"]
    assert Affiliation.objects.get().end == date(2024, 12, 31)


@pytest.mark.parametrize(
    "query",
    ["корол", "Korolev", "Семен Королев", "королев с", "007", "orcid.org/0000-0002-1825-0097"],
)
def test_search(db, query):
    load(TABLE)
    assert [(card.code, card.department) for card in search_scientists(query)] == [
        ("007", "Акустика")
    ]


def test_rows_that_cannot_be_told_apart_are_reported(db):
    outcome = load("id,name\n1,Li An\n1,Wu Bo\n2,\n,Oh Jo\n,Oh Jo\n")
    assert (outcome.added, [problem.line for problem in outcome.problems]) == (2, [3, 4, 6])


def test_a_single_name_serves_as_the_surname(db):
    load('id,name\n1,"-, Anjali"\n')
    assert str(Scientist.objects.get()) == "Anjali"


def test_a_table_without_names_changes_nothing(db, tmp_path):
    (tmp_path / "t.csv").write_text("id,orcid\n1,\n")
    with pytest.raises(CommandError, match="needs a column"):
        call_command("import_scientists", tmp_path / "t.csv")
    assert not Scientist.objects.exists()


def test_accounts_are_made_only_when_asked_for(db):
    load(TABLE)
    assert not User.objects.exists()
    outcome = load(TABLE, accounts=True)
    user = User.objects.get()
    assert (user.username, user.role, user.scientist.code) == ("korolev", "staff", "007")
    assert not user.has_usable_password()
    assert "плохой логин" in str(outcome.problems[-1].message)


@pytest.mark.parametrize(
    "text",
    [
        "2020-09-25",
        "25.09.2020 г.",
        "9/25/2020",
        "25 сентября 2020",
        "Sep 25, 2020",
        "44099",
        "2020-09-25 00:00:00",
    ],
)
def test_dates(text):
    assert read_date(text) == date(2020, 9, 25)


@pytest.mark.parametrize("text", ["01/02/2020", "31.02.2020", "давно"])
def test_a_doubtful_date_is_not_guessed(text):
    with pytest.raises(Refusal):
        read_date(text)


@given(st.text("0129./- янвT:", max_size=12))
def test_any_text_is_a_date_or_a_refusal(text):
    try:
        first, last = read_date(text), read_date(text, is_end=True)
    except Refusal:
        return
    assert first is last is None or first <= last


@pytest.mark.parametrize(
    ("scheme", "text", "value"),
    [
        ("scopus", "https://www.scopus.com/authid/detail.uri?authorId=57190000001", "57190000001"),
        ("scopus", "5.719E+10", ""),
        ("scopus", "5.7190000001E+10", "57190000001"),
        ("researcherid", "aab–1234–2019", "AAB-1234-2019"),
        ("rsci", "https://elibrary.ru/author_items.asp?authorid=12345", "12345"),
        ("spin", "12345678", "1234-5678"),
    ],
)
def test_ids(scheme, text, value):
    assert normal_id(scheme, text) == value
