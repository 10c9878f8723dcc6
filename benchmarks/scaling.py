"""How time and memory grow from 10,000 to 100,000 nodes, and what a huge hub costs."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import commdet
from benchmarks.timing import in_turns, timed, verdict
from commdet.core.hierarchy import modularity_curve
from commdet.core.interop import to_igraph
from commdet.experiments.warmup import compile_all
from commdet.exports.tables import markdown
from commdet.metrics import report
from commdet.metrics.curves import nmi_curve
from commdet.views import colours

ALGORITHMS = ("local-influence", "nectar", "lsi", "lincom-ins", "lincom-cond", "iglp-dp")
"""IGLP-WE shares nearly all its work with IGLP-DP."""
YARDSTICK = "igraph Louvain, for comparison"
LONG = 15
"""Work that takes more seconds than this is timed once, in the traced run."""


def _with_hub(net: commdet.Network) -> commdet.Network:
    """One more node, joined to all the others."""
    n = len(net)
    source, target = np.append(net.source, np.arange(n)), np.append(net.target, np.full(n, n))
    return commdet.Network.build([*net.nodes, 0], source, target)


def _work(net: commdet.Network) -> Iterator[tuple[str, Callable[[], Any]]]:
    """Each piece of work on a network, algorithms first. The rest use results kept from those."""
    net.links, net.degree, net.index  # noqa: B018
    found = {}

    def detect(name: str) -> None:
        few = {"restarts": 5} if name == "lsi" else {}
        found[name] = commdet.detect(net, name, **few)

    yield from ((name, partial(detect, name)) for name in ALGORITHMS)
    known, overlapping = net.grouping("community")[1], found["nectar"].cover
    whole: Any = found["iglp-dp"]
    tree, shades = whole.hierarchy.tree, colours.in_order(len(whole.cover))
    yield "all ten measures", partial(report.all_readings, net, overlapping, known)
    yield "both curves", lambda: (modularity_curve(net, tree), nmi_curve(tree, known))
    yield "colour matching", partial(colours.matched, overlapping, whole.cover, shades)
    yield YARDSTICK, to_igraph(net)[0].community_multilevel


def _traced(work: Callable[[], Any]) -> tuple[float, float]:
    """The seconds and the peak MB of one run."""
    tracemalloc.start()
    seconds = timed(work, 1).seconds
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    return seconds, peak


def _pair(small: Callable[[], Any], big: Callable[[], Any]) -> tuple[float, ...]:
    """Both times, then both peaks."""
    (_, small_peak), (once, big_peak) = _traced(small), _traced(big)
    seconds = [*in_turns(small), once] if once > LONG else in_turns(small, big)
    return (*seconds, small_peak, big_peak)


def table() -> str:
    """LFR at mean degree 20 and mixing 0.3."""
    compile_all()
    net, rows = commdet.lfr(10_000), []
    hubbed = _work(_with_hub(net))
    for (name, small), (_, big) in zip(_work(net), _work(commdet.lfr(100_000)), strict=True):
        before, after, small_peak, big_peak = _pair(small, big)
        met = after / before <= (25 if "iglp" in name else 15) and big_peak / small_peak <= 15
        rows.append(
            [
                name,
                f"{before:.3f} → {after:.3f}",
                f"{after / before:.1f}×",
                f"{small_peak:.1f} → {big_peak:.1f}" * (name != YARDSTICK),
                f"{timed(next(hubbed)[1], 1).seconds:.3f}" if name in ALGORITHMS else "",
                verdict(met) * (name != YARDSTICK),
            ]
        )
    return markdown(("Work", "Seconds", "Growth", "Peak MB", "With a hub, seconds", ""), rows)
