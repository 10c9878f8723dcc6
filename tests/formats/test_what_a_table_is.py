"""Tables of every kind hold one network, two triangles and a bridge, however they lay it out."""

import random

import networkx as nx
import pytest

from commdet import read
from commdet.formats.questions import Unclear
from tests.support import ROOT, edges, read_text

NAMES = ["Ann", "Bob", "Cy", "Di", "Ed", "Flo"]
PAIRS = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 5), (3, 5)]
NEIGHBOURS = [sorted(nx.Graph(PAIRS)[u]) for u in range(6)]
NUMBERS = [1, 2, 3, 4, 5, 6]
CODES = [301, 302, 303, 304, 305, 306]


def pairs(net):
    return {frozenset(ends) for ends in edges(net)}


def assert_is_the_network(net, ids):
    assert set(net.nodes) == set(ids)
    assert pairs(net) == {frozenset((ids[u], ids[v])) for u, v in PAIRS}


def rows(header, row, ids):
    lines = [
        row.format(u=ids[u], v=ids[v], i=i, n=i + 1, t=20 * (i // 2), w=7 * i % 5 + 1)
        for i, (u, v) in enumerate(PAIRS)
    ]
    return "\n".join([header, *lines]) + "\n"


@pytest.mark.parametrize("ids", [NAMES, NUMBERS, CODES], ids=["names", "numbers", "codes"])
@pytest.mark.parametrize(
    ("header", "row", "weighted"),
    [
        ("", "10{t:02} {u} {v}", False),
        ("", "10{t:02} {u} {v} {w}", True),
        ("", "160000{t:04},{u},{v}", False),
        ("", "2024-03-0{n},{u},{v}", False),
        ("", "0.{n}\t{u}\t{v}", False),
        ("", "{u} {v} {w}", True),
        ("", "{u} {v} {w} 160000{t:04}", True),
        ("", "{u} 0.{w} {v}", False),
        ("date,home,away", "0{n}/03/2024,{u},{v}", False),
        ("year,mentor,mentee", "199{w},{u},{v}", False),
        ("start,end,caller,callee", "10{t:02},11{t:02},{u},{v}", False),
        ("start,end", "{u},{v}", False),
        ("match,player1,player2", "{n},{u},{v}", False),
        ("row,giver,taker", "{n},{u},{v}", False),
        ("Mentor,Mentee,Similarity", "{u},{v},0.{w}", True),
        ("Wer;Wen;Datum", "{u};{v};0{n}.03.2024", False),
        ("# source, target, season, weight", "{u},{v},3,{w}", True),
        ("Report,,\n# source, target, season, weight,", "{u},{v},3,{w},", True),
        ("Details,,,Values\nday,giver,taker,score", "2024-03-0{n},{u},{v},{w}", True),
        ("#source,target,weight", "{u},{v},{w}", True),
        ("% from to", "{u} {v}", False),
        ("# time source target", "{t} {u} {v}", False),
        ("protein1 protein2 textmining_score combined_score", "{u} {v} 0 {w}00", True),
        ("from,to,distance", "{u},{v},{w}", False),
        ("from,to,p_value", "{u},{v},0.0{w}", False),
        (",0,1", "{i},{u},{v}", False),
        (",source,target", "{i},{u},{v}.0", False),
        ('"","V1","V2"', '"{n}",{u},{v}', False),
        ('"V1" "V2"', '"{n}" {u} {v}', False),
        ('"from"\t"to"\t"weight"', '"{n}"\t{u}\t{v}\t{w}', True),
        ("id,V1,V2,V3", "{n},{u},{v},met", False),
        ("V1,V2,V3", "{u},{v},{w}", False),
    ],
)
def test_where_the_ends_are(header, row, weighted, ids):
    row = row.removesuffix(".0") if ids is NAMES else row
    net = read_text(rows(header, row, ids))
    assert_is_the_network(net, ids)
    assert net.weighted == weighted


@pytest.mark.parametrize(
    ("header", "row", "ids"),
    [
        ("0,1", "{u},{v}", NAMES),
        ("0,1,2", "{u},{v},{w}", NAMES),
        ("0,1", "{u},{v}", CODES),
        ("giver,taker", "{u},{v}", NAMES),
        ("id,winner,loser", "{n},{u},{v}", NAMES),
        ("subject,predicate,object", "{u},knows,{v}", NAMES),
        ("", "{u} {v} {w}", [f"10.0.0.{i}" for i in range(6)]),
        ("", "{u} {v} {w}", [f"0704.000{i}" for i in range(6)]),
        ("level_0,level_1,0", "{u},{v},{w}", NAMES),
        ("level_0,level_1,0", "{u},{v},{w}", NUMBERS),
        ("6 7", "{u} {v}", NUMBERS),
        ("", "{u}.000000000000000000e+00 {v}.000000000000000000e+00", NUMBERS),
    ],
)
def test_unusual_first_rows_and_ids(header, row, ids):
    assert_is_the_network(read_text(rows(header, row, ids)), ids)


def lists(header, row, ids, between=",", padding=None, later_only=False):
    lines = []
    for u, others in enumerate(NEIGHBOURS):
        cells = [str(ids[v]) for v in others if v > u or not later_only]
        cells += [] if padding is None else [padding] * (3 - len(cells))
        lines.append(row.format(u=ids[u], others=between.join(cells), side="FM"[u // 3], n=u + 1))
    return "\n".join([header, *lines]) + "\n"


@pytest.mark.parametrize("ids", [NAMES, NUMBERS, CODES], ids=["names", "numbers", "codes"])
@pytest.mark.parametrize("later_only", [False, True])
@pytest.mark.parametrize(
    ("header", "row", "between", "padding"),
    [
        ("name,friend1,friend2,friend3", "{u},{others}", ",", None),
        ("name,friend1,friend2,friend3", "{u},{others}", ",", ""),
        ("id,nom_1,nom_2,nom_3", "{u},{others}", ",", "NA"),
        (",0,1,2", "{u},{others}", ",", ""),
        ("id,f1,f2,f3", "{u},{others}", ",", "0"),
        ("Pupil;First choice;Second choice;Third choice", "{u};{others}", ";", ""),
        (
            "Timestamp,Your name,Sex,Friend 1,Friend 2,Friend 3",
            "2024/03/0{n} 9:15,{u},{side},{others}",
            ",",
            "",
        ),
        ("Name,Friends", '{u},"{others}"', ", ", None),
        ("Name,Friends", "{u},{others}", ";", None),
        ("friend1,friend2,friend3,name", "{others},{u}", ",", ""),
        ("source,target", "{u},{others}", "|", None),
        ("node,neighbours", '{u},"[{others}]"', ", ", None),
        ("node,neighbours", "{u},{others}", " ", None),
        ("node,neighbours", "{u},{others}", ",", None),
        ("", "{u} {others}", " ", None),
        ("", "{u},{others}", ",", ""),
        ("", "{u}: {others}", ", ", None),
        ("", "{u}: {others}", " ", None),
    ],
)
def test_surveys_and_lists_of_neighbours(header, row, between, padding, later_only, ids):
    net = read_text(lists(header, row, ids, between, padding, later_only))
    assert_is_the_network(net, ids)
    assert not net.weighted


def test_other_columns_describe_the_nodes():
    survey = read_text(lists("name,sex,friend1,friend2,friend3", "{u},{side},{others}", NAMES))
    assert survey.attributes == {"sex": tuple("FFFMMM")}
    contacts = read(ROOT / "tests/formats/inputs/time-first.dat")
    assert contacts.attributes == {"group": ("4A", "4A", "4A", "4B", "4B", "4B")}


def test_ids_that_r_writes_with_an_exponent():
    assert read_text("from,to\n1e+05,7\n100000,8\n").nodes == (7, 8, 100000)


def test_a_row_for_each_film_with_its_actors():
    net = read_text("film,actor1,actor2,actor3\nJaws,A,B,C\nUp,B,C,D\nIt,E,A,\n")
    assert (net.edge_count, net.known_groups("mode")[1]) == (8, {"Jaws", "Up", "It"})


def test_commas_within_names_are_no_lists():
    net = read_text('from,to\n"Lee, Ann","Kim, Bo"\n"Kim, Bo","Lee, Cy"\n')
    assert net.nodes == ("Kim, Bo", "Lee, Ann", "Lee, Cy")
    assert "Bob;Cy" in read_text("from,to\nAnn,Bob;Cy\nBob,Cy\nCy,Ann\n", format="edge-list").nodes


def matrix(header, row, ids, cell=lambda u, v: int(v in NEIGHBOURS[u]), footer=""):
    lines = [
        row.format(u=ids[u], i=u, n=u + 1, cells=",".join(str(cell(u, v)) for v in range(6)))
        for u in range(6)
    ]
    return "\n".join([header, *lines, footer])


SPACED = [f"{name} O'Neil" for name in NAMES]


@pytest.mark.parametrize(
    ("header", "row", "ids"),
    [
        ("0,1,2,3,4,5", "{cells}", range(6)),
        (",0,1,2,3,4,5", "{i},{cells}", range(6)),
        ("301,302,303,304,305,306", "{cells}", CODES),
        (",0,1,2,3,4,5", "{u},{cells}", NAMES),
        (",V1,V2,V3,V4,V5,V6", "{n},{cells}", NUMBERS),
        (",V1,V2,V3,V4,V5,V6", "{u},{cells}", NAMES),
        (",X1,X2,X3,X4,X5,X6", "{n},{cells}", NUMBERS),
        ("X301,X302,X303,X304,X305,X306", "{u},{cells}", CODES),
        ("," + ",".join(f"{x}.O.Neil" for x in NAMES), "{u},{cells}", SPACED),
        (",Ann,Bob,Cy,Di,Ed,Flo", "{n},{cells}", NAMES),
        (",name,Ann,Bob,Cy,Di,Ed,Flo", "{i},{u},{cells}", NAMES),
        (",Ann,Bob,Cy,Di,Ed,Flo,Notes", "{u},{cells},asked twice", NAMES),
        ("Ann,Bob,Cy,Di,Ed,Flo,", "{cells},{u}", NAMES),
        ("From,To\n,Ann,Bob,Cy,Di,Ed,Flo", "{u},{cells}", NAMES),
        ("Name,Sex,Ann,Bob,Cy,Di,Ed,Flo", "{u},F,{cells}", NAMES),
        (",Ann,Bob,Cy,Di,Ed,Flo,Total", "{u},{cells},2", NAMES),
    ],
)
def test_matrices(header, row, ids):
    net = read_text(matrix(header, row, ids))
    assert_is_the_network(net, ids)
    assert not net.weighted and not net.directed


@pytest.mark.parametrize(
    ("header", "row"), [("0,1,2,3,4,5", "{cells}"), (",V1,V2,V3,V4,V5,V6", "{n},{cells}")]
)
def test_a_directed_matrix_with_loops_under_default_names(header, row):
    net = read_text(matrix(header, row, NUMBERS, lambda u, v: int(v in (u, u + 1))))
    assert (len(net), net.edge_count, net.directed) == (6, 5, True)


@pytest.mark.parametrize(
    "text",
    [
        ",x,y,z,Total\na,1,0,0,1\nb,0,1,1,2\nTotal,1,1,1,3",
        "x,y,z,\n1,0,0,a\n0,1,1,b",
        ",x,y,z\n,-,-,-\na,1,0,0\nb,0,1,1",
        "People,Clubs,,\n,x,y,z\na,1,0,0\nb,0,1,1",
    ],
    ids=["totals", "labels last", "units", "a spanning row"],
)
def test_the_margins_of_a_two_mode_matrix(text):
    assert set(edges(read_text(text))) == {("a", "x"), ("b", "y"), ("b", "z")}


@pytest.mark.parametrize("gap", ["NA", "", "NaN", "#N/A"])
def test_a_matrix_half_filled(gap):
    def cell(u, v):
        return int(v in NEIGHBOURS[u]) if v < u else gap

    net = read_text(matrix(",Ann,Bob,Cy,Di,Ed,Flo", "{u},{cells}", NAMES, cell))
    assert_is_the_network(net, NAMES)
    assert not net.directed


@pytest.mark.parametrize(
    ("yes", "no"), [(1, 0), (1, "NA"), (1.0, 0.0), ("TRUE", "FALSE"), ("yes", "no")]
)
@pytest.mark.parametrize("name", ["weight", "advice_tie", "knows"])
@pytest.mark.parametrize("weight", [None, False])
def test_a_row_of_0_or_na_is_no_edge(yes, no, name, weight):
    lines = [
        f"{NAMES[u]},{NAMES[v]},{yes if v in NEIGHBOURS[u] else no}\n"
        for u in range(6)
        for v in range(u)
    ]
    net = read_text(f"ego,alter,{name}\n{''.join(lines)}", weight=weight)
    assert_is_the_network(net, NAMES)
    assert not net.weighted


def test_a_blank_among_zeros_is_no_edge():
    assert edges(read_text("from,to,weight\na,b,2\nb,c,0\na,c,\n")) == {("a", "b"): 2}
    assert edges(read_text("from,to,weight\na,b,2\na,c,\n")) == {("a", "b"): 2, ("a", "c"): 1}


def test_a_distance_is_not_suggested():
    notes = " ".join(read_text(rows("from,to,distance_km", "{u},{v},{w}", NAMES)).notes)
    assert "it is a distance" in notes and "choose it" not in notes


@pytest.mark.parametrize("gap", ["", "NA", "#N/A"])
@pytest.mark.parametrize("ids", [NAMES, NUMBERS])
def test_a_blank_target_is_a_lone_node(gap, ids):
    lone = "Gus" if ids is NAMES else 9
    net = read_text(rows("from,to", "{u},{v}", ids) + f"{lone},{gap}\n")
    assert (set(net.nodes), net.edge_count) == ({*ids, lone}, 7)


@pytest.mark.parametrize(
    "header", ["user_id,item_id", "USERID,MOVIEID", "actor,film", "Student,Club"]
)
def test_two_kinds_that_both_count_from_1(header):
    net = read_text(f"{header}\n1,1\n1,2\n2,2\n3,1\n")
    assert set(edges(net)) == {("c1", "r1"), ("c2", "r1"), ("c2", "r2"), ("c1", "r3")}


@pytest.mark.parametrize("seed", range(40))
def test_random_lists_of_numbers_are_read_right_or_asked_about(seed):
    """All columns are small whole numbers, so only their behaviour tells them apart."""
    rng = random.Random(seed)
    n = rng.choice([8, 20, 60])
    graph = nx.gnm_random_graph(n, rng.choice([3 * n // 2, 3 * n]), seed)
    listed = [(u + 1, v + 1) for u, v in graph.edges]
    if seed % 2:
        rng.shuffle(listed)
    for row, may_ask in (
        ("{u} {v} {w}", False),
        ("{u} {v} {n}", False),
        ("{t} {u} {v}", False),
        ("{n} {u} {v}", n < 20),
        ("{n} {u} {v} {w}", n < 20),
    ):
        lines = (
            row.format(u=u, v=v, n=i + 1, t=100 + i // 3 * 20, w=rng.randint(1, 9))
            for i, (u, v) in enumerate(listed)
        )
        try:
            assert pairs(read_text("\n".join(lines))) == set(map(frozenset, listed)), row
        except Unclear:
            assert may_ask, row
