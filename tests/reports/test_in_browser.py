from tests.browser import tab_to


def test_a_manager_filters_drills_down_and_exports(browse, campus):
    page = browse("manager")
    page.locator("#main").get_by_role("link", name="Publication counts").click()
    page.locator(".picker summary").click()
    page.get_by_label("Optics").check()
    page.keyboard.press("Escape")
    assert not page.get_by_label("Optics").is_visible()
    page.get_by_label("Counting").select_option("fractional")
    page.get_by_role("button", name="Show").click()
    page.wait_for_url(f"**department={campus.optics.pk}&counting=fractional*")
    assert "year_from" not in page.url

    page.get_by_role("link", name="2021: 0.33").click()
    page.get_by_role("heading", name="Fractional count: 0.33").wait_for()
    assert "Waves" in page.locator(".versions").inner_text()
    with page.expect_download() as download:
        page.get_by_role("link", name="XLSX").click()
    assert download.value.suggested_filename == "share.xlsx"


def test_a_report_fits_a_phone_in_russian_and_prints_without_controls(browse, campus):
    page = browse("admin", "/reports/?by=department&versus_to=2021", language="ru", width=375)
    assert page.get_by_role("heading", name="От записей к работам").is_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.emulate_media(media="print")
    assert page.locator(".chart").is_visible() and page.locator(".chips").is_visible()
    assert not page.locator(".report-form").is_visible()


def test_a_manager_narrows_a_report_by_keyboard_in_russian(browse, campus):
    page = browse("manager", "/reports/", language="ru", width=375)
    tab_to(page.locator("[name=year_from]")).type("2021")
    tab_to(page.get_by_role("button", name="Показать")).press("Enter")
    page.wait_for_url("**year_from=2021*")
    tab_to(page.get_by_role("link", name="2021: 1").first).press("Enter")
    page.get_by_role("link", name="Waves").wait_for()
