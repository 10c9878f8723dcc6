import bz2
import csv
import gzip
import io
import json
import random

import networkx as nx
import pytest

from commdet import InputError, read
from commdet.formats import limits
from tests.formats.examples import EDGES, FILES, UNNAMED, workbook, zipped
from tests.support import ROOT, edges, read_text, test_data

TEXTS = {name: text for name, text in FILES.items() if isinstance(text, str)}


def by_label(net):
    named = {tuple(net.labels[net.index[x]] for x in ends): w for ends, w in edges(net).items()}
    return named if net.directed else {tuple(sorted(ends)): w for ends, w in named.items()}


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


@pytest.mark.parametrize("name", FILES)
def test_every_format_plain_and_packed(name):
    data = as_bytes(FILES[name])
    clutter = {"__MACOSX/._a": "x", "readme.html": "x"}
    for packed in (data, gzip.compress(data), bz2.compress(data), zipped({"d/a": data, **clutter})):
        net = read_text(packed)
        assert (by_label(net), len(net), net.directed) == (EDGES, 3, False)


@pytest.mark.parametrize("name", UNNAMED)
def test_formats_with_numbered_nodes(name):
    assert edges(read_text(UNNAMED[name])) == {(1, 2): 2, (1, 3): 3, (2, 3): 1.5}


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_every_format_as_people_save_it(name, encoding, newline):
    saved = f"\n{TEXTS[name]}\n\n".replace("\n", newline).encode(encoding)
    assert by_label(read_text(saved)) == EDGES


@pytest.mark.parametrize("name", FILES)
def test_weights_can_be_left_out_and_bad_ones_are_placed(name):
    assert by_label(read_text(FILES[name], weight=False)) == dict.fromkeys(EDGES, 1)
    if name in TEXTS:
        negative = TEXTS[name].replace("1.5", "-1.5").replace("1,5", "-1,5")
        with pytest.raises(InputError, match=r"(line|edge number) \d.* is negative"):
            read_text(negative)


@pytest.mark.parametrize(
    "text",
    [
        ",b,a\nb,0,1\na,0,0\n",
        'graph [ directed 1 node [ id 1 label "a" ] node [ id 2 label "b" ] edge [ source 2 target 1 ] ]',
        '<graphml><graph edgedefault="directed"><edge source="b" target="a"/></graph></graphml>',
        '<gexf><graph><edges><edge source="b" target="a" type="directed"/></edges></graph></gexf>',
        "*Vertices 2\n1 a\n2 b\n*Arcslist\n2 1\n",
        "dl n=2\nlabels:\na b\ndata:\n0 0\n1 0\n",
        "dl n=2 format=edgelist1\nlabels embedded:\ndata:\nb a\n",
        "dl n=2 format=nodelist1\nlabels:\na b\ndata:\n2 1\n",
        "digraph { b -> a }",
        "nodedef>name\na\nb\nedgedef>node1,node2,directed BOOLEAN\nb,a,true\n",
        '{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "b", "target": "a"}]}',
    ],
)
def test_direction(text):
    assert by_label(read_text(text)) == {("b", "a"): 1}
    assert by_label(read_text(text, directed=False)) == {("a", "b"): 1}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize(
    "write",
    [
        nx.write_gml,
        nx.write_graphml,
        nx.write_gexf,
        nx.write_pajek,
        lambda graph, file: file.write(json.dumps(nx.adjacency_data(graph)).encode()),
        lambda graph, file: file.write(json.dumps(nx.cytoscape_data(graph)).encode()),
    ],
)
def test_what_networkx_writes(write, kind):
    graph = kind()
    graph.add_weighted_edges_from([("a b", "c&d", 2.5), ("c&d", "é", 1), ("é", "a b", 4)])
    graph.add_node("lone")
    write(graph, file := io.BytesIO())
    net = read_text(file.getvalue())
    expected = {
        ends if kind is nx.DiGraph else tuple(sorted(ends)): w
        for *ends, w in graph.edges(data="weight")
        for ends in [tuple(ends)]
    }
    assert (by_label(net), len(net)) == (expected, 4)


@pytest.mark.parametrize(
    "text",
    [
        ",x,y,z\na,1,0,1\nb,0,1,1\n",
        "person,x,y,z\na,x,,x\nb,,x,x\n",
        "1 0 1\n0 1 1\n",
        "% bip unweighted\n1 1\n1 3\n2 2\n2 3\n",
        "%%MatrixMarket matrix coordinate pattern general\n2 3 4\n1 1\n1 3\n2 2\n2 3\n",
        "*Vertices 5 2\n*Matrix\n1 0 1\n0 1 1\n",
        "dl nr=2, nc=3\ndata:\n1 0 1\n0 1 1\n",
        "dl nr=2 nc=3 format=nodelist2\ndata:\n1 1 3\n2 2 3\n",
    ],
)
def test_two_mode_networks(text):
    assert nx.is_isomorphic(read_text(text).to_networkx(), nx.path_graph(5))


