"""Our value for each kind of figure that the papers print. published.py says which is which.

Algorithms that make random choices, and networks that are generated, are averaged over seeds.
"""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np

from commdet import metrics, scores
from commdet.algorithms import algorithm_called
from commdet.algorithms.detection import detect
from commdet.algorithms.lsi import central
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.presets import LOCAL_INFLUENCE_NETWORKS, LSI_NETWORKS
from commdet.experiments.runs import KNOWN, Entrant
from commdet.experiments.stability import repeat
from commdet.experiments.sweeps import entrant_called
from commdet.formats.samples import load
from commdet.generators import generate

SEEDS = range(10)


def _runs(net: Network, spelling: str, cut: int | None = None) -> list[Result]:
    entrant = replace(entrant_called(spelling), cut=cut)
    is_random = algorithm_called(entrant.algorithm).random and entrant.algorithm != "lsi"
    return [replace(entrant, seed=seed).run(net) for seed in (SEEDS if is_random else [0])]


def nmi(name: str, algorithm: str, at_known: bool = False, groups: str | None = None) -> float:
    """NMI on a sample, at the best modularity or at the known number of groups."""
    net, known = load(name), load(name).known_groups(groups)
    results = _runs(net, algorithm, len(known) if at_known else None)
    return fmean(metrics.nmi(result.communities, known) for result in results)


def modularity(name: str, algorithm: str, diagonal: bool = True) -> float:
    """Modularity on a sample without its weights, with or without the terms where i = j."""
    net = load(name).without_weights()
    value = fmean(metrics.modularity(net, result.communities) for result in _runs(net, algorithm))
    return value if diagonal else value + float((net.degree**2).sum() / net.degree.sum() ** 2)


def communities(name: str, algorithm: str) -> int:
    """The number of communities on a sample."""
    return round(fmean(len(result.cover) for result in _runs(load(name), algorithm)))


def karate_hubs() -> str:
    """The two members of highest local influence."""
    score = scores.local_influence(load("karate"))
    return ", ".join(sorted(map(str, sorted(score, key=score.__getitem__)[-2:])))


def local_influence(n: int, overlapping: int, memberships: int, mixing: float) -> float:
    """Overlapping NMI on the paper's kind of network."""
    recipe = LOCAL_INFLUENCE_NETWORKS | {"n": n, "overlapping_nodes": overlapping}
    varied = {"memberships": memberships, "mixing": mixing, "weight_mixing": mixing}
    nets = (generate("lfr", {**recipe, **varied, "seed": s}) for s in range(3 if n < 10_000 else 1))
    return fmean(
        metrics.overlapping_nmi(detect(net, "local-influence").communities, net.known_groups())
        for net in nets
    )


def example_centres(rule: str) -> str:
    """The centres of the LSI paper's example."""
    net = load("lsi-example")
    return ", ".join(str(net.nodes[v]) for v in np.flatnonzero(central(net, rule)))


def centres(network: str | float, rule: str, kind: str) -> int:
    """Centres, or the known groups that have one, in a sample or in LFR networks at a mixing."""
    if isinstance(network, str):
        nets = [load(network)]
    else:
        nets = [generate("lfr", {**LSI_NETWORKS, "mixing": network, "seed": s}) for s in range(5)]

    def counted(net: Network) -> int:
        is_centre, known = central(net, rule), net.grouping(net.groupings[0])[1]
        return int(is_centre.sum()) if kind == "centres" else len(set(known.labels[is_centre]))

    return round(fmean(map(counted, nets)))


def lsi_wins(name: str, rivals: Sequence[str]) -> bool:
    """Whether LSI's NMI is at least that of each rival."""
    return nmi(name, "lsi") >= max(nmi(name, rival) for rival in rivals) - 1e-9


def leaves(name: str, algorithm: str) -> int:
    """The number of initial groups on a sample."""
    return len(Entrant(algorithm, cut=len(load(name))).run(load(name)).cover)


def order_is_irrelevant() -> bool:
    """Whether IGLP-WE finds the same initial groups in 20 random node orders."""
    finest = Entrant("iglp-we", cut=34)
    return len({str(repeat(load("karate"), finest, None, i).cover.lists()) for i in range(20)}) == 1


def iglp_is_near_perfect(algorithm: str) -> bool:
    """On the paper's 1,000-node networks with small communities."""
    net = generate("lfr", {"n": 1000, "mixing": 0.5, "min_size": 10, "max_size": 50})
    found = Entrant(algorithm, cut=len(net.known_groups())).run(net)
    return metrics.nmi(found.communities, net.known_groups()) > 0.95


def iglp_on_lfr(n: int, algorithm: str) -> tuple[int, float]:
    """The initial groups, and the NMI at the planted number of groups, at mixing 0.5."""
    net = generate("lfr", {"n": n, "mixing": 0.5})
    result = Entrant(algorithm, cut=len(net.known_groups())).run(net)
    assert result.hierarchy is not None
    return result.hierarchy.tree.leaves, metrics.nmi(result.communities, net.known_groups())


def example_ins(order: str) -> str:
    """INS in the LINCOM paper's example, for nodes in the order of its table."""
    ins = scores.ins(load("lincom-example"), threshold=0.66)
    return ", ".join(f"{node} {ins[node]:.2g}".replace("0.", ".") for node in order)


def starts_agree() -> bool:
    """Whether every start gives the same communities in that example."""
    net = load("lincom-example")
    runs = (detect(net, "lincom-ins", threshold=0.66, start=start) for start in net.nodes)
    return len({tuple(result.communities) for result in runs}) == 1


def over_starts(name: str, algorithm: str, measure: str, nearest: float | None = None) -> float:
    """A measure's mean over all start nodes, or its value that is nearest to another."""
    net, overlap = load(name).without_weights(), measure != "modularity"
    score = metrics.overlapping_modularity if overlap else metrics.modularity
    values = [
        score(net, detect(net, algorithm, start=start, overlap=overlap).communities)
        for start in net.nodes
    ]
    return fmean(values) if nearest is None else min(values, key=lambda x: abs(x - nearest))


def on_four_groups(algorithm: str, mixing: float) -> float:
    """Modularity on the Girvan–Newman benchmark."""
    values = []
    for seed in SEEDS:
        net = generate("four-groups", {"mixing": mixing, "seed": seed})
        found = (
            net.known_groups()
            if algorithm == KNOWN
            else detect(net, algorithm, seed=seed).communities
        )
        values.append(metrics.modularity(net, found))
    return fmean(values)
