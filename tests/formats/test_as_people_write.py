"""The two triangles and their bridge again, in the ways that people and programs write them."""

import struct
from pprint import pformat

import networkx as nx
import pytest

from commdet import InputError, load
from commdet.formats.companions import receive
from commdet.formats.containers.cell_marks import xls_errors_as_booleans
from commdet.formats.files import File
from commdet.formats.options import Options
from commdet.formats.questions import Unclear
from tests.formats.examples import open_document, workbook
from tests.formats.test_what_a_table_is import (
    NAMES,
    NEIGHBOURS,
    NUMBERS,
    PAIRS,
    assert_is_the_network,
    rows,
)
from tests.support import ROOT, edges, read_text

CHINESE = ["王伟", "李芳", "张娜", "刘敏", "陈静", "赵强"]
CELLS = [str(divmod(i, 3)) for i in range(6)]
SURNAMES_FIRST = [f"{name}son, {name}" for name in NAMES]
WEIGHTS = [7 * i % 5 + 1 for i in range(len(PAIRS))]


@pytest.mark.parametrize(
    ("header", "row", "ids", "weighted"),
    [
        ("", "{u} {v} {{'weight': {w}}}", NAMES, True),
        ("", "{u} {v} {{'weight': {w}}}", NUMBERS, True),
        ("| from | to |\n|:---|---|", "| {u} | {v} |", NAMES, False),
        ("", "('{u}', '{v}', {w}),", NAMES, True),
        ("A,B", "{u},{v}", NAMES, False),
        ("remitente,destinatario", "{u},{v}", CHINESE, False),
        ("起点,终点,权重", "{u},{v},{w}", NUMBERS, True),
        ("Von;Nach;Anzahl", "{u};{v};{w}", NAMES, True),
        ("0,1,2", "{u},{v},{w}", NAMES, True),
        ("0,1,2", "{u},{v},{w}.0", NUMBERS, True),
        ("from,to,n,correlation", "{u},{v},20,{w}", NAMES, True),
        ("", "{u} {v} {{}}", CELLS, False),
        ("", "{u} {v} {{'weight': {w}}}", CELLS, True),
        ("", "{u},{v}", CELLS, False),
        ("source,target,weight", "{u},{v},{w}", CELLS, True),
        ("", "({u}, {v}),", CELLS, False),
        ("", '"{u}" "{v}" {w}', SURNAMES_FIRST, True),
        ('"from" "to"', '"{n}" "{u}" "{v}"', SURNAMES_FIRST, False),
        ("var1,var2,r,p", "{u},{v},{w},0.0{n}", NAMES, True),
        ("Von;Nach\nAnn;#NV\n#BEZUG!;#BEZUG!", "{u};{v}", NAMES, False),
        ("ego,alter,tie\nAnn,Flo,nein", "{u},{v},ja", NAMES, False),
    ],
)
def test_lists_of_edges(header, row, ids, weighted):
    net = read_text(rows(header, row, ids))
    assert_is_the_network(net, ids)
    assert sorted(net.weight) == (sorted(WEIGHTS) if weighted else [1] * 7)


