"""The LFR benchmark (Lancichinetti and Fortunato), with overlap, weights and direction.

Draw the degrees and the community sizes from power laws, seat each node in communities large
enough for it, wire each community and then the outside at random, and fit weights if asked.
"""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from commdet.core.arrays import Flags, Floats, Ints, ratio, sums
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.parameters import SEED, Parameter, complete
from commdet.formats.limits import MAX_EDGES, MAX_NODES
from commdet.generators import planting, wiring

STRENGTH_EXPONENT = 1.5
"""A node's weights add up to its degree to this power, as in the papers."""
EXACT_FROM = 1000
"""From this many nodes, a network that misses its mixing or mean degree is refused."""


def lfr(
    n: int,
    mixing: float = 0.3,
    mean_degree: float = 20,
    max_degree: int = 50,
    min_size: int = 20,
    max_size: int = 100,
    overlapping_nodes: int = 0,
    memberships: int = 2,
    weight_mixing: float | None = None,
    directed: bool = False,
    seed: int = 0,
    *,
    degree_exponent: float = 2,
    size_exponent: float = 1,
) -> Network:
    """A network of n nodes whose `known_groups()` are planted. Its `notes` give realised values.

    `mixing` is the share of a node's edges that leave its communities, and `weight_mixing` the
    share of its weight. In a directed network the degrees are in-degrees, and out-degrees are even.

    >>> net = lfr(1000, mixing=0.2, overlapping_nodes=50)
    >>> sum(map(len, net.known_groups()))
    1050
    """
    asked = complete(PARAMETERS, locals(), "lfr")
    _check(**asked)
    dice = np.random.RandomState(seed)

    degree = planting.degrees(n, mean_degree, max_degree, degree_exponent, dice)
    inner = planting.rounded(degree.astype(np.float64) * (1 - mixing), dice)
    held = np.ones(n, np.int64)
    held[dice.permutation(n)[:overlapping_nodes]] = memberships
    seats = planting.seat(inner, held, (min_size, max_size), size_exponent, dice)

    source, target, inside = wiring.wire(seats, degree - inner, mixing, directed, dice)
    weight = None
    if weight_mixing is not None:
        weight = _weights(n, source, target, inside, weight_mixing)
    groups = [[c + 1 for c in cs] if cs[1:] else cs[0] + 1 for cs in seats.cover.by_node()]
    net = Network.build(
        range(1, n + 1), source, target, weight, directed=directed, attributes={"community": groups}
    )

    got_mixing = _share_outside(n, source, target, inside, np.ones(len(source)))
    got_degree = len(source) * (1 if directed else 2) / n
    if n >= EXACT_FROM and (
        abs(got_mixing - mixing) > 0.02 or abs(got_degree / mean_degree - 1) > 0.05
    ):
        raise InputError(
            f"These degrees do not fit these communities: the closest network has mixing "
            f"{got_mixing:.2f} and mean degree {got_degree:.1f}. Lower max_degree or mean_degree, "
            "or widen the range from min_size to max_size."
        )
    sizes = seats.cover.sizes
    note = (
        f"Realised: mixing {got_mixing:.3f}, mean degree {got_degree:.2f}, {len(sizes):,} "
        f"communities of {sizes.min():,} to {sizes.max():,} nodes"
    )
    if overlapping_nodes:
        note += f", {(seats.cover.memberships > 1).sum():,} nodes in {memberships} each"
    if weight is not None:
        note += f", weight mixing {_share_outside(n, source, target, inside, weight):.3f}"
    return replace(net, name="lfr", notes=(f"{note}.",))


