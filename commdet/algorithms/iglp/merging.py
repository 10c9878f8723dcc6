"""IGLP's hierarchy: merge the two closest clusters until only the connected components remain.

    P_ij = flow(i → j) / (N_i C_i) + flow(j → i) / (N_j C_j)

flow(i → j) is the summed similarity of the links from cluster i to cluster j, N_i its number of
nodes, and C_i the number of clusters that it links to. Clusters are numbered by their first node,
and of tied pairs the first merges.

Recomputing every pair after each merge would take quadratic time. Instead each cluster keeps a
*bound* on its best proximity, and only clusters with the highest bound are looked at again.
"""

from typing import NamedTuple

import numpy as np

from commdet.core.arrays import Flags, Floats, Ints, owners, sums
from commdet.core.merge_tree import MergeTree
from commdet.core.network import Network
from commdet.runtime.compiler import helper, kernel
from commdet.runtime.kernel_tools import beats

NONE = -1
MARGIN = 1 + 1e-6
"""Lifts an estimated bound clear of ties, so that it is checked before a tie is settled."""


class Clusters(NamedTuple):
    """The graph of clusters. A border has two sides, s and s ^ 1, each in its cluster's list."""

    size: Ints
    reach: Ints
    """C: how many clusters each links to."""
    first_side: Ints
    next_side: Ints
    facing: Ints
    """The cluster across the border, or NONE once the border is gone."""
    flow: Floats
    links_out: Flags
    """Whether any link crosses from this side."""


