"""A table's other columns stay with its ties, and its notes begin with what was left out."""

import io
import struct

import networkx as nx
import numpy as np
import pytest

import commdet
from commdet import InputError, read, ties
from commdet.core.notes import Loss
from tests.formats.examples import merged, open_document, workbook, zipped
from tests.support import edges, read_text


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        (
            "from,to,weight,year,note\na,b,2,1999,x\nb,c,3,2001,y",
            {"year": [1999, 2001], "note": ["x", "y"]},
        ),
        ("1600000000 a b\n1600000020 b c", {"column 1": [1600000000, 1600000020]}),
        ("from,to,x,x,\na,b,p,q,\nb,c,r,s,", {"x": ["p", "r"], "x 4": ["q", "s"]}),
        ("from,to,day\na,b;c,Mon\nb,c,Tue\nc,a,Wed", {"day": ["Mon", "Mon", "Tue", "Wed"]}),
        (
            "a b {'n': np.int64(4), 'x': 'y'}\nb c {'x': 'z', 'n': 5}",
            {"n": [4, 5], "x": ["y", "z"]},
        ),
        ("a pp b c\nb pd c", {"relation": ["pp", "pp", "pd"]}),
        ("name,class,friend1,friend2\na,7A,b,c\nb,7B,c,\nc,7A,,", {}),
        (
            workbook(
                Edges=[["Vertex 1", "Vertex 2", "Day"], ["a", "x", "Mon"], ["a", "b", "Tue"]],
                Vertices=[["Vertex", "Visibility"], ["a"], ["x", "Skip"]],
            ),
            {"Day": ["Tue"]},
        ),
    ],
    ids=lambda x: str(x)[:20],
)
def test_other_columns_stay_with_the_ties(content, columns):
    table = ties(read_text(content)).drop(columns=["source", "target", "weight"])
    assert table.to_dict("list") == columns


@pytest.mark.parametrize(
    "text",
    [
        "from,to,visits\na,b,2\nb,c,3",
        "visits,from,to\n2,a,b\n3,b,c",
        "from,to,year,kind,visits\na,b,1999,x,2\nb,c,2001,x,3",
        "a,b,{'visits': 2}\nb,c,{'year': 1999, 'visits': 3}",
    ],
)
def test_the_first_note_offers_the_numbers_as_weights(text):
    (remedy,) = read_text(text).notes[0].remedies
    assert edges(read_text(text, **remedy.changes)) == {("a", "b"): 2, ("b", "c"): 3}


@pytest.mark.parametrize("name", ["relation", "how"])
def test_the_first_note_says_that_friends_and_enemies_count_alike(name):
    note = read_text(f"source,target,{name}\na,b,friend\nb,c,enemy\nc,d,friend").notes[0]
    assert isinstance(note, Loss) and "count alike: 'friend' and 'enemy'" in note


@pytest.mark.parametrize(
    ("content", "nodes"),
    [
        ("p,q\nAnn,Bo\nBo,Cy", ("Ann", "Bo", "Cy", "p", "q")),
        (workbook(A=[["from", "to"], ["a", "b"]], B=[["x", "y"]]), ("x", "y")),
        (zipped({"a.csv": "from,to\na,b", "b.csv": "x,y"}), ("x", "y")),
    ],
    ids=["header", "sheet", "member"],
)
def test_what_was_left_out_can_be_had_with_one_click(content, nodes):
    (remedy,) = read_text(content).notes[0].remedies
    assert read_text(content, **remedy.changes).nodes == nodes


def test_merged_cells_in_a_title_and_a_sheet_of_nodes():
    book = workbook(
        Edges=[["Friends"], ["from", "to", "weight"], ["a", "b", 5], ["b", "c"], ["c", "a", 2]],
        Nodes=[["People"], ["id", "age", "team"], ["a", 7, "red"], ["b", 8], ["c", 9, "blue"]],
    )
    net = read_text(merged(book, "B2:D2", "D4:D5"))
    assert edges(net) == {("a", "b"): 5, ("b", "c"): 5, ("a", "c"): 2}
    assert net.attributes["team"] == ("red", "red", "blue")


