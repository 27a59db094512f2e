import re

from django.forms import model_to_dict

from catalog_api.models import Token
from union_catalog.catalog.models import Department


def test_a_secret_is_shown_once_and_never_stored(signed_in):
    client, form = signed_in("staff"), {"name": "script", "days": 30}
    reply = client.post("/api/tokens/", form)
    secret = re.search("uc_[0-9a-f]{48}", reply.text)[0]
    assert "no-store" in reply["Cache-Control"]
    stored = f"{model_to_dict(Token.objects.get())}{dict(client.session)}{client.cookies}"
    assert secret not in stored + client.get("/api/tokens/").text
    assert "already have a token" in client.post("/api/tokens/", form).text  # as after a reload
    revoke = f"/api/tokens/{Token.objects.get().pk}/revoke/"
    assert signed_in("admin").post(revoke).status_code == 404


def test_a_token_is_created_used_and_revoked_in_the_browser(browse, client):
    page = browse("staff", "/api/tokens/", language="ru", width=375)
    page.get_by_label("Для чего токен").fill("<b>отчёт</b>")
    page.get_by_role("button", name="Создать токен").click()
    headers = {"Authorization": f"Bearer {page.locator('#secret').inner_text()}"}
    assert client.get("/api/v1/me/", headers=headers).json()["username"] == "staff"
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Отозвать: <b>отчёт</b>").click()
    page.get_by_role("status").filter(has_text="отозван").wait_for()
    assert client.get("/api/v1/me/", headers=headers).status_code == 401


def test_the_reference_makes_a_call_with_the_session_and_local_files_only(browse, live_server):
    page = browse("curator", "/api/docs/#/departments/departments_create")
    operation = page.locator("#operations-departments-departments_create")
    operation.get_by_role("button", name="Try it out").click()
    operation.locator("textarea").fill('{"name": "Физфак"}')
    with page.expect_response("**/api/v1/departments/") as reply:
        operation.get_by_role("button", name="Execute").click()
    assert reply.value.status == 201 and Department.objects.get().name == "Физфак"
    loaded = page.evaluate("performance.getEntriesByType('resource').map(each => each.name)")
    assert all(address.startswith(live_server.url) for address in loaded)
