"""One pass of NECTAR: every node chooses its communities afresh."""

from typing import NamedTuple

import numpy as np

from commdet.core.arrays import Adjacency, Floats, Ints
from commdet.runtime.compiler import Log, helper, kernel
from commdet.runtime.kernel_tools import (
    Calm,
    Memberships,
    Tally,
    TriangleCounts,
    add,
    beats,
    calm_down,
    clear,
    communities_of,
    count_triangles,
    counted,
    degree,
    disturb,
    is_calm,
    neighbours,
    new_tally,
    new_triangle_counts,
    with_room,
    wocc_term,
)
from commdet.runtime.prefetch import fetch
from commdet.runtime.triangles import Triangles


class Objective(NamedTuple):
    """How nodes choose: by WOCC, which needs the triangles, or else by modularity."""

    by_wocc: bool
    triangles: Triangles
    beta: float


class Totals(NamedTuple):
    """For each community, its size and Σ k_i / O_i, where O_i counts the communities of i."""

    size: Ints
    volume: Floats


@kernel
def first_circles(graph: Adjacency, order: Ints) -> Ints:
    """WOCC's start: each unplaced node in order founds a community with its unplaced neighbours."""
    labels = np.full(len(order), -1, np.int64)
    for v in order:
        if labels[v] < 0:
            labels[v] = v
            for u in neighbours(graph, v):
                if labels[u] < 0:
                    labels[u] = v
    return labels


@kernel
def move_nodes(
    graph: Adjacency, rule: Objective, held: Memberships, calm: Calm, order: Ints, log: Log
) -> tuple[Memberships, int]:
    """Lines 14 to 23. Returns the new memberships and how many nodes kept theirs."""
    n, used = len(order), len(held.pool)
    alone = held.pool.max() + 1  # a node v with nowhere to go founds community `alone + v`
    totals = Totals(np.zeros(alone + n, np.int64), np.zeros(alone + n))
    for v in range(n):
        _count_in(totals, graph, held, v, 1)
    gains, counts = new_tally(alone + n), new_triangle_counts(n, alone + n)
    left_by, stable = np.full(alone + n, -1), n

    for turn, v in enumerate(order):
        if turn + 8 < n:
            _fetch_ahead(graph, rule, held, calm, order[turn + 4], order[turn + 8])
        if is_calm(calm, v) and log is None:
            continue
        _count_in(totals, graph, held, v, -1)
        before = communities_of(held, v)
        for c in before:
            left_by[c] = v
        was_alone = len(before) == 1 and totals.size[before[0]] == 0

        if rule.by_wocc:
            _wocc_gains(rule.triangles, held, totals, v, counts, gains)
        else:
            _modularity_gains(graph, held, totals, v, gains)
        best = 0.0
        for c in counted(gains):
            best = max(best, gains.total[c])

        if used + gains.size[0] >= len(held.pool):
            held = Memberships(held.first, held.number, with_room(held.pool, used + alone + n))
        chosen = kept = 0
        for c in counted(gains):
            if gains.total[c] > 0 and not beats(best, gains.total[c] * rule.beta):
                held.pool[used + chosen] = c
                chosen += 1
                kept += left_by[c] == v
        if best == 0:
            held.pool[used], chosen, kept = alone + v, 1, int(was_alone)
        if kept < max(chosen, len(before)):
            held.first[v], held.number[v] = used, chosen
            used += chosen
            stable -= 1
            disturb(calm, graph, v, degree(graph, v))
        _count_in(totals, graph, held, v, 1)
        calm_down(calm, v, _margin(graph, rule, v, gains, best))

        if log is not None:
            offers = counted(gains).copy()
            log.append(("move", v, offers, gains.total[offers], communities_of(held, v).copy()))
        clear(gains)
    return held, stable


@helper
def _fetch_ahead(
    graph: Adjacency, rule: Objective, held: Memberships, calm: Calm, soon: int, later: int
) -> None:
    """The order is random, so the processor cannot guess which memory comes next."""
    scanned = rule.triangles.partners if rule.by_wocc else graph
    fetch(calm.until, later)
    fetch(graph.start, later)
    fetch(scanned.start, later)
    fetch(held.first, later)
    fetch(held.number, later)
    if not is_calm(calm, soon):
        fetch(held.pool, held.first[soon])
        fetch(rule.triangles.at_node, soon)
        fetch(scanned.neighbour, scanned.start[soon])
        fetch(scanned.neighbour, scanned.start[soon + 1] - 1)


@helper
def _margin(graph: Adjacency, rule: Objective, v: int, gains: Tally, best: float) -> float:
    """How much volume may shift, with no neighbour moving, before v could choose otherwise."""
    if rule.by_wocc:  # the sizes of communities matter only if there are two to choose between
        return np.inf if gains.size[0] < 2 else -1.0
    if best == 0:
        return -1.0
    nearest, leaders = best, 0
    for c in counted(gains):
        leaders += gains.total[c] == best
        if gains.total[c] < best or leaders > 1:
            nearest = min(nearest, abs(gains.total[c] * rule.beta - best))
    # A unit of volume changes a gain by k / 2m at most, and so its distance from best / β.
    return nearest * len(graph.neighbour) / (degree(graph, v) * (2 + rule.beta))


@helper
def _count_in(totals: Totals, graph: Adjacency, held: Memberships, v: int, sign: int) -> None:
    """Add v to the totals of its communities, or with sign -1 take it out."""
    share = sign * degree(graph, v) / held.number[v]
    for c in communities_of(held, v):
        totals.size[c] += sign
        totals.volume[c] += share


@helper
def _modularity_gains(
    graph: Adjacency, held: Memberships, totals: Totals, v: int, gains: Tally
) -> None:
    """Δ(v, C) = Σ over i in C of (A_iv − k_i k_v / 2m) / O_i, for each community next to v."""
    for u in neighbours(graph, v):
        if held.number[u] == 1:  # as most are
            add(gains, held.pool[held.first[u]], 1.0)
            continue
        for at in range(held.first[u], held.first[u] + held.number[u]):
            add(gains, held.pool[at], 1 / held.number[u])
    chance = degree(graph, v) / max(len(graph.neighbour), 1)
    for c in counted(gains):
        actual, expected = gains.total[c], totals.volume[c] * chance
        tied = not beats(actual, expected) and not beats(expected, actual)
        gains.total[c] = 0.0 if tied else actual - expected


@helper
def _wocc_gains(
    found: Triangles,
    held: Memberships,
    totals: Totals,
    v: int,
    counts: TriangleCounts,
    gains: Tally,
) -> None:
    """Δ(v, C) is v's WOCC term for C. Communities with none of its triangles gain nothing."""
    count_triangles(found.partners, found.upward, held, v, counts)
    partners = degree(found.partners, v)
    for c in counted(counts.triangles):
        add(gains, c, wocc_term(counts, c, totals.size[c], found.at_node[v], partners))
