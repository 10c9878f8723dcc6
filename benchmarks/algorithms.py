"""What a script gets: its first calls, then each algorithm beside the library method to match.

Every row is a fresh process that reads a network and calls `commdet.detect`.
"""

import os
import tempfile
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any, NamedTuple

import commdet
from benchmarks.networks import large
from benchmarks.timing import (
    Timing,
    alone,
    taking_turns,
    timed,
    use_cores,
    verdict,
    warm_the_disk_cache,
)
from commdet.core.interop import to_igraph
from commdet.exports.tables import markdown


class Race(NamedTuple):
    """One of ours beside a library's method, and what it has to reach."""

    algorithm: str
    network: str
    peer: str
    times_as_fast: float | None
    quality: str
    least_quality: float = 0
    threads: int = 1


RACES = (
    Race("lincom-ins", "enron", "igraph Louvain", 3, "modularity", 0.585),
    Race("lincom-cond", "enron", "igraph Louvain", 3, "modularity", 0.585),
    Race("lincom-ins", "enron", "NetworKit PLM", 1, "modularity", 0.585, threads=2),
    Race("lincom-cond", "enron", "NetworKit PLM", 1, "modularity", 0.585, threads=2),
    Race("iglp-we", "lfr-25000", "igraph fast greedy", 1.4, "NMI", 0.99),
    Race("iglp-dp", "lfr-25000", "igraph fast greedy", 1.4, "NMI", 0.99),
    Race("iglp-dp", "lfr-25000", "igraph fast greedy", None, "NMI", 0.99, threads=2),
    Race("local-influence", "lfr-25000", "igraph Louvain", 5, "overlapping NMI"),
    Race("nectar", "lfr-sparse-overlap", "igraph Louvain", 1, "overlapping NMI", 0.88),
    Race("nectar", "lfr-dense-overlap", "igraph Infomap", 3, "overlapping NMI", 0.91),
    Race("lsi", "polblogs", "igraph fast greedy", None, "NMI"),
)
FIRST_CALLS = (("lincom-ins", "pgp"), ("nectar", "lfr-dense-overlap"), ("lsi", "football"))


def _network(name: str) -> commdet.Network:
    return commdet.load(name) if name in ("football", "polblogs") else large(name)


def _ours(net: commdet.Network, algorithm: str) -> Callable[[], commdet.Result]:
    def work() -> commdet.Result:
        result = commdet.detect(net, algorithm)
        result.communities  # noqa: B018 (making the sets is part of the work)
        return result

    return work


def _theirs(net: commdet.Network, race: Race) -> tuple[Any, Any]:
    """The work to time, on a graph that is already converted, and how to get its labels."""
    if race.peer == "NetworKit PLM":
        import networkit

        networkit.setNumberOfThreads(race.threads)
        graph = networkit.Graph(len(net))
        for u, v in zip(net.source.tolist(), net.target.tolist(), strict=True):
            graph.addEdge(u, v)
        return lambda: networkit.community.PLM(graph).run().getPartition().getVector(), list
    graph = to_igraph(net)[0]
    if race.peer == "igraph fast greedy":
        groups = len(net.known_groups())
        return graph.community_fastgreedy, lambda tree: tree.as_clustering(groups).membership
    work = graph.community_infomap if "Infomap" in race.peer else graph.community_multilevel
    return work, lambda clustering: clustering.membership


def calls(algorithm: str, name: str, count: int, cache: str | None) -> list[float]:
    """The seconds of each of a script's first calls, with the usual disk cache or another."""
    if cache:
        os.environ["NUMBA_CACHE_DIR"] = cache
    use_cores(1)
    work = _ours(_network(name), algorithm)
    return [timed(work, 1).seconds for _ in range(count)]


def run(race: Race) -> list[Timing]:
    """Our first call, our later ones and theirs. The last two hold their communities' scores."""
    use_cores(race.threads)
    net = _network(race.network)
    known, work = net.known_groups(), _ours(net, race.algorithm)
    first = timed(work, 1)._replace(value=None)
    their_work, labels = _theirs(net, race)
    ours, theirs = taking_turns(work, their_work)

    def score(found: Any) -> float:
        if race.quality == "modularity":
            return commdet.metrics.modularity(net, found)
        measure = commdet.metrics.nmi if race.quality == "NMI" else commdet.metrics.overlapping_nmi
        return measure(found, known)

    result = ours.value.hierarchy.cut(len(known)) if ours.value.hierarchy else ours.value
    groups: dict[int, set[Any]] = {}
    for node, label in zip(net.nodes, labels(theirs.value), strict=True):
        groups.setdefault(label, set()).add(node)
    return [
        first,
        ours._replace(value=score(result.communities)),
        theirs._replace(value=score(list(groups.values()))),
    ]


def _first_calls() -> str:
    rows = []
    for algorithm, name in FIRST_CALLS:
        with tempfile.TemporaryDirectory() as empty:
            (cold,) = alone(calls, algorithm, name, 1, empty)
        first, second, *later = alone(calls, algorithm, name, 7, None)
        usual = sorted(later)[len(later) // 2]
        seconds = [f"{x:.3f}" for x in (cold, first, second, usual)]
        rows.append([algorithm, name, *seconds, verdict(first <= 1 and second <= 1.5 * usual)])
    calls_made = ("First call, nothing cached", "First call (1 s)", "Second (1.5× later)", "Later")
    return markdown(("Seconds on one thread", "Network", *calls_made, ""), rows)


def _figures(race: Race) -> list[str]:
    if "NetworKit" in race.peer and not find_spec("networkit"):
        return [*[""] * 6, "needs benchmarks/requirements.txt"]
    first, ours, theirs = alone(run, race)
    # On one thread processor time is the same measure, and other programs disturb it less.
    ratio = (
        theirs.processor / ours.processor if race.threads == 1 else theirs.seconds / ours.seconds
    )
    target, good = (
        race.times_as_fast,
        ours.value >= race.least_quality and not ours.megabytes > 1000,
    )
    return [
        f"{first.seconds:.2f}",
        f"{ours.seconds:.3f} / {theirs.seconds:.3f}",
        f"{ours.processor:.3f} / {theirs.processor:.3f}",
        f"{ratio:.2f}× ({target}×)" if target else f"{ratio:.2f}×",
        f"{race.quality} {ours.value:.3f} / {theirs.value:.3f}",
        f"{first.megabytes:.0f}, {ours.megabytes:.0f} / {theirs.megabytes:.0f}",
        verdict(good and ratio >= target) if target else "",
    ]


def table() -> str:
    """The first calls, then a row for each race. Pairs are ours, then theirs."""
    warm_the_disk_cache()
    rows = [[r.algorithm, r.network, r.peer, str(r.threads), *_figures(r)] for r in RACES]
    header = (
        *("Ours", "Network", "Beside", "Threads allowed", "First call", "Later calls"),
        *("Processor seconds", "As fast (target)", "Quality", "Peak MB: first, later", ""),
    )
    return f"{_first_calls()}\n{markdown(header, rows)}"
