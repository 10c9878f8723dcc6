"""The walks of Algorithm 1, and the counting of the nodes that they see."""

import numpy as np

from commdet.core.arrays import Adjacency, Floats, Ints
from commdet.runtime.compiler import Log, helper, kernel
from commdet.runtime.kernel_tools import (
    add,
    beats,
    clear,
    counted,
    degree,
    neighbours,
    new_tally,
    with_room,
)


@helper
def _look_around(graph: Adjacency, score: Floats, here: int, to_beat: float) -> int:
    """Lines 11 to 14: the neighbour to go to next, or `here` if none beats the best so far.

    The test uses score × weight, yet the bare score becomes the value to beat. So it is printed.
    """
    candidate = here
    for slot in range(graph.start[here], graph.start[here + 1]):
        v = graph.neighbour[slot]
        if beats(score[v] * graph.weight[slot], to_beat):
            to_beat = score[v]
            candidate = v
    return candidate


@kernel
def walk_uphill(graph: Adjacency, score: Floats, hops: int, log: Log) -> tuple[Ints, Ints, Ints]:
    """For each node: where a walk that starts there goes, where one passing through goes, its hub.

    A first hop has nothing to beat. On later hops the value to beat is always the score of the
    node just reached, so each node is looked around only twice, however many walks cross it.
    """
    n = len(score)
    first, onward, hub = np.empty(n, np.int64), np.empty(n, np.int64), np.empty(n, np.int64)
    for v in range(n):
        first[v] = _look_around(graph, score, v, -1.0)
        onward[v] = _look_around(graph, score, v, score[v])
    for start in range(n):
        here, ahead = start, first[start]
        for _ in range(hops - 1):
            if ahead == here:
                break
            if log is not None:
                log.append(("hop", start, here, ahead))
            here, ahead = ahead, onward[ahead]
        hub[start] = here  # the last node looked around, even if a better one is in sight
        if log is not None:
            log.append(("hub", start, here, ahead))
    return first, onward, hub


@kernel
def count_sightings(
    graph: Adjacency, first: Ints, onward: Ints, hub: Ints, starts: Ints, hops: int, log: Log
) -> tuple[Ints, Ints]:
    """Equation 2: the nodes that a hub's walks saw at least as often as the mean.

    `starts` lists the nodes hub by hub. Returns the memberships, as nodes and their hubs.
    """
    n = len(hub)
    node, community, found = np.empty(n, np.int64), np.empty(n, np.int64), 0
    sightings, seen_from, beside = new_tally(n), np.full(n, -1), np.full(n, -1)
    at = 0
    while at < n:
        top, began = hub[starts[at]], at
        for u in neighbours(graph, top):
            beside[u] = top
        while at < n and hub[starts[at]] == top:
            start = starts[at]
            here, ahead = start, first[start]
            for _ in range(hops):
                if here != top:
                    for u in neighbours(graph, here):
                        if seen_from[u] != start and beside[u] != top:
                            seen_from[u] = start
                            add(sightings, u, 1.0)
                if ahead == here:
                    break
                here, ahead = ahead, onward[ahead]
            at += 1
        for u in neighbours(graph, top):  # every one of these walks saw the hub's own neighbours
            add(sightings, u, float(at - began))
        if degree(graph, top) == 0:
            add(sightings, top, 1.0)

        seen, total = counted(sightings), 0.0
        for u in seen:
            total += sightings.total[u]
        first_found = found
        node = with_room(node, found + len(seen))
        community = with_room(community, found + len(seen))
        for u in seen:
            if sightings.total[u] * len(seen) >= total:
                node[found], community[found] = u, top
                found += 1
        if log is not None:
            kept = node[first_found:found].copy()
            log.append(("counts", top, at - began, seen.copy(), sightings.total[seen], kept))
        clear(sightings)
    return node[:found], community[:found]
