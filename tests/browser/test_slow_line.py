"""The app while Streamlit's answers are on their way, as on a crowded classroom network."""

import json
import time
from urllib.parse import urlencode

import pytest

from commdet import detect, load, metrics
from tests.browser.driver import App, labelled
from tests.browser.line import Line

KARATE = load("karate")


@pytest.fixture(scope="module")
def slow_tab(context, server):
    with context.new_page() as page:
        yield App(page, server[0]), Line(page)


@pytest.fixture
def slow(slow_tab):
    app, line = slow_tab
    app.errors, line.held = [], None
    yield app, line
    assert app.errors == []


def open_with_previews(app, link):
    """Open Explore, wait until the server's kernels are compiled, and return how to ask it."""
    app.open(link)
    with app.page.expect_request("**/preview?*") as sent:
        app.page.locator("[role=combobox][aria-label=Algorithm]").click()
    app.page.keyboard.press("Escape")
    address = sent.value.url.split("&")[0]

    def ask(address=address, **query):
        return app.page.request.get(f"{address}&{urlencode(query)}").json()

    deadline = time.monotonic() + 600
    while not ask(changes='{"algorithm": "NECTAR"}'):
        assert time.monotonic() < deadline
        app.page.wait_for_timeout(500)
    return ask


def shows(app, algorithm, **arguments):
    """Assert that the picture and the numbers come to be those of a run. Returns the colours."""
    found = detect(KARATE, algorithm, **arguments).communities
    modularity = f"{metrics.modularity(KARATE, found):.3f}"
    app.metric("Modularity").locator(f"[data-preview='{modularity}']").wait_for()
    assert app.groups() == labelled(KARATE, found)
    return app.colours()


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


@pytest.mark.parametrize(
    "first", [("new_session", "navigation"), ("page_info_changed",)], ids=["path", "query"]
)
def test_back_takes_one_press_whichever_half_of_an_address_comes_first(slow, first):
    app, line = slow
    compare = app.open("/compare?a=lsi&b=iglp-we").linked("network", "karate").page.url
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


def test_the_picture_does_not_wait_for_the_page(slow):
    app, line = slow
    open_with_previews(app, "/?algorithm=leiden&size=lsi")
    app.click("1")
    app.linked("node", 1)
    line.hold()
    app.choose("Algorithm", "IGLP-WE")
    early = shows(app, "iglp-we")
    line.release()
    app.linked("algorithm", "iglp-we")
    app.page.locator("[data-preview]").first.wait_for(state="detached")
    assert app.colours() == early


def test_the_picture_follows_a_slider_while_it_is_held(slow):
    app, _ = slow
    open_with_previews(app, "/?algorithm=lincom-ins")
    before, slider = app.colours(), app.page.locator("input[aria-label=Threshold]")
    box = slider.locator("xpath=../..").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    app.drag((x, y), (x - 130, y), release=False)
    threshold = float(slider.input_value())
    assert shows(app, "lincom-ins", threshold=threshold) != before
    assert "threshold" not in app.query

    app.page.mouse.move(x, y)
    app.page.locator("[data-preview]").first.wait_for(state="detached")
    assert app.colours() == before
    app.page.mouse.up()


def test_a_late_answer_does_not_bring_back_an_earlier_picture(slow):
    app, line = slow
    open_with_previews(app, "/?algorithm=leiden")
    line.hold()
    for answers, resolution in enumerate((0.3, 2.5), 1):
        app.page.get_by_role("spinbutton", name="Resolution").fill(str(resolution))
        app.page.keyboard.press("Enter")
        line.holds(answers)
        shows(app, "leiden", resolution=resolution)
    line.deliver_one()
    app.linked("resolution", 0.3)
    shows(app, "leiden", resolution=2.5)


def test_a_busy_server_is_asked_again(slow):
    app, line = slow
    open_with_previews(app, "/?algorithm=leiden")
    line.hold()
    app.page.route("**/preview?*&changes=*", lambda route: route.fulfill(body="null"), times=2)
    app.page.get_by_role("spinbutton", name="Resolution").fill("2.5")
    shows(app, "leiden", resolution=2.5)


def test_a_value_that_its_control_rounds_is_not_taken_for_a_change(slow):
    app, _ = slow
    app.open("/?algorithm=lincom-ins&threshold=0.754")
    with app.page.expect_request("**/preview?*") as sent:
        app.page.locator(".st-key-parameter-overlap").hover()
    assert sent.value.url.endswith("&near=overlap")


def test_previews_are_checked_quick_and_private(slow):
    app, _ = slow
    ask = open_with_previews(app, "/?network=football&algorithm=lsi")
    assert [changes for changes, _ in ask(near="centres")] == [
        {"centres": "lmd"},
        {"centres": "gmd"},
    ]
    assert [changes for changes, _ in ask(near="seed")] == [{"seed": 1}]
    assert ask(f"{app.address}/_commdet/preview?secret=guess", near="centres") == []
    slow_run = {"restarts": 10_000}
    for changes in (slow_run, {"restarts": 0}, {"network": "karate"}, {"algorithm": []}, 7):
        assert ask(changes=json.dumps(changes)) == []
    assert ask(changes="{") == ask(near="colour") == ask() == []


@pytest.mark.parametrize("earlier", [False, True], ids=["sample", "upload"])
def test_a_choice_made_before_an_upload_shows_keeps_both(slow, earlier):
    app, line = slow
    app.open()
    if earlier:
        app.upload("earlier.csv", "x,y\ny,z\nz,x\n")
        app.linked("network", "upload")
    line.behind(
        lambda: app.upload("friends.csv", "Ann,Bob\nBob,Cy\nCy,Ann\n"),
        lambda: app.choose("Algorithm", "Leiden"),
    )
    line.release()
    assert app.linked("algorithm", "leiden").query["network"] == "upload"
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
