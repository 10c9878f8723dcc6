"""The kernel that moves nodes between groups, and says how the description length changes.

A node is lifted out of the counts, each group quotes what taking it in would cost, and it is put
down again. Arrays are held as memoryviews, which uncompiled Python reads far faster than NumPy's
arrays. Logarithms come from tables, so compiled and uncompiled runs agree to the last bit.
"""

import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from commdet.core.arrays import Adjacency
from commdet.metrics.description import ln_choose, ln_factorial
from commdet.runtime.compiler import helper, kernel

View: TypeAlias = "memoryview[Any]"
BEST = -1
"""In place of a group: whichever gives the shortest description."""
NOTICEABLE = 1e-6
"""The least saving, in nats, that rounding cannot explain."""
SWEEPS = 10
"""The most passes in which nodes settle."""
HOPE = 5
"""Settling is given up when this many more passes like the last would still not be enough."""
LN_2 = math.log(2)
GROUPS, INSIDE = 0, 1


class Model(NamedTuple):
    """What never changes: the network, and tables of the formula's terms."""

    general: bool
    start: View
    neighbour: View
    ln_factorial: View
    by_groups: View
    """For each number of groups, the terms that depend on nothing else."""
    ln_pairs: View
    """For each number of groups B, ln C(B, 2)."""


class Blocks(NamedTuple):
    """A partition, and the counts that the formula needs. Some groups are empty."""

    label: View
    size: View
    volume: View
    inner: View
    between: View
    """For the general model, the edges between r and s at r × len(size) + s."""
    totals: View
    """The number of GROUPS that have nodes, and of edges INSIDE them."""
    links: View
    """The lifted node's edges into each group."""
    near: View
    """The groups in which it has neighbours."""


