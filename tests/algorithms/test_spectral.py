import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from commdet import detect, load
from commdet.algorithms.spectral import eigenvector as solver
from tests.support import as_set, graphs, logged


@pytest.mark.parametrize(
    ("sample", "value", "sizes", "cut"),
    [("karate", 0.4685, [19, 15], 10), ("dolphins", 0.1730, [41, 21], 6)],
)
def test_the_textbook_values(sample, value, sizes, cut):
    net = load(sample)
    result, log = logged(net, "spectral")
    assert round(log[0][1].line.value, 4) == value
    assert list(map(len, result.communities)) == sizes
    assert nx.cut_size(net.to_networkx(), *result.communities) == cut


@given(graphs(directed=False))
def test_the_weakest_part_is_split_by_an_eigenvector(graph):
    def laplacian(part):
        return nx.laplacian_matrix(graph.subgraph(part.nodes), part.nodes.tolist()).toarray()

    result, log = logged(graph, "spectral", groups=5)
    assert len(result.communities) == max(min(5, len(graph)), nx.number_connected_components(graph))
    for _, part, rivals in log:
        value, vector, _ = part.line
        assert value == pytest.approx(
            min(np.linalg.eigvalsh(laplacian(x))[1] for x in rivals), abs=1e-9
        )
        assert laplacian(part) @ vector == pytest.approx(value * vector, abs=1e-7)
        assert vector.sum() == pytest.approx(0, abs=1e-7)


def test_components_separate_first():
    graph = nx.disjoint_union(nx.barbell_graph(3, 0), nx.complete_graph(3))
    assert "already in 2 pieces" in detect(graph, "spectral").notes[0]
    found = detect(graph, "spectral", groups=3).communities
    assert as_set(found) == as_set([{0, 1, 2}, {3, 4, 5}, {6, 7, 8}])


def test_a_repeated_eigenvalue_is_settled_by_the_first_node_and_reported():
    result = detect(nx.cycle_graph(10), "spectral")
    assert {8, 9, 0, 1, 2} in result.communities
    assert "repeated" in result.notes[1]


@pytest.mark.parametrize("iterations", [2000, 2])
def test_the_solvers_for_large_networks_agree_with_the_exact_one(monkeypatch, iterations):
    net = load("lesmis")
    exact = logged(net, "spectral")[1][0][1].line
    monkeypatch.setattr(solver, "MOST_DENSE", 10)
    monkeypatch.setattr(solver, "MOST_ITERATIONS", iterations)
    found = logged(net, "spectral")[1][0][1].line
    assert found.value == pytest.approx(exact.value)
    assert found.vector == pytest.approx(exact.vector, abs=1e-6)
