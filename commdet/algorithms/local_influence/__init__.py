"""Community detection by local influence (Cravino and Figueira).

A node is influential when it has many neighbours that have many neighbours themselves. From every
node a short walk climbs toward higher influence and ends at a *hub*. The nodes seen most often on
the way to a hub are that hub's community, so a node may be in several communities, or in none.

The walk is the paper's Algorithm 1 as printed, with the hop counter reset for each start.

>>> import commdet
>>> result = commdet.detect(commdet.load("karate"), "local-influence", title_size=1)
>>> result.titles, [len(members) for members in result.communities]
([(1,), (34,)], [22, 22])
"""

import math
from itertools import pairwise

import numpy as np

from commdet.algorithms.declaration import Algorithm, Found, Job
from commdet.core.arrays import Adjacency, Floats, Ints, owners, sums
from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.core.ordering import best_first
from commdet.core.parameters import Parameter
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


def run(job: Job, max_hops: int | None, title_size: int) -> Found:
    """Score the nodes, walk to the hubs, count who was seen, and unite communities by title."""
    net, graph = job.net, job.net.links
    hops = default_hops(len(net)) if max_hops is None else max_hops
    score = influence(net)
    first, onward, hub = walk_uphill(graph, score, hops, job.log)
    starts = np.argsort(hub, kind="stable")
    node, community = count_sightings(graph, first, onward, hub, starts, hops, job.log)
    cover = Cover.from_pairs(len(net), node, community)
    if title_size:
        cover = _unite_by_title(cover, score, title_size, job.log)
    cover = cover.tidied()
    titles = _titles(cover, score, title_size) if title_size else None
    return Found(cover, {"local_influence": score}, titles)


def influence(net: Network) -> Floats:
    """score(n) = degree(n) × Σ over neighbours v of degree(v) × weight(n, v)."""
    graph = net.links
    around = sums(owners(graph.start), net.degree[graph.neighbour] * graph.weight, len(net))
    return net.degree * around


def default_hops(n: int) -> int:
    """The paper's ⌊ln ln n⌋, but at least 2: with one hop each node would be its own hub."""
    return max(2, math.floor(math.log(math.log(max(n, 3)))))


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


def _titles(cover: Cover, score: Floats, size: int) -> list[tuple[int, ...]]:
    """Each community's best-scoring members, best first."""
    order = best_first(score)
    ranked = np.sort(cover.community * cover.n + np.argsort(order)[cover.member]) % cover.n
    best = order[ranked[np.arange(len(ranked)) - cover.start[cover.community] < size]].tolist()
    return [
        tuple(best[a:b]) for a, b in pairwise([0, *np.cumsum(cover.sizes.clip(0, size)).tolist()])
    ]


def _unite_by_title(cover: Cover, score: Floats, size: int, log: Log) -> Cover:
    titles = _titles(cover, score, size)
    if log is not None:
        log.append(("titles", titles))
    number: dict[tuple[int, ...], int] = {}
    united = np.array([number.setdefault(title, len(number)) for title in titles])
    return Cover.from_pairs(cover.n, cover.member, united[cover.community])


DECLARED = [
    Algorithm(
        name="local-influence",
        title="Local influence",
        position=1,
        run=run,
        output="overlapping",
        weights=True,
        parameters=(
            Parameter(
                name="max_hops",
                label="Longest walk",
                kind="integer",
                default=None,
                minimum=1,
                maximum=20,
                sweep=(1, 6),
                automatic="2",
                help="How many nodes a walk may look around from, its start included. Longer "
                "walks reach fewer, higher hubs. With 1, every node is its own hub.",
            ),
            Parameter(
                name="title_size",
                label="Names in a title",
                kind="integer",
                default=3,
                maximum=20,
                sweep=(0, 6),
                help="A community is titled after this many of its most influential members, and "
                "those with the same title are united. Shorter titles unite more; 0 unites none.",
            ),
        ),
        idea="From every node, walk uphill toward more influential neighbours until you reach a "
        "hub. The nodes seen most often on the way to a hub are its community.",
        formula=r"\text{score}(n) = k_n \sum_{v \sim n} k_v \, w_{nv}",
        symbols="k is a node's number of neighbours and w the weight of an edge; the sum is over "
        "the neighbours v of n.",
        blind_spot="It never asks whether a community is dense, and a node that is rarely seen "
        "ends in none.",
        citation="N. Cravino and Á. Figueira, Community detection by local influence.",
    )
]
