"""The app while Streamlit's answers are on their way, as on a crowded classroom network."""

import re

import pytest

from tests.browser.driver import App
from tests.browser.line import Line


@pytest.fixture(scope="module")
def slow_tab(context, server):
    with context.new_page() as page:
        yield App(page, server[0]), Line(page)


@pytest.fixture
def slow(slow_tab, empty_storage):
    app, line = slow_tab
    app.errors, line.held = [], None
    yield app, line
    assert app.errors == []


def test_a_late_answer_does_not_undo_a_later_choice(slow):
    app, line = slow
    app.open("/replay?algorithm=lincom-ins")
    line.behind(
        lambda: app.page.keyboard.press("ArrowRight"), lambda: app.choose("Algorithm", "IGLP-DP")
    )
    line.deliver_one()
    app.linked("step", 2)
    app.switch("Ask first")
    line.holds(2)
    line.release()
    assert app.linked("ask", "true").query == {
        "network": "karate",
        "algorithm": "iglp-dp",
        "ask": "true",
    }


def test_a_step_in_one_replay_is_not_taken_in_the_next(slow):
    app, line = slow
    app.open("/replay?algorithm=lincom-ins")
    line.behind(lambda: app.choose("Algorithm", "IGLP-DP"), lambda: app.press("Next step"))
    line.release()
    app.linked("algorithm", "iglp-dp").switch("Ask first")
    assert "step" not in app.linked("ask", "true").query
    app.says(re.compile("^1 of"), app.page.locator(".position"))


@pytest.mark.parametrize(
    "first", [("new_session", "navigation"), ("page_info_changed",)], ids=["path", "query"]
)
def test_back_takes_one_press_whichever_half_of_an_address_comes_first(slow, first):
    app, line = slow
    compare = app.open("/compare?a=lsi&b=iglp-we&view=blocks").linked("network", "karate").page.url
    line.behind(app.page.get_by_role("link", name="Hierarchy").click)
    line.deliver_only(first)
    app.page.wait_for_url(lambda url: url != compare, wait_until="commit")
    line.release()
    app.page.wait_for_url("**/hierarchy?*", wait_until="commit")
    hierarchy = app.on("Hierarchy").page.url

    app.page.go_back()
    assert app.page.url == compare
    app.on("Compare").page.go_forward()
    assert app.on("Hierarchy").page.url == hierarchy


def test_back_is_not_trapped_at_an_address_without_a_query(slow):
    app, line = slow
    app.open("/").linked("network", "karate")
    line.behind(app.page.go_back)
    line.release()
    assert app.settle().query == {}


@pytest.mark.parametrize("earlier", [False, True], ids=["sample", "upload"])
def test_a_choice_made_before_an_upload_shows_keeps_both(slow, earlier):
    app, line = slow
    app.open()
    if earlier:
        line.behind(lambda: app.upload("earlier.csv", "x,y\ny,z\nz,x\n"))
        line.deliver_one()
        line.holds(1)  # the answer to the browser's word that it has stored the network
        line.release()
        app.linked("network", "upload")
    line.behind(
        lambda: app.upload("friends.csv", "Ann,Bob\nBob,Cy\nCy,Ann\n"),
        lambda: app.choose("Algorithm", "Louvain"),
    )
    line.release()
    assert app.linked("algorithm", "louvain").query["network"] == "upload"
    assert set(app.nodes()) == {"Ann", "Bob", "Cy"}

    app.choose("Network", "karate")
    assert len(app.linked("network", "karate").nodes()) == 34


def test_a_node_file_given_before_its_network_shows_is_kept(slow):
    app, line = slow
    app.open()
    line.behind(
        lambda: app.upload("edges.csv", "source,target\n1,2\n2,3\n3,1\n"),
        lambda: app.upload("nodes.csv", "id,label\n1,Ann\n2,Bob\n3,Cy\n"),
    )
    line.release()
    app.says("nodes.csv", app.sidebar)
    assert set(app.linked("network", "upload").nodes()) == {"Ann", "Bob", "Cy"}


def test_a_second_undo_is_not_taken_for_a_choice_in_a_menu_that_lags(slow):
    app, line = slow
    app.open().choose("Algorithm", "Louvain")
    app.linked("algorithm", "louvain").choose("Algorithm", "Leiden")
    app.linked("algorithm", "leiden")
    line.behind(*[lambda: app.page.keyboard.press("Control+z")] * 2)
    line.release()
    app.linked("algorithm", "iglp-dp").choose("Algorithm", "Leiden")  # which is now a choice
    app.linked("algorithm", "leiden")