def test_lists_of_neighbours():
    sif = read_text("a pp b c\nc pd d\nlone\n")
    assert (set(edges(sif)), len(sif)) == ({("a", "b"), ("a", "c"), ("c", "d")}, 5)
    assert read_text("New York\tlinks to\tRome\nRome\tlinks to\tOslo\n").nodes[0] == "New York"
    assert len(read_text("a b friend\nb c foe\nc d friend\n")) == 4
    assert read_text("1 2 3 4\n2 3 4\n3 4\n4\n").edge_count == 6


def test_matrix_market_without_its_banner():
    net = read_text("4 4 2\n2 1\n3 2\n")
    assert (set(edges(net)), len(net), net.directed) == ({(1, 2), (2, 3)}, 4, False)


def test_a_workbook_with_dates_and_a_sheet_of_nodes():
    rows = [["007", 7, (45000, 1)], [7, "NA", (45003, 1)]]
    nodes = [["id", "team"], ["007", "x"], [7, "x"], ["NA", "x"], ["Di", "y"]]
    net = read_text(workbook(Nodes=nodes, Calls=rows))
    assert (net.nodes, net.edge_count, net.weighted) == (("007", "7", "Di", "NA"), 2, False)
    assert net.known_groups() == [{"007", "7", "NA"}, {"Di"}]
    two = workbook(A=[["a", "b"]], B=[["c", "d"]])
    assert read_text(two, sheet="B").nodes == read_text(two, sheet=2).nodes == ("c", "d")


def test_an_edge_to_an_undeclared_node_adds_it():
    net = read_text("graph [ node [ id 1 ] edge [ source 1 target 90 ] ]")
    assert net.nodes == (1, 90) and "the list of nodes lacks: '90'" in " ".join(net.notes)


def test_text_copied_from_a_web_page():
    assert by_label(read_text(f"```json\n// friends\n{FILES['d3']}\n```")) == EDGES
    assert by_label(read_text(",ANN,BOB,ZOË,\nAnn,0,2,3,\nBob,2,0,1.5,\nZoë,3,1.5,0,\n")) == EDGES


def test_corrections():
    text = "a,b,c,d\n1,2,3,4\n5,6,7,8\n"
    assert edges(read_text(text, source="d", target=1, weight="c", directed=True)) == {
        (4, 1): 3,
        (8, 5): 7,
    }
    assert len(read_text("who,whom\na,b\n", header=True)) == 2
    assert edges(read_text("a b\na b\nb c\n", weight=True)) == {("a", "b"): 2, ("b", "c"): 1}
    assert edges(read_text('a,b,"1,234"', decimal=".")) == {("a", "b"): 1234}
    assert read_text("Łódź:b".encode("cp1250"), encoding="cp1250", delimiter=":").nodes[1] == "Łódź"
    assert len(read_text("1 1\n2 1\n", two_mode=True)) == 3
    for wrong in (
        {"format": "x"},
        {"source": "z"},
        {"weight": 9},
        {"encoding": "x"},
        {"directed": "no"},
    ):
        with pytest.raises(
            InputError, match=r"Choose from|from 1 to 4|no text encoding|True, False"
        ):
            read_text(text, **wrong)


GROUPS = [{1, 2, 3, 4}, {4, 5, 6}]


@pytest.mark.parametrize(
    "groups",
    [
        "1 2 3 4\n4 5 6\n",
        "red: 1 2 3 4\nblue: 4 5 6\n",
        "1\t1\n2\t1\n3\t1\n4\t1 2 \n5\t2\n6\t2\n",
        "1,a\n2,a\n3,a\n4,a\n4,b\n5,b\n6,b\n",
        "node,community\n1,1\n2,1\n3,1\n4,1\n4,2\n5,2\n6,2\n7,\n",
        "Clubs of 2024\nGroup;Id\na;1\na;2\na;3\na|b;4\nb;5\nb;6\n",
        "name,clubs\nA,['x']\nB,['x']\nC,['x']\nD,\"['x', 'y']\"\nE,['y']\nF,['y']\n",
    ],
)
def test_known_groups_overlapping_and_partial(groups, tmp_path):
    vertices = "".join(f"{i} {name}\n" for i, name in enumerate("ABCDEFG", 1))
    (network := tmp_path / "n.net").write_text(
        f"*Vertices 7\n{vertices}*Edgeslist\n4 1 2 3 5 6 7\n"
    )
    (companion := tmp_path / "g.txt").write_text(groups)
    assert read(network, nodes=companion).known_groups() == GROUPS
    assert read([companion, network]).known_groups() == GROUPS


def test_files_that_do_not_go_together(tmp_path):
    for name, text in {"a.csv": FILES["csv"], "b.gml": FILES["gml"], "c.txt": "x y\nz w\n"}.items():
        (tmp_path / name).write_text(text, "utf-8")
    with pytest.raises(InputError, match=r"In a\.csv: This is a network too"):
        read([tmp_path / "a.csv", tmp_path / "b.gml"])
    with pytest.raises(InputError, match=r"c\.txt has none of the network's ids"):
        read(tmp_path / "a.csv", nodes=tmp_path / "c.txt")


