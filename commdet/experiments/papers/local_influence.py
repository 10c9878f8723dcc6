"""The figures of the local influence paper (Cravino and Figueira)."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

from commdet import scores
from commdet.algorithms.detection import detect
from commdet.core.network import Network
from commdet.experiments.papers import measuring
from commdet.experiments.papers.figures import Figure, Runs
from commdet.experiments.papers.measuring import FEWEST, SOME
from commdet.experiments.presets import LOCAL_INFLUENCE_NETWORKS

SCOPE = "Algorithm 1 is followed to the letter, on networks generated as the paper describes."
_TABLES = {  # table, nodes, percentage that overlap: in 2 and then 6 groups, at each mixing
    (1, 5000, 1): "0.7534 0.6148 0.4476 0.7315 0.5818 0.4260",
    (1, 5000, 10): "0.6170 0.5035 0.3335 0.4473 0.3566 0.2333",
    (2, 50_000, 1): "0.7734 0.6030 0.4249 0.7345 0.5863 0.4087",
    (2, 50_000, 10): "0.6242 0.4821 0.3455 0.4528 0.3656 0.2728",
}


def figures() -> Iterator[Figure]:
    """Figure 1 and both tables."""
    yield Figure("Figure 1: karate's two highest scores", "1, 34", _karate_hubs)
    for (table, n, percent), row in _TABLES.items():
        columns = product((2, 6), (0.1, 0.2, 0.3))
        for (groups, mixing), printed in zip(columns, row.split(), strict=True):
            overlap = {"n": n, "overlapping_nodes": n * percent // 100, "memberships": groups}
            recipe = (
                LOCAL_INFLUENCE_NETWORKS | overlap | {"mixing": mixing, "weight_mixing": mixing}
            )
            is_first = (table, percent, groups, mixing) == (1, 1, 2, 0.1)
            yield Figure(
                f"Table {table}: overlapping NMI, {percent}% of {n:,} nodes in {groups} groups, "
                f"mixing {mixing}",
                printed,
                partial(_accuracy, recipe, SOME if table == 1 else FEWEST),
                note=partial(_in_other_units, recipe) if is_first else None,
                slow=table == 2,
            )


def _karate_hubs() -> str:
    score = scores.local_influence(measuring.network("karate"))
    return ", ".join(sorted(map(str, sorted(score, key=score.__getitem__)[-2:])))


def _score(net: Network) -> float:
    return measuring.overlapping_nmi(net, detect(net, "local-influence").cover)


def _accuracy(recipe: Mapping[str, Any], count: int) -> Runs:
    return Runs([_score(net) for net in measuring.networks(recipe, count)], "networks")


def _in_other_units(recipe: Mapping[str, Any]) -> str:
    """Algorithm 1 compares a score times a weight with a bare score, so the unit matters."""
    (net,) = measuring.networks(recipe, 1)
    scaled = (replace(net, weight=net.weight * x, table=None) for x in (0.001, 1, 100))
    low, same, high = map(_score, scaled)
    return (
        "The outcome depends on the unit of the weights. With them times 0.001, 1 and 100, one "
        f"network of Table 1 scores {low:.2f}, {same:.2f} and {high:.2f}."
    )
