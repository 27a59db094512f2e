"""The frame that all pages share, in Chromium."""

from playwright.sync_api import expect

OVERFLOW = "document.documentElement.scrollWidth - innerWidth"


def test_the_admin_site_stands_in_the_products_frame(browse):
    page = browse("admin", "/admin/accounts/user/", language="ru")
    page.set_viewport_size({"width": 1280, "height": 600})
    page.reload()
    expect(page.get_by_role("heading", level=1)).to_have_text("Пользователи")
    expect(page.locator(".menu [aria-current]")).to_be_in_viewport()
    expect(page.get_by_role("button", name="Выйти")).to_be_in_viewport()

    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate(OVERFLOW) == 0
    page.get_by_role("button", name="Меню").click()
    page.get_by_role("link", name="Каталог", exact=True).click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Каталог")


def test_the_keyboard_skips_the_menu_and_closes_a_drop_down(browse, add_record):
    add_record("Long waves")
    page = browse("staff", "/publications/")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(page.get_by_label("Words, ISBN or DOI")).to_be_focused()

    export = page.locator(".menu-list")
    export.locator("summary").press("Enter")
    page.keyboard.press("Tab")
    expect(export.get_by_role("link").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(export.locator("ul")).to_be_hidden()
    expect(export.locator("summary")).to_be_focused()


def test_answering_a_row_keeps_ones_place_in_the_list(browse, add_record):
    for source in ("Archive", "Library", "Museum"):
        add_record("Long waves", source=source)
    page = browse("curator", "/sources/")
    page.get_by_label("Priority: Library").press("Enter")
    expect(page.get_by_role("status")).to_contain_text("is saved")
    expect(page.get_by_role("link", name="Library")).to_be_focused()
