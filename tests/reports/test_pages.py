import csv
import io

import openpyxl
import pytest
from lxml import html

from union_catalog.reports.counting import build_report
from union_catalog.reports.listing import list_behind, list_suggestions
from union_catalog.reports.query import Query
from union_catalog.reports.vocabulary import By, Measure

EVERY_ADDRESS = ("", "report.csv", "report.xlsx", "list/works/", "list/works.csv")


def downloaded(client, path):
    content = b"".join(client.get(path).streaming_content)
    if ".xlsx" in path:
        header, *rows = openpyxl.load_workbook(io.BytesIO(content)).active.values
        return [dict(zip(header, row, strict=True)) for row in rows]
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_a_total_its_chart_its_list_and_its_export_give_one_number(campus, signed_in, extension):
    client = signed_in("manager")
    page = html.fromstring(client.get("/reports/?year_from=2000").text)
    [total] = page.xpath("//dl[@class='steps']/div[@class='works']//a")
    bars = page.xpath("//figure//span[@class='value']/text()")
    listed = html.fromstring(client.get(total.get("href")).text)
    table = downloaded(client, f"/reports/report.{extension}?year_from=2000")
    exported = downloaded(client, f"/reports/list/works.{extension}?year_from=2000")
    assert total.text == "2"
    assert bars == ["1", "0", "1"]
    assert len(listed.xpath("//ol[contains(@class, 'entries')]/li")) == 2
    assert [(row["Year"], int(row["Distinct works"])) for row in table] == [
        ("Total", 2),
        ("2023", 1),
        ("2022", 0),
        ("2021", 1),
    ]
    assert [row["Title"] for row in exported] == ["Lenses", "Волны"]


@pytest.mark.parametrize("by", By.values)
def test_every_number_is_the_sum_of_the_list_behind_it(campus, user_with_role, by):
    manager = user_with_role("manager")
    report = build_report(manager, Query(by=by))
    for row in (report.total, *report.rows) if by == By.YEAR else report.rows[::2]:
        for measure in Measure.values:
            listing = list_behind(manager, row.query, measure)
            added = sum(entry.value for entry in listing.entries)
            assert listing.total == row.figures[measure] == pytest.approx(added, abs=1e-5)
    for task, count in report.suggestions.items():
        assert len(list(list_suggestions(manager, report.query, task).entries)) == count


def test_every_link_of_a_report_opens(campus, signed_in):
    client = signed_in("admin")
    address = "/reports/?by=journal&counting=fractional&year_from=2021&versus_to=2021"
    page = html.fromstring(client.get(address).text)
    links = page.xpath("//div[@class='summary']//a | //ul[@class='chips']//a | //tbody/tr/th/a")
    assert len(links) > 15
    for link in links:
        response = client.get(link.get("href"))
        assert response.status_code == 200
        if "/list/" in link.get("href"):
            assert response.context["total"] == link.text


def test_a_manager_sees_only_the_departments_given(campus, signed_in):
    client = signed_in("manager")
    for path in EVERY_ADDRESS:
        for query in (f"department={campus.chemistry.pk}", "department=0", "scope=catalogue"):
            assert client.get(f"/reports/{path}?{query}").status_code == 403
    for by in By.values:
        page = client.get(f"/reports/?by={by}").text
        assert not [word for word in ("Chemistry", "Zhukov", "Salt L", ">salt<") if word in page]
    assert downloaded(client, f"/reports/list/works.csv?scientist={campus.zhukov.pk}") == []
    for measure in ("records", "open-authors"):
        assert "Secret" not in str(downloaded(client, f"/reports/list/{measure}.csv"))


def test_a_manager_without_departments_is_told_what_to_do(campus, signed_in):
    campus.physics.managers.clear()
    client = signed_in("manager")
    assert "No department has been given" in client.get("/reports/").text
    assert downloaded(client, "/reports/list/records.csv") == []


@pytest.mark.parametrize("role", ["staff", "curator"])
def test_other_roles_see_no_reports(signed_in, role):
    client = signed_in(role)
    assert {client.get(f"/reports/{path}").status_code for path in EVERY_ADDRESS} == {403}


def test_a_bad_filter_is_named_and_never_ignored(signed_in):
    client = signed_in("admin")
    for query, cause in {
        "year_from=soon": "From year: Enter a whole number.",
        "year_from=2022&year_to=2020": "The period ends before it begins.",
        "by=colour": "Breakdown: Select a valid choice.",
        "department=x": "Departments: Enter a whole number.",
        f"scientist={10**30}": "Scientist: Ensure this value",
        "topic=%00": "Topic: Null characters",
    }.items():
        response = client.get(f"/reports/report.csv?{query}")
        assert (response.status_code, cause in response.text) == (400, True), query
    assert "no longer exists" in client.get("/reports/?department=999999").text
    assert client.get("/reports/list/colour/").status_code == 404
    assert client.get("/reports/report.pdf").status_code == 404


def test_users_text_stays_text(university, signed_in):
    university.paper("=1+1", venue="=CMD() <b>&x=1")
    client = signed_in("admin")
    page = html.fromstring(client.get("/reports/?by=journal").text)
    [row] = page.xpath("//div[contains(@class, 'counts')]//tbody/tr/th/a")
    assert row.text == "=CMD() <b>&x=1"
    assert client.get(row.get("href")).context["total"].counted.value == 1
    assert downloaded(client, "/reports/report.csv?by=journal")[1]["Journal"][0] != "="


def test_pages_cost_the_same_queries_at_any_length(campus, signed_in, count_queries):
    client = signed_in("admin")
    paths = [f"/reports/{end}" for end in ("?by=topic", "?by=scientist", "list/records/")]
    before = [count_queries(client, path) for path in paths]
    for n in range(5):
        author = campus.scientist(f"New{n}", campus.optics)
        campus.paper(f"Paper {n}", author, keywords=[f"topic {n}"])
    assert [count_queries(client, path) for path in paths] == before


def test_a_table_is_sorted_and_paged_as_a_whole(campus, signed_in, monkeypatch):
    monkeypatch.setattr("union_catalog.reports.views._ROWS_A_PAGE", 2)
    client = signed_in("admin")
    pages = (client.get(f"/reports/?by=scientist&sort=citations&page={n}") for n in (1, 2))
    assert [[line.label for line in page.context["lines"]] for page in pages] == [
        ["Orlov, A.", "Li, A."],
        ["Zhukov, A."],
    ]


@pytest.mark.parametrize(("role", "is_offered"), [("manager", True), ("staff", False)])
def test_the_home_page_leads_a_manager_to_the_reports(signed_in, role, is_offered):
    page = html.fromstring(signed_in(role).get("/").text)
    assert bool(page.xpath("//main//a[@href='/reports/']")) == is_offered
