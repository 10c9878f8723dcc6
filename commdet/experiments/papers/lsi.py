"""The figures of the paper that introduced the local superiority index."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from commdet.algorithms.lsi import central
from commdet.core.network import Network
from commdet.experiments.papers import measuring
from commdet.experiments.papers.figures import (
    Cause,
    Explanation,
    Figure,
    Recomputed,
    Runs,
    Value,
    redone,
)
from commdet.experiments.papers.measuring import MANY
from commdet.experiments.presets import LSI_NETWORKS

SCOPE = "The paper's high school network and its four groups of dolphins are not at hand."
STRAY_PAIR = Cause(
    "two more blogs",
    "The paper lists 1,222 blogs but counted centres among 1,224, with a pair that links only to "
    "each other.",
)
IMPOSSIBLE = Cause(
    "an impossible count",
    "A group has no LMD centre if each member is outranked by a neighbour of higher degree.",
)

_COLUMNS = (("lsi", False), ("lmd", False), ("lsi", True), ("lmd", True), ("gmd", True))
"""Centres by two rules, and then the known groups that hold a centre by all three."""
_REAL = {
    "karate": "5 2 2 2 2",
    "dolphins": "19 5",  # the paper's four groups are not published
    "football": "65 32 12 11 12",
    "polblogs": "123 6 2 2 2",
    "polbooks": "24 3 3 3 3",
}
_GENERATED = {
    0.1: "242 9 29 8 13",
    0.2: "200 6 29 4 15",
    0.3: "187 5 25 3 15",
    0.4: "176 5 27 4 15",
    0.5: "166 4 23 4 15",
}


def figures() -> Iterator[Figure]:
    """Figure 1, Tables 2 and 3, and what the text claims of Figures 2 and 5."""
    yield Figure("Figure 1: LSI centres", "1, 2", partial(_example_centres, "lsi"))
    yield Figure("Figure 1: LMD centres", "1", partial(_example_centres, "lmd"))
    for name, row in _REAL.items():
        for (rule, groups), printed in zip(_COLUMNS, row.split(), strict=False):
            explanations: list[Explanation] = []
            if name == "polblogs" and not groups:
                explanations = [redone(STRAY_PAIR, "With the pair", partial(_with_pair, rule))]
            elif rule == "lmd" and groups:
                explanations = [partial(_group_outranked, name)]
            what = f"Table 2: {_column(rule, groups)}, {name}"
            yield Figure(what, printed, partial(_on_sample, name, rule, groups), explanations)
    for mixing, row in _GENERATED.items():
        for (rule, groups), printed in zip(_COLUMNS, row.split(), strict=True):
            what = f"Table 3: {_column(rule, groups)}, mixing {mixing}"
            yield Figure(what, printed, partial(_on_lfr, mixing, rule, groups))
    for number, titles, rivals in (
        (2, "LMD and GMD", ("lsi centres=lmd", "lsi centres=gmd")),
        (5, "fast greedy", ("fast-greedy",)),
    ):
        for name in ("karate", "football", "polblogs", "polbooks"):
            yield Figure(
                f"Figure {number}: LSI's lead in NMI over {titles}, {name}",
                "below 0" if name == "polbooks" else "at least 0",
                partial(_lead, name, rivals),
            )


def _column(rule: str, groups: bool) -> str:
    return f"groups with a centre by {rule.upper()}" if groups else f"{rule.upper()} centres"


def _example_centres(rule: str) -> str:
    net = measuring.network("lsi-example")
    return ", ".join(str(net.nodes[v]) for v in np.flatnonzero(central(net, rule)))


def _count(net: Network, rule: str, groups: bool) -> int:
    is_centre = central(net, rule)
    return len(set(measuring.known(net).labels[is_centre])) if groups else int(is_centre.sum())


def _on_sample(name: str, rule: str, groups: bool) -> int:
    return _count(measuring.network(name), rule, groups)


def _on_lfr(mixing: float, rule: str, groups: bool) -> Runs:
    return Runs([counts[rule, groups] for counts in _all_on_lfr(mixing)], "networks")


@cache
def _all_on_lfr(mixing: float) -> list[dict[tuple[str, bool], int]]:
    """A whole column of Table 3 at once, as making the networks takes nearly all of the time."""
    nets = measuring.networks(LSI_NETWORKS | {"mixing": mixing}, MANY)
    return [{column: _count(net, *column) for column in _COLUMNS} for net in nets]


def _with_pair(rule: str) -> int:
    net = measuring.network("polblogs")
    n = len(net)
    whole = Network.build(range(n + 2), np.append(net.source, n), np.append(net.target, n + 1))
    return _count(whole, rule, groups=False)


def _group_outranked(name: str, figure: Figure, _: Value) -> Recomputed | None:
    """A group all of whose members are outranked, when the paper gives every group a centre."""
    net = measuring.network(name)
    titles, groups = net.grouping(net.groupings[0])
    is_centre = central(net, "lmd")
    for title, members in zip(titles, groups.lists(), strict=True):
        if int(figure.printed) == len(groups) and not is_centre[members].any():
            return Recomputed(IMPOSSIBLE, f"All {len(members)} {title} nodes are outranked")
    return None


def _lead(name: str, rivals: Sequence[str]) -> Runs:
    """Seed by seed, LSI's NMI less that of the rival that is best on average."""
    own, *others = (
        np.array(measuring.scored(name, spelling, measuring.nmi).values)
        for spelling in ("lsi", *rivals)
    )
    return Runs((own - max(others, key=np.mean)).tolist(), "seeds")
