from tools import translations


def test_every_interface_string_has_its_russian():
    assert translations.check() == []


def test_pages_follow_the_chosen_language(signed_in):
    client = signed_in("curator")
    client.post("/language/", {"language": "ru"})
    assert "Сводный каталог" in client.get("/").content.decode()