def new_model(graph: Adjacency, general: bool, room: int) -> Model:
    """The tables for up to `room` groups."""
    nodes, edges = len(graph.start) - 1, len(graph.neighbour) // 2
    groups = np.arange(room + 1).clip(1, nodes)
    by_groups = ln_choose(nodes - 1, groups - 1)
    if general:
        by_groups += ln_choose(groups * (groups + 1) // 2 + edges - 1, edges)
    else:
        by_groups += np.where(groups > 1, math.log(edges + 1), 0) - ln_factorial(groups - 1)
    ln_pairs = np.log((groups * (groups - 1) / 2).clip(1))
    factorials = ln_factorial(np.arange(nodes + 2 * edges + 1))
    tables = (graph.start, graph.neighbour, factorials, by_groups, ln_pairs)
    return Model(general, *(table.data for table in tables))


def one_group(model: Model, room: int) -> Blocks:
    """Every node in group 0, with room for more groups."""
    nodes, edges = len(model.start) - 1, len(model.neighbour) // 2
    lengths = (nodes, room, room, room, room * room if model.general else 1, 2, room, room)
    blocks = Blocks(*(np.zeros(length, np.int64).data for length in lengths))
    blocks.size[0], blocks.volume[0], blocks.inner[0] = nodes, 2 * edges, edges
    blocks.totals[GROUPS], blocks.totals[INSIDE] = 1, edges
    return blocks


@kernel
def attempt(model: Model, blocks: Blocks, nodes: View, targets: View, allowance: float) -> float:
    """Move the nodes to their targets and let them settle. Returns the change in length.

    If the length grows by more than the allowance, they are all moved back.
    """
    homes, change = [blocks.label[v] for v in nodes], 0.0
    for i in range(len(nodes)):
        change += _move(model, blocks, nodes[i], targets[i])
    for _ in range(SWEEPS):
        before = change
        for v in nodes:
            change += _move(model, blocks, v, BEST)
        if change == before or change + HOPE * (change - before) > allowance:
            break
    if change <= allowance:
        return change
    for i in range(len(nodes)):
        _move(model, blocks, nodes[i], homes[i])
    return 0.0


@helper
def _move(model: Model, blocks: Blocks, v: int, target: int) -> float:
    """Move v to a group, or to the BEST, and return the change in length."""
    home, k, change = blocks.label[v], model.start[v + 1] - model.start[v], 0.0
    if target == home:
        return change
    met = count_links(model, blocks, v, 0)
    if target != BEST or model.general or blocks.links[home] < k:
        _shift(model, blocks, home, k, met, -1)
        staying = _cost(model, blocks, home, k, met)
        if target == BEST:
            target, cost = _cheapest(model, blocks, home, staying, k, met)
        else:
            cost = _cost(model, blocks, target, k, met)
        _shift(model, blocks, target, k, met, 1)
        blocks.label[v], change = target, cost - staying
    for j in range(met):
        blocks.links[blocks.near[j]] = 0
    return change


@helper
def _cheapest(
    model: Model, blocks: Blocks, home: int, staying: float, k: int, met: int
) -> tuple[int, float]:
    """The best group for the lifted node, and its cost.

    The planted model looks among its neighbours' groups. In the general model a group need not be
    tied within, so all are tried.
    """
    best, lowest = home, staying
    for j in range(len(blocks.size) if model.general else met):
        s = j if model.general else blocks.near[j]
        if s != home and blocks.size[s] > 0:
            cost = _cost(model, blocks, s, k, met)
            if cost < lowest - NOTICEABLE:
                best, lowest = s, cost
    return best, lowest


@helper
def count_links(model: Model, blocks: Blocks, v: int, met: int) -> int:
    """Add v's edges to `links`. Groups new to the first `met` of `near` go after them."""
    label, links, near = blocks.label, blocks.links, blocks.near
    for slot in range(model.start[v], model.start[v + 1]):
        s = label[model.neighbour[slot]]
        if links[s] == 0:
            near[met] = s
            met += 1
        links[s] += 1
    return met


@helper
def _shift(model: Model, blocks: Blocks, r: int, k: int, met: int, sign: int) -> None:
    """Put a node of degree k into group r's counts, or with sign −1 lift it out."""
    blocks.totals[GROUPS] += (blocks.size[r] == 0) - (blocks.size[r] + sign == 0)
    blocks.totals[INSIDE] += sign * blocks.links[r]
    blocks.size[r] += sign
    blocks.volume[r] += sign * k
    blocks.inner[r] += sign * blocks.links[r]
    if model.general:
        room = len(blocks.size)
        for j in range(met):
            s = blocks.near[j]
            if s != r:
                blocks.between[r * room + s] += sign * blocks.links[s]
                blocks.between[s * room + r] += sign * blocks.links[s]


@helper
def _cost(model: Model, blocks: Blocks, r: int, k: int, met: int) -> float:
    """The length with the lifted node in group r, but for terms that are the same for every r."""
    ln, links = model.ln_factorial, blocks.links
    n, e, m, groups = blocks.size[r], blocks.volume[r], blocks.inner[r], blocks.totals[GROUPS]
    # A group's own terms come to ln (n + e − 1)! − ln (n − 1)! − ln n! − ln m! − m ln 2.
    cost = ln[n + e + k] - ln[n + 1] + ln[m] - ln[m + links[r]] - links[r] * LN_2
    if n > 0:
        cost += ln[n - 1] - ln[n + e - 1]
    else:
        groups += 1

    if model.general:
        row = r * len(blocks.size)
        for j in range(met):
            s = blocks.near[j]
            if s != r:
                edges = blocks.between[row + s]
                cost += ln[edges] - ln[edges + links[s]]
    else:
        inside = blocks.totals[INSIDE] + links[r]
        outside = len(model.neighbour) // 2 - inside
        cost += ln[groups + inside - 1] - ln[inside]
        cost += outside * model.ln_pairs[groups] - ln[outside]
    total: float = cost + model.by_groups[groups]
    return total
