from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

from commdet import InputError, detect, metrics
from commdet.generators import GENERATORS, generate
from tests.support import as_set, edges


def test_a_ring_of_cliques_shows_the_resolution_limit():
    net = generate("ring-of-cliques", cliques=30, size=5)
    cliques = sorted(net.known_groups(), key=min)
    pairs = [a | b for a, b in zip(cliques[::2], cliques[1::2], strict=True)]
    assert round(metrics.modularity(net, cliques), 4) == 0.8758
    assert round(metrics.modularity(net, pairs), 4) == 0.8879
    small = generate("ring-of-cliques", cliques=4, size=3).to_networkx()
    assert nx.is_isomorphic(small, nx.ring_of_cliques(4, 3))


@pytest.mark.parametrize("path", [0, 1, 4])
def test_barbell(path):
    net = generate("barbell", size=4, path=path)
    assert set(edges(net)) == {(min(e) + 1, max(e) + 1) for e in nx.barbell_graph(4, path).edges}
    assert net.known_groups() == [{1, 2, 3, 4}, set(range(5 + path, 9 + path))]


def test_every_pair_has_its_chance():
    seen = Counter()
    for seed in range(2500):
        seen.update(
            list(edges(generate("planted", groups=2, size=3, p_in=0.7, p_out=0.2, seed=seed)))
        )
    for u, v in combinations(range(1, 7), 2):
        assert seen[u, v] / 2500 == pytest.approx(0.7 if (u < 4) == (v < 4) else 0.2, abs=0.04)


@pytest.mark.parametrize(("p", "expected"), [(0, 0), (1e-320, 0), (1, 45)])
def test_certain_chances(p, expected):
    assert generate("random", n=10, p=p).edge_count == expected


def test_a_large_random_graph_has_the_expected_edges_and_no_groups():
    net = generate("random", n=20_000, p=1e-4)
    assert net.edge_count == pytest.approx(20_000, abs=4 * 20_000**0.5)
    assert net.degree.var() == pytest.approx(2, abs=0.1)  # Poisson
    assert net.known_groups() == []


def test_planted_groups_are_found():
    net = generate("planted")
    assert as_set(detect(net, "leiden").communities) == as_set(net.known_groups())


@pytest.mark.parametrize("name", GENERATORS)
def test_each_family_describes_itself(name):
    family, net = GENERATORS[name], generate(name)
    assert net.name == name and len(net.notes) == 1
    assert set(family.unfolded) <= {p.name for p in family.parameters}
    assert family.seconds() == pytest.approx(family.seconds_an_edge * net.edge_count, rel=0.25)
    if "seed" in [p.name for p in family.parameters]:
        assert edges(generate(name, seed=1)) != edges(net)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("ring", {}, "ring-of-cliques"),
        ("barbell", {"cliques": 3}, "size, path"),
        ("barbell", {"size": [3]}, "size must be a whole number from 3 to 40"),
        ("random", {"n": 50_000, "p": 0.5}, "Lower n or p"),
        ("planted", {"groups": 100, "size": 500}, "limit is 1,000,000"),
    ],
)
def test_bad_recipes_are_told_what_to_do(name, parameters, message):
    with pytest.raises(InputError, match=message):
        generate(name, **parameters)
