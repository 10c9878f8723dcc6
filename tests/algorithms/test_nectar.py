from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet import detect, lfr, load, metrics
from commdet.algorithms.nectar import plain
from commdet.algorithms.nectar.plain import overlap
from tests.support import as_set, graphs, logged, network, planted


@settings(max_examples=100)
@given(
    graphs(directed=False),
    st.fixed_dictionaries(
        {
            "objective": st.sampled_from(["auto", "modularity", "wocc"]),
            "beta": st.sampled_from([None, 1, 1.2, 3]),
            "merge_threshold": st.sampled_from([0.5, 0.8, 1]),
            "attach_lone": st.booleans(),
            "seed": st.integers(0, 9),
        }
    ),
)
def test_equals_the_plain_version(graph, options):
    found = detect(graph, "nectar", max_iterations=5, **options).communities
    assert set(found) == as_set(plain.nectar(graph, max_iterations=5, **options))


@pytest.mark.parametrize("name", ["karate", "dolphins", "football", "polbooks", "lesmis"])
def test_equals_the_plain_version_on_the_samples(name):
    found = detect(load(name), "nectar", attach_lone=True).communities
    assert set(found) == as_set(plain.nectar(load(name).to_networkx(), attach_lone=True))


@settings(max_examples=40)
@given(
    graphs(weighted=False, directed=False, most=18),
    st.sampled_from(["modularity", "wocc"]),
    st.sampled_from([1, 1.2, 3]),
    st.sampled_from([0.5, 0.8, 1]),
)
def test_every_move_and_merge_follows_the_definitions(graph, objective, beta, threshold):
    options = {"objective": objective, "beta": beta, "merge_threshold": threshold}
    result, log = logged(graph, "nectar", max_iterations=4, **options)
    gain = {"modularity": plain.modularity_gain, "wocc": plain.wocc_gain}[objective]
    cover = {}
    for kind, *step in log:
        if kind == "objective":
            cover = {c: {v for v in graph if step[-1][v] == c} for c in step[-1]}
        elif kind == "renumber":
            cover = {step[0][c]: members for c, members in cover.items()}
        elif kind == "merge":
            most = max(overlap(a, b) for a, b in combinations(cover.values(), 2))
            assert overlap(cover[step[0]], cover[step[1]]) == most >= threshold
            cover[step[0]] |= cover.pop(step[1])
        else:
            v, _, _, joined = step
            cover = {c: members - {v} for c, members in cover.items() if members - {v}}
            near = {
                c: gain(graph, cover.values(), v, m) for c, m in cover.items() if m & set(graph[v])
            }
            best = max(near.values(), default=0)
            if best > 1e-9:
                assert set(joined) == {c for c in near if near[c] * beta >= best - 1e-9}
            else:
                assert len(joined) == 1 and joined[0] not in cover
            cover |= {c: cover.get(c, set()) | {v} for c in joined}
    assert set(result.communities) == as_set(cover.values())
    assert all(overlap(a, b) < threshold for a, b in combinations(result.communities, 2))


@pytest.mark.parametrize(
    ("objective", "beta"), [("modularity", 1), ("modularity", 1.2), ("modularity", 3), ("wocc", 3)]
)
def test_skipping_calm_nodes_changes_nothing(objective, beta):
    """A logged run asks every node in every pass."""
    for seed in range(2):
        net = lfr(200, 0.3, 8, 25, 10, 30, overlapping_nodes=40, seed=seed)
        options = {"objective": objective, "beta": beta, "max_iterations": 8}
        thorough, _ = logged(net.to_networkx(), "nectar", **options)
        quick = detect(net, "nectar", **options)
        assert (quick.communities, quick.notes) == (thorough.communities, thorough.notes)


def test_wocc_starts_from_the_most_clustered_nodes():
    # 0 and 1 have clustering 1 and found {0, 1, 2}; of the rest, 4 and 5 come before 3.
    graph = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5), (3, 6)])
    _, log = logged(graph, "nectar", objective="wocc")
    assert log[0][-1].tolist() == [0, 0, 0, 4, 4, 4, 6]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("karate", "extended modularity (1.32 triangles per node; WOCC from 5), with β = 1.2"),
        ("dolphins", "extended modularity (1.53 triangles per node"),
        ("football", "WOCC (7.04 triangles per node; WOCC from 5), with β = 3"),
        ("polbooks", "WOCC (5.33 triangles per node"),
    ],
)
def test_the_objective_follows_the_triangles(name, expected):
    assert expected in detect(load(name), "nectar").notes[0]


def test_a_node_between_two_cliques_joins_both():
    graph = nx.compose(nx.complete_graph(range(5)), nx.complete_graph(range(4, 9)))
    for objective in ("modularity", "wocc"):
        found = detect(graph, "nectar", objective=objective).communities
        assert found == [set(range(5)), set(range(4, 9))]


@pytest.mark.parametrize(
    ("name", "least"), [("lfr-sparse-overlap", 0.88), ("lfr-dense-overlap", 0.91)]
)
@pytest.mark.parametrize("seed", range(4))
def test_overlapping_lfr(name, least, seed):
    found = detect(network(name), "nectar", seed=seed).communities
    assert metrics.overlapping_nmi(found, planted(name)) >= least


@pytest.mark.parametrize(
    ("name", "before", "after"), [("lesmis", 32, 6), ("polblogs", 236, 10), ("pgp", 7136, 697)]
)
def test_attaching_lone_nodes_on_real_networks(name, before, after):
    assert len(detect(network(name), "nectar").communities) == before
    assert len(detect(network(name), "nectar", attach_lone=True).communities) == after


def test_lone_nodes_join_the_commonest_community_until_none_can():
    # No triangle holds 8, which knows one clique once and the other twice, or its tail 9, 10.
    graph = nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(4))
    graph.remove_edge(4, 5)
    graph.add_edges_from([(8, 0), (8, 4), (8, 5), (8, 9), (9, 10), (11, 12)])
    result, log = logged(graph, "nectar", objective="wocc", attach_lone=True)
    assert result.communities == [set(range(4, 11)), set(range(4)), {11}, {12}]
    assert [step[1:] for step in log if step[0] == "attach"] == [(8, 4), (9, 8), (10, 9)]
