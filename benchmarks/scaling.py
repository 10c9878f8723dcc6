"""How time and memory grow from 10,000 to 100,000 nodes, and what a huge hub costs."""

import tracemalloc
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

import commdet
from benchmarks.timing import timed, verdict
from commdet.exports.tables import markdown
from commdet.figures import colours
from commdet.interop import to_igraph
from commdet.metrics import report
from commdet.metrics.curves import modularity_curve, nmi_curve
from commdet.warmup import compile_all

ALGORITHMS = ("local-influence", "nectar", "lsi", "lincom-ins", "lincom-cond", "iglp-dp")
"""IGLP-WE shares nearly all its work with IGLP-DP."""
YARDSTICK = "igraph Louvain, for comparison"


def _with_hub(net: commdet.Network) -> commdet.Network:
    """One more node, joined to all the others."""
    n = len(net)
    source, target = np.append(net.source, np.arange(n)), np.append(net.target, np.full(n, n))
    return commdet.Network.build([*net.nodes, 0], source, target)


def _by_community(net: commdet.Network) -> commdet.Network:
    """The same network with each community's nodes numbered in a row, and so close in memory."""
    number = np.argsort(net.grouping("community")[1].member)
    return commdet.Network.build(range(len(net)), number[net.source], number[net.target])


def _measure(work: Callable[[], Any]) -> tuple[float, float, Any]:
    """Seconds and peak MB. Work that takes over 15 seconds is timed once, in the traced run."""
    tracemalloc.start()
    first = timed(work, 1)
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    return first.seconds if first.seconds > 15 else timed(work).seconds, peak, first.value


def _column(
    net: commdet.Network, algorithms: Sequence[str] = ALGORITHMS
) -> dict[str, tuple[float, float, Any]]:
    net.links, net.degree, net.index  # noqa: B018
    column = {}
    for name in algorithms:
        few = {"restarts": 5} if name == "lsi" else {}
        column[name] = _measure(partial(commdet.detect, net, name, **few))  # type: ignore[arg-type]
    if net.groupings:
        column[YARDSTICK] = _measure(to_igraph(net)[0].community_multilevel)
        known, overlapping, whole = (
            net.grouping("community")[1],
            column["nectar"][2].cover,
            column["iglp-dp"][2],
        )
        tree, shades = whole.hierarchy.tree, colours.in_order(len(whole.cover))
        column["all ten measures"] = _measure(partial(report.all_readings, net, overlapping, known))
        column["both curves"] = _measure(
            lambda: (modularity_curve(net, tree), nmi_curve(tree, known))
        )
        column["colour matching"] = _measure(
            partial(colours.matched, overlapping, whole.cover, shades)
        )
    return column


def table() -> str:
    """LFR at mean degree 20 and mixing 0.3."""
    compile_all()
    nets = commdet.lfr(10_000), commdet.lfr(100_000)
    small, big, hub = map(_column, (*nets, _with_hub(nets[0])))
    near = [_column(_by_community(net), ALGORITHMS[:-1]) for net in nets]
    rows = []
    for name, (seconds, memory, _) in small.items():
        slower, larger = big[name][0] / seconds, big[name][1] / memory
        is_ours = name != YARDSTICK
        rows.append(
            [
                name,
                f"{seconds:.3f} → {big[name][0]:.3f}",
                f"{slower:.1f}×",
                f"{near[1][name][0] / near[0][name][0]:.1f}×" if name in near[0] else "",
                f"{memory:.1f} → {big[name][1]:.1f}" * is_ours,
                f"{hub[name][0]:.3f}" if name in hub else "",
                verdict(slower <= (25 if "iglp" in name else 15) and larger <= 15) * is_ours,
            ]
        )
    header = ("Work", "Seconds", "Growth", "Numbered by community", "Peak MB", "With a hub", "")
    return markdown(header, rows)