def _check(n: int, mixing: float, mean_degree: float, max_degree: int, **asked: Any) -> None:
    low, high, overlapping = asked["min_size"], asked["max_size"], asked["overlapping_nodes"]
    seats, top = n + overlapping * (asked["memberships"] - 1), min(high, n)
    needed = int(np.ceil(round(max_degree * (1 - mixing), 9))) + 1

    def require(holds: bool, message: str) -> None:
        if not holds:
            raise InputError(message)

    require(mean_degree <= max_degree, f"mean_degree cannot exceed max_degree ({max_degree}).")
    require(max_degree < n, f"max_degree ({max_degree}) must be below the number of nodes ({n:,}).")
    require(low <= high, f"min_size ({low}) cannot exceed max_size ({high}).")
    require(low <= n, f"min_size ({low}) cannot exceed the number of nodes ({n:,}).")
    require(overlapping <= n, f"overlapping_nodes cannot exceed the number of nodes ({n:,}).")
    require(
        -(-seats // top) <= seats // low,
        f"Communities of min_size {low} to max_size {high} cannot add up to {seats:,} members.",
    )
    require(
        needed <= high or overlapping == n,
        f"A node of max_degree {max_degree} at mixing {mixing:g} needs a community of {needed}, "
        f"but max_size is {high}. Raise max_size or mixing, or lower max_degree.",
    )
    require(
        n * mean_degree <= MAX_EDGES * (1 if asked["directed"] else 2),
        f"{n:,} nodes of mean_degree {mean_degree:g} are over the limit of {MAX_EDGES:,} edges.",
    )


def _weights(n: int, source: Ints, target: Ints, inside: Flags, mixing: float) -> Floats:
    """Weights that give each node its strength, with `mixing` of it on edges that lead outside."""
    ends = np.concatenate((source, target))
    strength = np.bincount(ends, minlength=n) ** STRENGTH_EXPONENT
    weight = np.empty(len(source))
    for edges, share in ((inside, 1 - mixing), (~inside, mixing)):
        u, v, wanted = source[edges], target[edges], share * strength
        even = ratio(wanted, np.bincount(np.concatenate((u, v)), minlength=n))
        part = (even[u] + even[v]) / 2
        floor = np.minimum(even[u], even[v]) / 100
        for _ in range(40):  # each node spreads what it lacks evenly over its edges
            lack = even * ratio(wanted - sums(u, part, n) - sums(v, part, n), wanted)
            part = np.maximum(part + (lack[u] + lack[v]) / 2, floor)
        weight[edges] = part
    return weight


def _share_outside(n: int, source: Ints, target: Ints, inside: Flags, weight: Floats) -> float:
    """The mean over nodes of the share of their weight that leads outside."""
    ends, both = np.concatenate((source, target)), np.tile(weight, 2)
    total, outside = sums(ends, both, n), sums(ends, both * np.tile(~inside, 2), n)
    return float((outside[total > 0] / total[total > 0]).mean()) if total.any() else 0.0


_integer = partial(Parameter, kind="integer", minimum=1, maximum=MAX_NODES)
MIXING = Parameter(
    name="mixing",
    label="Mixing",
    kind="number",
    default=0.3,
    maximum=1,
    step=0.01,
    help="The share of each node's edges that leave its community. Higher is harder.",
)
NETWORK_SEED = replace(SEED, label="Network's seed", help="Another seed gives another network.")
PARAMETERS = (
    _integer(name="n", label="Nodes", default=500, minimum=2, step=100, help="How many nodes."),
    MIXING,
    Parameter(
        name="mean_degree",
        label="Mean degree",
        kind="number",
        default=20.0,
        minimum=1,
        maximum=1000,
        help="How many neighbours a node has on average; if directed, how many arcs lead in.",
    ),
    _integer(name="max_degree", label="Largest degree", default=50, help="The degree of the hubs."),
    _integer(name="min_size", label="Smallest community", default=20, minimum=2, help="In nodes."),
    _integer(name="max_size", label="Largest community", default=100, minimum=2, help="In nodes."),
    _integer(
        name="overlapping_nodes",
        label="Overlapping nodes",
        default=0,
        minimum=0,
        step=10,
        help="How many nodes are in several communities.",
    ),
    _integer(
        name="memberships",
        label="Memberships",
        default=2,
        minimum=2,
        maximum=20,
        help="How many communities each overlapping node is in.",
    ),
    replace(
        MIXING,
        name="weight_mixing",
        label="Weight mixing",
        default=None,
        minimum=0.01,
        maximum=0.99,
        automatic="no weights",
        help="The share of each node's weight that is on edges leaving its community.",
    ),
    Parameter(
        name="directed", label="Directed", kind="flag", default=False, help="Arcs, not edges."
    ),
    *(
        Parameter(
            name=name, label=label, kind="number", default=default, maximum=5, step=0.1, help=help
        )
        for name, label, default, help in (
            ("degree_exponent", "Degree exponent", 2.0, "Higher values make hubs rarer."),
            ("size_exponent", "Size exponent", 1.0, "Higher values make large communities rarer."),
        )
    ),
    NETWORK_SEED,
)
