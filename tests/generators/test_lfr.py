from collections import Counter
from statistics import fmean

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet import InputError, detect, lfr, metrics
from commdet.generators import generate
from tests.support import edges, network, planted


def realised_mixing(net, weight=None):
    graph, held = net.to_networkx(), {v: set() for v in net.nodes}
    for c, members in enumerate(net.known_groups()):
        for v in members:
            held[v].add(c)
    outside = graph.edge_subgraph(e for e in graph.edges if not held[e[0]] & held[e[1]])
    leaving = dict(outside.degree(weight=weight))
    return fmean(leaving.get(v, 0) / total for v, total in graph.degree(weight=weight) if total)


@pytest.mark.parametrize(
    "asked",
    [
        {"mixing": 0},
        {"mixing": 0.1, "min_size": 10, "max_size": 50},
        {"mixing": 0.8},
        {"mixing": 0.1, "directed": True, "min_size": 10, "max_size": 50},
        {"mixing": 0.5, "directed": True, "weight_mixing": 0.2, "overlapping_nodes": 30},
        {"mixing": 0.3, "weight_mixing": 0.7},
        {"mixing": 0.3, "mean_degree": 10, "overlapping_nodes": 300, "memberships": 6},
        {"mixing": 0.3, "mean_degree": 40, "overlapping_nodes": 1000},
        {"mixing": 0.2, "max_degree": 100, "degree_exponent": 2.5, "size_exponent": 1.5},
        {"mixing": 0.4, "mean_degree": 5, "max_degree": 12, "min_size": 5, "max_size": 15},
    ],
    ids=str,
)
def test_the_network_is_what_was_asked_for(asked):
    net = lfr(1000, **asked)
    asked = {"mean_degree": 20, "max_degree": 50, "min_size": 20, "max_size": 100} | asked
    groups, graph = net.known_groups(), net.to_networkx()
    degrees = [k for _, k in (graph.in_degree if net.directed else graph.degree)]
    assert realised_mixing(net) == pytest.approx(asked["mixing"], abs=0.02)
    assert fmean(degrees) == pytest.approx(asked["mean_degree"], rel=0.05)
    assert max(degrees) <= asked["max_degree"]
    assert all(asked["min_size"] <= len(group) <= asked["max_size"] for group in groups)
    overlapping = asked.get("overlapping_nodes", 0)
    held = sorted(sum(v in group for group in groups) for v in net.nodes)
    assert held == [1] * (1000 - overlapping) + [asked.get("memberships", 2)] * overlapping
    assert net.notes[0].startswith(f"Realised: mixing {realised_mixing(net):.3f}")
    assert (net.directed, net.weighted) == ("directed" in asked, "weight_mixing" in asked)
    if net.weighted:
        assert realised_mixing(net, "weight") == pytest.approx(asked["weight_mixing"], abs=0.02)


@pytest.mark.parametrize(("degree_exponent", "size_exponent"), [(2, 1), (3, 2)])
def test_both_exponents(degree_exponent, size_exponent):
    exponents = {"degree_exponent": degree_exponent, "size_exponent": size_exponent}
    net = lfr(12_000, 0.7, 6, 40, 15, 120, **exponents)

    def slope(values, low):
        """The exponent, from the counts in two neighbouring octaves."""
        below, above = np.histogram(values, [low - 0.5, 2 * low - 0.5, 4 * low - 0.5])[0]
        return 1 + np.log2(below / above)

    assert slope(net.degree, 8) == pytest.approx(degree_exponent, abs=0.15)
    assert slope(list(map(len, net.known_groups())), 20) == pytest.approx(size_exponent, abs=0.45)


def test_overlap_falls_evenly_on_the_communities():
    """Two thirds of the seats are shared, in small communities as in large ones."""
    groups = lfr(2000, mean_degree=40, overlapping_nodes=1000).known_groups()
    held = Counter(v for group in groups for v in group)
    shares = [fmean(held[v] == 2 for v in group) for group in groups]
    assert fmean(shares[:20]) == pytest.approx(2 / 3, abs=0.05)
    assert fmean(shares[-20:]) == pytest.approx(2 / 3, abs=0.05)


def test_the_seed_decides():
    options = {"overlapping_nodes": 20, "weight_mixing": 0.2}
    assert lfr(300, **options).fingerprint == lfr(300, **options).fingerprint
    assert edges(lfr(300, seed=1)) != edges(lfr(300))


def test_the_four_groups():
    net = generate("four-groups", {"mixing": 0.25})
    assert (set(net.degree), list(map(len, net.known_groups()))) == ({16}, [32] * 4)
    assert nx.community.modularity(net.to_networkx(), net.known_groups()) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ({"mean_degree": 60}, "mean_degree cannot exceed max_degree"),
        ({"max_degree": 1000}, "must be below the number of nodes"),
        ({"min_size": 200}, "cannot exceed max_size"),
        ({"min_size": 600, "max_size": 700}, "cannot add up to 1,000"),
        ({"max_size": 30}, "needs a community of 36"),
        ({"mean_degree": 1.5}, "mean_degree must be at least 2.8"),
        ({"overlapping_nodes": 2000}, "overlapping_nodes cannot exceed"),
        ({"overlapping_nodes": 1, "memberships": 9, "min_size": 300, "max_size": 400}, "too few"),
        ({"min_size": 1000, "max_size": 1000}, "none can lead out"),
        ({"mixing": 1.5}, "mixing must be a number from 0 to 1"),
    ],
)
def test_conflicts_are_named(asked, said):
    with pytest.raises(InputError, match=said):
        lfr(1000, **asked)


@settings(max_examples=60)
@given(st.randoms(use_true_random=True))
def test_any_settings_end_in_a_network_or_a_refusal(rng):
    n = rng.choice([3, 12, 60, 200])
    high, most = rng.randint(2, n + 5), rng.randint(1, n // 2)
    arguments = (
        rng.choice([0, 0.1, 0.6, 1]),
        rng.randint(1, most),
        most,
        rng.randint(2, high),
        high,
    )
    overlapping = rng.choice([0, 1, n // 2, n])
    try:
        net = lfr(
            n,
            *arguments,
            overlapping,
            rng.randint(2, 4),
            rng.choice([None, 0.3]),
            rng.random() < 0.5,
        )
    except InputError as error:
        assert any(word in str(error) for word in ("degree", "size", "memberships"))
    else:
        assert len(net) == n == len(set().union(*net.known_groups()))
        assert (net.weight > 0).all()


def test_as_hard_as_the_original_generators():
    """benchmarks/hardness.py covers every algorithm and file."""
    name, ours = (
        "lfr-sparse-overlap",
        [lfr(5000, 0.3, 10, overlapping_nodes=500, seed=s) for s in range(3)],
    )
    for algorithm in ("leiden", "nectar", "local-influence", "lincom-ins"):
        theirs = metrics.overlapping_nmi(
            detect(network(name), algorithm).communities, planted(name)
        )
        scores = [
            metrics.overlapping_nmi(detect(x, algorithm).communities, x.known_groups())
            for x in ours
        ]
        assert fmean(scores) == pytest.approx(theirs, abs=0.05)
