"""LFR's second half: random edges with the planted degrees, and no loops or repeats."""

import random
from collections.abc import Callable

import numpy as np
from numpy.random import RandomState

from commdet.core.arrays import Flags, Ints, starts
from commdet.core.errors import InputError
from commdet.generators.planting import Seats, rounded

ROUNDS = 40
"""How many swaps each faulty edge gets before progress is judged."""
SWAPS = 10
"""The most swaps for each edge in all, so that hopeless settings end soon."""


def wire(
    seats: Seats, outer: Ints, mixing: float, directed: bool, dice: RandomState
) -> tuple[Ints, Ints, Flags]:
    """The edges' sources and targets, and which of them lie inside a community."""
    n, held = len(outer), list(map(set, seats.cover.by_node()))
    if mixing > 0 and len(seats.cover) == 1:
        raise InputError("One community holds every node, so none can lead out. Lower max_size.")
    taken: set[int] = set()
    degree, outer = (seats.degree, outer) if directed else _evened(seats, outer, mixing, dice)
    stubs = _stubs(seats.node, seats.community, degree, directed, dice)
    inner = _join(*stubs, lambda u, v: u != v, taken, n, directed, dice)
    stubs = _stubs(np.arange(n), np.zeros(n, np.int64), outer, directed, dice)
    between = _join(*stubs, lambda u, v: held[u].isdisjoint(held[v]), taken, n, directed, dice)

    # Edges that could not be placed would shift the mixing, so the other kind gives up its share.
    edges = min(len(inner) / max(1 - mixing, 1e-12), len(between) / max(mixing, 1e-12))
    if 0 < mixing < 1 and abs(len(between) / max(len(inner) + len(between), 1) - mixing) > 0.005:
        inner = inner[dice.permutation(len(inner))[: round(edges * (1 - mixing))]]
        between = between[dice.permutation(len(between))[: round(edges * mixing)]]
    source, target = np.concatenate((inner, between)).T
    return source, target, np.arange(len(source)) < len(inner)


def _evened(seats: Seats, outer: Ints, mixing: float, dice: RandomState) -> tuple[Ints, Ints]:
    """Inner and outer degrees, with one edge end moved for each community whose total is odd."""
    degree, outer, size = seats.degree.copy(), outer.copy(), np.bincount(seats.community)
    odd, step = set(np.flatnonzero(np.bincount(seats.community, degree) % 2).tolist()), 1
    for i in np.tile(dice.permutation(len(degree)), 2).tolist() if 0 < mixing < 1 else ():
        c, v = seats.community[i], seats.node[i]
        if c in odd and 0 <= degree[i] + step < size[c] and outer[v] >= step:
            degree[i] += step
            outer[v] -= step
            odd.remove(c)
            step = -step  # in turn inward and outward, which keeps the mixing
    return degree, outer


def _stubs(
    node: Ints, group: Ints, degree: Ints, directed: bool, dice: RandomState
) -> tuple[Ints, Ints, Ints]:
    """Edge ends paired at random within each group: tails, heads, and each pair's group."""

    def shuffled(counts: Ints) -> tuple[Ints, Ints]:
        ends, groups = np.repeat(node, counts), np.repeat(group, counts)
        order = np.lexsort((dice.permutation(len(ends)), groups))
        return ends[order], groups[order]

    heads, groups = shuffled(degree)
    if directed:  # each group sends as many arcs as it receives, evenly from its members
        sent = np.zeros(len(node), np.int64)
        order = np.argsort(group, kind="stable")
        for members in np.split(order, starts(group, 0)[1:-1]):
            sent[members] = rounded(np.full(len(members), degree[members].mean()), dice)
        return shuffled(sent)[0], heads, groups
    first = starts(groups, 0)
    place = np.arange(len(heads)) - first[groups]
    paired = np.flatnonzero(place % 2 == 1)
    return heads[paired - 1], heads[paired], groups[paired]


def _join(
    tails: Ints,
    heads: Ints,
    groups: Ints,
    allowed: Callable[[int, int], bool],
    taken: set[int],
    n: int,
    directed: bool,
    dice: RandomState,
) -> Ints:
    """Mend the pairs that are not allowed or are taken, by swapping ends within their group."""
    tail, head, first = tails.tolist(), heads.tolist(), starts(groups, 0).tolist()
    group = groups.tolist()
    draw = random.Random(int(dice.randint(2**31 - 1))).random

    def key(u: int, v: int) -> int:
        return u * n + v if directed or u < v else v * n + u

    def claim(u: int, v: int) -> bool:
        free = allowed(u, v) and key(u, v) not in taken
        if free:
            taken.add(key(u, v))
        return free

    sound = list(map(claim, tail, head))

    def mend(e: int) -> None:
        """Swap heads with a random edge f. If e is still faulty, the fault has at least moved."""
        low, high = first[group[e]], first[group[e] + 1]
        f = low + int(draw() * (high - low))
        for g in (e, f):
            if not directed and draw() < 0.5:
                tail[g], head[g] = head[g], tail[g]
        if f != e and claim(tail[f], head[e]):
            if sound[f]:
                taken.remove(key(tail[f], head[f]))
            head[e], head[f], sound[f] = head[f], head[e], True
            sound[e] = claim(tail[e], head[e])

    # Some degrees fit no simple graph, so this goes on only while it keeps mending a fair share.
    faulty, budget = [e for e in range(len(tail)) if not sound[e]], 50_000 + SWAPS * len(tail)
    before = 2 * len(faulty)
    while len(faulty) < 0.93 * before and budget > 0:
        before = len(faulty)
        for _ in range(ROUNDS):
            budget -= len(faulty)
            for e in faulty if budget > 0 else ():
                if not sound[e]:
                    mend(e)
            faulty = [e for e in faulty if not sound[e]]
    return np.compress(sound, np.column_stack((tail, head)).astype(np.int64), axis=0)
