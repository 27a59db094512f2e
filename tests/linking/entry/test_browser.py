from playwright.sync_api import expect

from union_catalog.catalog.models import Record


def test_from_paste_to_saved_publication(browse, faculty, linked):
    page = browse(faculty.secretary, "/add/")
    page.fill("#id_text", "Орлов Д.В., Петрова Ю. Заметки о погоде // Вестник. 2023. № 1. С. 5–9.")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#id_title")).to_have_value("Заметки о погоде")
    expect(page.locator("#id_number")).to_be_hidden()
    page.fill("#id_volume", "7")

    # She has married since. Finding her settles which Orlov this is, without a new page.
    page.click("#name-2 summary")
    page.fill("#name-2 [type=search]", "Yakovleva")
    page.click("#name-2 [data-pick]")
    expect(page.locator("#why-1")).to_contain_text("3 papers with Петрова")
    expect(page.locator("#who-1")).to_have_value(str(faculty.physicist.pk))

    page.dblclick("#save")
    expect(page.locator("h1")).to_have_text("Заметки о погоде")
    record = Record.objects.get(entered_by=faculty.secretary)
    assert linked(record) == [faculty.physicist, faculty.yakovleva]
    assert record.described.volume == "7"
