"""NECTAR's merges: communities that share most of their members become one."""

import heapq
from typing import NamedTuple

import numpy as np

from commdet.core.arrays import Adjacency, Ints
from commdet.runtime.compiler import Log, helper, kernel
from commdet.runtime.kernel_tools import (
    Calm,
    Memberships,
    Tally,
    add,
    beats,
    clear,
    counted,
    degree,
    disturb,
    new_tally,
)

GONE = -1
Pair = tuple[float, int, int, int]
"""A heap entry: minus the overlap, the two communities, and the sum of their revisions."""


class Roster(NamedTuple):
    """Each community's memberships as a linked list through the places of the pool."""

    head: Ints
    following: Ints
    node: Ints
    size: Ints
    revision: Ints
    """Rises when a community changes, which outdates its entries in the heap."""


@kernel
def merge_overlapping(
    graph: Adjacency, held: Memberships, calm: Calm, threshold: float, log: Log
) -> tuple[Memberships, int]:
    """Merge, most overlapping pair first, while |A ∩ B| / min(|A|, |B|) ≥ threshold.

    Returns the memberships, packed, and the number of merges.
    """
    held, communities = _packed(held, log)
    roster = _roster(held, communities)
    shared, merges = new_tally(communities), 0
    heap = [(0.0, 0, 0, 0)]  # numba learns the type from this entry
    heap.pop()
    for a in range(communities):
        _offer_pairs(held, roster, a, a + 1, threshold, shared, heap)

    while heap:
        overlap, a, b, revision = heapq.heappop(heap)
        if roster.revision[a] + roster.revision[b] != revision:
            continue
        if roster.size[a] < roster.size[b]:
            a, b = b, a
        if log is not None:
            log.append(("merge", a, b, -overlap))
        merges += 1
        roster.revision[b] += 1
        if _absorb(graph, calm, held, roster, a, b):
            roster.revision[a] += 1
            _offer_pairs(held, roster, a, 0, threshold, shared, heap)
    return _packed(held, log)[0], merges


@helper
def _packed(held: Memberships, log: Log) -> tuple[Memberships, int]:
    """The memberships without gaps, and the communities numbered in order of their first node."""
    n = len(held.first)
    first, count = np.empty(n, np.int32), np.empty(n, np.int32)
    pool, used, highest = np.empty(held.number.sum(), np.int32), 0, 0
    for v in range(n):
        first[v] = used
        for at in range(held.first[v], held.first[v] + held.number[v]):
            if held.pool[at] != GONE:
                pool[used] = held.pool[at]
                highest = max(highest, pool[used])
                used += 1
        count[v] = used - first[v]
    number, communities = np.full(highest + 1, -1), 0
    for at in range(used):
        if number[pool[at]] < 0:
            number[pool[at]] = communities
            communities += 1
        pool[at] = number[pool[at]]
    if log is not None:
        log.append(("renumber", number))
    return Memberships(first, count, pool[:used]), communities


@helper
def _roster(held: Memberships, communities: int) -> Roster:
    places = len(held.pool)
    roster = Roster(
        np.full(communities, -1, np.int64),
        np.empty(places, np.int64),
        np.empty(places, np.int64),
        np.zeros(communities, np.int64),
        np.zeros(communities, np.int64),
    )
    for v in range(len(held.first)):
        for at in range(held.first[v], held.first[v] + held.number[v]):
            roster.node[at] = v
            _enrol(roster, held.pool[at], at)
    return roster


@helper
def _enrol(roster: Roster, c: int, at: int) -> None:
    roster.following[at] = roster.head[c]
    roster.head[c] = at
    roster.size[c] += 1


@helper
def _offer_pairs(
    held: Memberships,
    roster: Roster,
    a: int,
    lowest: int,
    threshold: float,
    shared: Tally,
    heap: list[Pair],
) -> None:
    """Put on the heap each pair of a and a community from `lowest` up that overlap enough."""
    at = roster.head[a]
    while at >= 0:
        v = roster.node[at]
        for other in range(held.first[v], held.first[v] + held.number[v]):
            if other != at and held.pool[other] >= lowest:
                add(shared, held.pool[other], 1.0)
        at = roster.following[at]
    for b in counted(shared):
        overlap = shared.total[b] / min(roster.size[a], roster.size[b])
        if not beats(threshold, overlap):
            revision = roster.revision[a] + roster.revision[b]
            heapq.heappush(heap, (-overlap, min(a, b), max(a, b), revision))
    clear(shared)


@helper
def _absorb(
    graph: Adjacency, calm: Calm, held: Memberships, roster: Roster, a: int, b: int
) -> bool:
    """Move the members of b into a. Returns whether a gained any."""
    at, before = roster.head[b], roster.size[a]
    while at >= 0:
        v, following = roster.node[at], roster.following[at]
        held.pool[at] = a
        disturb(calm, graph, v, degree(graph, v))
        for other in range(held.first[v], held.first[v] + held.number[v]):
            if other != at and held.pool[other] == a:
                held.pool[at] = GONE
        if held.pool[at] == a:
            _enrol(roster, a, at)
        at = following
    grew: bool = roster.size[a] > before
    return grew
