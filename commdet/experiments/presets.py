"""Experiments on generated networks, mostly the papers', at classroom size and at full size."""

from dataclasses import replace
from typing import Any, NamedTuple

from commdet.experiments.sweeps import Sweep

SIZES = ("classroom", "paper")


class Preset(NamedTuple):
    """One experiment, with what to look for in it."""

    title: str
    story: str
    classroom: Sweep
    paper: Sweep


def _preset(title: str, story: str, paper: Sweep, repeats: int = 2, **smaller: Any) -> Preset:
    classroom = replace(paper, repeats=repeats, recipe={**paper.recipe, **smaller})
    return Preset(title, story, classroom, paper)


def _tenths(last: int) -> tuple[float, ...]:
    return tuple(i / 10 for i in range(1, last + 1))


_IGLP = Sweep(
    ("iglp-we", "iglp-dp", "louvain", "infomap", "fast-greedy"),
    "mixing",
    _tenths(8),
    repeats=5,
    recipe={"n": 5000, "min_size": 10, "max_size": 50},
    at_known=True,
)
_SMALL_IGLP = ("iglp-we", "iglp-dp", "louvain", "infomap")
LSI_NETWORKS = {
    "n": 1000,
    "max_degree": 100,
    "min_size": 10,
    "max_size": 100,
    "degree_exponent": 2.5,
    "size_exponent": 1.5,
}
"""The paper gives no range of sizes. This one gives about as many communities as it has."""
LOCAL_INFLUENCE_NETWORKS = {"n": 5000, "mean_degree": 10, "max_size": 50, "overlapping_nodes": 50}

PRESETS = {
    "iglp": _preset(
        "IGLP, undirected",
        "How much mixing can each algorithm take before it loses the planted communities?",
        _IGLP,
        repeats=3,
        n=500,
    ),
    "iglp-directed": _preset(
        "IGLP, directed",
        "The same with arcs. Louvain ignores their direction; the others use it.",
        replace(_IGLP, algorithms=_SMALL_IGLP, recipe={**_IGLP.recipe, "directed": True}),
        n=500,
    ),
    "iglp-weighted": _preset(
        "IGLP, weighted",
        "Half of all edges lead outside. As they take more of the weight, it starts to mislead.",
        replace(
            _IGLP,
            algorithms=_SMALL_IGLP,
            vary="weight_mixing",
            recipe={**_IGLP.recipe, "mixing": 0.5},
        ),
        n=500,
    ),
    "lsi": _preset(
        "LSI against LMD, GMD and fast greedy",
        "The same expansion from three kinds of centre. A community without one is rarely found.",
        Sweep(
            ("lsi", "lsi centres=lmd", "lsi centres=gmd", "fast-greedy"),
            "mixing",
            _tenths(5),
            10,
            LSI_NETWORKS,
        ),
        n=500,
    ),
    "local-influence": _preset(
        "Local influence",
        "Weighted networks with 1% of nodes in two communities. Short walks suffer from mixing.",
        Sweep(
            ("local-influence", "nectar", "clique-percolation"),
            "mixing",
            _tenths(3),
            5,
            LOCAL_INFLUENCE_NETWORKS,
            weights_follow=True,
        ),
        n=1000,
        overlapping_nodes=10,
    ),
    "nectar": _preset(
        "NECTAR, by memberships",
        "A tenth of the nodes are in several communities. The more, the weaker each tie.",
        Sweep(
            ("nectar", "clique-percolation k=4", "local-influence", "leiden"),
            "memberships",
            tuple(range(2, 9)),
            10,
            {"n": 5000, "mean_degree": 10, "overlapping_nodes": 500},
        ),
        n=1000,
        overlapping_nodes=100,
    ),
    "lincom": _preset(
        "LINCOM on Girvan–Newman",
        "Four equal groups of 32. The paper stops at mixing 0.3; see what happens beyond it.",
        Sweep(
            ("lincom-ins", "lincom-cond", "louvain", "label-propagation", "infomap", "fast-greedy"),
            "mixing",
            _tenths(6),
            20,
            generator="four-groups",
        ),
        repeats=5,
    ),
    "noise": _preset(
        "From groups to noise",
        "Four equal groups fade, and at mixing 0.75 are gone. Who gives up, and who guesses?",
        Sweep(
            ("leiden", "block-model", "infomap", "label-propagation"),
            "mixing",
            _tenths(7),
            20,
            generator="four-groups",
        ),
        repeats=3,
    ),
}
DEFAULT = "iglp"
