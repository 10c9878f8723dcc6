from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import commdet
from commdet import Network, detect, load
from commdet.core.cover import Cover
from commdet.generators import generate
from commdet.views.file_layout import from_file
from commdet.views.grouped_layout import grouped
from commdet.views.layout import layout
from tests.views.networks import REAL, laid_out


def crossings(xy, pairs):
    def side(a, b, c):
        (p, q), (r, s) = (xy[b] - xy[a]).T, (xy[c] - xy[a]).T
        return np.sign(p * s - q * r)

    a, b, c, d = np.array(pairs).reshape(-1, 4).T
    return int(((side(a, b, c) * side(a, b, d) < 0) & (side(c, d, a) * side(c, d, b) < 0)).sum())


def within(xy, usual):
    return (xy >= usual.min(axis=0)).all() and (xy <= usual.max(axis=0)).all()


def company(xy, labels):
    """The share of each node's five nearest that are in its community."""
    return (labels[KDTree(xy).query(xy, 6)[1][:, 1:]] == labels[:, None]).mean()


def test_crossings_are_counted():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    assert crossings(square, [((0, 2), (1, 3)), ((0, 1), (2, 3)), ((0, 1), (1, 2))]) == 1


@pytest.mark.parametrize(("cliques", "size"), [(30, 5), (12, 4), (60, 3)])
def test_a_ring_of_cliques_does_not_cross_itself(cliques, size):
    net = generate("ring-of-cliques", cliques=cliques, size=size)
    edges = zip(net.source.tolist(), net.target.tolist(), strict=True)
    # A clique cannot help crossing its own edges, nor may the edges that leave it.
    strangers = [
        (e, f)
        for e, f in combinations(edges, 2)
        if not {v // size for v in e} & {v // size for v in f}
    ]
    assert crossings(layout(net), strangers) == 0


def test_heavy_edges_are_short():
    graph = nx.complete_graph(24)
    for u, v in graph.edges:
        graph.edges[u, v]["weight"] = 20 if u % 3 == v % 3 else 1
    assert company(layout(Network.from_networkx(graph)), np.arange(24) % 3) > 0.9


@pytest.mark.parametrize("name", REAL)
def test_by_community_a_node_is_among_its_own(name):
    result, usual = laid_out(name)
    xy = grouped(result.network, result.cover, usual)
    assert company(xy, result.cover.labels) >= 0.93
    assert within(xy, usual)
    assert np.corrcoef(xy.ravel(), usual.ravel())[0, 1] > 0.5  # so the glide can be followed


def test_a_shared_node_faces_its_other_community_and_the_unassigned_keep_apart():
    graph = nx.Graph([*combinations(range(9), 2), *combinations(range(8, 15), 2)])
    graph.add_edges_from([(0, 15), (14, 16), (3, 17)])
    net = Network.from_networkx(graph)
    usual = layout(net)
    xy = grouped(net, Cover.from_lists(18, [range(9), range(8, 15), [17]]), usual)
    assert np.hypot(*(xy[:9] - xy[9:15].mean(axis=0)).T).argmin() == 8
    assert set(KDTree(xy).query(xy[15], 3)[1]) == {15, 16, 17}
    assert within(xy, usual) and pdist(xy).min() > 0.3


@pytest.mark.parametrize("graph", [nx.empty_graph(1), nx.empty_graph(4), nx.path_graph(6)], ids=str)
def test_any_cover_can_be_grouped(graph):
    net, n = Network.from_networkx(graph), len(graph)
    usual = layout(net)
    for lists in ([], [range(n)], [[v] for v in range(n)], [range(n // 2), range(n // 2, n)]):
        xy = grouped(net, Cover.from_lists(n, lists), usual)
        assert (pdist(xy) > 0.3).all() and abs(xy).max() <= abs(usual).max()


def test_the_layout_of_a_result_is_by_community():
    result = detect(load("dolphins"), "leiden")
    xy = grouped(result.network, result.cover, layout(result.network))
    assert np.array_equal(list(commdet.layout(result).values()), xy * (1, -1))


def path_with(**attributes):
    return Network.build(range(4), [0, 1, 2], [1, 2, 3], attributes=attributes)


@pytest.mark.parametrize(
    "attributes",
    [
        {"X": [10, 50, 50, 10], "Y": [0, 0, 20, 20]},
        {"pos": [(0, 0), np.array([4, 0]), [4, 2, 9], {"x": 0, "y": 2}]},
        {"pos": ["0,0", "4,0!", "(4, 2)", "[0 2]"]},
        {"lng": [0, 4, 4, 0], "lat": [59.5, 59.5, 60.5, 60.5]},
    ],
)
def test_a_files_drawing_keeps_its_shape_and_is_the_right_way_up(attributes):
    xy = from_file(path_with(**attributes), np.array([[-2.0, -5.0], [2.0, 5.0]]))
    assert xy == pytest.approx(np.array([[-2, 1], [2, 1], [2, -1], [-2, -1]]))


def test_a_drawing_is_not_flattened_where_the_usual_layout_is_a_line():
    assert pdist(from_file(path_with(x=[0, 1, 1, 0], y=[0, 0, 1, 1]))).min() > 1


def test_a_node_with_no_position_goes_beside_its_neighbour():
    xy = from_file(path_with(x=[0, 5, 9, None], y=[0, 3, 0, None]))
    assert KDTree(xy).query(xy[3], 2)[1].tolist() == [3, 2]


@pytest.mark.parametrize(
    "attributes",
    [
        {},
        {"x": [1, 2, 3, 4]},
        {"pos": ["noun", "verb", "noun", "a b"]},
        {"position": [1, 2, 3, 4]},
        {"x": [0, 0, 0, 0], "y": [0, 0, 0, 0]},
        {"x": [1, 2, None, float("inf")], "y": [1, 2, 3, 4]},
    ],
)
def test_other_attributes_are_no_drawing(attributes):
    assert from_file(path_with(**attributes)) is None
