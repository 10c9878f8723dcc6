"""The figures of the IGLP paper (Wang and Street)."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from commdet.algorithms.detection import detect
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.experiments.papers import baselines, measuring
from commdet.experiments.papers.figures import (
    Cause,
    Figure,
    Recomputed,
    Runs,
    Value,
    comes_nearer,
    mean_of,
    redone,
)
from commdet.experiments.papers.measuring import FEW, MANY, scored, title
from commdet.experiments.runs import Entrant
from commdet.experiments.stability import repeat
from commdet.metrics import agreement, quality

SCOPE = "Table II quotes its baselines from other work. Those that commdet lacks are left out."
DIAGONAL = Cause(
    "another modularity",
    "The paper's modularity leaves out the terms where i = j, which raises it by Σ k² / (2m)².",
)
OTHER_GROUPS = Cause(
    "other known groups",
    "The quoted baselines fit other known groups: football's corrected conferences, and the "
    "dolphin SN89 in the smaller group.",
)
ORDER = Cause(
    "the order of the nodes",
    "IGLP-WE depends on the order of the nodes, although the paper says that it does not: a node "
    "votes on labels that those before it have just changed.",
)
GENERATOR = Cause(
    "the generator",
    "IGLP-DP finds more initial groups in networks from the original LFR generator than in ours. "
    "Only one of those is at hand, of 25,000 nodes, so its ratio stands for every size.",
)

_NETWORKS = ("karate", "dolphins", "polbooks", "football", "email", "pgp")
_NMI = {
    "iglp-we": "1.000 0.889 0.482 0.927",
    "iglp-dp": "1.000 0.889 0.576 0.918",
    "infomap": "0.700 0.537 0.494 0.972",
    "fast-greedy": "0.693 0.557 0.531 0.753",
    "walktrap": "0.504 0.582 0.543 0.937",
    "label-propagation": "0.583 0.516 0.572 0.863",
}
_MODULARITY = {
    "iglp-we": "0.450 0.546 0.463 0.613 0.002 0.868",
    "iglp-dp": "0.450 0.528 0.521 0.612 0.547 0.863",
    "infomap": "- - - - 0.526 0.801",
    "fast-greedy": "- - - - 0.507 0.853",
    "walktrap": "- - - - 0.531 0.789",
    "label-propagation": "0.296 0.465 0.489 0.582 0.38 0.806",
}
_INITIAL_GROUPS = {
    "iglp-we": "50 101 151 203 252 305 357 407 461 510",
    "iglp-dp": "161 267 372 494 565 665 761 842 931 1031",
}
_SIZES = range(2500, 25_001, 2500)
_ORIGINAL = "lfr-25000"
"""A network of Table III's largest size that the original generator made."""


def figures() -> Iterator[Figure]:
    """Figures 4 and 5, Tables II and III, and the claim that order does not matter."""
    yield Figure(
        "Section III: IGLP-WE gives one partition in any node order, karate",
        "yes",
        lambda: "yes" if len({str(cover.lists()) for cover in _in_any_order()}) == 1 else "no",
        [_groups_by_order],
    )
    for algorithm, printed in (("iglp-we", "6"), ("iglp-dp", "8")):
        what = f"Figure 4: {title(algorithm)} initial groups, karate"
        yield Figure(what, printed, partial(_initial_groups, "karate", algorithm))
    yield from _accuracies()
    yield from _modularities()
    for algorithm in _INITIAL_GROUPS:
        what = f"Figure 5: {title(algorithm)} NMI, 1,000 nodes, mixing 0.5"
        yield Figure(what, "above 0.95", partial(_small_groups, algorithm), averaged=5)
    for algorithm, row in _INITIAL_GROUPS.items():
        for n, printed in zip(_SIZES, row.split(), strict=True):
            yield Figure(
                f"Table III: {title(algorithm)} initial groups and NMI, {n:,} nodes",
                f"{printed}, 1.00",
                partial(_on_lfr, n, algorithm),
                [_as_in_the_original] if algorithm == "iglp-dp" else [],
                averaged=5,
                slow=n > _SIZES[0],
            )


def _accuracies() -> Iterator[Figure]:
    for algorithm, row in _NMI.items():
        for name, printed in zip(_NETWORKS, row.split(), strict=False):
            what = f"Table II: {title(algorithm)} NMI, {name}"
            if algorithm in _INITIAL_GROUPS:
                yield Figure(what, printed, partial(_nmi_on_sample, name, algorithm))
                continue
            explanations = baselines.explanations(name, algorithm, measuring.nmi)
            if name in _REGROUPED:
                how, score = _REGROUPED[name]
                explanations = [redone(OTHER_GROUPS, how, partial(scored, name, algorithm, score))]
            compute = partial(scored, name, algorithm, measuring.nmi)
            yield Figure(what, printed, compute, explanations)


def _modularities() -> Iterator[Figure]:
    for algorithm, row in _MODULARITY.items():
        for name, printed in zip(_NETWORKS, row.split(), strict=True):
            if printed == "-":
                continue
            slow = (name, algorithm) == ("pgp", "infomap")
            compute = partial(scored, name, algorithm, count=FEW if slow else None)
            explanations = baselines.explanations(name, algorithm, quality.modularity)
            if algorithm in _INITIAL_GROUPS:
                raised = partial(compute, score=_without_diagonal)
                explanations = [redone(DIAGONAL, "Without i = j", raised)]
            if algorithm == "iglp-we":
                reordered = partial(measuring.over_orders, name, algorithm, _without_diagonal)
                explanations += [redone(ORDER, "Over node orders, without i = j", reordered)]
            what = f"Table II: {title(algorithm)} modularity, {name}"
            yield Figure(what, printed, compute, explanations, slow=slow, network=name)


def _in_any_order() -> list[Cover]:
    net = measuring.network("karate")
    return [repeat(net, Entrant("iglp-we", cut=len(net)), None, i).cover for i in range(MANY)]


def _groups_by_order(*_: object) -> Recomputed:
    counts = [len(cover) for cover in _in_any_order()]
    return Recomputed(
        ORDER, f"{len(counts)} node orders give {min(counts)} to {max(counts)} groups"
    )


def _initial_groups(name: str, algorithm: str) -> int:
    hierarchy = detect(measuring.network(name), algorithm).hierarchy
    assert hierarchy is not None
    return hierarchy.tree.leaves


def _groups_and_nmi(net: Network, algorithm: str) -> tuple[int, float]:
    """The paper takes NMI at the known number of groups."""
    result = Entrant(algorithm, cut=len(measuring.known(net))).run(net)
    assert result.hierarchy is not None
    return result.hierarchy.tree.leaves, measuring.nmi(net, result.cover)


def _nmi_on_sample(name: str, algorithm: str) -> float:
    return _groups_and_nmi(measuring.network(name), algorithm)[1]


def _small_groups(algorithm: str) -> Runs:
    nets = measuring.networks({"n": 1000, "mixing": 0.5, "min_size": 10, "max_size": 50}, FEW)
    return Runs([_groups_and_nmi(net, algorithm)[1] for net in nets], "networks")


@cache
def _on_lfr(n: int, algorithm: str) -> Runs:
    nets = measuring.networks({"n": n, "mixing": 0.5}, FEW)
    return Runs([_groups_and_nmi(net, algorithm) for net in nets], "networks")


def _without_diagonal(net: Network, found: Cover) -> float:
    return quality.modularity(net, found) + float((net.degree**2).sum() / net.degree.sum() ** 2)


def _nmi_corrected(net: Network, found: Cover) -> float:
    return agreement.nmi(found, net.grouping("conference_corrected")[1])


def _nmi_moving_sn89(net: Network, found: Cover) -> float:
    labels = measuring.known(net).labels.copy()
    labels[net.labels.index("SN89")] = np.bincount(labels).argmin()
    return agreement.nmi(found, Cover.from_labels(labels))


_REGROUPED = {
    "football": ("With the corrected conferences", _nmi_corrected),
    "dolphins": ("With SN89 moved", _nmi_moving_sn89),
}


@cache
def _original_to_ours() -> float:
    return _initial_groups(_ORIGINAL, "iglp-dp") / mean_of(_on_lfr(_SIZES[-1], "iglp-dp"))


def _as_in_the_original(figure: Figure, ours: Value) -> Recomputed | None:
    """Our count, raised by a ratio that rests on one network and so is never a whole answer."""
    if not measuring.at_hand(_ORIGINAL):
        return None
    raised = mean_of(ours) * _original_to_ours()
    evidence = (
        f"With the original generator's {_original_to_ours():.2f} times as many: {raised:.0f}"
    )
    return (
        Recomputed(GENERATOR, evidence, whole=False) if comes_nearer(figure, ours, raised) else None
    )
