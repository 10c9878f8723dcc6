"""Each file draws a at the lower left, b to its right, and c above a."""

import json

import pytest

from commdet import detect
from commdet.exports import Exhibit
from commdet.exports.graph_files import gexf, graphml
from commdet.views.file_layout import from_file
from tests.support import read_text

UP = [("a", 1, -5), ("b", 4, -5), ("c", 1, -2)]
DOWN = [(node, x, -y) for node, x, y in UP]
EDGE = '<edge source="a" target="b"/>'


def each(pattern, points):
    return "".join(pattern.format(*point) for point in points)


def gml(creator, points):
    nodes = each('node [ id "{}" graphics [ x {} y {} w 9 ] ]\n', points)
    return f'Creator "{creator}"\ngraph [ {nodes} edge [ source "a" target "b" ] ]'


def in_gexf(values=""):
    nodes = each('<node id="{}">' + values + '<viz:position x="{}" y="{}" z="0"/></node>', UP)
    return f"<gexf><graph><nodes>{nodes}</nodes><edges>{EDGE}</edges></graph></gexf>"


def in_graphml(x, y):
    keys = each('<key id="{}" for="node" attr.name="{}" attr.type="float"/>', [(x, "x"), (y, "y")])
    node = f'<node id="{{}}"><data key="{x}">{{}}</data><data key="{y}">{{}}</data></node>'
    return f"<graphml>{keys}<graph>{each(node, UP)}{EDGE}</graph></graphml>"


FILES = {
    "gexf": in_gexf(),
    "gephi graphml": in_graphml("x", "y"),
    "yed group": """<graphml><graph>
        <node id="a"><data><y:Geometry x="0" y="3" width="2" height="4"/><y:Geometry x="9" y="9"/></data>
        <graph><node id="b"><data><y:Geometry x="3" y="4" width="2" height="2"/></data></node></graph></node>
        <node id="c"><data><y:RectD X="0" Y="1" Width="2" Height="2"/></data></node>
        <edge source="a" target="b"/></graph></graphml>""",
    "yed gml": gml("yFiles", DOWN),
    "gephi gml": gml("Gephi", UP),
    "pajek": '*Vertices 3\n1 "a" 1 5 0.5\n2 "b" 4 5 ic Red\n3 "c" 1 2\n*Edges\n1 2\n',
    "dot": "graph {" + each('{} [pos="{},{}!"];', UP) + 'a -- b [pos="1,2 3,4"] }',
    "cytoscape": json.dumps(
        [{"data": {"id": node}, "position": {"x": x, "y": y}} for node, x, y in DOWN]
        + [{"data": {"id": "e", "source": "a", "target": "b"}}]
    ),
}


def exported(net, writer):
    return read_text(writer(Exhibit(detect(net, "louvain"))))


@pytest.mark.parametrize("name", FILES)
def test_positions_are_kept_with_y_up(name):
    net = read_text(FILES[name])
    assert list(zip(net.labels, net.attributes["x"], net.attributes["y"], strict=True)) == UP
    assert not net.groupings


def test_nodes_in_one_spot_are_no_drawing():
    net = read_text("*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse\n*edges\n1 2\n")
    assert list(net.attributes) == ["label"]


def test_an_attribute_is_not_overwritten():
    net = read_text(in_gexf('<attvalue for="X" value="7"/>'))
    assert net.attributes == {"X": (7, 7, 7), "pos": ("1.0,-5.0", "4.0,-5.0", "1.0,-2.0")}
    a, b, c = from_file(net)
    assert a[0] == c[0] < b[0] and c[1] < a[1] == b[1]  # on screen, y points down


@pytest.mark.parametrize("writers", [(gexf, gexf), (graphml, graphml), (gexf, graphml)])
def test_a_new_drawing_replaces_the_old(writers):
    net = read_text(in_gexf())
    for writer in writers:
        net = exported(net, writer)
    assert [name for name in net.attributes if name.endswith(("x", "pos"))] == ["x"]


def test_data_called_x_survives_two_exports():
    net = exported(exported(read_text(in_graphml("d0", "d1")), graphml), graphml)
    assert [name for name in net.attributes if name.endswith("x")] == ["original_x", "x"]
    assert net.attributes["original_x"] == (1, 4, 1)
