"""Replay and What if?."""

import pytest
from playwright.sync_api import expect

from commdet import ALGORITHMS, detect, load, read, replay
from commdet.algorithms.replay import NARRATORS
from commdet.core.editing import Edit, edited
from tests.browser.driver import App, labelled
from tests.browser.line import Line
from tests.browser.test_files import save

EXAMPLE = load("lincom-example")


def test_each_algorithm_plays_scrubs_and_finishes(app):
    page = app.open("/replay?network=lincom-example&algorithm=lincom-cond").page
    narration = page.locator(".narration")
    for name in (name for name in NARRATORS if not ALGORITHMS[name].baseline):
        app.choose("Algorithm", ALGORITHMS[name].title)
        app.linked("algorithm", name)
        told = replay(EXAMPLE, name)
        expect(narration).to_have_text(told[0].text)
        page.get_by_role("button", name="Next step").click()
        page.keyboard.press("ArrowRight")
        page.keyboard.press("ArrowRight")
        page.keyboard.press("ArrowLeft")
        expect(narration).to_have_text(told[2].text)
        expect(page.locator(".pseudocode li").nth(told[2].line)).to_have_attribute(
            "aria-current", "true"
        )

        box = page.get_by_role("slider", name="Step", exact=True).bounding_box()
        app.drag((box["x"] + 30, box["y"] + 8), (box["x"] + 0.6 * box["width"], box["y"] + 8))
        at = int(app.settle().page.locator(".position").inner_text().split()[0])
        assert at == pytest.approx(0.6 * len(told), abs=2)
        expect(narration).to_have_text(told[at - 1].text)

        page.get_by_label("Speed").select_option("Fastest")
        page.get_by_role("slider", name="Step", exact=True).focus()
        page.keyboard.press("Space")
        app.linked("step", len(told))
        expect(narration).to_have_text(told[-1].text)
        if name != "local-influence":  # whose result is mostly pies
            assert app.groups() == labelled(EXAMPLE, detect(EXAMPLE, name).communities)

    page.get_by_role("button", name="Brokers", exact=True).click()
    expect(narration).to_contain_text("Broker")
    app.choose("Network", "Political blogs")
    app.says("limited to 500 nodes")
    app.main.get_by_role("button", name="Dolphins").click()
    app.linked("network", "dolphins")


def test_ask_first(app):
    page = app.open(
        "/replay?network=lincom-example&algorithm=lincom-ins&threshold=0.66&step=2"
    ).page
    narration = page.locator(".narration")
    app.switch("Ask first")
    page.get_by_role("button", name="Play").click()
    expect(narration).to_contain_text("L has just been reached")
    assert (
        app.canvas.evaluate("({view}) => view.scene.colours(view.graph.labels.indexOf('L'))") == []
    )
    page.get_by_role("button", name="A community node").click()
    expect(narration).to_contain_text("Not A community node, but A broker. 1 of L's 4 neighbours")

    app.choose("Algorithm", "IGLP-DP")
    app.linked("algorithm", "iglp-dp")
    page.get_by_role("button", name="Similarity").click()
    page.keyboard.press("ArrowRight")
    expect(narration).to_contain_text("Which neighbour is most like A?")
    app.click("E")
    expect(narration).to_contain_text("Right. Of A's 3 neighbours, E is the most similar")


def test_editing_by_mouse_and_keyboard(app):
    karate, page = load("karate"), app.open("/?algorithm=lsi").page
    before = app.nodes()

    def use(tool):
        page.locator(".editor").get_by_role("button", name=tool).click()

    def has(summary):
        app.says(summary, app.sidebar)
        app.settle()

    def midpoint(a, b):
        return [(p + q) / 2 for p, q in zip(app.point(a), app.point(b), strict=True)]

    use("What if?")
    app.click("1")
    has("33 nodes, 62 edges Edited: 1 change")
    found = detect(edited(karate, [Edit("remove_node", (1,))]), "lsi").communities
    assert app.groups() == labelled(karate, found)
    assert {n: xy[:2] for n, xy in app.nodes().items()} == {
        n: xy[:2] for n, xy in before.items() if n != "1"
    }
    page.locator(".legend .entry", has_text="Moved by the last edit").click()
    assert {"5", "6", "7", "11", "12", "17"} <= app.lit() and "34" not in app.lit()
    use("Undo")
    has("34 nodes, 78 edges")
    assert app.nodes() == before
    use("Redo")
    has("33 nodes")
    use("Reset")
    has("34 nodes")

    page.mouse.click(*midpoint("25", "26"))
    has("34 nodes, 77 edges")
    use("+ Node")
    box = app.canvas.bounding_box()
    page.mouse.click(box["x"] + 60, box["y"] + 500)
    has("35 nodes")
    assert app.nodes()["35"][:2] == pytest.approx([60, 500], abs=1)
    use("+ Edge")
    app.drag(app.point("35"), app.point("17"))
    has("35 nodes, 78 edges")
    use("Weight")
    page.mouse.click(*midpoint("35", "17"))
    page.get_by_role("spinbutton", name="Weight", exact=True).fill("4")
    page.keyboard.press("Enter")
    has("weighted Edited: 4 changes")

    assert len(app.go("Hierarchy").nodes()) == 35
    saved = read(save(app))
    assert (saved.name, saved.to_networkx()[35][17]) == ("karate (edited)", {"weight": 4})
    assert len(app.open("/?algorithm=lsi").nodes()) == 34  # another session

    app.choose("Network", "Empty canvas")
    has("0 nodes")
    page.mouse.click(box["x"] + 200, box["y"] + 300)
    page.mouse.move(box["x"] + 400, box["y"] + 300)
    page.mouse.down()
    has("1 node,")  # the answer to the first click arrives in the middle of the second
    page.mouse.up()
    has("2 nodes")
    use("+ Edge")
    app.click("1")
    app.click("2")
    has("2 nodes, 1 edge")
    expect(app.metric("Communities")).to_have_text("1")

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    page.locator(".editor").get_by_role("button", name="Reset").focus()  # and on by keyboard alone
    press("Tab", "1", "Tab", "Z", "Enter")
    app.says("There is no node 'Z'.")
    press(*["Shift+Tab"] * 6, "Enter", *["Tab"] * 6, "Enter")  # + Node, then its form
    has("3 nodes, 1 edge")
    press(*["Shift+Tab"] * 5, "Enter", *["Tab"] * 5, "3", "Tab", "1", "Enter")  # + Edge
    has("3 nodes, 2 edges")


def test_an_edge_begun_before_the_last_one_arrives_is_not_lost(app):
    dots = ",".join(f'["add_node",{i},{2 * i - 6},{i % 2}]' for i in range(1, 6))
    with app.page.context.new_page() as page:
        line, slow = Line(page), App(page, app.address)
        slow.open(f"/?network=canvas&edits=[{dots}]").press("What if?")
        slow.press("+ Edge")
        line.hold()
        for label in "124":
            slow.click(label)
        line.holds(1)
        line.release()
        slow.says("5 nodes, 1 edge", slow.sidebar)
        slow.settle().click("5")
        slow.says("5 nodes, 2 edges", slow.sidebar)
        assert slow.settle().groups() == {frozenset("12"), frozenset("45"), frozenset("3")}
