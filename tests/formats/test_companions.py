"""Files about the nodes: beside a network, after it, or in its archive."""

import io
import tarfile

import pytest

from commdet import detect, load, read
from commdet.exports.tables import memberships
from commdet.formats.companions import receive
from commdet.formats.files import File
from commdet.formats.options import Options
from commdet.formats.questions import NodeTableError, Unclear
from tests.formats.examples import FILES, workbook, zipped
from tests.support import as_set, edges, read_text, test_data

KARATE = load("karate")
THIRDS = as_set([set(range(1, 35)[k::3]) for k in range(3)])


def given(text, net=KARATE, name="found.csv", **options):
    data = text.encode() if isinstance(text, str) else text
    return receive(net, [File(name, data)], Options(**options))


def table(header, row):
    return "\n".join(
        [header, *(row.format(v=v, c=v % 3, n=v % 3 + 1, i=v - 1) for v in range(1, 35))]
    )


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (table("Id,modularity_class", "{v},{c}"), "modularity_class"),
        (table("Id,Label,timeset,modularity_class", "{v},{v},,{c}"), "modularity_class"),
        (table("node,louvain", "{v},{n}"), "louvain"),
        (table("member;mine", "{v};side {c}"), "mine"),
        (table(",vertex,leiden", "{i},{v}.0,{n}"), "leiden"),
        (table('"","x"', '"{v}",{n}'), "x"),
        (table('"x"', '"{v}" {n}'), "group"),
        (table(",0", "{v},{n}"), "0"),
        (table("", "{v}\t{n}"), "group"),
        (table("", "{n}\t{v}"), "column 1"),
        (table("", "side {c},{v}"), "column 1"),
        (table("# node module flow", "{v} {n} 0.0{v}"), "module"),
        (table("*Vertices 34", "{n}"), "group"),
        ("\n".join(" ".join(map(str, group)) for group in THIRDS), "group"),
        (workbook(A=[["who", "team"], *([v, v % 3] for v in range(1, 35))]), "team"),
    ],
    ids=lambda x: str(x)[:20],
)
def test_a_partition_under_any_name(text, name):
    reading = given(text)
    assert (reading.file, reading.partitions) == ("", (name,))
    assert as_set(reading.network.known_groups(name)) == THIRDS
    assert edges(reading.network) == edges(KARATE)
    assert reading.network.attributes["faction"] == KARATE.attributes["faction"]


def test_our_own_memberships_with_overlap_one_after_another():
    net = KARATE
    results = [detect(net, "clique-percolation", k=3), detect(net, "louvain")]
    for result, name in zip(results, ("community", "community (found)"), strict=True):
        reading = given(memberships(result), net)
        net = reading.network
        assert reading.partitions == (name,)
        assert as_set(net.known_groups(name)) == as_set(result.communities)
    again = read(KARATE, nodes=[io.StringIO(memberships(result)) for result in results])
    assert list(again.attributes.values()) == list(net.attributes.values())


def test_nodes_are_matched_by_label_too():
    net = load("dolphins")
    text = "dolphin,pod\n" + "".join(f"{label},{len(label) % 2}\n" for label in net.labels)
    assert given(text, net).network.attributes["pod"] == tuple(len(x) % 2 for x in net.labels)


@pytest.mark.parametrize(
    "text",
    [
        FILES["csv"],
        FILES["gml"],
        table("source,target", "{v},{n}"),
        "".join(f"{u} {v}\n" for u, v in edges(KARATE)),
        "".join(f"{u} {v} 2\n" for u, v in edges(KARATE)),
        "1 2\n2 3\n3 1\n",
    ],
    ids=lambda x: x[:20],
)
def test_another_network(text):
    reading = given(text)
    assert reading.file == "found.csv"
    assert reading.network.fingerprint == read_text(text).fingerprint


