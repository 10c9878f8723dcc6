"""One Chromium and one server for the browser tests; a new tab, and so a new session, for each.

Every test also fails on a console error, or on a request to anywhere but the app.
"""

import os
import shutil
import sys

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from tests.browser.driver import App
from tests.browser.servers import serving

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
NO_BROWSER = (
    "No Chromium found. Install Chrome, Edge or Chromium, or set COMMDET_BROWSER to one, or run "
    f"`{os.path.relpath(sys.executable)} -m playwright install chromium`."
)


def _launch(chromium):
    named = os.environ.get("COMMDET_BROWSER")
    paths = [named] if named else map(shutil.which, ("chromium", "chromium-browser"))
    choices = [{"executable_path": path} for path in paths if path]
    for choice in choices + ([] if named else [{}, {"channel": "chrome"}, {"channel": "msedge"}]):
        try:
            return chromium.launch(args=QUIET, **choice)
        except Error:
            continue
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)


@pytest.fixture(scope="session")
def context():
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = _launch(playwright.chromium)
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
