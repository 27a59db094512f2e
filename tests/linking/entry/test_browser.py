from playwright.sync_api import expect

from linking.entry import matches
from union_catalog.catalog.models import Record, TranslationLink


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


def test_in_a_large_catalogue_translations_follow_the_page(
    browse, faculty, reference, enter, monkeypatch
):
    original = enter(faculty.secretary, reference)
    monkeypatch.setattr(matches, "is_catalogue_large", lambda: True)
    page = browse(faculty.physicist.user, "/add/")
    page.fill(
        "#id_text",
        "Orlov D.V., Yakovleva Yu.P., Sidorenko K.K. Sound scattering by bubbles in a viscous "
        "liquid // Wave Physics. 2023. Vol. 12, No. 3. P. 40-47.",
    )
    with page.expect_response("**/versions/"):
        page.keyboard.press("Control+Enter")
    with page.expect_response("**/matches/") as refreshed:
        page.get_by_label("It is a translation").check()
    assert refreshed.value.status == 204
    page.click("#save")
    expect(page.locator("h1")).to_contain_text("Sound scattering")
    assert TranslationLink.objects.get().original == original
