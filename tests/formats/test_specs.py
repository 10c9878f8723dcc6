"""The corners of each format's specification, and the columns that its ties keep."""

import pytest

import commdet
from commdet.formats.questions import ReadError
from tests.support import edges, read_text, test_data

PAJEK = '*Vertices 3\n1 "A"\n2 "B"\n3 "C"\n'
GRAPHML = """<graphml><key id="k" for="all" attr.name="kind"/>
<key id="n" for="edge" attr.name="year" attr.type="int"/><graph edgedefault="%s">%s</graph></graphml>"""


def columns(net):
    return commdet.ties(net).iloc[:, 3:].astype(object).fillna("").to_dict("list")


@pytest.mark.parametrize(
    "text",
    [
        "graph { 1 -- 2 [kind=kin, year=2020, pos=1]; 2 -- 3 [year=2021] }",
        'graph [ edge [ source 1 target 2 kind "kin" year 2020 ] edge [ source 2 target 3 year 2021 '
        "directed 0 ] ]",
        "nodedef>name\nedgedef>node1,node2,kind,year INT,directed\n1,2,kin,2020,false\n2,3,,2021,",
        '[{"source": 1, "target": 2, "kind": "kin", "year": 2020, "key": 0, "style": {"a": 1}}, '
        '{"source": 2, "target": 3, "year": 2021, "directed": false}]',
        "[(1, 2, {'kind': 'kin', 'year': 2020}), (2, 3, {'year': 2021})]",
        '<gexf><graph><attributes class="edge"><attribute id="0" title="year" type="integer"/>'
        '</attributes><edge id="0" source="1" target="2" kind="kin"><attvalue for="0" value="2020"/>'
        '</edge><edge source="2" target="3"><attvalue for="0" value="2021"/></edge></graph></gexf>',
        GRAPHML
        % (
            "undirected",
            '<edge source="1" target="2"><data key="k">kin</data><data key="n">2020</data></edge>'
            '<edge source="2" target="3"><data key="n">2021</data></edge>',
        ),
    ],
)
def test_every_format_keeps_the_columns(text):
    net = read_text(text)
    assert columns(net) == {"kind": ["kin", ""], "year": [2020, 2021]}
    assert "weight=" not in " ".join(net.notes), "a year is not offered as the weight"


def test_a_number_that_is_not_used_is_offered_as_the_weight():
    text = "graph { a -- b [scenes=3, penwidth=1]; b -- c [scenes=5, penwidth=2] }"
    (remedy,) = read_text(text).notes[0].remedies
    assert edges(read_text(text, **remedy.changes)) == {("a", "b"): 3, ("b", "c"): 5}


def test_weights_that_are_not_wanted_stay_a_column():
    net = read_text("graph { a -- b [value=3]; b -- c [value=5] }", weight=False)
    assert not net.weighted and columns(net) == {"value": [3, 5]}


def test_na_is_a_tie_of_unknown_strength():
    net = read_text("from,to,weight\na,b,3\nb,c,NA\nc,d,2\n")
    assert edges(net) == {("a", "b"): 3, ("b", "c"): 1, ("c", "d"): 2}
    assert "1 edge has no weight or NA, which counts as 1." in net.notes


@pytest.mark.parametrize("rows", ["a,x,3\nb,y,NA\nb,x,0\n", "a,x,3\na,y,NA\nb,x,NA\nb,y,NA\n"])
def test_na_is_no_tie_among_zeros_or_among_all_pairs(rows):
    assert edges(read_text(f"from,to,weight\n{rows}")) == {("a", "x"): 3}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { a -> b [dir=back]; b -> c }", {("b", "a"): 1, ("b", "c"): 1}),
        (
            "digraph { edge [dir=back]; a -> b; b -> c [dir=forward] }",
            {("b", "a"): 1, ("b", "c"): 1},
        ),
        ("graph <G<b>2</b>> { a -- b }", {("a", "b"): 1}),
        ('strict /* */ graph "a\\"" + "b" { a -- b }', {("a", "b"): 1}),
        (
            "strict graph { a -- b [weight=5]; edge [weight=2]; b -- a; b -- c }",
            {("a", "b"): 5, ("b", "c"): 2},
        ),
        ("strict graph { a -- b [weight=5]; b -- a [weight=3] }", {("a", "b"): 3}),
        ("graph { a -- b [key=k, weight=2]; a -- b [key=k]; a -- b }", {("a", "b"): 3}),
        (
            "graph { subgraph s {a} subgraph u { subgraph s {c} } x -- subgraph s {} }",
            {("a", "x"): 1},
        ),
        ("graph { subgraph s { edge [weight=4] } subgraph s { a -- b } }", {("a", "b"): 4}),
    ],
)
def test_dot_as_graphviz_reads_it(text, expected):
    assert edges(read_text(text)) == expected


