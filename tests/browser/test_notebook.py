"""The tutorial run by a real kernel, and saved views, in a browser with the network off."""

import os
import subprocess
import sys

import networkx as nx
import pytest
from playwright.sync_api import expect

import commdet
from commdet import detect, load, show
from commdet.cli import main
from tests.browser.driver import PATIENCE, App, labelled
from tests.browser.test_files import NAMES, export
from tests.support import ROOT

KARATE = load("karate")
FACTIONS = labelled(KARATE, KARATE.known_groups())
HOSTILE = [*NAMES, "'><svg onload=alert(1)>", "<!--<script>", "{{7*7}}", "&amp;"]


@pytest.fixture(scope="module")
def offline(context):
    own = context.browser.new_context(viewport={"width": 1200, "height": 800}, offline=True)
    own.set_default_timeout(PATIENCE)
    yield App(own.new_page(), "")
    own.close()


@pytest.fixture
def disk(offline):
    """A tab for files. A test fails on an error, or on a request for anything else."""
    offline.errors, offline.requests = [], []
    offline.page.set_viewport_size({"width": 1200, "height": 800})
    offline.page.emulate_media(color_scheme="light")
    yield offline
    assert offline.errors == []
    assert [x for x in offline.requests if not x.startswith(("file:", "data:", "blob:"))] == []


@pytest.fixture(scope="module")
def tutorial(context, tmp_path_factory):
    """The folder in which the notebook ran."""
    folder = tmp_path_factory.mktemp("tutorial")
    (folder / "tutorial.ipynb").write_bytes((ROOT / "examples" / "tutorial.ipynb").read_bytes())
    command = [sys.executable, "-m", "nbconvert", "--execute", "--to", "html", "tutorial.ipynb"]
    # nbconvert's own page would fetch these two, which no view needs.
    command += ["--HTMLExporter.mathjax_url=", "--HTMLExporter.require_js_url="]
    environment = {"PYTHONPATH": str(ROOT), "JUPYTER_DATA_DIR": str(folder)}
    subprocess.run(command, cwd=folder, env=os.environ | environment, check=True, timeout=300)
    return folder


def opened(disk, path, view=None):
    if view is not None:
        view.save(path)
    disk.page.goto(path.as_uri())
    disk.canvas.wait_for()
    return disk.page


def canvas_of(view):
    canvas = view.locator(".network canvas").first
    view.scroll_into_view_if_needed()
    return canvas


def click_a_node(disk, view, label="34"):
    disk.click(label, canvas_of(view))
    expect(view.locator(".title b")).to_have_text(label)


def drag_the_cut(disk, view):
    canvas = canvas_of(view)
    handle = view.locator(".dendrogram .cut rect").bounding_box()
    tick = view.locator(".curves text").get_by_text("2", exact=True).last.bounding_box()
    y = handle["y"] + handle["height"] / 2
    disk.drag((handle["x"] + handle["width"] / 2, y), (tick["x"] + tick["width"] / 2, y))
    expect(view.locator(".reading.nmi b")).to_have_text("1.000")
    assert disk.groups(canvas) == FACTIONS


