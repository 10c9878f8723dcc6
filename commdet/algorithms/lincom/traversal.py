"""LINCOM's walk through the network (Algorithms 2 to 4 and 9) and its brokers (Algorithm 6)."""

from typing import NamedTuple

import numpy as np

from commdet.core.arrays import Adjacency, Flags, Ints
from commdet.runtime.compiler import Log, helper, kernel
from commdet.runtime.kernel_tools import add, beats, clear, counted, degree, neighbours, new_tally
from commdet.runtime.prefetch import fetch

UNSEEN = -1


class Traversal(NamedTuple):
    """What the walk learnt about each node."""

    label: Ints
    """The broker whose community it is in; a broker's is itself."""
    is_broker: Flags
    order: Ints
    """When it was discovered, counting from 0."""
    reached: Ints
    """Under INS, how many of its neighbours had been reached by then."""


@kernel
def traverse(graph: Adjacency, starts: Ints, by_ins: bool, threshold: float, log: Log) -> Traversal:
    """Sort every node into broker or community node, beginning at each unseen node of `starts`."""
    n, total = len(graph.start) - 1, len(graph.neighbour)
    label, is_broker = np.full(n, UNSEEN, np.int32), np.zeros(n, np.bool_)
    order, reached = np.zeros(n, np.int64), np.zeros(n, np.int64)
    covered, fresh = np.zeros(n, np.bool_), np.empty(n + 1, np.int32)
    volume, cut = np.zeros(n, np.int64), np.zeros(n, np.int64)  # of each broker's community
    stack, queue = np.empty(n, np.int32), np.empty(n, np.int32)
    height = front = back = discovered = 0

    for start in starts:
        if label[start] != UNSEEN:
            continue
        label[start], is_broker[start], covered[start], order[start] = start, True, True, discovered
        stack[0], height = start, 1
        discovered += 1
        if log is not None:
            log.append(("start", start))

        while front < back or height > 0:
            if front < back:
                v = queue[front]
                front += 1
            else:
                height -= 1
                v = stack[height]
                volume[v] = cut[v] = degree(graph, v)
                if height > 8:  # these brokers are likely to be next
                    fetch(graph.start, stack[height - 8])
                    fetch(graph.neighbour, graph.start[stack[height - 4]])
                    fetch(graph.neighbour, graph.start[stack[height - 4]] + 16)
            if log is not None:
                log.append(("process", v))
            new = 0
            for u in neighbours(graph, v):  # no `if`, which the processor would often guess wrong
                fresh[new] = u
                new += not covered[u]
                covered[u] = True
            for u in fresh[:new]:
                fetch(graph.neighbour, graph.start[u])
                fetch(graph.neighbour, graph.start[u + 1] - 1)

            home = label[v]
            for u in fresh[:new]:
                k, inside = degree(graph, u), 0
                if by_ins:
                    for w in neighbours(graph, u):
                        inside += covered[w]
                    reached[u] = inside
                    joins = not beats(threshold, inside / k)
                    if log is not None:
                        log.append(("ins", u, home, joins, inside))
                else:
                    for w in neighbours(graph, u):
                        inside += label[w] == home
                    joins = lowers_conductance(cut[home], volume[home], k, inside, total)
                    if log is not None:
                        log.append(("cond", u, home, joins, inside, cut[home], volume[home]))
                    if joins:
                        cut[home] += k - 2 * inside
                        volume[home] += k

                order[u] = discovered
                discovered += 1
                if joins:
                    label[u], queue[back] = home, u
                    back += 1
                else:
                    label[u], is_broker[u], stack[height] = u, True, u
                    height += 1
    return Traversal(label, is_broker, order, reached)


@helper
def lowers_conductance(cut: int, volume: int, k: int, inside: int, total: int) -> bool:
    """Equation 6: whether a node of degree k, with `inside` edges into a community, improves it.

    Conductance is cut / min(volume, total − volume). Cross-multiplying keeps the test exact, and
    covers the equation's three cases at once.
    """
    smaller_side = min(volume, total - volume)
    smaller_side_after = min(volume + k, total - volume - k)
    return (cut + k - 2 * inside) * smaller_side < cut * smaller_side_after


@kernel
def place_brokers(
    graph: Adjacency, label: Ints, is_broker: Flags, log: Log
) -> tuple[Ints, Ints, Ints]:
    """Each broker that gathered nobody joins the community where it knows the largest share.

    All are judged on the state right after the traversal. On a tie a broker stays alone. Returns
    the new labels, then the ties as pairs of a broker and a founder that it was tied to.
    """
    n = len(label)
    size = np.zeros(n, np.int32)
    for v in range(n):
        size[label[v]] += 1
    placed, known = label.copy(), new_tally(n)
    tied, founder = (
        np.empty(len(graph.neighbour), np.int64),
        np.empty(len(graph.neighbour), np.int64),
    )
    ties = 0

    for v in range(n):
        if not is_broker[v] or size[v] > 1:
            continue
        for u in neighbours(graph, v):
            if size[label[u]] > 1:
                add(known, label[u], 1.0)
        best, winners = 0.0, 0
        for c in counted(known):
            share = known.total[c] / size[c]  # equal ratios of integers are equal floats
            if share > best:
                best, winners = share, 0
            if share == best:
                tied[ties + winners], founder[ties + winners] = v, c
                winners += 1
        if winners == 1:
            placed[v] = founder[ties]
        if log is not None:
            near = counted(known).copy()
            chosen = founder[ties : ties + winners].copy()
            log.append(("place", v, near, known.total[near], size[near], chosen))
        if winners > 1:
            ties += winners
        clear(known)
    return placed, tied[:ties], founder[:ties]
