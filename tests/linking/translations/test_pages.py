import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from linking.translations import answers
from linking.translations.models import TranslationSettings
from union_catalog.accounts.models import User
from union_catalog.catalog.models.journals import JournalPair
from union_catalog.training.questions import open_questions


def test_an_author_confirms_in_one_click_and_undoes(
    russian, english, author_of, search, browse, links
):
    original, translation = russian(), english()
    author = author_of(original)
    search()
    page = browse(author, language="ru", width=375)
    page.get_by_role("main").get_by_text("Возможные переводы").click()
    page.get_by_role("button", name="Это перевод").click()
    page.get_by_text("Связь установлена").wait_for()
    assert links() == [(original.pk, translation.pk, "person")]
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.get_by_role("button", name="Отменить").click()
    page.get_by_role("button", name="Не перевод").wait_for()
    assert links() == []


def test_a_curator_links_by_hand_and_confirms_the_journals(russian, english, search, browse, links):
    original, translation = russian(), english("Bubbles")
    page = browse("curator", translation.publication.get_absolute_url())
    page.get_by_role("link", name="Link a translation").click()
    page.get_by_role("button", name="This is its original").click()
    page.locator("#translations").get_by_text("Рассеяние звука").wait_for()
    assert links() == [(original.pk, translation.pk, "person")]
    search()
    page.goto(reverse("translations:journal_pairs"))
    page.get_by_role("link", name="Физика волн → Wave Physics").click()
    page.get_by_role("button", name="Confirm").click()
    page.get_by_text("Pair confirmed").wait_for()
    assert JournalPair.objects.get().state == "confirmed"


def test_the_curators_pages_show_titles_as_text(russian, english, search, signed_in):
    original = russian(venue="<b>Физика</b> волн")
    english()
    search()
    pair, client = JournalPair.objects.get(), signed_in("curator")
    for url in (
        original.publication.get_absolute_url(),
        open_questions("translations").get().get_absolute_url(),
        pair.get_absolute_url(),
        pair.original.get_absolute_url(),
        reverse("translations:journal_pairs", query={"q": "физика"}),
        reverse("translations:journals"),
    ):
        text = client.get(url).text
        assert "&lt;b&gt;Физика" in text and "<b>Физика" not in text, url
    assert "Review the suggestions (1)" in client.get(reverse("translations:overview")).text


def test_lists_cost_the_same_at_any_length(russian, english, search, signed_in, count_queries):
    client, costs = signed_in("curator"), []
    routes = ("overview", "journal_pairs", "journals", "mine")
    for year in (1990, 2000, 2010):
        pair = russian(year=year, venue=f"Физика {year % 99}"), english(year=year)
        answers.link(pair[0].pk, pair[1].pk, User.objects.get())
        search()
        costs.append([count_queries(client, reverse(f"translations:{name}")) for name in routes])
    assert costs[0] == costs[-1]


def test_the_queue_takes_the_direction(russian, english, search, signed_in, links):
    first, second = russian(), english()
    search()
    url = reverse("training:answer", args=["translations", open_questions("translations").get().pk])
    form = {"question_left": first.pk, "answer": f"same:{second.pk}", "reversed": "on"}
    signed_in("curator").post(url, form)
    assert links() == [(second.pk, first.pk, "person")]


def test_a_table_of_journal_pairs_is_uploaded(signed_in):
    table = SimpleUploadedFile("pairs.csv", "Оригинал;Перевод\nОптика;Optics\n".encode("cp1251"))
    url = reverse("translations:import_journal_pairs")
    assert "Оптика → Optics" in signed_in("curator").post(url, {"file": table}, follow=True).text


def test_a_stranger_neither_sees_nor_answers_a_suggestion(russian, english, search, signed_in):
    original, translation = russian(), english()
    search()
    client = signed_in("staff")
    assert "Sound scattering" not in client.get(original.publication.get_absolute_url()).text
    assert client.get(reverse("translations:link", args=[original.pk])).status_code == 403
    answer = {"original": original.pk, "translation": translation.pk, "answer": "link"}
    assert client.post(reverse("translations:answer"), answer).status_code == 403
    assert client.post(reverse("translations:answer"), {"original": "x"}).status_code == 409


@pytest.mark.parametrize(
    ("role", "languages", "saved"),
    [
        ("admin", "rus-eng, ukr-eng", True),
        ("admin", "rus-rus", False),
        ("curator", "rus-eng", False),
    ],
)
def test_only_the_admin_turns_on_automatic_linking(signed_in, role, languages, saved):
    form = {"automatic": "on", "method": "learned", "languages": languages}
    signed_in(role).post(reverse("translations:settings"), form)
    assert TranslationSettings.current().automatic == saved
