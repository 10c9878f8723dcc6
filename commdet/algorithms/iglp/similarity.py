"""IGLP's shared-influence-neighbour (SIN) similarity, for adjacent nodes.

The influence of a root r on x is the sum, over the simple paths from r to x of d ≤ depth steps, of
the product of their normalised weights over d². V_r lists r's influence on every other node,
scaled to length 1, and S_ij = V_i(j) V_j(i) + Σ_k V_i(k) V_j(k).

Holding every V would take memory quadratic in the nodes. But the sum can go a batch at a time: find
everyone's influence on some targets k, add those terms to each edge, and forget them.
"""

import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy import sparse

from commdet.algorithms.iglp.labelling import vote
from commdet.core.arrays import (
    Adjacency,
    Floats,
    Ints,
    adjacency,
    as_matrix,
    from_links,
    owners,
    ratio,
)
from commdet.core.network import Network
from commdet.runtime.compiler import helper, kernel
from commdet.runtime.kernel_tools import Tally, add, clear, counted, fetch_row, new_tally
from commdet.runtime.prefetch import fetch

BLOCKS, RUN = 8, 128
"""Targets are dealt to this many blocks, so many in a row. That is the same on any machine, so
sums round the same way on all."""
LEAST_BATCH = 400_000
"""A batch holds about two influences for each edge, and at least this many."""
WORTH_RENUMBERING = 1e8
"""Loop steps."""


def similarities(net: Network, depth: int) -> tuple[Floats, Floats]:
    """For each slot i → j of `net.links`: S_ij, and V_j(i), the neighbour's influence on i."""
    links, incoming = net.links, susceptibility(net)
    steps = 3 * count_walks(net, depth).sum()
    if steps < WORTH_RENUMBERING:
        return _measure(links, incoming, depth, steps)

    # A rough vote puts close nodes side by side, in memory and in the same batch of targets.
    likeness = _measure(links, incoming, 1, steps)[0]
    number = np.argsort(np.argsort(vote(links, likeness, None), kind="stable"))
    found = _measure(_renumbered(links, number), _renumbered(incoming, number), depth, steps)
    slot = np.argsort(np.lexsort((number[links.neighbour], number[owners(links.start)])))
    return found[0][slot], found[1][slot]


def _renumbered(graph: Adjacency, number: Ints) -> Adjacency:
    return from_links(
        len(number), number[owners(graph.start)], number[graph.neighbour], graph.weight
    )


