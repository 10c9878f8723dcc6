"""One Chromium and one server for the browser tests; a new tab, and so a new session, for each.

Every test also fails on a console error, or on a request to anywhere but the app.
"""

import os
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import launch
from tests.browser.driver import App
from tests.browser.servers import serving

NO_BROWSER = (
    "No Chromium found. Install Chrome, Edge or Chromium, or set COMMDET_BROWSER to one, or run "
    f"`{os.path.relpath(sys.executable)} -m playwright install chromium`."
)


@pytest.fixture(scope="session")
def context():
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = launch(playwright.chromium)
        if browser is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield browser.new_context(viewport={"width": 1366, "height": 768})
        browser.close()


@pytest.fixture(scope="session")
def address(context):
    with serving(
        [sys.executable, "-m", "commdet", "app", "--port", "{port}", "--no-browser"]
    ) as at:
        yield at


@pytest.fixture
def app(context, address):
    app = App(context.new_page(), address)
    yield app
    app.page.close()
    assert app.errors == []
    assert [url for url in app.requests if not url.startswith(app.own_prefixes)] == []
