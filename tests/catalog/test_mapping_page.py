import pytest
from django.urls import reverse
from playwright.sync_api import expect

from union_catalog.catalog.models import Import, Record

TABLE = """Отчёт кафедры за 2020 год
Фамилия;Имя;Работа;Выходные данные;Язык
Орлов;Денис;Волны в трубах;Акустический журнал, т. 65, 2019;русский
Жуков;Пётр;<script>alert(1)</script>;Механика, 2020;
"""
LINES = [
    {"column": 0, "field": "authors"},
    {"column": 1, "field": "authors", "join": ", "},
    {"column": 2, "field": "title"},
    {"column": 3, "field": "venue", "split": ","},
    {"column": 3, "field": "year", "split": ",", "part": -1},
]


@pytest.fixture
def waiting(import_file):
    load = import_file(TABLE.encode("cp1251"), "отчёт.csv", source="Кафедра")
    assert load.state == Import.State.NEEDS_MAPPING
    return load


def address(load):
    return reverse("catalog:import-mapping", args=[load.pk])


def form(lines, header=2, **extra):
    data = {"form-TOTAL_FORMS": len(lines), "form-INITIAL_FORMS": len(lines), "header": header}
    for number, line in enumerate(lines):
        data |= {f"form-{number}-{k}": v for k, v in {"part": 1, "join": " ", **line}.items()}
    return data | extra


def stored():
    descriptions = Record.objects.order_by("pk").values_list("description", flat=True)
    return [(d["contributors"][0]["given"], d["venue"], d["year"]) for d in descriptions]


def test_a_mapping_resumes_the_import_and_serves_the_next_table(
    waiting, signed_in, run_jobs, import_file
):
    response = signed_in("curator").post(address(waiting), form(LINES, save=1))
    assert response.url == waiting.get_absolute_url()
    run_jobs()
    assert stored() == [("Денис", "Акустический журнал", 2019), ("Пётр", "Механика", 2020)]

    later = "Работа;Фамилия;Имя;Выходные данные\nСтруи;Ким;Анна;Механика, 2021\n"
    assert import_file(later, "ещё.csv", source="Кафедра").state == Import.State.IMPORTED
    assert stored()[-1] == ("Анна", "Механика", 2021)


def test_a_table_without_a_header_keeps_its_first_row(import_file, signed_in, run_jobs):
    load = import_file(TABLE.split("\n", 2)[2])
    signed_in("curator").post(address(load), form(LINES, header=0, save=1))
    run_jobs()
    assert [given for given, _, _ in stored()] == ["Денис", "Пётр"]


def test_the_page_suggests_what_it_recognises_and_shows_cells_as_text(waiting, signed_in):
    page = signed_in("curator").get(address(waiting)).text
    assert '<option value="language" selected>' in page
    assert "&lt;script&gt;alert" in page
    assert "<script>alert" not in page


def test_a_mapping_that_identifies_nothing_is_not_saved(waiting, signed_in):
    response = signed_in("curator").post(address(waiting), form(LINES[:2], save=1))
    assert "Choose a column for the title" in response.text
    waiting.source.refresh_from_db()
    assert waiting.source.column_mapping is None


def test_a_form_that_the_page_could_not_have_sent_is_refused(waiting, signed_in):
    unknown_field = form([{"column": 0, "field": "shelf"}], save=1)
    assert signed_in("curator").post(address(waiting), unknown_field).status_code == 400


def test_only_a_curator_maps_and_only_while_the_import_waits(waiting, signed_in, import_file):
    assert signed_in("staff").get(address(waiting)).status_code == 403
    done = import_file("title,year\nWaves,2019\n")
    assert signed_in("curator").get(address(done)).status_code == 409


def test_columns_are_joined_and_split_in_the_browser(waiting, browse, run_jobs):
    page = browse("curator", waiting.get_absolute_url())
    page.get_by_role("link", name="Map the columns").click()
    for column, field in (("Фамилия", "Authors"), ("Имя", "Authors"), ("Работа", "Title")):
        page.get_by_role("group", name=column).get_by_label("Field").select_option(label=field)
    imprint = page.get_by_role("group", name="Выходные данные")
    imprint.get_by_role("button", name="Use again").click()
    expect(imprint).to_have_count(2)
    for line, field, part in ((imprint.first, "venue", "1"), (imprint.last, "year", "-1")):
        line.get_by_label("Field").select_option(field)
        line.get_by_label("Keep part").select_option(part)
        line.get_by_label("Split at").fill(",")
    expect(page.locator("#preview tbody tr").first.locator("td")).to_have_text(
        ["Волны в трубах", "Орлов, Денис", "2019", "Акустический журнал", "rus"]
    )
    page.get_by_role("button", name="Save the mapping").click()
    page.wait_for_url(f"**{waiting.get_absolute_url()}")
    page.close()
    run_jobs()
    assert stored()[0] == ("Денис", "Акустический журнал", 2019)