def _measure(
    links: Adjacency, incoming: Adjacency, depth: int, steps: float
) -> tuple[Floats, Floats]:
    n, row = len(links.start) - 1, owners(links.start)
    forward = row < links.neighbour
    pairs = from_links(n, row[forward], links.neighbour[forward], links.weight[forward])
    on_owner = np.zeros(len(row))

    batch = max(LEAST_BATCH, len(row))
    gather, add_up = gather_columns.for_steps(steps), add_products.for_steps(steps)

    def block(first: int) -> tuple[Floats, Floats]:
        products, squares = np.zeros(len(pairs.neighbour)), np.zeros(n)
        targets = np.flatnonzero(np.arange(n) // RUN % BLOCKS == first)
        while len(targets):
            influence, root, start = gather(incoming, links, targets, depth, batch, on_owner)
            taken = len(start) - 1
            rows = sparse.csc_array((influence, root, start), shape=(n, taken)).tocsr()
            add_up(pairs, adjacency(rows.indptr, rows.indices, rows.data), taken, products, squares)
            targets = targets[taken:]
        return products, squares

    shared, squares = np.zeros(len(row)), np.zeros(n)
    with ThreadPoolExecutor(min(BLOCKS, _cores())) as pool:
        for products, lengths in pool.map(block, range(BLOCKS)):
            shared[forward] += products
            squares += lengths

    back = np.argsort(links.neighbour, kind="stable")  # the slot of j → i for that of i → j
    length = np.sqrt(squares)
    unscaled = on_owner * on_owner[back] + shared + shared[back]
    theirs = length[links.neighbour]
    return ratio(unscaled, length[row] * theirs), ratio(on_owner, theirs)


def _cores() -> int:
    """Those that this process may use, which `taskset` or a cluster's scheduler can limit."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def susceptibility(net: Network) -> Adjacency:
    """Each node's in-links, with their weights divided by that of its strongest."""
    arcs = net.arcs
    strongest = np.zeros(len(net))
    np.maximum.at(strongest, arcs.neighbour, arcs.weight)
    weight = ratio(arcs.weight, strongest[arcs.neighbour])
    return from_links(len(net), arcs.neighbour, owners(arcs.start), weight)


def influence_of(net: Network, root: int, depth: int) -> Floats:
    """One node's influence on every other, unscaled: the same paths, followed forward."""
    incoming, reach = susceptibility(net), new_tally(len(net))
    outgoing = from_links(len(net), incoming.neighbour, owners(incoming.start), incoming.weight)
    follow_paths(outgoing, root, depth, np.zeros(len(net), np.bool_), reach)
    return reach.total


def count_walks(net: Network, depth: int) -> Floats:
    """How many walks of up to `depth` steps leave each node: a bound on its paths."""
    step = as_matrix(net.arcs, np.ones(len(net.arcs.neighbour)))
    walks, total = np.ones(len(net)), np.zeros(len(net))
    for _ in range(depth):
        walks = step @ walks
        total += walks
    return total


def seconds(net: Network, depth: int) -> float:
    """The time to follow the paths and then, for each edge, to compare what its ends reach."""
    walks = count_walks(net, depth)
    reach = np.minimum(walks, len(net)).sum() / max(len(net), 1)
    return float(6e-9 * walks.sum() + 4e-9 * reach * net.edge_count)


@kernel
def gather_columns(
    incoming: Adjacency, links: Adjacency, targets: Ints, depth: int, batch: int, on_owner: Floats
) -> tuple[Floats, Ints, Ints]:
    """Everyone's unscaled influence on the first targets, as sparse columns that fill a batch.

    Also writes each neighbour's influence on a target to the target's slots of `on_owner`.
    """
    n = len(links.start) - 1
    influence, root = np.empty(batch + n), np.empty(batch + n, np.int32)
    start, column, on_path = np.zeros(n + 1, np.int32), new_tally(n), np.zeros(n, np.bool_)
    taken = used = 0
    while taken < len(targets) and used < batch:
        target = targets[taken]
        follow_paths(incoming, target, depth, on_path, column)
        for slot in range(links.start[target], links.start[target + 1]):
            on_owner[slot] = column.total[links.neighbour[slot]]
        for i in counted(column):
            influence[used], root[used] = column.total[i], i
            used += 1
        clear(column)
        taken += 1
        start[taken] = used
    return influence[:used], root[:used], start[: taken + 1]


@kernel
def add_products(
    pairs: Adjacency, rows: Adjacency, targets: int, products: Floats, squares: Floats
) -> None:
    """Add one batch's part of Σ_k V_i(k) V_j(k) to each pair, and of |V_i|² to each node."""
    own = np.zeros(targets)  # V_i, spread out
    last = len(pairs.neighbour) - 1
    for i in range(len(squares)):
        if rows.start[i] == rows.start[i + 1]:
            continue
        for at in range(rows.start[i], rows.start[i + 1]):
            own[rows.neighbour[at]] = rows.weight[at]
            squares[i] += rows.weight[at] ** 2
        for pair in range(pairs.start[i], pairs.start[i + 1]):
            fetch(rows.start, pairs.neighbour[min(pair + 12, last)])
            fetch_row(rows, pairs.neighbour[min(pair + 6, last)])
            j, product = pairs.neighbour[pair], 0.0
            # Unsigned indices spare numba a test for negative ones.
            for k in range(np.uint64(rows.start[j]), np.uint64(rows.start[j + 1])):
                product += own[np.uint32(rows.neighbour[k])] * rows.weight[k]
            products[pair] += product
        for at in range(rows.start[i], rows.start[i + 1]):
            own[rows.neighbour[at]] = 0.0


@helper
def follow_paths(graph: Adjacency, end: int, depth: int, on_path: np.ndarray, sums: Tally) -> None:
    """Follow every simple path from `end`, depth first, crediting each node with product / d²."""
    path, slot = np.empty(depth, np.int64), np.empty(depth, np.int64)
    product = np.empty(depth)
    path[0], slot[0], product[0], on_path[end] = end, graph.start[end], 1.0, True
    d = 1
    while d > 0:
        here = path[d - 1]
        if d == depth:  # the last step leads no further, so take all of them at once
            share = product[d - 1] / (d * d)
            for last in range(graph.start[here], graph.start[here + 1]):
                if not on_path[graph.neighbour[last]]:
                    add(sums, graph.neighbour[last], share * graph.weight[last])
        if d == depth or slot[d - 1] == graph.start[here + 1]:
            on_path[here] = False
            d -= 1
            continue
        v, carried = graph.neighbour[slot[d - 1]], product[d - 1] * graph.weight[slot[d - 1]]
        slot[d - 1] += 1
        fetch_row(graph, graph.neighbour[min(slot[d - 1] + 1, len(graph.neighbour) - 1)])
        if not on_path[v]:
            add(sums, v, carried / (d * d))
            path[d], slot[d], product[d], on_path[v] = v, graph.start[v], carried, True
            d += 1