def test_the_tutorials_pictures_are_live_and_leave_each_other_and_the_page_alone(disk, tutorial):
    assert '"output_type"' not in (ROOT / "examples" / "tutorial.ipynb").read_text("utf-8")
    page = opened(disk, tutorial / "tutorial.html")
    picture, panels, tree, _, ours, theirs = page.locator(".sheet").all()

    canvas = canvas_of(picture)
    before, other = disk.nodes(canvas), disk.nodes(canvas_of(tree))
    canvas_of(picture).hover()
    top = canvas.bounding_box()["y"]
    page.mouse.wheel(0, 120)
    has_risen = "([x, y]) => x.getBoundingClientRect().y < y"
    page.wait_for_function(has_risen, arg=[canvas.element_handle(), top])
    page.wait_for_timeout(300)  # for the page to come to rest
    assert disk.nodes(canvas) == before
    assert disk.groups(canvas) == labelled(KARATE, detect(KARATE, "leiden").communities)
    click_a_node(disk, picture)
    page.keyboard.press("+")
    assert disk.nodes(canvas) != before and disk.nodes(canvas_of(tree)) == other
    assert canvas_of(panels).evaluate("({view}) => view.focus.selected") is None

    drag_the_cut(disk, tree)

    theirs.get_by_role("button", name="Next step").click()
    page.keyboard.press("ArrowRight")
    expect(theirs.locator(".narration")).to_have_text("The busiest edge is 1–9, so it goes.")
    page.get_by_role("heading", name="Your own algorithm").click()
    page.keyboard.press("ArrowRight")
    expect(theirs.locator(".position")).to_contain_text("3 of")
    expect(ours.locator(".position")).to_contain_text("1 of")
    expect(tree.locator(".reading.communities b")).to_have_text("2")
    expect(ours.get_by_label("Ask first")).to_be_checked()
    expect(page.locator("table").last).to_contain_text("cut_bridges")


