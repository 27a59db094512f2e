"""Fixtures for tests in real Chromium. A test that uses them gets the `browser` marker."""

import os
import shutil

import pytest
from django.test import Client

from tests.environment import unavailable

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "chromium" in getattr(item, "fixturenames", ()):
            item.add_marker("browser")


def tab_to(target):
    """Reach a control by the Tab key alone; it must then show its focus, inside the window."""
    target.wait_for()
    for _ in range(120):
        if target.evaluate("control => control === document.activeElement"):
            assert target.evaluate("control => getComputedStyle(control).outlineStyle") != "none"
            assert target.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
            return target.page.keyboard
        target.page.keyboard.press("Tab")
    raise AssertionError(f"The Tab key never reaches {target}")


@pytest.fixture(scope="session")
def chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    executable = next(filter(None, map(shutil.which, names)), None)
    if executable is None:
        unavailable("Chromium is not on PATH, and CHROMIUM does not name it")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def browse(chromium, live_server, transactional_db, user_with_role):
    """`browse("curator", "/path/", language="ru", width=375)`: a signed-in Playwright page.

    The first argument may also be a User. A script error or a refusal by the content security
    policy fails the test.
    """
    contexts, errors = [], []

    def open_page(who, path="/", language="en", width=1280):
        client = Client()
        client.force_login(user_with_role(who) if isinstance(who, str) else who)
        context = chromium.new_context(
            base_url=live_server.url, locale=language, viewport={"width": width, "height": 860}
        )
        contexts.append(context)
        session = client.cookies["sessionid"].value
        context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda m: "Content Security" in m.text and errors.append(m.text))
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors
