"""The figures of the LINCOM paper (Basuchowdhuri and others).

Its tables drop final zeros. Those up to the second place are put back, so that 0.5 is not taken
for anything from 0.45 to 0.55.
"""

from collections.abc import Iterator
from functools import partial
from statistics import fmean

import numpy as np

from commdet import scores
from commdet.algorithms.detection import detect
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.core.phrases import listing
from commdet.experiments.papers import baselines, measuring
from commdet.experiments.papers.figures import Figure, Runs
from commdet.experiments.papers.measuring import FEW, FEWEST, MANY, scored, title
from commdet.experiments.runs import KNOWN
from commdet.generators import FOUR_GROUPS, generate
from commdet.metrics import quality

SCOPE = (
    "The tables do not say from which node a run starts. The Epinions, Amazon, DBLP and Orkut "
    "networks are not at hand."
)
_INS = "N 0, L .25, I .25, K 1, M .67, C .33, D .33, B .25, A 1, E 1, F .5, G 1, H 1"
_EXAMPLE_THRESHOLD = 0.66
_NETWORKS = ("karate", "dolphins", "lesmis", "football", "grqc", "enron")
_MODULARITY = {
    (4, "lincom-ins"): "0.402 0.518 0.544 0.582 0.847 0.587",
    (4, "lincom-cond"): "0.3793 0.526799 0.448 0.543 0.841375 0.598",
    (4, "louvain"): "0.415 0.518 0.55 0.604 0.847 0.596",
    (4, "fast-greedy"): "0.38 0.492 0.50 0.57 0.79 0.49",
    (5, "infomap"): "0.402 0.517 0.546 0.60 0.771 0.511",
    (5, "label-propagation"): "0.352 0.410 0.523 0.584 0.769 0.317",
}
_OVERLAPPING_MODULARITY = {
    "lincom-ins": "0.729 0.75 0.579 0.673 0.879 0.73",
    "lincom-cond": "0.445 0.756 0.579 0.694 0.87 0.70",
}
_MIXINGS = (0.1, 0.2, 0.3)
_FOUR_GROUPS = {
    **dict.fromkeys((KNOWN, "louvain", "infomap", "fast-greedy"), "0.648 0.548 0.452"),
    "label-propagation": "0.648 0.548 0.230",
    "lincom-ins": "0.648 0.545 0.452",
}


def figures() -> Iterator[Figure]:
    """The worked example, Tables 4 to 9 and Figure 12."""
    yield Figure("Table 1: INS in the example", _INS, _example_ins)
    yield Figure("Section 5.1: every start gives one result in the example", "yes", _starts_agree)
    yield from _on_real_networks()
    for algorithm, row in _FOUR_GROUPS.items():
        whose = "planted" if algorithm == KNOWN else title(algorithm)
        for mixing, printed in zip(_MIXINGS, row.split(), strict=True):
            yield Figure(
                f"Table 6: {whose} modularity, four groups, mixing {mixing}",
                printed,
                partial(_on_four_groups, algorithm, mixing),
                note=_best_starts if (algorithm, mixing) == ("lincom-ins", _MIXINGS[0]) else None,
            )
    for threshold, printed in ((0.5, "0.00"), (0.55, "0.372"), (0.75, "0.372"), (0.8, "0.420")):
        what = f"Table 8: modularity at threshold {threshold}, karate"
        yield Figure(what, printed, partial(_at_threshold, threshold))
    for place, algorithm, printed in (
        ("Table 9", "lincom-ins", "6"),
        ("Figure 12", "lincom-ins", "8"),
        ("Figure 12", "louvain", "10"),
    ):
        what = f"{place}: {title(algorithm)} communities, football"
        yield Figure(what, printed, partial(scored, "football", algorithm, _communities))


def _on_real_networks() -> Iterator[Figure]:
    for algorithm, row in _OVERLAPPING_MODULARITY.items():
        for name, printed in zip(_NETWORKS, row.split(), strict=True):
            yield Figure(
                f"Table 4: {title(algorithm)} overlapping modularity, {name}",
                printed,
                partial(scored, name, f"{algorithm} overlap=true", quality.overlapping_modularity),
                slow=name == "enron",
                network=name,
            )
    for (table, algorithm), row in _MODULARITY.items():
        for name, printed in zip(_NETWORKS, row.split(), strict=True):
            count = FEWEST if name == "enron" and algorithm in ("infomap", "fast-greedy") else None
            yield Figure(
                f"Table {table}: {title(algorithm)} modularity, {name}",
                printed,
                partial(scored, name, algorithm, count=count),
                baselines.explanations(name, algorithm, quality.modularity, count),
                slow=name == "enron",
                network=name,
            )
    compute = partial(scored, "facebook", "lincom-ins")
    yield Figure("Section 6: LINCOM-INS modularity, facebook", "0.835", compute, network="facebook")


def _example_ins() -> str:
    ins = scores.ins(measuring.network("lincom-example"), threshold=_EXAMPLE_THRESHOLD)
    return ", ".join(f"{node} {ins[node]:.2g}".replace("0.", ".") for node in "NLIKMCDBAEFGH")


def _starts_agree() -> str:
    net = measuring.network("lincom-example")
    runs = (detect(net, "lincom-ins", threshold=_EXAMPLE_THRESHOLD, start=x) for x in net.nodes)
    return "yes" if len({tuple(result.communities) for result in runs}) == 1 else "no"


def _at_threshold(threshold: float) -> float:
    """From the paper's own start, the node of lowest degree, of which karate has just one."""
    net = measuring.network("karate")
    return quality.modularity(net, detect(net, "lincom-ins", threshold=threshold).cover)


def _communities(_: Network, found: Cover) -> int:
    return len(found)


def _four_groups(mixing: float, count: int) -> Iterator[Network]:
    """Networks whose mixing strays from the aim as it does in the generator that the paper used.

    That one rounds each node's outside degree up or down independently, where ours keeps the total.
    """
    n, degree = FOUR_GROUPS["n"], FOUR_GROUPS["mean_degree"]
    for seed in range(count):
        outside = np.floor(mixing * degree + np.random.RandomState(seed).random_sample(n))
        yield generate("four-groups", {"mixing": float(outside.mean() / degree), "seed": seed})


def _on_four_groups(algorithm: str, mixing: float) -> Runs:
    values = []
    for seed, net in enumerate(_four_groups(mixing, MANY)):
        is_planted = algorithm == KNOWN
        found = measuring.known(net) if is_planted else detect(net, algorithm, seed=seed).cover
        values.append(quality.modularity(net, found))
    return Runs(values, "networks")


def _best_start(net: Network) -> float:
    found = (detect(net, "lincom-ins", start=node).cover for node in net.nodes)
    return max(quality.modularity(net, cover) for cover in found)


def _best_starts() -> str:
    """The paper's figures are at the very top of a wide spread, which agreement alone hides."""
    best = (fmean(map(_best_start, _four_groups(mixing, FEW))) for mixing in _MIXINGS)
    return (
        "In Table 6 the start node matters. From each network's best, LINCOM-INS scores "
        f"{listing(f'{x:.3f}' for x in best)}; the paper prints "
        f"{listing(_FOUR_GROUPS['lincom-ins'].split())}."
    )