def test_saved_views_work_from_disk(disk, tutorial, tmp_path):
    drag_the_cut(disk, opened(disk, tutorial / "tree.html").locator(".sheet"))
    file, result = tmp_path / "view.html", detect(KARATE, "leiden")
    assert main(["detect", "karate", "-a", "leiden", "-o", str(file)]) == 0
    click_a_node(disk, opened(disk, file).locator(".sheet"))

    page = opened(disk, file, show(KARATE, score="lsi"))
    page.mouse.move(*disk.point("34"))
    expect(page.locator(".tooltip")).to_contain_text("0.63")

    opened(disk, file, show(result, KARATE.known_groups()))
    disk.click("3")
    second = page.locator(".network canvas").nth(1)
    assert second.evaluate("({view}) => view.focus.selected") == 2

    assert main(["replay", "karate", "-a", "lincom-ins", "-o", str(file)]) == 0
    opened(disk, file).keyboard.press("ArrowRight")
    expect(page.locator(".narration")).to_have_text(commdet.replay(KARATE, "lincom-ins")[1].text)

    large = nx.ring_of_cliques(7, 3)
    large.add_edges_from((v % 21, v) for v in range(21, 3100))
    opened(disk, file, show(commdet.partition(large, {v: v % 21 // 3 for v in large})))
    assert list(disk.nodes()) == [f"#{c}" for c in range(1, 8)]


def test_in_a_frame_in_the_dark_and_on_a_phone(disk, tmp_path):
    show(detect(KARATE, "iglp-dp").hierarchy).save(tmp_path / "view.html")
    (outer := tmp_path / "site.html").write_text(
        '<iframe src="view.html" sandbox="allow-scripts" width="1100" height="700"></iframe>'
    )
    disk.page.goto(outer.as_uri())
    drag_the_cut(disk, disk.page.frame_locator("iframe").locator(".sheet"))

    page = opened(disk, tmp_path / "view.html")
    drag_the_cut(disk, sheet := page.locator(".sheet"))
    expect(sheet).to_have_css("background-color", "rgb(255, 255, 255)")
    page.emulate_media(color_scheme="dark")
    expect(sheet).to_have_css("background-color", "rgb(14, 17, 23)")
    assert disk.groups() == FACTIONS
    page.evaluate(  # as JupyterLab changes its theme
        """() => { const { style } = document.body; style.display = "none";
        style.color = "oklch(0.2 0.02 260)"; document.body.offsetWidth; style.display = "" }"""
    )
    expect(sheet).to_have_css("background-color", "rgb(255, 255, 255)")

    page.set_viewport_size({"width": 375, "height": 667})
    result = detect(KARATE, "iglp-dp")
    for given in ([result], [result.hierarchy], [commdet.replay(KARATE, "lsi")], [result, result]):
        opened(disk, tmp_path / "view.html", show(*given))
        assert page.evaluate("document.documentElement.scrollWidth") == 375
        box = disk.canvas.bounding_box()
        assert box["width"] > 300 and box["height"] > 200


def test_names_stay_text_in_every_view(disk, tmp_path):
    graph = nx.wheel_graph(HOSTILE)
    graph.name = "</title><img src=x onerror=alert(1)>"
    nx.set_node_attributes(graph, {x: HOSTILE[i % 2] for i, x in enumerate(HOSTILE)}, "group")
    result = detect(graph, "fast-greedy")

    def talks(graph):
        yield result.communities, HOSTILE[0]

    views = [show(result), show(result.hierarchy), show(commdet.replay(graph, talks))]
    views += [show(result, commdet.partition(graph, result, HOSTILE[0])), show(graph, score="lsi")]
    cells = "".join(view._repr_html_() for view in views)
    (file := tmp_path / "cells.html").write_text(f"<meta charset=utf-8>{cells}", "utf-8")
    page = opened(disk, file)
    expect(page.locator(".sheet")).to_have_count(5)
    assert set(disk.nodes()) == set(HOSTILE)
    click_a_node(disk, page.locator(".sheet").first, HOSTILE[0])
    expect(page.locator(".narration")).to_have_text(HOSTILE[0])
    expect(page.locator("img, [onload], a")).to_have_count(0)
    assert opened(disk, file, views[0]).title().startswith(graph.name)
    file.write_text(views[0]._mime_()[1], "utf-8")  # as marimo takes it
    page.reload()
    expect(page.frame_locator("iframe").locator(".headline")).to_contain_text(graph.name)

    drawn = commdet.to_pyvis(result)
    drawn.add_node("mine", color="red")
    drawn.add_edge("mine", HOSTILE[0])
    drawn.show_buttons(["physics"])
    drawn.write_html(str(file))
    page.goto(file.as_uri())
    expect(page.locator("h1")).to_contain_text(graph.name)
    expect(page.locator("#config")).to_contain_text("gravitationalConstant")
    assert page.evaluate("network.body.nodeIndices") == [*result.network.nodes, "mine"]
    expect(page.locator("img")).to_have_count(0)


def test_the_pyvis_export_has_live_physics(disk, tmp_path):
    commdet.save(detect(KARATE, "leiden"), file := tmp_path / "a.pyvis.html")
    page = disk.page
    page.goto(file.as_uri())
    page.wait_for_function("() => network.physics.ready && network.physics.stabilized")
    place = "(id) => Object.values(network.canvasToDOM(network.getPosition(id)))"
    (x, y), neighbour = page.evaluate(place, 34), page.evaluate(place, 33)
    disk.drag((x, y), (20, 20))
    page.wait_for_function(f"(was) => Math.abs(({place})(33)[0] - was) > 10", arg=neighbour[0])
    page.goto("about:blank")


def test_save_as_a_web_page_keeps_the_cut_selection_dragged_nodes_and_step(app, disk, tmp_path):
    page = app.open("/hierarchy?network=karate&algorithm=iglp-dp&cut=3").page
    drag_the_cut(app, page.locator(".view.hierarchy"))
    app.linked("cut", 2)
    box = app.canvas.bounding_box()
    app.drag(app.point("34"), (box["x"] + 15, box["y"] + box["height"] / 2))
    app.settle().click("3")
    app.linked("node", 3)

    def saved():
        (file := tmp_path / "saved.html").write_bytes(
            export(app, "Save as a web page").read_bytes()
        )
        return opened(disk, file)

    expect(saved().locator(".reading.nmi b")).to_have_text("1.000")
    assert disk.canvas.evaluate("({view}) => view.focus.selected") == 2
    nodes = disk.nodes()
    assert min(nodes, key=nodes.get) == "34"

    app.open("/replay?network=karate&algorithm=lincom-ins&step=4")
    page.get_by_role("button", name="Next step").click()
    app.linked("step", 5)
    expect(saved().locator(".position")).to_contain_text("5 of")
