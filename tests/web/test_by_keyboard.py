"""Work in Russian, on a phone's width, without a pointer. The manager's is among the reports."""

import json

import pytest
from django.urls import reverse
from django.utils import translation
from playwright.sync_api import expect

from linking.authors.links import publications_of
from linking.authors.registry import create_scientist
from linking.translations.journals.register import Venue, register_journals
from tests.browser import tab_to
from tests.remote_servers import add_remote, serve  # noqa: F401
from tests.sql_databases import add_three_databases, sql_database  # noqa: F401
from union_catalog.catalog.models import Record
from union_catalog.catalog.models.journals import Journal
from union_catalog.exchange.models import Remote
from union_catalog.training.questions import Ask, add_questions

WORK = {
    "type": "journal-article",
    "title": {"title": {"value": "Численное моделирование волн цунами"}},
    "journal-title": {"value": "Физика океана"},
    "publication-date": {"year": {"value": "2020"}},
    "contributors": {"contributor": [{"credit-name": {"value": "Орлов, Дмитрий"}}]},
}


@pytest.fixture
def phone(browse):
    return lambda who, path: browse(who, path, language="ru", width=375)


def named(page, role, english):
    with translation.override("ru"):
        russian = translation.gettext(english)
    assert russian != english
    return page.locator("#main, #content").get_by_role(role, name=russian).first


def press(page, role, english):
    with page.expect_navigation():
        tab_to(named(page, role, english)).press("Enter")


def test_a_scientist_adds_a_work_from_orcid(phone, user_with_role, serve, monkeypatch, run_jobs):  # noqa: F811
    listed = {"group": [{"work-summary": [{"put-code": 1}]}]}
    server = serve(
        lambda asked: json.dumps(
            listed if asked.path.endswith("works") else {"bulk": [{"work": WORK}]}
        )
    )
    monkeypatch.setenv("ORCID_URL", server.url)
    user = user_with_role("staff")
    orlov = create_scientist("Орлов", "Дмитрий", ids={"orcid": "0000-0002-1825-0097"}, user=user)
    page = phone(user, reverse("orcid:mine"))
    press(page, "button", "Fetch from ORCID")
    run_jobs()
    page.reload()
    press(page, "button", "Check and add")
    tab_to(page.locator("#save")).press("Enter")
    expect(page.locator("h1")).to_have_text("Численное моделирование волн цунами")
    assert publications_of(orlov).count() == 1


def test_a_curator_imports_and_reviews(phone, run_jobs):
    table = (
        "id;title;authors;year\n1;Теоретическая механика;Орлов Д.В.;2001\n2;Механика;Ли Ю.;2001\n"
    )
    page = phone("curator", reverse("catalog:imports"))
    with page.expect_file_chooser() as chooser:
        tab_to(page.locator("[type=file]")).press("Space")
    chooser.value.set_files({"name": "книги.csv", "mimeType": "text/csv", "buffer": table.encode()})
    with page.expect_navigation():
        tab_to(page.get_by_role("button", name="Загрузить", exact=True)).press("Enter")
    run_jobs()
    add_questions("duplicates", [Ask(*Record.objects.values_list("pk", flat=True), 0.8)])
    page.goto("/review/duplicates/next/")
    with page.expect_navigation():
        tab_to(page.locator("button[data-key=s]")).press("Enter")
    assert len(set(Record.objects.values_list("publication"))) == 1


def test_a_curator_harvests(phone, sql_database, run_jobs):  # noqa: F811
    add_three_databases(sql_database)
    page = phone("curator", reverse("exchange:harvests"))
    press(page, "button", "Harvest now")
    run_jobs()
    page.reload()
    press(page, "link", "See the import")
    assert Record.objects.exists()


def test_a_curator_merges_two_journals_and_undoes_it(phone):
    kept, _ = register_journals([Venue.of("Физика океана"), Venue.of("Океанология")]).values()
    page = phone("curator", Journal.objects.get(pk=kept).get_absolute_url())
    tab_to(page.locator("#id_text")).type(Journal.objects.exclude(pk=kept).get().name)
    tab_to(page.locator("#id_absorb")).press("Space")
    press(page, "button", "Add")
    assert Journal.objects.count() == 1
    press(page, "button", "Undo")
    assert Journal.objects.count() == 2


def test_the_admin_removes_a_remote_source(phone):
    remote = add_remote("oai", "Городская библиотека", "http://127.0.0.1:9/oai")
    page = phone("admin", reverse("admin:exchange_oairemote_change", args=[remote.pk]))
    press(page, "link", "Delete")
    expect(page.get_by_text("Удалить «Городская библиотека»?")).to_be_visible()
    press(page, "button", "Delete")
    assert not Remote.objects.exists()
