import csv
import io
import json
import re
from xml.etree import ElementTree

import igraph
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster import hierarchy as scipy_hierarchy

from commdet import ALGORITHMS, InputError, Network, detect, load
from commdet.exports import EXPORTS, Exhibit, export_for
from commdet.exports.script import script
from commdet.formats import understand
from commdet.formats.files import fetch
from commdet.formats.options import Options
from commdet.views.colours import palette, rgb
from tests.support import ROOT, as_set, edges, graphs, read_text

AWKWARD = [
    *["<img src=x onerror=alert(1)>", "</script>", "**a**", "=1+1", "'=x", "+1", "-a", "@b", "-5"],
    *[
        'say "hi"',
        "a,b",
        "a;b",
        "# c",
        "%d",
        "NA",
        "007",
        "7",
        "it's",
        "a\nb",
        "&amp;",
        "李",
        "(x:1)",
    ],
]


def written(kind, result, **look):
    return EXPORTS[kind].write(Exhibit(result, **look))


@st.composite
def networks(draw):
    graph, names = draw(graphs()), draw(st.permutations(AWKWARD))
    for v in graph:
        graph.nodes[v].update(team=["x", 'y"z'][: v % 3] or None, age=v + 0.5, label=names[-v])
    return Network.from_networkx(nx.relabel_nodes(graph, names.__getitem__))


@given(networks(), st.sampled_from(["gexf", "graphml", "workspace"]))
def test_networks_survive_a_round_trip(net, kind):
    back = read_text(written(kind, detect(net, "nectar")))
    weighted_edges = {tuple(map(str, ends)): w for ends, w in edges(back).items()}
    assert (tuple(map(str, back.nodes)), weighted_edges) == (net.nodes, edges(net))
    assert (back.directed, back.weighted, back.labels) == (net.directed, net.weighted, net.labels)
    assert back.attributes["age"] == net.attributes["age"]
    if any(net.attributes["team"]):
        assert back.known_groups("team") == net.known_groups("team")


def communities_in(net):
    """A result with no communities may leave no column for them."""
    columns = [name for name in ("community", "communities") if name in net.attributes]
    return as_set(map(str, group) for name in columns for group in net.known_groups(name))


@given(networks(), st.sampled_from(["nectar", "clique-percolation", "lsi"]))
def test_communities_survive_every_format(net, name):
    result = detect(net, name)
    expected = as_set(result.communities)
    for kind in ("gexf", "graphml"):
        back = read_text(written(kind, result))
        assert communities_in(back) == expected
    for kind in ("memberships", "scores"):
        graph = written("workspace", result)
        bare = json.dumps({"nodes": json.loads(graph)["network"]["nodes"], "links": []})
        back = read_text(bare, nodes=io.StringIO(written(kind, result)))
        assert len(back) == len(net)
        assert communities_in(back) == expected


def test_a_spreadsheet_runs_nothing_in_our_csv():
    result = detect(nx.path_graph(AWKWARD), "lsi")
    for kind in ("memberships", "scores"):
        cells = [cell for row in csv.reader(io.StringIO(written(kind, result))) for cell in row]
        assert "'=1+1" in cells and "-5" in cells
        assert not [cell for cell in cells if re.match(r"[=+@]|-\D", cell)]


def test_scores_csv():
    rows = list(csv.DictReader(io.StringIO(written("scores", detect(load("karate"), "lsi")))))
    assert len(rows) == 34
    assert [rows[-1][key] for key in ("node", "community", "degree", "local_influence")] == [
        "34",
        "1",
        "17",
        "1105",
    ]
    assert float(rows[-1]["lsi"]) == pytest.approx(224 / 354)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("sample", ["celegans", "football"])
def test_networkx_and_igraph_read_our_files(sample, tmp_path):
    net = load(sample)
    result = detect(net, "iglp-dp")
    exhibit = Exhibit(result)
    (path := tmp_path / "a.graphml").write_text(EXPORTS["graphml"].write(exhibit), "utf-8")
    gexf = nx.read_gexf(io.StringIO(EXPORTS["gexf"].write(exhibit)), node_type=int)
    for graph in (gexf, nx.read_graphml(path, node_type=int)):
        assert edges(Network.from_networkx(graph)) == edges(net)
        assert as_set(nx.utils.groups(dict(graph.nodes(data="community"))).values()) == set(
            result.communities
        )
    theirs = igraph.Graph.Read_GraphML(str(path))
    assert (theirs.ecount(), theirs.is_directed()) == (net.edge_count, net.directed)
    assert theirs.vs["color"] == [palette()[c] for c in result.cover.labels]
    assert theirs.vs["x"] == pytest.approx(exhibit.positions[:, 0] * 40, abs=0.01)
    look = gexf.nodes[1]["viz"]
    assert tuple(look["color"][part] for part in "rgb") == rgb(theirs.vs[0]["color"])
    assert (look["position"]["x"], look["position"]["y"]) == (theirs.vs[0]["x"], theirs.vs[0]["y"])


