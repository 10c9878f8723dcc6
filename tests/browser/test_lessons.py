"""The lessons, in the app."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from tests.app.test_lessons import LINKS


@pytest.mark.parametrize("name", LINKS)
def test_a_lessons_links_open(app, name):
    page = app.open(f"/lessons?lesson={name}", ready=".st-key-lesson-text a").page
    answer = app.main.get_by_test_id("stExpander").first
    expect(answer.get_by_test_id("stExpanderDetails")).to_be_hidden()
    answer.locator("summary").click()
    expect(answer.get_by_test_id("stExpanderDetails")).to_be_visible()
    shown = page.locator(".st-key-lesson-text a").evaluate_all(
        "(all) => all.map((a) => a.getAttribute('href'))"
    )
    assert shown == LINKS[name]

    for link in shown:  # in this tab, as Back and Forward do, which is far quicker than a new one
        page.evaluate(
            "(link) => "
            "{ history.pushState({}, '', link); dispatchEvent(new PopStateEvent('popstate')) }",
            link,
        )
        parts = urlsplit(link)
        app.on((parts.path[1:] or "explore").title())
        page.wait_for_timeout(250)
        app.settle().main.locator(
            ".network canvas, .main-svg, button:has-text('Run')"
        ).first.wait_for()
        expect(
            app.main.locator(
                "[data-testid=stAlertContentError], [data-testid=stAlertContentWarning]"
            )
        ).to_have_count(0)
        assert app.query["network"] == dict(parse_qsl(parts.query)).get("network", "karate")
