import io

import igraph
import networkx as nx
import pandas as pd
import pytest

import commdet
from commdet import Network
from commdet.exports import exhibit_of, export_for
from tests.support import edges, read_text

ROWS = [
    ("a", "b", {"count": 2, "Weight": 7, "weight (kg)": 70, "since": 2**60}),
    ("a", "b", {"count": 5, "kind": '<kin & "co">', "close": True, "tags": ["x", "y"]}),
    ("b", "c", {"count": 1, "kind": "work", "hours": 0.1, "label": "007", "source": "survey"}),
    ("c", "c", {"count": 3, "close": False, "id": "e4"}),
]
BOTH_WAYS = "graph { a -- b [weight=2, by=a]; b -- a [weight=2, by=b] }"


def written(net, extension):
    return export_for(extension).content(exhibit_of(commdet.partition(net, [set(net.nodes)])))


@pytest.mark.parametrize("extension", [".gexf", ".graphml", ".json"])
@pytest.mark.parametrize(
    "net",
    [
        Network.from_networkx(nx.MultiGraph(ROWS), weight=None),
        Network.from_networkx(nx.MultiDiGraph(ROWS), weight="count"),
        read_text(BOTH_WAYS),
        read_text(BOTH_WAYS, weight=False),
    ],
)
def test_the_same_table_is_read_back(net, extension):
    back = read_text(written(net, extension))
    pd.testing.assert_frame_equal(commdet.ties(back), commdet.ties(net))
    assert (edges(back), back.weighted, back.directed) == (edges(net), net.weighted, net.directed)


@pytest.mark.parametrize("extension", [".gexf", ".graphml", ".json"])
def test_arcs_that_were_added_up_are_not_read_back_as_one(extension):
    net = read_text(BOTH_WAYS, directed=True).without_direction()
    assert edges(read_text(written(net, extension))) == edges(net) == {("a", "b"): 4}


def test_other_programs_read_the_columns(tmp_path):
    net = Network.from_networkx(nx.MultiGraph(ROWS), weight="count")
    expected = [("a", "b", 2, None), ("a", "b", 5, '<kin & "co">'), ("b", "c", 1, "work")]
    for extension, read in ((".gexf", nx.read_gexf), (".graphml", nx.read_graphml)):
        graph = read(io.BytesIO(written(net, extension)))
        found = [(u, v, x["weight"], x.get("kind")) for u, v, x in graph.edges(data=True)]
        assert found == [*expected, ("c", "c", 3, None)]
    (path := tmp_path / "n.graphml").write_bytes(written(net, ".graphml"))
    assert igraph.Graph.Read_GraphML(str(path)).es["kind"] == ["", '<kin & "co">', "work", ""]


def test_memberships_have_labels_beside_ids_and_read_back():
    text = '*Vertices 3\n1 "Ann, A."\n2 "Bob"\n3 "=Cy"\n*Edges\n1 2\n2 3\n'
    result = commdet.partition(read_text(text), [{1, 2}, {2, 3}])
    saved = export_for(".csv").content(exhibit_of(result))
    assert saved == b'node,label,community\n1,"Ann, A.",1\n2,Bob,1\n2,Bob,2\n3,\'=Cy,2\n'
    for network in (io.StringIO(text), result.network):
        back = commdet.read(network, nodes=io.BytesIO(saved))
        assert back.known_groups() == result.communities and back.labels == result.network.labels
