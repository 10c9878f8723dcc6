"""The figures of NECTAR's technical report (Cohen, Hendler and Rubin, arXiv:1607.01683)."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from commdet.algorithms.detection import detect
from commdet.core.network import Network
from commdet.experiments.papers import measuring
from commdet.experiments.papers.figures import Figure, Runs
from commdet.experiments.papers.measuring import FEW

SCOPE = (
    "The short paper prints no number, so these are from the authors' technical report: 5,000 "
    "nodes at mixing 0.3, with the best β from 1.01 to 4.5."
)
BETAS = (1.01, 1.1, 1.2, 1.4, 2, 2.5, 3, 3.5, 4.5)
"""The steps are finer near 1, where extended modularity does best."""
_REPORT = {  # mean degree, overlapping nodes, smallest and largest size: in 2, 5 and 8 groups
    (10, 500, 20, 100): "0.92 0.78 0.71",
    (10, 500, 10, 50): "0.90 0.80 0.74",
    (40, 2500, 20, 100): "0.96 0.85 0.65",
    (40, 2500, 10, 50): "1.00 0.82 0.59",
}


def figures() -> Iterator[Figure]:
    """Overlapping NMI, each a mean of ten networks."""
    for (degree, overlapping, smallest, largest), row in _REPORT.items():
        for groups, printed in zip((2, 5, 8), row.split(), strict=True):
            recipe = {"n": 5000, "mixing": 0.3, "mean_degree": degree, "memberships": groups}
            recipe |= {"overlapping_nodes": overlapping, "min_size": smallest, "max_size": largest}
            yield Figure(
                f"Overlapping NMI, degree {degree}, sizes {smallest}–{largest}, "
                f"{overlapping // 50}% of nodes in {groups} groups",
                printed,
                partial(_accuracy, recipe),
                averaged=10,
                slow=degree > 10,
            )


def _accuracy(recipe: Mapping[str, Any]) -> Runs:
    return Runs([_at_best_beta(net) for net in measuring.networks(recipe, FEW)], "networks")


def _at_best_beta(net: Network) -> float:
    found = (detect(net, "nectar", beta=beta).cover for beta in BETAS)
    return max(measuring.overlapping_nmi(net, cover) for cover in found)
