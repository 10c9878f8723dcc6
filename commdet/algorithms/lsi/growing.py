"""One restart of LSI: grow a community from each centre, then place the nodes left over."""

from typing import NamedTuple

import numpy as np

from commdet.core.arrays import Adjacency, Floats, Ints
from commdet.runtime.compiler import Log, helper, kernel
from commdet.runtime.kernel_tools import (
    Tally,
    add,
    beats,
    clear,
    counted,
    degree,
    neighbours,
    new_tally,
)

FREE, LEFTOVER = -1, -2


class Frontier(NamedTuple):
    """The free nodes next to the growing community, arranged so that the best is found at once.

    What a node does to F depends only on its degree and its links into the community. So nodes
    are kept by *kind*, one kind a degree, each kind in its own stretch of `line` with the most
    links first. Only the front of each stretch needs to be tried.
    """

    line: Ints
    place: Ints
    """Where each node stands in `line`."""
    links: Tally
    """For each node, its links into the community."""
    kind: Ints
    kinds: Tally
    """The kinds present, and for each how many nodes have entered its stretch."""
    base: Ints
    """Where each kind's stretch begins."""
    taken: Ints
    """How many at the front of each stretch have joined the community."""
    ahead: Ints
    """At [row[kind] + l]: how many of that kind have reached more than l links."""
    row: Ints


@kernel
def grow_communities(
    graph: Adjacency, lsi: Floats, kind: Ints, centres: Ints, alpha: float, dice: int, log: Log
) -> tuple[Ints, float]:
    """Each node's community, named after the node it grew from, and the total fitness."""
    labels = np.full(len(lsi), FREE, np.int64)
    frontier = _new_frontier(graph, kind)
    members = np.empty(len(lsi), np.int64)
    for centre in centres:
        if labels[centre] != FREE:
            continue
        v, size, inside, volume = centre, 0, 0, 0
        while v >= 0:
            labels[v], members[size] = centre, v
            size += 1
            inside += 2 * int(frontier.links.total[v])
            volume += degree(graph, v)
            if log is not None:
                log.append(("grow", centre, v, inside, volume, _fitness(inside, volume, alpha)))
            for u in neighbours(graph, v):
                if labels[u] == FREE:
                    _add_link(frontier, u)
            dice = dice * 48271 % 2147483647  # Park and Miller's generator
            v = _take_best(frontier, graph, inside, volume, alpha, dice)
        _empty(frontier)

        holds_together = inside > volume - inside
        if log is not None:
            log.append(("keep" if holds_together else "disband", centre, inside, volume - inside))
        if not holds_together:
            for u in members[:size]:
                labels[u] = FREE
    _place_leftovers(graph, lsi, labels, log)
    return labels, _total_fitness(graph, labels, alpha)


@helper
def _fitness(inside: float, volume: float, alpha: float) -> float:
    """F = d_in / (d_in + d_out)^α."""
    if volume == 0:
        return 0.0
    return inside / volume if alpha == 1 else float(inside / float(volume) ** alpha)


@helper
def _fitter(a: float, b: float, alpha: float) -> bool:
    """With α = 1, F is a ratio of integers, and equal ratios are equal floats."""
    return a > b if alpha == 1 else beats(a, b)


@helper
def _take_best(
    frontier: Frontier, graph: Adjacency, inside: int, volume: int, alpha: float, dice: int
) -> int:
    """Remove the node that raises F most, drawing among equals. Returns -1 if none raises it."""
    best, chosen, tied = _fitness(inside, volume, alpha), -1, 0
    for kind in counted(frontier.kinds):
        if frontier.taken[kind] == frontier.kinds.total[kind]:
            continue
        front = frontier.base[kind] + frontier.taken[kind]
        v = frontier.line[front]
        links = int(frontier.links.total[v])
        fitness = _fitness(inside + 2 * links, volume + degree(graph, v), alpha)
        if _fitter(fitness, best, alpha):
            best, tied = fitness, 0
        elif chosen < 0 or _fitter(best, fitness, alpha):
            continue
        equals = frontier.ahead[frontier.row[kind] + links - 1] - frontier.taken[kind]
        tied += equals
        dice = dice * 16807 % 2147483647
        if dice % tied < equals:  # so that every node tied so far has the same chance
            chosen = frontier.line[front + dice % tied]
    if chosen >= 0:
        kind = frontier.kind[chosen]
        _swap_to(frontier, chosen, frontier.base[kind] + frontier.taken[kind])
        frontier.taken[kind] += 1
    return chosen


