import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import commdet
from commdet import InputError, Network
from commdet.core.thinning import Thinning, thinned, two_modes
from commdet.exports.script import thinning_lines
from tests.support import edges, graphs

WEIGHTED = Network.from_networkx(
    nx.Graph([(u, v, {"weight": w}) for u, v, w in ["ab5", "ac4", "bc3", "cd2", "de1", "ad1"]])
)


def by_networkx(net, how):
    """The filters as networkx applies them, which shares no code with ours."""
    graph = net.to_networkx()
    if how.project:
        side = [v for v in graph if str(graph.nodes[v][two_modes(net)]) == how.project]
        graph = nx.bipartite.weighted_projected_graph(graph, side)
    if how.values:
        graph = graph.subgraph(v for v, x in graph.nodes(data=how.only) if x in how.values)
    if how.min_weight:
        weights = graph.edges(data="weight", default=1)
        graph = graph.edge_subgraph((u, v) for u, v, w in weights if w >= how.min_weight)
    if how.strongest:

        def strength(u, v):
            both = [graph[a][b].get("weight", 1) for a, b in ((u, v), (v, u)) if b in graph[a]]
            return sum(both) if net.directed and net.weighted else both[0]

        kept = set()
        for u in graph:
            best = sorted(set(nx.all_neighbors(graph, u)), key=lambda v: (-strength(u, v), v))
            kept |= {frozenset((u, v)) for v in best[: how.strongest]}
        graph = graph.edge_subgraph([e for e in graph.edges if frozenset(e) in kept])
    if how.min_degree:
        graph = graph.subgraph([v for v, k in nx.Graph(graph).degree if k >= how.min_degree])
    if how.min_core:
        graph = graph.subgraph(nx.k_core(nx.Graph(graph), how.min_core))
    return Network.from_networkx(graph)


def by_script(net, how):
    """What "Show the Python" gives."""
    exec("\n".join(thinning_lines(net, how)), names := {"commdet": commdet, "net": net})
    return names["net"]


@pytest.mark.parametrize(
    ("how", "left"),
    [
        (Thinning(min_weight=3), "ab ac bc"),
        (Thinning(strongest=1), "ab ac cd de"),
        (Thinning(min_degree=3), "ac ad cd"),
        (Thinning(min_core=2), "ab ac ad bc cd"),
        (Thinning(min_weight=2, min_core=2), "ab ac bc"),
    ],
)
def test_worked_by_hand(how, left):
    net = thinned(WEIGHTED, how)
    assert ["".join(pair) for pair in edges(net)] == left.split()
    assert set(net.nodes) == set(left) - {" "}


def test_a_projection_counts_neighbours_in_common():
    net = Network.from_networkx(nx.davis_southern_women_graph())
    assert two_modes(net) == "bipartite" and two_modes(WEIGHTED) is None
    for side, size in (("0", (18, 139)), ("1", (14, 66))):
        projected = thinned(net, Thinning(project=side))
        assert (len(projected), projected.edge_count) == size
        assert edges(projected) == edges(by_networkx(net, Thinning(project=side)))
        assert edges(projected) == edges(commdet.thin(net, project=int(side)))
    assert edges(projected)["E8", "E9"] == 9


def test_by_attribute():
    books, how = commdet.load("polbooks"), Thinning(only="leaning")
    names, groups = books.grouping("leaning")
    how = how._replace(values=tuple(names[:2]))
    assert len(thinned(books, how)) == groups.sizes[:2].sum() == 92
    assert edges(thinned(books, how)) == edges(by_networkx(books, how))
    assert edges(thinned(books, how)) == edges(by_script(books, how))


@given(graphs(), st.sampled_from([None, 1, 2]), *[st.sampled_from([None, 1, 2, 3])] * 3)
def test_networkx_and_the_python_give_the_same_network(graph, weight, strongest, degree, core):
    net, how = (
        Network.from_networkx(graph),
        Thinning(None, None, (), weight, strongest, degree, core),
    )
    expected = by_networkx(net, how)
    if not len(expected):
        with pytest.raises(InputError, match="No node is left"):
            thinned(net, how)
    else:
        for found in (thinned(net, how), by_script(net, how)):
            assert (found.nodes, edges(found)) == (expected.nodes, edges(expected))