@pytest.mark.parametrize("ids", [NAMES, NUMBERS, [divmod(i, 3) for i in range(6)]], ids=str)
@pytest.mark.parametrize(
    ("printed", "weighted"),
    [
        (lambda graph: str(graph.edges), False),
        (lambda graph: repr(graph.edges), False),
        (lambda graph: str(graph.edges(data=True)), True),
        (lambda graph: pformat(list(graph.edges(data="weight")), compact=True), True),
        (lambda graph: str(nx.to_dict_of_lists(graph)), False),
        (lambda graph: pformat(nx.to_dict_of_dicts(graph)), True),
    ],
)
def test_what_python_prints(printed, weighted, ids):
    graph = nx.Graph()
    graph.add_weighted_edges_from(
        (ids[u], ids[v], w) for (u, v), w in zip(PAIRS, WEIGHTS, strict=True)
    )
    net = read_text(printed(graph))
    assert_is_the_network(net, [str(x) if isinstance(x, tuple) else x for x in ids])
    assert sorted(net.weight) == (sorted(WEIGHTS) if weighted else [1] * 7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[(0, 1), (1, 2), (2,", "no whole list"),
        ("[(0, 1), (1, 2), ...]", "no whole list"),
        ("[(1, 2, 3, 4), (5, 6, 7, 8)]", "no whole list"),
        ("{'Ann': 0, 'Bob': 1}", "neighbours"),
        ("{0: ['Ann', 'Bob'], 1: ['Cy']}", "neighbours"),
        ("[(0, 1), (1, print(2))]", "no whole list"),
        ("[(0, 1), " + "(" * 5000, "no whole list"),
        ("[" + "(0, 1), " * 300_000 + "]", "too long"),
        ("Al (a, b),Bo (c, d)\nBo (c, d),Cy (e, f)\nCy (e, f),Al (a, b)", "inside their brackets"),
    ],
    ids=lambda x: x[:24],
)
def test_brackets_that_hold_no_network_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_text(text)


def padded(code):
    return lambda names: ",".join([*names, code, code][:4])


@pytest.mark.parametrize(
    ("header", "row", "answer"),
    [
        ("id,friend1,friend2,friend3,friend4", "{u},{a}", padded("999")),
        ("id,friend1,friend2,friend3,friend4", "{u},{a}", padded("-9")),
        ("id,friend1,friend2,friend3,friend4", "{u},{a}", padded(".")),
        ("Schüler;Freund 1;Freund 2;Freund 3", "{u};{a}", ";".join),
        ("Nome,Amici", "{u},{a}", "、".join),
        ("name,friends", "{u},{a}", " / ".join),
        ("name,friends", '{u},"{a}"', lambda names: f"{', '.join(names[:-1])} and {names[-1]}"),
        ("name,friends", '{u},"{a}, N/A"', ", ".join),
        ("ID,Start,Email,Name,Pick some", "10{i},3/4/24,anonymous,{u},{a};", ";".join),
        ("", "{u}:{a}", ",".join),
        ("", "{u} -> {a}", ", ".join),
    ],
)
def test_surveys(header, row, answer):
    lines = [
        row.format(i=u, u=NAMES[u], a=answer([NAMES[v] for v in others]))
        for u, others in enumerate(NEIGHBOURS)
    ]
    assert_is_the_network(read_text("\n".join([header, *lines])), NAMES)


def test_commas_part_a_cast_but_not_a_name():
    films = read_text('film,cast\nF,"Al, Bo"\nG,"Bo, Cy, Di"\nH,"Bo, Di"\nI,"Al, Bo, Di"\n')
    assert (len(films), films.edge_count) == (8, 10)
    members = read_text('club,member\nF,"Lee, Al"\nG,"Lee, Bo"\nG,"Wu, Al, Jr."\nH,"Lee, Al"\n')
    assert (len(members), members.edge_count) == (6, 4)


def test_a_survey_with_no_answers_is_no_edge():
    with pytest.raises(InputError, match="a header but no edges"):
        read_text("name,friend1,friend2\n")


def test_ids_with_a_colon_head_no_list():
    assert read_text("GO:1,GO:2\nKO:2,GO:3\nEC:3,GO:1\n").edge_count == 3


@pytest.mark.parametrize("ids", [NAMES, NUMBERS])
def test_a_matrix_with_row_labels_alone(ids):
    cells = nx.to_numpy_array(nx.Graph(PAIRS)).tolist()
    lines = [",".join(map(str, [name, *row])) for name, row in zip(ids, cells, strict=True)]
    assert_is_the_network(read_text("\n".join(lines)), ids)


def test_a_stars_centre_is_an_end_whatever_the_weights():
    net = read_text("0 1 4\n0 2 5\n0 3 2\n0 4 1\n0 5 3\n0 6 2\n")
    assert edges(net) == {(0, 1): 4, (0, 2): 5, (0, 3): 2, (0, 4): 1, (0, 5): 3, (0, 6): 2}


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        (rows("0,1,2", "{u},{v},{w}", NUMBERS), [(6, 7), (7, 8)]),
        (
            "StaffId,First,Last,Boss\n1,Al,Wu,NA\n2,Bo,Ng,1\n3,Cy,Li,2\n4,Di,Oz,2\n5,Ed,Ho,1\n",
            [(5, 4), (10, 5)],
        ),
        ("Name,Likes,Avoids\nAl,Bo;Cy,Di\nBo,Al,Cy;Di\nCy,Al;Bo,\nDi,Bo,Al\n", [(4, 4), (4, 3)]),
    ],
    ids=["pandas or an edge", "staff", "two questions"],
)
def test_what_is_unclear_is_asked(text, counts):
    with pytest.raises(Unclear) as asked:
        read_text(text)
    assert [(x.nodes, x.edges) for x in asked.value.choices][:2] == counts


@pytest.mark.parametrize(
    ("text", "name"),
    [("c x\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"), ("*Vertices 2\n*Intra\n1 1 2\n", "multilayer")],
)
def test_what_is_not_read_is_named(text, name):
    with pytest.raises(InputError, match=name):
        read_text(text)


def test_groups_for_a_few_nodes_do_not_replace_the_network_unasked():
    file = File("few.csv", "".join(f"{v},{v % 2 + 1}\n" for v in range(10, 22)).encode())
    with pytest.raises(Unclear) as asked:
        receive(load("karate"), [file], Options())
    assert [(x.nodes, x.edges) for x in asked.value.choices] == [(34, 78), (14, 12)]


def ods_row(*cells):
    tags = (
        f"<table:table-cell {said}><text:p>{x}</text:p></table:table-cell>" for said, x in cells
    )
    return f"<table:table-row>{''.join(tags)}</table:table-row>"


@pytest.mark.parametrize(
    "error",
    [
        'office:value-type="string" office:string-value="" calcext:value-type="error"',
        'office:value-type="error" office:string-value="#DIV/0!"',
    ],
)
def test_errors_and_padded_ids_in_ods(error):
    seven, eight = ((f'office:value-type="float" office:value="{x}"', f"00{x}") for x in (7, 8))
    sheet = [["from", "to", "weight"], ["007", "a", 2], ods_row(seven, eight, (error, "Err:502"))]
    net = read_text(open_document(sheet))
    assert net.nodes == ("007", "008", "a") and edges(net) == {("007", "a"): 2}


def test_padded_ids_in_xlsx():
    net = read_text(workbook(A=[["from", "to", "weight"], [(7, 2), 7, 2], [(7, 2), (1234, 2), 3]]))
    assert edges(net) == {("007", "7"): 2, ("007", "1234"): 3}


def test_errors_in_xls():
    """Written by xlwt: a–b weighs 2 and c–d 4, and errors stand for two weights and a target."""
    net = read_text((ROOT / "tests/formats/errors.xls.gz").read_bytes())
    assert net.nodes == tuple("abcde") and edges(net) == {("a", "b"): 2, ("c", "d"): 4}
    formula = struct.pack("<5H", 6, 25, 1, 2, 15) + b"%b\0\x2a\0\0\0\xff\xff"
    assert xls_errors_as_booleans(formula % b"\2") == formula % b"\1"
