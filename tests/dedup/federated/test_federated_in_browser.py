from playwright.sync_api import expect

from tests.sql_databases import add_three_databases
from union_catalog.catalog.models import Record


def test_a_curator_searches_and_imports_on_a_phone_in_russian(browse, sql_database):
    add_three_databases(sql_database)
    page = browse("curator", "/federated/", language="ru", width=375)
    page.get_by_label("Автор").fill("Королёв")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_have_text("4 публикации из 8 записей", timeout=30_000)
    result = page.locator("#results > ul > li").last
    result.get_by_text("Journal · также в: Staff, Web").click()
    expect(result.get_by_text("моделировние")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375

    result.get_by_role("button", name="Загрузить в каталог").click()
    result.get_by_role("link", name="Загружено: открыть").click(timeout=30_000)
    expect(page.get_by_role("heading", level=1)).to_contain_text("Численное моделирование")
    assert Record.objects.count() == 3
