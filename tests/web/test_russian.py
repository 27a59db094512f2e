import pytest
from django.urls import reverse
from django.utils import translation
from lxml import html

from dedup.history import Line
from dedup.models import Merge
from tools import translations


def test_every_interface_string_has_its_russian():
    assert translations.check() == []


def test_pages_follow_the_chosen_language(signed_in):
    client = signed_in("curator")
    client.post("/language/", {"language": "ru"})
    assert "Сводный каталог" in client.get("/").content.decode()


def test_the_admin_sets_a_password_on_a_page_in_russian(signed_in, user_with_role):
    user = user_with_role("staff")
    user.set_password("an earlier one")
    user.save()
    page = signed_in("admin").get(
        reverse("admin:auth_user_password_change", args=[user.pk]),
        headers={"Accept-Language": "ru"},
    )
    main = html.fromstring(page.text).get_element_by_id("content")
    assert main.findtext("h1").strip() == f"Изменить пароль: {user.username}"
    assert "При запрете пароль удаляется" in main.text_content()


@pytest.mark.parametrize(
    ("stored", "shown"),
    [("boosted start", "Начальная модель"), ("boosted 3", "Версия 3"), ("lcs", "lcs"), ("", "")],
)
def test_a_merge_names_its_model_in_russian(stored, shown):
    with translation.override("ru"):
        assert Line(Merge(model_name=stored), None, None, False).model_label == shown
