"""Networks in which each pair of nodes is joined by chance: alike for all, or by their groups."""

import math
from functools import partial

import numpy as np

from commdet.core.arrays import Ints
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.parameters import Parameter
from commdet.core.phrases import count

MOST_EDGES = 1_000_000

_chance = partial(Parameter, kind="number", maximum=1, step=0.01)
_integer = partial(Parameter, kind="integer", minimum=2)
NODES = _integer(name="n", label="Nodes", default=60, maximum=50_000, step=10, help="How many.")
P = _chance(name="p", label="Chance of an edge", default=0.08, help="The same for every pair.")
P_IN = _chance(
    name="p_in",
    label="Chance inside a group",
    default=0.4,
    help="The chance that two nodes of the same group are joined.",
)
P_OUT = _chance(
    name="p_out",
    label="Chance between groups",
    default=0.03,
    help="The chance that two nodes of different groups are joined. Higher is harder.",
)
GROUPS = _integer(name="groups", label="Groups", default=4, maximum=100, help="How many.")
SIZE = _integer(name="size", label="Nodes in a group", default=20, maximum=500, help="All alike.")


def random_graph(n: int, p: float, seed: int) -> Network:
    """Erdős and Rényi's G(n, p)."""
    _check(random_edges(n, p), "Lower n or p.")
    source, target = _pairs(n, p, np.random.RandomState(seed))
    note = f"Realised: mean degree {2 * len(source) / n:.2f}, and no groups but those of chance."
    return Network.build(range(1, n + 1), source, target, notes=[note], name="random")


def planted(groups: int, size: int, p_in: float, p_out: float, seed: int) -> Network:
    """The planted partition: equal groups, with one chance inside them and another between."""
    _check(planted_edges(groups, size, p_in, p_out), "Lower groups, size, p_in or p_out.")
    n, dice = groups * size, np.random.RandomState(seed)
    inside = np.hstack([first + _pairs(size, p_in, dice) for first in range(0, n, size)])
    anywhere = _pairs(n, p_out, dice)
    between = anywhere[:, anywhere[0] // size != anywhere[1] // size]
    return Network.build(
        range(1, n + 1),
        *np.hstack((inside, between)),
        attributes={"community": [v // size + 1 for v in range(n)]},
        notes=[
            f"Realised: {count(inside.shape[1], 'edge')} inside the groups and "
            f"{between.shape[1]:,} between them."
        ],
        name="planted",
    )


def random_edges(n: int, p: float) -> float:
    """How many edges to expect of `random_graph`."""
    return p * math.comb(n, 2)


def planted_edges(groups: int, size: int, p_in: float, p_out: float) -> float:
    """How many edges to expect of `planted`."""
    return groups * random_edges(size, p_in) + p_out * math.comb(groups, 2) * size**2


def _check(edges: float, remedy: str) -> None:
    if edges > MOST_EDGES:
        raise InputError(
            f"That would make about {edges:,.0f} edges, and the limit is {MOST_EDGES:,}. {remedy}"
        )


def _pairs(n: int, p: float, dice: np.random.RandomState) -> Ints:
    """Sources and targets, each pair taken with chance p.

    Pairs are numbered (0, 1), (0, 2), (1, 2), (0, 3)… Drawing the gaps between those that are
    taken costs time for each edge, not for each pair.
    """
    total, taken = math.comb(n, 2), np.array([-1.0])
    rate = -math.log1p(-p) if p < 1 else math.inf
    while p > 0 and taken[-1] < total:
        waits = dice.standard_exponential(int(p * total) + 100)
        gaps = np.floor(np.minimum(waits, rate * (total + 1)) / rate) + 1
        taken = np.append(taken, taken[-1] + np.cumsum(gaps))
    number = taken[(taken >= 0) & (taken < total)].astype(np.int64)
    first_with = np.cumsum(np.arange(n)) - np.arange(n)  # each target's first pair
    target = np.searchsorted(first_with, number, side="right") - 1
    return np.stack((number - first_with[target], target))
