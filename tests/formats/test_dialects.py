"""What the formats' specifications say, and the files that are recognised but not read."""

import io
import json
from xml.etree import ElementTree

import networkx as nx
import pytest

from commdet import InputError, detect, read
from commdet.cli import main
from commdet.exports import Exhibit
from commdet.exports.graph_files import graphml
from tests.formats.examples import open_document, workbook, zipped
from tests.support import ROOT, edges, read_text


def test_dot():
    net = read_text(
        """# made by cpp
        strict DiGraph "my graph" { rankdir=LR; graph [splines=true]
          node [shape=box, team=red]
          subgraph cluster_0 { label="Left"; a [label="A \\"1\\""]; b [label=<<b>B</b> &amp; co>] }
          a:p:n -> {b; c} -> "d" + "e" [weight=2]  // a chain
          a -> b [weight=5] /* the same edge,
          since the graph is strict */
          c -> -1.5 [dir=none]; "node"
        }"""
    )
    assert edges(net) == {
        ("a", "b"): 5,
        ("a", "c"): 2,
        ("b", "de"): 2,
        ("c", "de"): 2,
        ("c", "-1.5"): 1,
        ("-1.5", "c"): 1,
    }
    assert net.labels == ("-1.5", 'A "1"', "B & co", "c", "de", "node")
    assert net.known_groups("cluster") == [{"a", "b"}] and set(net.attributes["team"]) == {"red"}


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("4 2\n2\n1 4\n\n2\n", 1),
        ("% c\n4 2 1\n2 7\n% node 2\n1 7 4 7\n\n2 7\n", 7),
        ("4 2 011 2\n9 9 2 7\n9 9 1 7 4 7\n9 9\n9 9 2 7\n", 7),
        ("4 2 100\n5 2\n5 1 4\n5\n5 2\n", 1),
    ],
)
def test_metis_with_weights_comments_and_a_lone_node(text, weight):
    net = read_text(text)
    assert (edges(net), len(net)) == ({(1, 2): weight, (2, 4): weight}, 4)


def test_two_modes_in_pajek():
    for text in ("*Vertices 3 1\n*Edges\n1 2\n1 3\n", "*Vertices 3\n*Bipartite 2\n1 2\n1 3\n"):
        assert read_text(text).attributes["mode"] == (1, 2, 2)


def test_gexf_against_its_specification():
    net = read_text(
        """<gexf><graph mode="dynamic"><attributes class="node">
        <attribute id="0" title="clubs" type="liststring"/></attributes>
        <attributes class="edge" mode="dynamic"><attribute id="weight" title="Weight" type="float"/></attributes>
        <nodes><node id="a"><attvalues><attvalue for="0" value="['x, y', &quot;it's&quot;, z]"/></attvalues></node></nodes>
        <edges><edge source="a" target="b" weight="5" type="directed"/><edge source="b" target="c"><attvalues>
        <attvalue for="weight" value="2" timestamp="1"/><attvalue for="weight" value="1" timestamp="2"/>
        </attvalues></edge></edges></graph></gexf>"""
    )
    assert edges(net) == {("a", "b"): 5, ("b", "c"): 3, ("c", "b"): 3}
    assert net.attributes["clubs"][0] == ["x, y", "it's", "z"]


def test_errors_formulas_and_escapes_in_a_workbook():
    error, unsaved = b' t="e"><v>#N/A</v>', b"><f>1+1</f><v/>"
    rows = [
        ["a_x000D_", "b", 2],
        ["b", error, 2],
        [error, "c", 2],
        ["a", "c", error],
        ["b", "c", unsaved],
    ]
    net = read_text(workbook(A=[["from", "to", "weight"], *rows]))
    assert (net.nodes, edges(net)) == (("a", "b", "c"), {("a", "b"): 2, ("b", "c"): 1})
    assert "1 formula has no saved value" in " ".join(net.notes)


def test_what_nodexl_skips_is_left_out():
    net = read_text(
        workbook(
            Edges=[
                ["Vertex 1", "Vertex 2", "Visibility"],
                ["a", "b"],
                ["b", "c", "Skip"],
                ["b", "d"],
            ],
            Vertices=[
                ["", "Looks"],
                ["Vertex", "Visibility"],
                ["a"],
                ["d", "Skip"],
                ["old"],
                ["lone", "Show"],
            ],
        )
    )
    assert (net.nodes, set(edges(net))) == (("a", "b", "lone"), {("a", "b")})


def test_a_sheet_with_a_cell_far_away():
    far = b'><v>1</v></c><c r="XFD1048576"><v>1</v>'
    cell = '<table:table-cell table:number-columns-repeated="9000" office:value-type="float" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="900000">{cell}</table:table-row>'
    for content in (workbook(A=[["a", far]]), open_document([row])):
        with pytest.raises(InputError, match="50,000,000 cells"):
            read_text(content)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ('<graph xmlns="http://www.cs.rpi.edu/XGMML"/>', "XGMML.*choose GraphML"),
        ('[{"numberVerification": []}, {"nodes": [{"@id": 1}]}]', "CX.*choose GraphML"),
        ('[{"CXVersion": "2.0"}]', "CX.*choose GraphML"),
        ('{"elements": [{"label": "a"}], "connections": []}', "Kumu.*XLSX"),
        ("# x\na 1\nb {}\nb 0\n", "multiline adjacency list"),
        ("# 1\n2\n3\n# 2\n3\n", "LGL.*write_graphml"),
        (nx.to_graph6_bytes(nx.petersen_graph()), "graph6.*write_graphml"),
        (nx.to_graph6_bytes(nx.petersen_graph(), header=False), "graph6"),
        (nx.to_sparse6_bytes(nx.petersen_graph(), header=False), "sparse6"),
        (zipped({"Project_xml": "<a/>", "Workspace_1_xml": "<a/>"}), "Gephi project.*GEXF"),
        (zipped({"CytoscapeSession-1/networks/a.xgmml": ""}), "Cytoscape session.*GraphML"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_formats_that_are_only_recognised(content, said):
    with pytest.raises(InputError, match=said):
        read_text(content)


def test_a_workspace_keeps_an_edge_of_weight_0():
    saved = json.loads((ROOT / "tests/formats/version-1.commdet.json").read_text("utf-8"))
    saved["network"] |= {"weighted": True, "edges": [[0, 1, 0.0], [1, 2, 2.0]]}
    assert sorted(read_text(json.dumps(saved)).weight) == [0, 2]


def test_the_command_lines_csv_is_marked_for_excel(tmp_path, capsys):
    (network := tmp_path / "n.csv").write_text("Zoë,Bob\nBob,Cy\n", "utf-8")
    main(["detect", str(network), "-a", "louvain", "-o", str(out := tmp_path / "out.csv")])
    assert out.read_bytes().startswith(b"\xef\xbb\xbfnode,community\n")
    assert read(network, nodes=out).known_groups() == [{"Zoë", "Bob", "Cy"}]
    main(["detect", str(network), "-a", "louvain"])
    assert capsys.readouterr().out.startswith("node,")


def test_graphml_avoids_the_names_that_gephi_draws_with():
    net = read_text("a b\n", nodes=io.StringIO("id,Size,z,r,g,b\na,big,1,2,3,4\nb,small,5,6,7,8\n"))
    text = graphml(Exhibit(detect(net, "louvain")))
    keys = ElementTree.fromstring(text).findall("{*}key")
    names = {key.get(what).lower() for key in keys for what in ("id", "attr.name")}
    assert names.isdisjoint({"size", "z", "r", "g", "b", "d3"})
    assert nx.parse_graphml(text).nodes["a"]["original_Size"] == "big"