def test_what_could_be_either_is_asked():
    net = read_text("a b\nb c\nc d\nd a\n")
    text = "pupil,helper\na,b\nb,c\nc,b\nd,c\n"
    with pytest.raises(Unclear) as asked:
        given(text, net)
    groups, network = (given(text, net, **choice.changes) for choice in asked.value.choices)
    assert as_set(groups.network.known_groups(*groups.partitions)) == as_set(["ac", "bd"])
    assert set(edges(network.network)) == {("a", "b"), ("b", "c"), ("c", "d")}
    assert [choice.edges for choice in asked.value.choices] == [4, 3]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Id,modularity_class", "{v},{c}"),
        ("node,louvain", "{v},{n}"),
        ("id,sex,grade,race", "{v},s{c},1{c},r{c}"),
    ],
)
def test_a_node_table_alone_is_no_network(header, row):
    with pytest.raises(NodeTableError):
        read_text(table(header, row))


def test_a_node_table_without_a_header_keeps_its_columns_apart():
    net = read_text("1 2\n2 3\n", nodes=io.StringIO("1\t4A\tF\n2\t4A\tM\n3\t4B\tF\n"))
    assert net.attributes == {"column 2": ("4A", "4A", "4B"), "column 3": ("F", "M", "F")}


def test_attribute_texts_that_are_equal_as_numbers_stay_apart():
    nodes = io.StringIO("id,section,age\n1,1.1,7\n2,1.10,NA\n3,1.1,9\n")
    net = read_text("1 2\n2 3\n", nodes=nodes)
    assert net.attributes == {"section": ("1.1", "1.10", "1.1"), "age": (7, None, 9)}


def tarred(members):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:bz2") as tar:
        for name, text in members.items():
            (info := tarfile.TarInfo(name)).size = len(text)
            tar.addfile(info, io.BytesIO(text.encode()))
    return buffer.getvalue()


PROSE = (
    "The file holds a network of friends, as\ncompiled by someone. Please cite it if you\nuse it.\n"
)
SQUARE = "1 2\n1 4\n2 3\n3 4\n"


@pytest.mark.parametrize("pack", [zipped, tarred])
@pytest.mark.parametrize(
    ("members", "groups"),
    [
        (
            {
                "a.txt": PROSE,
                "a.gml": "graph ["
                + "".join(f" edge [ source {x[0]} target {x[2]} ]" for x in SQUARE.splitlines())
                + "]",
            },
            [],
        ),
        (
            {
                "a/README.a": PROSE,
                "a/meta.a": "name: a\n",
                "a/out.a": f"% sym unweighted\n{SQUARE}",
            },
            [],
        ),
        (
            {"a.edges": SQUARE, "a.node_labels": "1,0\n2,0\n3,7\n4,7\n", "readme.html": "<p>"},
            [{1, 2}, {3, 4}],
        ),
        (
            {
                "nodes.csv": "# index, side\n1,x\n2,x\n3,y\n4,y\n",
                "edges.csv": "# source, target\n" + SQUARE.replace(" ", ","),
            },
            [{1, 2}, {3, 4}],
        ),
    ],
)
def test_archives_of_several_files(members, groups, pack):
    net = read_text(pack(members))
    assert (set(edges(net)), net.known_groups()) == ({(1, 2), (1, 4), (2, 3), (3, 4)}, groups)


@pytest.mark.parametrize(
    ("folder", "network", "nodes", "size", "attribute"),
    [
        ("files", "network.dat", "community.dat", 50, "group"),
        ("files", "star-wars-network-edges.csv", "star-wars-network-nodes.csv", 22, "id"),
        ("files", "asoiaf-all-edges.csv", "asoiaf-all-nodes.csv", 796, "Label"),
        ("more-files", "quaker-edges.csv", "quaker-nodes.csv", 96, "gender"),
    ],
)
def test_published_node_files_after_their_network(folder, network, nodes, size, attribute):
    net = given(test_data(folder, nodes).read_bytes(), read(test_data(folder, network))).network
    assert len(net) == size and None not in net.attributes[attribute]