def test_merged_cells_in_ods():
    text = '<table:table-cell office:value-type="string"{}><text:p>{}</text:p></table:table-cell>'
    first = text.format(' table:number-rows-spanned="2"', "a") + text.format("", "b")
    second = "<table:covered-table-cell/>" + text.format("", "c")
    rows = (f"<table:table-row>{x}</table:table-row>" for x in (first, second))
    assert set(edges(read_text(open_document([["from", "to"], *rows])))) == {("a", "b"), ("a", "c")}


@pytest.mark.parametrize(
    ("rows", "groups"),
    [
        ([["Group", "Colour", "Top"], ["G1", "red", "a b"], ["G2", "blue", "c"]], []),
        ([["Group", "Vertex"], ["G1", "a"], ["G1", "b"], ["G2", "c"]], [{"a", "b"}, {"c"}]),
        (
            [["Team", "Who"], ["x", "a"], ["x", "b"], ["y", "c"], ["y", "nobody"]],
            [{"a", "b"}, {"c"}],
        ),
    ],
)
def test_a_sheet_of_groups_adds_no_node(rows, groups):
    net = read_text(workbook(Groups=rows, Edges=[["from", "to"], ["a", "b"], ["b", "c"]]))
    assert (net.nodes, net.known_groups()) == (("a", "b", "c"), groups)


def data_set(name, across, down, values):
    labels = b"".join(struct.pack("<H", len(x)) + x.encode() for x in (*across, *down))
    sizes = struct.pack("<5HB3H3B", 24, 1, 1, 1, 2, 7, 2, len(across), len(down), 0, 1, 1)
    return {
        f"{name}.##h": b"\x05DATE:" + sizes + labels,
        f"{name}.##d": np.float32(values).tobytes(),
    }


def opened(members):
    files = [io.BytesIO(data) for data in members.values()]
    for file, name in zip(files, members, strict=True):
        file.name = name
    return files


def test_ucinets_own_files_in_a_zip_or_side_by_side():
    members = data_set("net", "abc", "abc", [[0, 2, 1e38], [0, 0, 0.5], [0, 0, 0]])
    members |= data_set("facts", ["age", "sex"], "cab", [[30, 1], [10, 2], [20, 2]])
    for net in (read_text(zipped(members)), read(opened(members))):
        assert (edges(net), net.directed) == ({("a", "b"): 2, ("b", "c"): 0.5}, True)
        assert net.attributes["age"] == (10, 20, 30)


@pytest.mark.parametrize(
    "change",
    [
        lambda x: {"n.##h": x["n.##h"]},
        lambda x: {"n.##d": x["n.##d"]},
        lambda x: x | {"n.##d": x["n.##d"][:-4]},
        lambda x: x | {"n.##h": x["n.##h"].replace(b"DATE:", b"V6404")},
    ],
)
def test_other_ucinet_files_are_refused_with_what_to_export(change):
    members = change(data_set("n", "ab", "ab", [[0, 1], [1, 0]]))
    for files in (opened(members), io.BytesIO(zipped(members))):
        with pytest.raises(InputError, match=r"UCINET data set.*Export > DL"):
            read(files)


def test_kinds_of_tie_are_noted_in_a_format_of_graphs_too_with_a_remedy_that_works():
    graph = nx.Graph(
        [(1, 2, {"how": "friend"}), (2, 3, {"how": "enemy"}), (3, 1, {"how": "friend"})]
    )
    net = read_text("\n".join(nx.generate_graphml(graph)))
    call = "commdet.thin(net, ties={'how': ['friend']})"
    assert net.notes[0].endswith(f"'friend' and 'enemy'. To keep only 'friend', use {call}.")
    assert edges(eval(call, {"commdet": commdet, "net": net})).keys() == {(1, 2), (1, 3)}
