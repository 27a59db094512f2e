"""From upload to export in real Chromium."""

from playwright.sync_api import expect

from union_catalog.catalog.models import Publication, Record
from union_catalog.training.questions import Ask, add_questions

TABLE = (
    "id;title;authors;year;publisher\n"
    "1;Теоретическая механика;Орлов Д.В.;2001;Наука\n"
    "2;Теоретическая механика: учебник;Орлов Д.В.;2001;Физматлит\n"
    "3;Ёлочные игрушки;Королёв С.;1990;\n"
).encode("cp1251")


def test_preview_store_search_and_revert(browse, run_jobs):
    page = browse("curator", "/imports/")
    page.get_by_label("Files").set_input_files(
        {"name": "книги.csv", "mimeType": "text/csv", "buffer": TABLE}
    )
    page.get_by_label("Preview before storing").check()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("button", name="Cancel")).to_be_visible()
    run_jobs()
    expect(page.get_by_role("cell", name="Ёлочные игрушки")).to_be_visible(
        timeout=20_000
    )  # no reload
    assert not Record.objects.exists()
    page.get_by_role("button", name="Store these records").click()
    expect(page.get_by_role("button", name="Cancel")).to_be_visible()
    run_jobs()
    imported = page.url

    page.goto("/")
    page.keyboard.press("/")
    page.keyboard.type("ЕЛОЧНЫЕ\n")
    expect(page.get_by_role("link", name="Ёлочные игрушки")).to_be_visible()
    page.get_by_text("Export").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="MARCXML").click()
    assert "Ёлочные игрушки" in download.value.path().read_text(encoding="utf-8")

    page.goto(imported)
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Revert the import").click()
    expect(page.get_by_role("button", name="Cancel")).to_be_visible()
    run_jobs()
    assert not Record.objects.exists()


def test_review_undo_merge_by_hand_correct_and_split(browse, import_file):
    import_file(TABLE)
    first, second, _ = Record.objects.order_by("pk").values_list("pk", flat=True)
    add_questions("duplicates", [Ask(first, second, 0.8)])
    page = browse("curator", "/review/duplicates/next/")
    expect(page.locator("mark")).to_have_text(["учебник", "Наука", "Физматлит"])
    page.get_by_label("Физматлит").check()
    with page.expect_navigation():
        page.keyboard.press("s")

    page.goto(f"/publications/{second}/")
    expect(page.locator(".card.facts")).to_contain_text("Физматлит")
    page.locator(".history li", has_text="merged in").get_by_role("button", name="Undo").click()
    expect(page.locator(".card.facts")).to_contain_text("Наука")

    page.get_by_role("link", name="Merge with…").click()
    page.get_by_role("link", name="Compare").click()
    page.get_by_role("button", name="Merge", exact=True).click()
    page.get_by_role("link", name="Correct", exact=True).click()
    page.get_by_label("Title", exact=True).fill("Механика")
    page.get_by_role("button", name="Save").click()
    page.locator(f"#r{second}").get_by_role("button", name="Split off").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Механика")
    assert Publication.objects.filter(record_count=1).count() == 3
