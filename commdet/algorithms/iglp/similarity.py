"""IGLP's shared-influence-neighbour (SIN) similarity, for adjacent nodes.

The influence of a root r on x is the sum, over the simple paths from r to x of d ≤ depth steps, of
the product of their normalised weights over d². V_r lists r's influence on every other node,
scaled to length 1, and S_ij = V_i(j) V_j(i) + Σ_k V_i(k) V_j(k).

Holding every V would take memory quadratic in the nodes. But the sum goes target by target: find
everyone's influence on one k, add the products to the edges within reach, and forget it.
"""

import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from commdet.arrays import Adjacency, Floats, Ints, as_matrix, from_links, owners, ratio
from commdet.kernels import helper, kernel
from commdet.kernels.hints import fetch
from commdet.kernels.tools import Tally, add, clear, counted, new_tally
from commdet.network import Network

BLOCKS = 8
"""Targets are shared out in this many blocks on any machine, so sums round the same way on all."""


def similarities(net: Network, depth: int) -> tuple[Floats, Floats]:
    """For each slot i → j of `net.links`: S_ij, and V_j(i), the neighbour's influence on i."""
    n, links = len(net), net.links
    row, incoming = owners(links.start), susceptibility(net)
    forward = row < links.neighbour
    pairs = from_links(n, row[forward], links.neighbour[forward], links.weight[forward])
    on_owner = np.zeros(len(row))

    gather = gather_columns.for_steps(3 * count_walks(net, depth))

    def block(first: int) -> tuple[Floats, Floats]:
        return gather(incoming, links, pairs, np.arange(first, n, BLOCKS), depth, on_owner)

    shared, squares = np.zeros(len(row)), np.zeros(n)
    with ThreadPoolExecutor(min(BLOCKS, os.cpu_count() or 1)) as pool:
        for products, lengths in pool.map(block, range(BLOCKS)):
            shared[forward] += products
            squares += lengths

    back = np.argsort(links.neighbour, kind="stable")  # the slot of j → i for that of i → j
    length = np.sqrt(squares)
    unscaled = on_owner * on_owner[back] + shared + shared[back]
    theirs = length[links.neighbour]
    return ratio(unscaled, length[row] * theirs), ratio(on_owner, theirs)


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


def count_walks(net: Network, depth: int) -> float:
    """The number of walks of up to `depth` steps, which bounds the paths to be followed."""
    step = as_matrix(net.arcs, np.ones(len(net.arcs.neighbour)))
    walks, total = np.ones(len(net)), 0.0
    for _ in range(depth):
        walks = step @ walks
        total += walks.sum()
    return total


@kernel
def gather_columns(
    incoming: Adjacency,
    links: Adjacency,
    pairs: Adjacency,
    targets: Ints,
    depth: int,
    on_owner: Floats,
) -> tuple[Floats, Floats]:
    """These targets' part of Σ_k V_i(k) V_j(k) for each pair, and of each |V_i|², both unscaled.

    Also writes each neighbour's influence on a target to the target's slots of `on_owner`.
    """
    n = len(links.start) - 1
    products, squares = np.zeros(len(pairs.neighbour)), np.zeros(n)
    column, on_path = new_tally(n), np.zeros(n, np.bool_)
    for target in targets:
        follow_paths(incoming, target, depth, on_path, column)
        for slot in range(links.start[target], links.start[target + 1]):
            on_owner[slot] = column.total[links.neighbour[slot]]
        reached = counted(column)
        for at, i in enumerate(reached):
            soon = pairs.start[reached[min(at + 6, len(reached) - 1)]]
            fetch(pairs.neighbour, soon)
            fetch(products, soon)
            fetch(products, soon + 8)
            influence = column.total[i]
            squares[i] += influence * influence
            # Nearly all the time goes here. Unsigned indices spare numba a test for negative ones.
            for pair in range(np.uint64(pairs.start[i]), np.uint64(pairs.start[i + 1])):
                products[pair] += influence * column.total[np.uint32(pairs.neighbour[pair])]
        clear(column)
    return products, squares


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
        if not on_path[v]:
            add(sums, v, carried / (d * d))
            path[d], slot[d], product[d], on_path[v] = v, graph.start[v], carried, True
            d += 1