@helper
def _add_link(frontier: Frontier, v: int) -> None:
    """Count one more link from v into the community, and move it up past its former equals."""
    kind, links = frontier.kind[v], int(frontier.links.total[v])
    if links == 0:
        frontier.place[v] = frontier.base[kind] + int(frontier.kinds.total[kind])
        frontier.line[frontier.place[v]] = v
        add(frontier.kinds, kind, 1.0)
    at = frontier.row[kind] + links
    frontier.ahead[at] = max(frontier.ahead[at], frontier.taken[kind]) + 1
    _swap_to(frontier, v, frontier.base[kind] + frontier.ahead[at] - 1)
    add(frontier.links, v, 1.0)


@helper
def _swap_to(frontier: Frontier, v: int, place: int) -> None:
    other = frontier.line[place]
    frontier.line[frontier.place[v]], frontier.place[other] = other, frontier.place[v]
    frontier.line[place], frontier.place[v] = v, place


@helper
def _empty(frontier: Frontier) -> None:
    for v in counted(frontier.links):
        for links in range(int(frontier.links.total[v])):
            frontier.ahead[frontier.row[frontier.kind[v]] + links] = 0
        frontier.taken[frontier.kind[v]] = 0
    clear(frontier.links)
    clear(frontier.kinds)


@helper
def _new_frontier(graph: Adjacency, kind: Ints) -> Frontier:
    n, kinds = len(kind), kind.max() + 1
    base, row = np.zeros(kinds + 1, np.int64), np.zeros(kinds + 1, np.int64)
    for v in range(n):
        base[kind[v] + 1] += 1
        row[kind[v] + 1] = degree(graph, v)
    for k in range(kinds):
        base[k + 1] += base[k]
        row[k + 1] += row[k]
    line, place = np.zeros(n, np.int64), np.zeros(n, np.int64)
    taken, ahead = np.zeros(kinds, np.int64), np.zeros(row[kinds], np.int64)
    return Frontier(line, place, new_tally(n), kind, new_tally(kinds), base, taken, ahead, row)


@helper
def _place_leftovers(graph: Adjacency, lsi: Floats, labels: Ints, log: Log) -> None:
    """Each connected group of free nodes follows its placed neighbour of highest LSI, if any."""
    group = np.empty(len(labels), np.int64)
    for first in range(len(labels)):
        if labels[first] != FREE:
            continue
        labels[first], group[0] = LEFTOVER, first
        size, done, leader = 1, 0, -1
        while done < size:
            for u in neighbours(graph, group[done]):
                if labels[u] == FREE:
                    labels[u], group[size] = LEFTOVER, u
                    size += 1
                elif labels[u] >= 0 and (leader < 0 or (lsi[u], -u) > (lsi[leader], -leader)):
                    leader = u
            done += 1
        for u in group[:size]:
            labels[u] = first if leader < 0 else labels[leader]
        if log is not None:
            log.append(("leftovers", group[:size].copy(), leader, labels[first]))


@helper
def _total_fitness(graph: Adjacency, labels: Ints, alpha: float) -> float:
    inside, volume = np.zeros(len(labels), np.int64), np.zeros(len(labels), np.int64)
    for v in range(len(labels)):
        volume[labels[v]] += degree(graph, v)
        for u in neighbours(graph, v):
            inside[labels[v]] += labels[u] == labels[v]
    total = 0.0
    for c in range(len(labels)):
        total += _fitness(inside[c], volume[c], alpha)
    return total