def test_pajek_partitions():
    network = "*Vertices 3\n*Edges\n1 2\n2 3\n"
    clu = "*Vertices 3\n1\n1\n2\n"
    assert read_text(network, nodes=io.StringIO(clu)).known_groups() == [{1, 2}, {3}]
    assert read_text(f"{network}*Partition sides.clu\n{clu}").known_groups("sides") == [{1, 2}, {3}]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("*Vertices 999999999999\n*Edges\n1 2\n", "500,000 nodes"),
        ("dl n=600000\ndata:\n0", "500,000 nodes"),
        ("dl n=400000\ndata:\n0", "should have 160,000,000,000 values"),
        ("%%MatrixMarket matrix coordinate real general\n9 9 99999999999\n", "2,000,000 edges"),
        ("%%MatrixMarket matrix array real symmetric\n400000 400000\n1\n", "should have"),
        ("999999999 999999999 2\n1 2\n2 3\n", "500,000 nodes"),
        ("graph [" + "a [" * 100, "100 levels"),
        ("<graphml>" + "<a>" * 100, "100 levels"),
        ('{"nodes":' + "[" * 100, "100 levels"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml><node id="&a;"/></graphml>', "not expanded"),
        ("<!doctype html><html></html>", "a web page"),
        ("a " * 5000, "the limit is 1,000"),
        ("%%MatrixMarket matrix array real symmetric\n3 1\n0\n2\n3\n0\n1\n0\n", "must be square"),
        ("a,,b,c\n0,a,1,1\n1,b,0,1\n1,c,1,0\n", "row labels in column 2"),
        ("digraph g { a -> }", "DOT has an unexpected '}' on line 1"),
        ("graph " + "{" * 101, "100 levels"),
        (zipped({"a.csv": "a,b", "b.csv": "c,d"}), "holds 2 files"),
        (gzip.compress(b"a,b\n" * 50, mtime=0)[:-9], "cut short"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n", "same labels but for 2"),
        ('{"format": "commdet-workspace", "version": 7}', "version 7, from a newer commdet"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(content, said):
    with pytest.raises(InputError, match=said):
        read_text(content)


def test_too_much_is_refused():
    with pytest.raises(InputError, match="2,000,000 edges"):
        read_text(b"1 2\n" * (limits.MAX_EDGES + 1000))
    blank = bytes(limits.MAX_BYTES + 1)
    for content in (blank, gzip.compress(blank, 1)):
        with pytest.raises(InputError, match="100 MB"):
            read_text(content)


@pytest.mark.parametrize("name", [*FILES, *UNNAMED, "workspace"])
def test_a_garbled_file_gives_a_network_or_an_input_error(name, rounds=120):
    saved = ROOT / "tests" / "formats" / "version-1.commdet.json"
    data = saved.read_bytes() if name == "workspace" else as_bytes((FILES | UNNAMED)[name])
    rng, outcomes = random.Random(name), set()
    scraps = [
        *(bytes([c]) for c in b'\n\t ,;"[]{}<>*%-019\xff'),
        b"",
        b"null",
        b"[]",
        b"1e999",
        b"9" * 30,
    ]
    for _ in range(rounds):
        garbled = bytearray(data)
        for _ in range(rng.randint(1, 3)):
            at, other = rng.randrange(len(data)), rng.randrange(len(data))
            garbled[at : at + rng.choice([0, 1, 1, 4, 20])] = rng.choice(
                [*scraps, data[other : other + 9]]
            )
        try:
            net = read_text(bytes(garbled[: rng.choice([None, None, rng.randrange(len(data))])]))
            outcomes.add(
                len(net) > 0 and len(net.labels) == len(net) and net.known_groups() is not None
            )
        except InputError as error:
            outcomes.add(len(str(error)) > 15)
    assert outcomes == {True}


def test_published_files():
    with test_data("files", "expected.tsv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["pairs"] != "-"]
    for row in rows:
        signed = "NEGATIVE" in row["note"]
        net = read(test_data("files", row["file"]), weight=False if signed else None)
        inferred = any("so it was read as directed" in note for note in net.notes)
        found = (len(net), net.without_direction().edge_count, net.directed and not inferred)
        assert found == (int(row["nodes"]), int(row["pairs"]), row["directed"] == "yes"), row[
            "file"
        ]
        assert net.weighted == (row["weighted"] == "yes" and not signed), row["file"]
    assert len(rows) > 30


def test_published_companions():
    def pair(*names):
        return read([test_data("files", name) for name in names])

    assert list(map(len, pair("community.dat", "network.dat").known_groups())) == [15, 14, 11, 10]
    assert len(pair("star-wars-network-nodes.csv", "star-wars-network-edges.csv")) == 22
    assert "Thénardier" in pair("lesmis-gephi-edges.csv", "lesmis-gephi-nodes.csv").labels
    assert len(pair("football.gml").known_groups()) == 12
