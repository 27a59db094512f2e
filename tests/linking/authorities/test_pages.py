import pytest
from django.urls import reverse

from linking.authorities import dictionary
from linking.authorities.models import Relation
from union_catalog.catalog.models import Authority
from union_catalog.training.questions import open_questions

IVANOV = "$aИванов$bВ. В."


def url(route, *arguments):
    return reverse(f"authorities:{route}", args=arguments)


def test_a_curator_picks_a_namesake_and_creates_another(ivanovs, name, link, link_of, browse):
    name("B0", f"{IVANOV}$3A1", "210 $d1999")
    names = {one.pk: one for one in (name("B1", IVANOV), name("B2", f"{IVANOV}$f1953"))}
    link()
    first, second = open_questions("authorities").order_by("left_id")
    page = browse("curator", first.get_absolute_url())
    assert page.locator(".candidate").count() == 2
    assert "Книга B0" in page.locator(".candidate", has_text="биохимия").inner_text()
    page.locator(".candidate", has_text="хирургия").get_by_role("button").click()
    page.get_by_role("button", name="Undo").wait_for()
    assert link_of(names[first.left_id]) == (ivanovs[1].pk, "person")
    page.goto(second.get_absolute_url())
    page.get_by_role("link", name="Create an authority").click()
    page.get_by_label("Given names").fill("Валерий Витальевич")
    page.get_by_role("button", name="Save").click()
    page.get_by_text("The authority is created").wait_for()
    created = Authority.objects.get(heading="Иванов, Валерий Витальевич")
    assert created.described.birth == 1953
    assert link_of(names[second.left_id]) == (created.pk, "person")


def test_relating_merging_and_undoing_on_a_phone_in_russian(ivanovs, browse):
    page = browse("curator", ivanovs[0].get_absolute_url(), language="ru", width=375)
    page.get_by_text("Добавить отношение").click()
    page.get_by_label("Организация или лицо").fill("СГМУ")
    page.get_by_label("С года").fill("1981")
    page.get_by_role("button", name="Добавить").click()
    page.get_by_text("1981–").wait_for()
    page.get_by_role("link", name="Объединить с другой").click()
    page.get_by_role("link", name="Сравнить").click()
    page.get_by_role("button", name="Объединить").click()
    page.get_by_role("button", name="Отделить").first.wait_for()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.get_by_role("button", name="Отменить").click()
    page.get_by_role("button", name="Отделить").first.wait_for(state="detached")
    assert Authority.objects.filter(root=None).count() == 2


def test_works_by_role_and_relations_from_both_sides(ivanovs, name, signed_in):
    name("B1", f"{IVANOV}$3A1")
    name("B2", "$aШилов$bБ.", f"702 {IVANOV}$4730$3A1")
    name("B3", "$aШилов$bБ.", f"600 {IVANOV}$3A1")
    pupil = {"kind": "pupil_of", "name": "A2", "since": 1970, "until": 1975}
    signed_in("curator").post(url("relate", ivanovs[0].pk), pupil)
    client = signed_in("staff")
    for role, title in (("author", "B1"), ("translator", "B2"), ("subject", "B3")):
        page = client.get(url("detail", ivanovs[0].pk), {"role": role}).context["page"]
        assert [work.title for work in page] == [f"Книга {title}"]
    teacher = client.get(url("detail", ivanovs[1].pk)).text
    assert "Teacher of" in teacher
    assert "1970–1975" in teacher
    assert client.post(url("unrelate", Relation.objects.get().pk)).status_code == 403


def test_editing_checks_identifiers_and_shows_text_as_text(ivanovs, signed_in):
    client, address = signed_in("curator"), url("edit", ivanovs[0].pk)
    typed = {"family": "<b>Иванов\x1f", "seen": client.get(address).context["seen"]}
    refused = client.post(address, typed | {"orcid": "0000-0002-1825-0098", "isni": "1"})
    assert set(refused.context["form"].errors) == {"orcid", "isni"}
    saved = client.post(address, typed | {"viaf": "https://viaf.org/viaf/77/"}, follow=True)
    assert saved.context["card"].described.ids == {"viaf": "77"}
    assert "<h1>&lt;b&gt;Иванов</h1>" in saved.text


def test_from_the_audit_to_a_decision(ivanovs, name, signed_in, run_jobs, link_of):
    swapped = name("B", f"{IVANOV}$gВиктор Васильевич$3A1")
    client = signed_in("curator")
    client.post(url("start"), {"job": "audit"})
    run_jobs()
    assert "Different first name" in client.get(url("audit")).text
    offers = client.get(url("name", swapped.pk)).context["offers"]
    assert [offer["is_present"] for offer in offers] == [False, True]
    address = url("name", swapped.pk) + "?next=//elsewhere.example/"
    answer = client.post(address, {"authority": ivanovs[1].pk})
    assert answer.url == swapped.record.get_absolute_url()
    assert link_of(swapped) == (ivanovs[1].pk, "person")
    assert "No link looks wrong" in client.get(url("audit")).text
    assert "linked by a curator" in client.get(answer.url).text


def test_the_dictionary_is_edited(signed_in):
    client, address = signed_in("curator"), url("abbreviations")
    client.post(address, {"short": "тгу", "meanings": "Тверской университет"})
    assert len(dictionary.meanings_of("ТГУ")) == 2
    client.post(f"{address}?edit=МГУ", {"short": "МГУ", "meanings": "Мордовский университет"})
    assert dictionary.meanings_of("МГУ") == ["Мордовский университет"]
    client.post(address, {"remove": "СГМУ"})
    assert "СГМУ" not in client.get(address).text
    assert client.post(address, {"short": "...", "meanings": "x"}).status_code == 409


@pytest.mark.parametrize("route", ["list", "unlinked", "audit"])
def test_lists_cost_the_same_at_any_length(marc, load, signed_in, count_queries, run_jobs, route):
    client, costs = signed_in("curator"), []
    for numbers in (range(1), range(1, 5)):
        people = [marc("authority", f"A{n}", f"200 $aЖуков$bП.$f195{n}") for n in numbers]
        lines = [("200 $aX", f"700 $aЖуков$bП.$f1900$3A{n}", f"701 $aШилов{n}") for n in numbers]
        load(*people, *(marc("record", f"B{n}", *f) for n, f in zip(numbers, lines, strict=True)))
        client.post(url("start"), {"job": "audit"})
        run_jobs()
        costs.append(count_queries(client, url(route)))
    assert len(client.get(url(route)).context["page"]) == 5
    assert costs[0] == costs[1]


def test_downloads_and_bad_parameters(ivanovs, signed_in):
    client, one = signed_in("curator"), ivanovs[0].pk
    content = client.get(url("export"), {"q": "хирургия", "format": "marcxml", "dialect": "marc21"})
    text = b"".join(content.streaming_content).decode()
    assert ('tag="100"' in text, "Виктор" in text, "Владимир" in text) == (True, True, False)
    for address, query in (
        (url("export-one", one), {"format": "exe"}),
        (url("create"), {"name": "9" * 30}),
        (url("merge", one), {"other": "²"}),
    ):
        assert client.get(address, query).status_code == 404
    for route in ("list", "unlinked"):
        assert client.get(url(route), {"q": "\0%_\\", "source": "x"}).status_code == 200