@given(graphs(), st.sampled_from(["iglp-dp", "fast-greedy"]))
def test_scipy_cuts_the_linkage_as_we_do(graph, name):
    hierarchy = detect(graph, name).hierarchy
    linkage = hierarchy.to_linkage()
    assert linkage.shape == (len(graph) - 1, 4)
    for k in hierarchy.levels if len(graph) > 1 else ():
        labels = scipy_hierarchy.fcluster(linkage, hierarchy.levels[-1] - k + 0.5, "distance")
        assert as_set(nx.utils.groups(dict(enumerate(labels))).values()) == set(
            hierarchy.cut(k).communities
        )


def test_newick():
    graph = nx.barbell_graph(3, 0)
    graph.add_node("it's alone")
    expected = "(((0:0,1:0,2:0):1,(3:0,4:0,5:0):1):1,'it''s alone':2);\n"
    swapped = "('it''s alone':2,((0:0,1:0,2:0):1,(3:0,4:0,5:0):1):1);\n"
    assert detect(graph, "iglp-dp").hierarchy.to_newick() in (expected, swapped)
    deep = detect(nx.star_graph(1500), "fast-greedy").hierarchy.to_newick()
    assert deep.count("(") == deep.count(")") == deep.count(",") == 1500
    with pytest.raises(InputError, match="lsi gives no hierarchy"):
        written("newick", detect(graph, "lsi"))


def test_names_stay_text_in_svg_and_html():
    result = detect(nx.wheel_graph(AWKWARD), "nectar")
    texts = {element.text for element in ElementTree.fromstring(written("svg", result)).iter()}
    assert {name for name in AWKWARD if len(name) <= 24} <= texts
    assert any(text.startswith("<img src=x onerror=aler") for text in texts if text)
    page = written("html", result)
    assert "<img" not in page and "<!--" not in page and page.count("</script>") == 1
    assert not re.search(r"""(src|href)=["']?http""", page)


def test_the_version_1_workspace_opens_whole():
    reading = understand(
        [fetch(ROOT / "tests" / "formats" / "version-1.commdet.json")], [], Options()
    )
    net, link, positions, dragged = reading.workspace
    assert not dragged
    assert (net.name, net.nodes, net.directed) == ("class", ("Ann", "Bob", "Cy", "Di", "Zoë"), True)
    assert edges(net) == {
        ("Ann", "Bob"): 2,
        ("Bob", "Ann"): 1,
        ("Bob", "Cy"): 0.5,
        ("Di", "Zoë"): 3,
    }
    assert net.known_groups("clubs") == [{"Ann", "Bob", "Cy"}, {"Cy", "Di"}]
    assert net.notes == ("Dropped 1 self-loop.",)
    assert positions.tolist() == [[0, 0], [2, 0.5], [1, 2], [5, 0], [5, 2]]
    chosen = {"algorithm": "walktrap", "steps": "3", "cut": "3", "colour": "groups"}
    assert link == chosen | {"node": "Zoë", "shades": "31"}


@pytest.mark.parametrize(
    ("algorithm", "options", "cut"),
    [
        ("nectar", {"beta": 2.0, "seed": 4}, None),
        ("iglp-dp", {"depth": 2}, 3),
        ("lincom-ins", {"start": 9}, None),
    ],
)
def test_the_python_gives_the_same_result(algorithm, options, cut):
    result = detect(load("lesmis").without_weights(), algorithm, **options)
    result = result.hierarchy.cut(cut) if cut else result
    code = script("commdet.load('lesmis')", (), ["without_weights"], result, ALGORITHMS[algorithm])
    exec(code, names := {})
    assert names["result"].communities == result.communities


def test_extensions():
    assert export_for("A.Scores.CSV") is EXPORTS["scores"]
    assert export_for("a.csv") is EXPORTS["memberships"]
    with pytest.raises(InputError, match=r"\.gexf, \.graphml"):
        export_for("a.docx")