def test_html_names_that_look_alike_are_different_nodes():
    net = read_text("graph { <<b>x</b>> -- <<i>x</i>>; <y> -- z; y [label=<<u>Why</u>>] }")
    assert dict(zip(net.nodes, net.labels, strict=True)) == {
        "<b>x</b>": "x",
        "<i>x</i>": "x",
        "y": "Why",
        "z": "z",
    }


def test_dot_clusters():
    net = read_text(
        """graph { subgraph s { cluster=true; a; subgraph cluster_in { b } } subgraph Cluster_A { c }
        subgraph cluster_1 { label=Team; d } subgraph cluster_2 { label=Team; e }
        subgraph cluster_3 { f } subgraph cluster_3 { label=Late; g } subgraph plain { h } }"""
    )
    assert net.attributes["cluster"] == (
        *("s", "cluster_in", "Cluster_A", "Team (cluster_1)", "Team (cluster_2)"),
        *("Late", "Late", None),
    )


def test_a_negative_number_in_a_pajek_list_is_a_negative_tie():
    text = f"{PAJEK}*Arcslist\n1 2 -3\n"
    with pytest.raises(ReadError, match="line 6 is negative"):
        read_text(text)
    assert edges(read_text(text, weight=False)) == {(1, 2): 1, (1, 3): 1}
    dropped = read_text(text, negative="drop")
    assert (dropped.nodes, edges(dropped)) == ((1, 2, 3), {(1, 2): 1})


def test_pajeks_drawing_parameters_are_no_weights():
    net = read_text(f'{PAJEK}*Arcs\n1 2 h1 0 w 3 l "likes"\n2 3 k1 0.3 c Red\n')
    assert not net.weighted and columns(net) == {"label": ["likes", ""], "color": ["", "Red"]}
    timed = read_text(f"{PAJEK}*Arcs\n1 2 4 [1-3, 5]\n2 3 [2]\n")
    assert edges(timed) == {(1, 2): 4, (2, 3): 1} and columns(timed) == {"time": ["1-3,5", "2"]}


def test_pajeks_relations_can_be_chosen_after_reading():
    net = read_text(f'{PAJEK}*Arcs :1 "likes"\n1 2\n*Arcs :2 "fears"\n2 3\n', sheet="all")
    assert edges(commdet.thin(net, ties={"relation": "fears"})) == {(2, 3): 1}


def test_a_nested_graph_has_its_own_direction():
    inner = '<node id="g"><graph edgedefault="%s"><edge source="a" target="b"/></graph></node>'
    outer = '<edge source="b" target="c"/>'
    net = read_text(GRAPHML % ("undirected", inner % "directed" + outer))
    assert set(edges(net)) == {("a", "b"), ("b", "c"), ("c", "b")}
    net = read_text(GRAPHML % ("directed", inner % "undirected" + outer))
    assert set(edges(net)) == {("a", "b"), ("b", "a"), ("b", "c")}


def test_a_ports_data_is_not_its_nodes():
    port = '<port name="p"><data key="k">socket</data></port>'
    nodes = f'<node id="a"><data key="k">lamp</data>{port}</node><node id="b">{port}</node>'
    assert read_text(GRAPHML % ("undirected", nodes)).attributes["kind"] == ("lamp", None)


@pytest.mark.parametrize("fourth", ["", " 0", " 1"])
def test_metis_takes_0_weights_of_a_node_for_1(fourth):
    net = read_text(f"4 3 010{fourth}\n1 2\n1 1 3\n1 2 4\n1 3\n")
    assert edges(net) == {(1, 2): 1, (2, 3): 1, (3, 4): 1}


def test_published_files():
    stars = commdet.read(test_data("course-files", "starwars.graphml"))
    assert (len(stars), stars.edge_count) == (110, 444) and "weight='scenes'" in stars.notes[0]
    party = commdet.read(test_data("course-files", "nsdap-edges.csv")).without_direction()
    assert (len(party), party.edge_count) == (99, 194)
