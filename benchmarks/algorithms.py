"""Each paper's algorithm beside the library method that it should match."""

from functools import cache
from importlib.util import find_spec
from typing import Any

import networkx as nx

import commdet
from benchmarks.networks import large
from benchmarks.timing import Timing, alone, in_turns, timed, verdict
from commdet.core.interop import to_igraph
from commdet.experiments.warmup import compile_all
from commdet.exports.tables import markdown

ITEMS = (
    # ours, network, baseline, how many times as fast, the measure of quality, its least value
    ("lincom-ins", "enron", "igraph Louvain", 3, "modularity", 0.585),
    ("lincom-cond", "enron", "igraph Louvain", 3, "modularity", 0.585),
    ("lincom-ins", "enron", "NetworKit PLM", 1, "modularity", 0.585),
    ("lincom-cond", "enron", "NetworKit PLM", 1, "modularity", 0.585),
    ("iglp-we", "lfr-25000", "igraph fast greedy", 1, "NMI", 0.99),
    ("iglp-dp", "lfr-25000", "igraph fast greedy", 1, "NMI", 0.99),
    ("local-influence", "lfr-25000", "igraph Louvain", 5, "overlapping NMI", 0),
    ("nectar", "lfr-sparse-overlap", "igraph Louvain", 1, "overlapping NMI", 0.88),
    ("nectar", "lfr-dense-overlap", "igraph Infomap", 3, "overlapping NMI", 0.91),
    ("lsi", "polblogs", "networkx greedy modularity", 5, "NMI", 0),
)


def _network(name: str) -> commdet.Network:
    return commdet.load(name) if name == "polblogs" else large(name)


def race(method: str, baseline: str, name: str) -> list[float]:
    """Both sides' median seconds, each from its own prepared graph."""
    net = _network(name)
    return in_turns(_prepared(method, net)[0], _prepared(baseline, net)[0])


def measure(method: str, name: str, quality: str) -> Timing:
    """One method's memory, from its own prepared graph, and the score of what it found."""
    run, communities = _prepared(method, net := _network(name))
    timing = timed(run, 1)
    found, known = communities(timing.value), net.known_groups()
    if quality == "modularity":
        return timing._replace(value=commdet.metrics.modularity(net, found))
    score = commdet.metrics.nmi if quality == "NMI" else commdet.metrics.overlapping_nmi
    return timing._replace(value=score(found, known))


def _prepared(method: str, net: commdet.Network) -> tuple[Any, Any]:
    """The work to time, and how to get communities from what it returns."""
    groups = len(net.known_groups())

    def by_number(clusters: Any) -> list[set[Any]]:
        return [{net.nodes[v] for v in members} for members in clusters]

    def ours() -> commdet.Result:
        result = commdet.detect(net, method)
        result.communities  # noqa: B018 (making the sets is part of the work)
        return result

    if method in commdet.ALGORITHMS:
        compile_all()
        net.links, net.degree  # noqa: B018
        return ours, lambda x: (x.hierarchy.cut(groups) if x.hierarchy else x).communities
    if method.startswith("networkx"):
        theirs = net.to_networkx()
        return lambda: nx.community.greedy_modularity_communities(theirs), list
    if method.startswith("NetworKit"):
        import networkit

        theirs = networkit.Graph(len(net))
        for u, v in zip(net.source.tolist(), net.target.tolist(), strict=True):
            theirs.addEdge(u, v)
        return (
            lambda: networkit.community.PLM(theirs).run().getPartition().getVector(),
            lambda labels: nx.utils.groups(dict(zip(net.nodes, labels, strict=True))).values(),
        )
    theirs = to_igraph(net)[0]
    if method.endswith("greedy"):
        return theirs.community_fastgreedy, lambda tree: by_number(tree.as_clustering(groups))
    return (
        theirs.community_infomap if "Infomap" in method else theirs.community_multilevel,
        by_number,
    )


def table() -> str:
    """A row for each target."""
    once, rows = cache(lambda *item: alone(measure, *item)), []
    for method, name, baseline, times, quality, least in ITEMS:
        if "NetworKit" in baseline and not find_spec("networkit"):
            rows.append([method, name, baseline, *[""] * 4, "needs benchmarks/requirements.txt"])
            continue
        ours, theirs = once(method, name, quality), once(baseline, name, quality)
        our_seconds, their_seconds = alone(race, method, baseline, name)
        ratio = their_seconds / our_seconds
        rows.append(
            [
                method,
                name,
                baseline,
                f"{our_seconds:.3f} / {their_seconds:.3f}",
                f"{ratio:.1f}× ({times}×)",
                f"{quality} {ours.value:.3f} / {theirs.value:.3f}",
                f"{ours.megabytes:.0f} / {theirs.megabytes:.0f}",
                verdict(ratio >= times and ours.value >= least and not ours.megabytes > 1000),
            ]
        )
    header = ("Ours", "Network", "Beside", "Seconds", "As fast (target)", "Quality", "Peak MB", "")
    return markdown(header, rows)
