"""Small pieces that several kernels share."""

from typing import NamedTuple

import numpy as np

from commdet.core.arrays import Adjacency, Floats, Ints
from commdet.core.ordering import TIE
from commdet.runtime.compiler import helper
from commdet.runtime.prefetch import fetch


@helper
def neighbours(graph: Adjacency, v: int) -> Ints:
    """The neighbours of v, in node order."""
    return graph.neighbour[graph.start[v] : graph.start[v + 1]]


@helper
def degree(graph: Adjacency, v: int) -> int:
    """The number of neighbours of v."""
    k: int = graph.start[v + 1] - graph.start[v]
    return k


@helper
def fetch_row(graph: Adjacency, v: int) -> None:
    """Start loading the first two dozen of v's links, a cache line at a time."""
    slot = graph.start[v]
    for line in range(2):
        fetch(graph.neighbour, slot + 16 * line)
    for line in range(3):
        fetch(graph.weight, slot + 8 * line)


@helper
def beats(a: float, b: float) -> bool:
    """Whether a is greater than b by more than rounding could explain."""
    return a - b > TIE * abs(a)


@helper
def with_room(array: Ints, needed: int) -> Ints:
    """The array itself, or a longer copy if it has fewer than `needed` places."""
    if needed <= len(array):
        return array
    longer = np.empty(2 * needed, array.dtype)
    for i in range(len(array)):
        longer[i] = array[i]
    return longer


class Tally(NamedTuple):
    """A counter over small integers that empties in time proportional to what was counted.

    `keys[:size[0]]` lists the keys in the order they were first seen.
    """

    total: Floats
    seen: Ints
    keys: Ints
    size: Ints


@helper
def new_tally(n: int) -> Tally:
    """An empty tally for keys below n."""
    return Tally(
        np.zeros(n), np.zeros(n, np.int8), np.empty(n + 1, np.int64), np.zeros(1, np.int64)
    )


@helper
def add(tally: Tally, key: int, amount: float) -> None:
    """Add to one key's total. There is no `if`, which the processor would often guess wrong."""
    tally.keys[tally.size[0]] = key
    tally.size[0] += 1 - tally.seen[key]
    tally.seen[key] = 1
    tally.total[key] += amount


@helper
def counted(tally: Tally) -> Ints:
    """The keys added since the tally was last empty."""
    return tally.keys[: tally.size[0]]


@helper
def clear(tally: Tally) -> None:
    """Empty the tally."""
    for i in range(tally.size[0]):
        key = tally.keys[i]
        tally.total[key] = 0.0
        tally.seen[key] = 0
    tally.size[0] = 0


class Calm(NamedTuple):
    """Which nodes would decide as they last did, and so need not be asked again.

    A node is calm until a neighbour moves, or so much volume has shifted anywhere that the margin
    of its decision could be used up.
    """

    until: Floats
    shifted: Floats
    """One number: the volume of all the nodes that have moved."""


@helper
def new_calm(n: int) -> Calm:
    """Nobody is calm yet."""
    return Calm(np.full(n, -1.0), np.zeros(1))


@helper
def is_calm(calm: Calm, v: int) -> bool:
    """Whether v would decide as it last did."""
    same: bool = calm.shifted[0] <= calm.until[v]
    return same


@helper
def calm_down(calm: Calm, v: int, margin: float) -> None:
    """Note that v's decision holds while no more than this much volume shifts."""
    calm.until[v] = calm.shifted[0] + margin


@helper
def disturb(calm: Calm, graph: Adjacency, v: int, volume: float) -> None:
    """Note that v has moved."""
    calm.shifted[0] += volume
    calm.until[v] = -1.0
    for u in neighbours(graph, v):
        calm.until[u] = -1.0


class Memberships(NamedTuple):
    """Overlapping communities that can change: v is in pool[first[v]:first[v] + number[v]]."""

    first: Ints
    number: Ints
    pool: Ints


@helper
def communities_of(held: Memberships, v: int) -> Ints:
    """The communities that v is in."""
    return held.pool[held.first[v] : held.first[v] + held.number[v]]


class TriangleCounts(NamedTuple):
    """What one node has in each community: triangles, and partners in triangles."""

    triangles: Tally
    partners: Tally
    is_partner: Ints
    holds_corner: Ints


@helper
def new_triangle_counts(n: int, communities: int) -> TriangleCounts:
    """Working space for `count_triangles`."""
    return TriangleCounts(
        new_tally(communities),
        new_tally(communities),
        np.full(n, -1, np.int32),
        np.full(communities, -1, np.int32),
    )


@helper
def count_triangles(
    partners: Adjacency, upward: Adjacency, held: Memberships, v: int, counts: TriangleCounts
) -> None:
    """For every community C, count v's triangles with both other corners in C, and |T_v ∩ C|."""
    clear(counts.triangles)
    clear(counts.partners)
    for u in neighbours(partners, v):
        counts.is_partner[u] = v
        fetch(upward.neighbour, upward.start[u])
        fetch(held.pool, held.first[u])
        fetch(held.number, u)
    for u in neighbours(partners, v):
        for c in communities_of(held, u):
            add(counts.partners, c, 1.0)
            counts.holds_corner[c] = u
        for w in neighbours(upward, u):
            if counts.is_partner[w] == v:
                for at in range(held.first[w], held.first[w] + held.number[w]):
                    if counts.holds_corner[held.pool[at]] == u:
                        add(counts.triangles, held.pool[at], 1.0)
        for c in communities_of(held, u):
            counts.holds_corner[c] = -1


@helper
def wocc_term(counts: TriangleCounts, c: int, others: int, triangles: int, partners: int) -> float:
    """t(v, C) / t(v, V) × |T_v| / (|C| + |T_v \\ C|), where C has `others` members besides v."""
    outside = partners - counts.partners.total[c]
    term: float = counts.triangles.total[c] / triangles * partners / (others + outside)
    return term