def merge_closest(net: Network, similarity: Floats, leaf: Ints) -> MergeTree:
    """The tree of merges above the groups in `leaf`, which are numbered by their first node."""
    n, size, links, arcs = len(net), np.bincount(leaf), net.links, net.arcs
    tail, head = owners(arcs.start), arcs.neighbour
    if net.directed:
        slots = owners(links.start) * n + links.neighbour
        similarity = similarity[np.searchsorted(slots, tail * n + head)]
    crosses = leaf[tail] != leaf[head]
    a, b = leaf[tail[crosses]], leaf[head[crosses]]
    borders, border = np.unique(np.minimum(a, b) * n + np.maximum(a, b), return_inverse=True)
    side, sides = 2 * border + (a > b), 2 * len(borders)
    facing = np.column_stack((borders % n, borders // n)).ravel()
    clusters = Clusters(
        size,
        np.zeros(len(size), np.int64),
        np.full(len(size), NONE, np.int64),
        np.empty(sides, np.int64),
        facing,
        sums(side, similarity[crosses], sides),
        np.bincount(side, minlength=sides) > 0,
    )
    return MergeTree(leaf, *agglomerate.for_steps(20 * sides)(clusters))


@kernel
def agglomerate(clusters: Clusters) -> tuple[Ints, Floats]:
    """The merges, numbered as in a SciPy linkage, and the proximity of each."""
    count = len(clusters.size)
    for side in range(len(clusters.facing)):
        owner = clusters.facing[side ^ 1]
        _attach(clusters, owner, side)
        clusters.reach[owner] += clusters.links_out[side]
    width = 1
    while width < count:
        width *= 2
    bounds = np.full(2 * width, -1.0)  # a tournament: each entry is the larger of the two below it
    for c in range(count):
        _closest(clusters, bounds, c)

    merges, proximities = np.empty((count, 2), np.int64), np.empty(count)
    branch, side_to, done = np.arange(count), np.full(count, NONE, np.int64), 0
    while bounds[1] >= 0:
        a, highest = _first_highest(bounds), bounds[1]
        b, proximity = _closest(clusters, bounds, a)
        if beats(highest, proximity):
            continue  # the bound was too hopeful, and is now exact
        a, b = min(a, b), max(a, b)
        merges[done, 0], merges[done, 1], proximities[done] = branch[a], branch[b], proximity
        branch[a] = count + done
        done += 1
        _merge(clusters, bounds, a, b, side_to)
        _set_bound(bounds, b, -1.0)
        _closest(clusters, bounds, a)
    return merges[:done], proximities[:done]


@helper
def _share(clusters: Clusters, c: int, side: int) -> float:
    """One of the two terms of P. A side with no links across adds nothing."""
    if not clusters.links_out[side]:
        return 0.0
    share: float = clusters.flow[side] / (clusters.size[c] * clusters.reach[c])
    return share


@helper
def _closest(clusters: Clusters, bounds: Floats, a: int) -> tuple[int, float]:
    """The cluster closest to a, and how close. Makes a's bound exact and its neighbours' safe."""
    best, highest = NONE, -1.0
    side, clusters.first_side[a] = clusters.first_side[a], NONE
    while side != NONE:
        b, following = clusters.facing[side], clusters.next_side[side]
        if b != NONE:
            _attach(clusters, a, side)  # the list is rebuilt without the borders that are gone
            proximity = _share(clusters, a, side) + _share(clusters, b, side ^ 1)
            if beats(proximity, highest) or (b < best and not beats(highest, proximity)):
                best, highest = b, proximity
            if proximity > _bound(bounds, b):
                _set_bound(bounds, b, proximity)
        side = following
    _set_bound(bounds, a, highest)
    return best, highest


@helper
def _merge(clusters: Clusters, bounds: Floats, a: int, b: int, side_to: Ints) -> None:
    """Hand b's nodes and borders to a. `side_to` is working space, all NONE before and after."""
    side = clusters.first_side[a]
    while side != NONE:
        if clusters.facing[side] != NONE:
            side_to[clusters.facing[side]] = side
        side = clusters.next_side[side]

    side = clusters.first_side[b]
    while side != NONE:
        c, following = clusters.facing[side], clusters.next_side[side]
        if c == a:
            clusters.facing[side] = clusters.facing[side ^ 1] = NONE
        elif c != NONE and side_to[c] == NONE:
            clusters.facing[side ^ 1] = a
            _attach(clusters, a, side)
        elif c != NONE:  # c bordered on both, so its two borders become one
            kept = side_to[c]
            if clusters.links_out[kept ^ 1] and clusters.links_out[side ^ 1]:
                clusters.reach[c] -= 1  # which lifts c's term of each P, by this much at most:
                lift = MARGIN * (clusters.reach[c] + 1) / clusters.reach[c]
                _set_bound(bounds, c, _bound(bounds, c) * lift)
            for direction in range(2):
                clusters.flow[kept ^ direction] += clusters.flow[side ^ direction]
                clusters.links_out[kept ^ direction] |= clusters.links_out[side ^ direction]
                clusters.facing[side ^ direction] = NONE
        side = following

    clusters.size[a] += clusters.size[b]
    clusters.reach[a], side_to[b], side = 0, NONE, clusters.first_side[a]
    while side != NONE:
        if clusters.facing[side] != NONE:
            side_to[clusters.facing[side]] = NONE
            clusters.reach[a] += clusters.links_out[side]
        side = clusters.next_side[side]


@helper
def _attach(clusters: Clusters, c: int, side: int) -> None:
    clusters.next_side[side] = clusters.first_side[c]
    clusters.first_side[c] = side


@helper
def _bound(bounds: Floats, c: int) -> float:
    bound: float = bounds[len(bounds) // 2 + c]
    return bound


@helper
def _set_bound(bounds: Floats, c: int, value: float) -> None:
    at = len(bounds) // 2 + c
    bounds[at] = value
    while at > 1:
        at //= 2
        bounds[at] = max(bounds[2 * at], bounds[2 * at + 1])


@helper
def _first_highest(bounds: Floats) -> int:
    """The first cluster whose bound ties with the highest."""
    at = 1
    while at < len(bounds) // 2:
        at = 2 * at + 1 if beats(bounds[1], bounds[2 * at]) else 2 * at
    return at - len(bounds) // 2
