"""Networks for tests: random ones, typed ones, and the large ones in COMMDET_TEST_DATA."""

import gzip
import io
import os
from collections import defaultdict
from functools import cache
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import strategies as st

import commdet
from commdet.algorithms import ALGORITHMS
from commdet.algorithms.detection import run
from commdet.formats.samples import SAMPLES

ROOT = Path(__file__).parent.parent


def test_data(*parts):
    folder = os.environ.get("COMMDET_TEST_DATA")
    if not folder:
        pytest.skip("set COMMDET_TEST_DATA to the folder that holds networks/ and files/")
    return Path(folder, *parts)


test_data.__test__ = False


@cache
def network(name):
    if name in SAMPLES:
        return commdet.load(name)
    return commdet.read(test_data("networks", f"{name}.edges.gz"))


@cache
def planted(name):
    groups = defaultdict(set)
    with gzip.open(test_data("networks", f"{name}.groups.gz"), "rt") as lines:
        for node, *communities in map(str.split, lines):
            for community in communities:
                groups[community].add(int(node))
    return list(groups.values())


def read_text(text, **options):
    return commdet.read(io.BytesIO(text.encode() if isinstance(text, str) else text), **options)


def edges(net):
    """The edges by id, with their weights."""
    ends = zip(net.source, net.target, net.weight, strict=True)
    return {(net.nodes[u], net.nodes[v]): w for u, v, w in ends}


def logged(net, algorithm, seed=0, **parameters):
    """A result, and the steps that the kernels recorded on the way."""
    log = []
    if isinstance(net, nx.Graph):
        net = commdet.Network.from_networkx(net)
    return run(net, ALGORITHMS[algorithm], seed, parameters, log), log


def as_set(communities):
    return {frozenset(members) for members in communities}


@st.composite
def graphs(draw, weighted=None, directed=None, most=22):
    """Graphs on 0…n-1 with some structure: from edgeless to dense, often disconnected."""
    rng = draw(st.randoms(use_true_random=True))
    weighted = draw(st.booleans()) if weighted is None else weighted
    directed = draw(st.booleans()) if directed is None else directed
    n, groups = rng.randint(1, most), rng.randint(1, 5)
    inside, between = rng.choice([0.25, 0.5, 0.9]), rng.choice([0, 0.04, 0.15])
    graph = nx.empty_graph(n, nx.DiGraph if directed else nx.Graph)
    for u in range(n):
        for v in range(n) if directed else range(u):
            if u != v and rng.random() < (inside if u % groups == v % groups else between):
                graph.add_edge(
                    u, v, **{"weight": rng.choice([0.5, 1, 1, 2, 7])} if weighted else {}
                )
    return graph


@st.composite
def covers(draw, nodes, overlap=True):
    """Distinct communities that together hold all the nodes."""
    rng = draw(st.randoms(use_true_random=True))
    groups = [set() for _ in range(rng.randint(1, 6))]
    for node in nodes:
        for _ in range(rng.choice([1, 1, 2, 3]) if overlap else 1):
            groups[min(rng.randrange(len(groups)), rng.randrange(len(groups)))].add(node)
    return [set(group) for group in dict.fromkeys(map(frozenset, groups)) if group]
