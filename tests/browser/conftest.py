import pytest
from playwright.sync_api import sync_playwright

from tests.sites import PASSWORD
from tests.tools import chromium


@pytest.fixture(autouse=True)
def _database():
    """These tests reach the data only through a server of their own."""


@pytest.fixture(scope="module")
def server(new_site):
    with new_site() as site:
        site.add_accounts(edda="Editor", rana="Reviewer")
        running = site.serve()
        running.site = site
        yield running


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium())


@pytest.fixture
def open_page(browser, server):
    """Opens a window, signed in if given a name. A script error or CSP report fails the test."""
    contexts, faults = [], []

    def open_(name=None, **options):
        contexts.append(browser.new_context(base_url=server.url, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda log: "Security Policy" in log.text and faults.append(log.text))
        if name:
            page.goto("/admin/")
            page.get_by_label("Username").fill(name)
            page.get_by_label("Password").fill(PASSWORD)
            page.keyboard.press("Enter")
            page.wait_for_url(f"{server.url}/admin/")
        return page

    yield open_
    for context in contexts:
        context.close()
    assert faults == []
