"""The kernels that suggest what to try: a group to merge with, and a line to split along."""

from commdet.algorithms.block_model.moving import Blocks, Model, View, count_links
from commdet.runtime.compiler import kernel

HOPS = 30
"""The farthest that heat is spread."""


@kernel
def tied_group(model: Model, blocks: Blocks, members: View, luck: float) -> int:
    """A group that these members of one group have edges to, or −1 if there is none.

    `luck`, from 0 to 1, draws it with odds of (edges to it)² / its volume.
    """
    met, total, chosen = 0, 0.0, -1
    for v in members:
        met = count_links(model, blocks, v, met)
    blocks.links[blocks.label[members[0]]] = 0
    for j in range(met):
        total += blocks.links[blocks.near[j]] ** 2 / blocks.volume[blocks.near[j]]
    left = luck * total
    for j in range(met):
        s = blocks.near[j]
        if left >= 0 and blocks.links[s] > 0:
            chosen, left = s, left - blocks.links[s] ** 2 / blocks.volume[s]
        blocks.links[s] = 0
    return chosen


@kernel
def spread_heat(model: Model, nodes: View, source: int, heat: View) -> None:
    """Heat one of the nodes, and let it spread among them until it reaches no new one.

    `heat` has a place for every node of the network, and starts at 0.
    """
    start, neighbour, gained = model.start, model.neighbour, [0.0] * len(nodes)
    heat[source] = 1.0
    for _ in range(HOPS):
        for i, v in enumerate(nodes):
            around = 0.0
            for slot in range(start[v], start[v + 1]):
                around += heat[neighbour[slot]]
            gained[i] = around / (start[v + 1] - start[v])
        reached = 0
        for i, v in enumerate(nodes):
            reached += heat[v] == 0 and gained[i] > 0
            heat[v] += gained[i]
        if reached == 0:
            break
