from itertools import pairwise

from playwright.sync_api import expect

from commdet import detect, load
from tests.browser.driver import labelled


def tick(app, level):
    """Where a number of communities is on the screen, at the height of the cut's handle."""
    box = app.page.locator(".curves text").get_by_text(str(level), exact=True).last.bounding_box()
    return box["x"] + box["width"] / 2, handle(app)[1]


def handle(app):
    box = app.page.locator(".dendrogram .cut rect").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_dragging_the_cut_to_2_gives_the_factions_and_carries_on(app):
    karate, page = load("karate"), app.open("/hierarchy?network=karate&algorithm=iglp-dp").page
    before = app.colours()
    app.drag(handle(app), tick(app, 2), release=False)
    expect(page.locator(".reading.nmi")).to_have_text("NMI with faction 1.000")
    assert app.groups() == labelled(karate, karate.known_groups())
    assert "cut" not in app.query  # the button is still down, and Python has not been asked
    page.mouse.up()
    app.linked("cut", 2)

    after = app.colours()
    assert (after["1"], after["34"]) == (before["1"], before["34"])
    strokes = page.locator(".branches path").evaluate_all(
        "(all) => all.map((p) => p.getAttribute('stroke'))"
    )
    assert set(after.values()) < set(strokes) and len(strokes) == 3

    app.go("Explore")
    expect(app.metric("NMI")).to_have_text("1.000")
    assert app.query["cut"] == "2" and app.colours() == after


def test_keys_slider_buttons_and_hovering(app):
    net = load("football")
    hierarchy = detect(net, "iglp-dp").hierarchy
    page = app.open("/hierarchy?network=football&algorithm=nectar").page
    app.says("NECTAR has no hierarchy", app.sidebar)
    count = page.locator(".reading.communities b")

    page.get_by_role("button", name="Known groups: 12").click()
    expect(page.locator(".reading.nmi b")).to_have_text("0.918")
    app.linked("algorithm", "iglp-dp")
    for key in ("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    app.linked("cut", 14)
    assert app.groups() == labelled(net, hierarchy.cut(14).communities)

    box = page.get_by_role("slider", name="Number of communities").bounding_box()
    middle = box["y"] + box["height"] / 2
    app.drag((box["x"] + box["width"] / 2, middle), (box["x"] + box["width"] + 5, middle))
    expect(count).to_have_text("30")
    page.get_by_role("button", name="Best modularity").click()
    expect(page.locator(".reading.modularity b")).to_have_text("0.603")
    app.linked("cut", 9)

    tree = page.locator(".dendrogram svg").bounding_box()
    page.mouse.move(tree["x"] + tree["width"] - 125, tree["y"] + 34)  # the tip of the first leaf
    tooltip = page.locator(".dendrogram .tooltip")
    expect(tooltip).to_contain_text("Proximity")
    assert app.lit() in labelled(net, hierarchy.cut(30).communities)
    step = int(tooltip.inner_text().split("merge ")[1].split()[0])
    expect(tooltip).to_contain_text(f"Proximity {hierarchy.tree.proximity[step - 1]:.4g}")

    thumb = (box["x"] + 8 + (box["width"] - 16) * 8 / 29, middle)  # at 9, of 1 to 30
    app.drag(thumb, (thumb[0] + 40, middle), release=False)
    page.mouse.move(*thumb)
    page.mouse.up()
    expect(count).to_have_text("9")
    page.wait_for_timeout(400)  # the slider reports after a pause
    page.keyboard.press("Control+z")  # having let go, the view follows the document again
    expect(count).not_to_have_text("9")
    cut = app.settle().query["cut"]
    app.go("Compare").says(f"B: IGLP-DP, cut at {cut}")
    assert app.groups(page.locator("canvas").nth(1)) == labelled(
        net, hierarchy.cut(int(cut)).communities
    )


def test_a_tree_of_many_leaves_can_name_them_all(app):
    page = app.open("/hierarchy?network=football&algorithm=walktrap").page
    names = page.locator(".dendrogram svg > text")

    def tops():
        return sorted(names.evaluate_all("(all) => all.map((t) => +t.getAttribute('y'))"))

    assert len(tops()) == 10  # one for each community
    app.switch("All names")
    rows = tops()
    assert len(rows) > 20 and min(b - a for a, b in pairwise(rows)) >= 14
    first = names.first.text_content()
    page.locator(".dendrogram svg").hover()
    page.mouse.wheel(0, 600)
    expect(names.first).not_to_have_text(first)
