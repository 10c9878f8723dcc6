"""How time and memory grow from 10,000 to 100,000 nodes, and what a huge hub costs.

Every row is a fresh process on one thread. The target is to grow no faster than igraph's Louvain.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import commdet
from benchmarks.timing import (
    Timing,
    alone,
    taking_turns,
    timed,
    use_cores,
    verdict,
    warm_the_disk_cache,
)
from commdet import metrics
from commdet.core.interop import to_igraph
from commdet.exports.tables import markdown

ALGORITHMS = ("local-influence", "nectar", "lsi", "lincom-ins", "lincom-cond", "iglp-dp")
"""IGLP-WE shares nearly all its work with IGLP-DP."""
MEASURES, YARDSTICK = "six measures of a cover", "igraph Louvain"


def _with_hub(net: commdet.Network) -> commdet.Network:
    """One more node, joined to all the others."""
    n = len(net)
    source, target = np.append(net.source, np.arange(n)), np.append(net.target, np.full(n, n))
    return commdet.Network.build([*net.nodes, 0], source, target)


def _work(name: str, net: commdet.Network) -> Callable[[], Any]:
    if name == YARDSTICK:
        return partial(to_igraph(net)[0].community_multilevel)
    if name == MEASURES:
        found, known = commdet.detect(net, "nectar").communities, net.known_groups()
        qualities = (metrics.extended_modularity, metrics.overlapping_modularity, metrics.wocc)
        agreements = (metrics.overlapping_nmi, metrics.omega, metrics.average_f1)
        return lambda: [f(net, found) for f in qualities] + [f(found, known) for f in agreements]
    return partial(commdet.detect, net, name, **({"restarts": 5} if name == "lsi" else {}))


def measure(name: str, small: commdet.Network, big: commdet.Network) -> list[Timing]:
    """The first call, later ones on both networks, and for an algorithm one with a hub."""
    use_cores(1)
    on_small = _work(name, small)
    timings = [timed(on_small, 1), *taking_turns(on_small, _work(name, big))]
    if name in ALGORITHMS:
        timings.append(timed(_work(name, _with_hub(small)), 1))
    return [timing._replace(value=None) for timing in timings]


def table() -> str:
    """LFR at mean degree 20 and mixing 0.3."""
    warm_the_disk_cache()
    networks, rows = (commdet.lfr(10_000), commdet.lfr(100_000)), []
    found = {name: alone(measure, name, *networks) for name in (YARDSTICK, *ALGORITHMS, MEASURES)}
    growth = {name: big.processor / small.processor for name, (_, small, big, *_) in found.items()}
    for name, (first, small, big, *hubbed) in found.items():
        rows.append(
            [
                name,
                f"{first.processor:.3f}",
                f"{small.processor:.3f} → {big.processor:.3f}",
                f"{growth[name]:.1f}×",
                f"{small.megabytes:.0f} → {big.megabytes:.0f}",
                f"{hubbed[0].processor:.3f}" if hubbed else "",
                "" if name == YARDSTICK else verdict(growth[name] <= growth[YARDSTICK]),
            ]
        )
    header = ("Processor seconds", "First call", "Later calls", "Growth", "Peak MB", "With a hub")
    return markdown((*header, ""), rows)
