"""`view.save`, `commdet.save` and `to_pyvis`, as far as they can be checked with no browser."""

import struct
from xml.etree import ElementTree

import networkx as nx
import pytest

import commdet
from commdet import InputError, detect, load, show
from commdet.cli import main
from commdet.views.colours import palette

KARATE = load("karate")
RESULT = detect(KARATE, "iglp-dp")
VIEWS = {
    "result": lambda: show(RESULT),
    "network": lambda: show(nx.relabel_nodes(nx.karate_club_graph(), lambda v: v + 1)),
    "score": lambda: show(KARATE, score="lsi"),
    "paint": lambda: show(KARATE, paint=True),
    "hierarchy": lambda: show(RESULT.hierarchy),
    "replay": lambda: show(commdet.replay(KARATE, "lincom-ins")),
    "panels": lambda: show(RESULT, detect(KARATE, "nectar"), KARATE.known_groups()),
}


@pytest.mark.parametrize("kind", VIEWS)
def test_every_view_is_a_small_page_and_a_figure_with_its_labels(kind, tmp_path):
    view = VIEWS[kind]()
    for name in ("a.html", "a.svg"):
        view.save(tmp_path / name)
    assert (tmp_path / "a.html").stat().st_size < 400_000
    figure = ElementTree.parse(tmp_path / "a.svg")
    assert {"1", "33", "34"} <= {text.text for text in figure.iterfind(".//{*}text")}


def test_a_png_has_twice_the_figures_pixels_and_the_command_writes_the_same(tmp_path):
    for name in ("a.png", "a.svg"):
        show(RESULT).save(tmp_path / name)
    figure, png = ElementTree.parse(tmp_path / "a.svg").getroot(), (tmp_path / "a.png").read_bytes()
    size = [2 * float(figure.get(side)) for side in ("width", "height")]
    assert struct.unpack(">II", png[16:24]) == pytest.approx(size, abs=2)
    commdet.save(RESULT, tmp_path / "b.png")
    assert main(["detect", "karate", "-a", "iglp-dp", "-o", str(tmp_path / "c.png")]) == 0
    assert (tmp_path / "b.png").read_bytes() == (tmp_path / "c.png").read_bytes() == png


def test_what_cannot_be_saved_says_why(tmp_path):
    for attempt, said in [
        (lambda: show(RESULT).save(tmp_path / "a.pdf"), r"\.html, \.svg or \.png"),
        (lambda: show(RESULT).save(tmp_path / "a.svg", size=(5, 5)), "from 200 to 5000"),
        (lambda: show(RESULT).save(tmp_path / "no" / "a.html"), "Cannot write"),
        (lambda: commdet.save(RESULT.communities, tmp_path / "a.csv"), "commdet.partition"),
    ]:
        with pytest.raises(InputError, match=said):
            attempt()
    assert list(tmp_path.iterdir()) == []


def test_a_file_below_a_file_is_refused(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="Cannot write"):
        commdet.save(RESULT, tmp_path / "file" / "a.csv")


def test_pyvis_has_the_nodes_edges_and_colours():
    drawn = commdet.to_pyvis(RESULT, height="300px")
    assert drawn.get_nodes() == list(KARATE.nodes) and drawn.height == "300px"
    assert drawn.neighbors(34) == set(KARATE.to_networkx()[34])
    assert [drawn.get_node(v)["color"] for v in KARATE.nodes] == [
        palette()[c] for c in RESULT.cover.labels
    ]
    grid = commdet.to_pyvis(detect(nx.grid_2d_graph(2, 2), "leiden"))
    assert [node["label"] for node in grid.nodes] == ["(0, 0)", "(0, 1)", "(1, 0)", "(1, 1)"]
