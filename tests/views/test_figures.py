"""What the browser's own drawing code puts in an SVG."""

import json
import re
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
import quickjs

import commdet
from commdet.formats.samples import SAMPLES
from commdet.views import explore, still
from commdet.views.bundle import bundle
from commdet.views.outcome import Outcome
from commdet.views.show import picture_of
from tests.views.networks import REAL, laid_out

DRAWING = Path(__file__).with_name("drawing.js")


def data_of(result, xy=None):
    if xy is None:
        return commdet.show(result)._data
    return picture_of(Outcome.of(result), explore.Look(), lambda _: xy)


def drawn(data, kind="NetworkView", **shown):
    """The SVG of a picture that is shown these things, and its scene."""
    draw = quickjs.Context().eval(f"{bundle(DRAWING)}.draw")
    shown = {"paint": data["found"], "sizes": data["sizes"]} | shown
    svg, scene = json.loads(
        draw(json.dumps({"kind": kind, "graph": data["graph"], "shown": shown}))
    )
    return ElementTree.fromstring(svg), scene


def texts(svg):
    return [text.text for text in svg.findall(".//{*}text")]


def labels(svg):
    """The text within the picture, which leaves out the legend."""
    return svg.findall(".//{*}svg/{*}text")


def box(text):
    x, y, width, size = (float(text.get(key)) for key in ("x", "y", "textLength", "font-size"))
    return np.array([[x - width / 2, y - 0.7 * size], [x + width / 2, y]])


def assert_apart(found):
    for one, other in combinations(found, 2):
        (low, high), (start, end) = box(one), box(other)
        assert (high <= start).any() or (end <= low).any(), (one.text, other.text)


def best_connected(net):
    return [net.labels[v] for v in np.argsort(-net.degree, kind="stable")[:10]]


def unnamed(wanted, found):
    cut = tuple(text.text[:-1] for text in found if text.text.endswith("…") and text.text[12:])
    return {x for x in wanted if not x.startswith(cut)} - {text.text for text in found}


@pytest.mark.parametrize("name", [*REAL, *SAMPLES])
def test_the_ten_best_connected_are_named_and_no_names_collide(name):
    result, xy = laid_out(name)
    found = labels(ElementTree.fromstring(still.svg(data_of(result, xy), (700, 420))))
    assert not unnamed(best_connected(result.network), found)
    assert_apart(found)


def test_each_small_panel_of_a_comparison_names_them_too():
    result, _ = laid_out("lesmis")
    svg = ElementTree.fromstring(still.svg(commdet.show(result, result)._data, (600, 480)))
    for name in best_connected(result.network):
        assert [text.text for text in labels(svg)].count(name) == 2


def test_the_choice_of_names():
    result, xy = laid_out("lesmis")
    named = {
        naming: {text.text for text in labels(drawn(data_of(result, xy), naming=naming)[0])}
        for naming in ("none", "ten", "auto", "all")
    }
    assert not named["none"] and named["ten"] == set(best_connected(result.network))
    assert named["ten"] < named["auto"] < named["all"] == set(result.network.labels)


def test_size_shows_degree_and_karate_keeps_its_numbers_inside():
    radius = drawn(data_of(*laid_out("lesmis")))[1]["radius"]
    assert max(radius) > 3 * min(radius)
    svg, scene = drawn(data_of(*laid_out("karate")))
    at = {text.text: float(text.get("x")) for text in labels(svg) if not text.get("stroke")}
    assert at == pytest.approx({str(v + 1): scene["x"][str(v)] for v in range(34)}, abs=0.01)


def encloses(loops, x, y):
    """Whether a ray from the point crosses the loops an odd number of times."""
    sides = [(a, b) for loop in loops for a, b in zip(loop, [*loop[1:], loop[0]], strict=True)]
    met = [(a, b) for a, b in sides if (a[1] > y) != (b[1] > y)]
    return sum(x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in met) % 2 == 1


def test_outlines_hold_their_members_and_cross_at_shared_nodes():
    graph = nx.Graph([*combinations(range(6), 2), *combinations(range(5, 10), 2), (0, 10)])
    groups = [set(range(6)), set(range(5, 10)), {10}]
    data = data_of(commdet.partition(graph, groups))
    entries = [{"name": name, "size": 1} for name in ("Reds", "Blues", "Alone")]
    svg, scene = drawn(data, outlines=True, paint=data["found"] | {"entries": entries})
    held = [
        {v for v in graph if encloses(x["loops"], scene["x"][str(v)], scene["y"][str(v)])}
        for x in scene["outlines"]
    ]
    assert held == groups[:2]
    assert {text.text for text in labels(svg)} == {"Reds", "Blues", *map(str, graph)}
    assert_apart(labels(svg))


def test_the_matrix_has_a_mark_for_each_arc_with_its_rows_by_community():
    arcs = [(0, 2), (2, 4), (4, 0), (1, 3), (3, 1), (4, 3), (5, 0)]
    result = commdet.partition(nx.DiGraph(arcs), [{0, 2, 4}, {1, 3, 4}])
    svg, scene = drawn(data_of(result), "MatrixView")
    order = scene["order"]
    assert order == [0, 2, 4, 3, 1, 5]  # the shared node ends its block, and the unassigned is last
    squares = re.findall(r"M(\S+) (\S+?)h(\S+?)v", ElementTree.tostring(svg, "unicode"))
    marks = [
        (order[int(float(y) / scene["cell"])], order[int(float(x) / scene["cell"])])
        for x, y, side in squares
        if float(side) < scene["cell"]
    ]
    assert sorted(marks) == sorted(arcs)
    assert "from its row to its column" in " ".join(texts(svg))


def test_a_figure_has_its_title_caption_and_whole_names():
    long, hebrew = "The Religious Society of Friends in the north of England and Wales", "שלום 12"
    groups = [range(6), range(6, 10), *([v] for v in range(10, 40))]
    data = data_of(commdet.partition(nx.path_graph(40), list(map(set, groups))))
    for entry, name in zip(data["found"]["entries"], (long, hebrew), strict=False):
        entry["name"] = name
    caption = " ".join(f"word{i}" for i in range(60))
    svg, _ = drawn(data, figure={"title": "<b>Friends</b>", "caption": caption})
    said = texts(svg)
    assert said[0] == "<b>Friends</b>" and " ".join(said).endswith(caption)
    assert f"{long} (6) \u2068{hebrew}\u2069 (4) and 30 of one node each" in " ".join(said)
    assert max(box(text)[1, 0] for text in svg.findall(".//{*}text")) < float(svg.get("width"))


def test_the_matrix_is_saved_with_no_browser():
    result, _ = laid_out("dolphins")
    svg = ElementTree.fromstring(still.svg(commdet.show(result, layout="matrix")._data))
    assert set(result.network.labels) <= set(texts(svg))
