"""Where the nodes go. Seeded, and independent of the algorithm, so that the picture holds still.

Distances are in units of the gap between neighbouring nodes: nodes keep about 1 apart.
"""

import math
from collections.abc import Hashable

import igraph
import numpy as np
from scipy.spatial import KDTree

from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.interop import seeded_igraph, to_igraph
from commdet.core.network import Network, NetworkLike, as_network
from commdet.core.result import Result

ASPECT = 1.45
"""The width of the picture over its height."""
MOST_FOR_FORCES = 1500
"""Forces act between all pairs, so a larger network is laid out one dense part at a time."""


def layout(net: Network) -> Floats:
    """An x and a y for each node, centred on 0."""
    graph, _ = to_igraph(net.without_weights().without_direction())
    with seeded_igraph(0):
        return _arrange(graph, tries=8)


def positions(network: NetworkLike | Result) -> dict[Hashable, tuple[float, float]]:
    """Each node's x and y, as in commdet's pictures."""
    net = network.network if isinstance(network, Result) else as_network(network)
    return {node: (x, -y) for node, (x, y) in zip(net.nodes, layout(net).tolist(), strict=True)}


def layout_seconds(net: Network) -> float:
    """Roughly how long `layout` takes on a slow laptop."""
    return 1e-6 * len(net) * min(len(net), MOST_FOR_FORCES)


def _arrange(graph: igraph.Graph, tries: int = 1) -> Floats:
    n = graph.vcount()
    if n < 3:
        return _centred(np.array([[0.0, 0.0], [2.0, 0.0]])[:n])
    parts = Cover.from_labels(np.array(graph.connected_components().membership))
    if len(parts) > 1:
        return _on_shelves(graph, parts)
    if n <= MOST_FOR_FORCES:
        return _by_forces(graph, tries)
    parts = Cover.from_labels(np.array(graph.community_multilevel().membership))
    return _as_islands(graph, parts) if len(parts) > 1 else _spiral(graph)


def _by_forces(graph: igraph.Graph, tries: int) -> Floats:
    """Fruchterman and Reingold's springs, stiffer between nodes with neighbours in common.

    Springs can settle in a tangle, so a small network gets several tries, and keeps the one in
    which the stiff springs are shortest.
    """
    n, edges = graph.vcount(), graph.get_edgelist()
    stiffness = 0.12 + 3 * np.array(graph.similarity_jaccard(pairs=edges)) ** 1.5
    ends = np.array(edges).T

    def attempt() -> tuple[float, Floats]:
        found = graph.layout_fruchterman_reingold(
            weights=stiffness.tolist(), niter=300 if n <= 300 else 150, grid=False
        )
        xy = np.array(found.coords)
        lengths = np.hypot(*(xy[ends[0]] - xy[ends[1]]).T)
        return float(stiffness @ lengths / np.sqrt(xy.var(axis=0).sum())), xy

    attempts = (attempt() for _ in range(int(np.clip(tries * (120 / n) ** 2, 1, tries))))
    xy = _lying_flat(min(attempts, key=lambda outcome: outcome[0])[1])
    # Draw in the far tails, which would otherwise leave the core a speck.
    radius = np.hypot(*xy.T) + 1e-9
    rim = np.quantile(radius, 0.8)
    beyond = (radius / rim - 1).clip(0)
    xy *= ((np.minimum(radius, rim) + rim * np.log1p(2 * beyond) / 2) / radius)[:, None]
    xy *= (0.85 if n <= 150 else 0.62) * math.sqrt(n) / np.sqrt((xy**2).sum(axis=1).mean())
    return _centred(apart(xy, np.full(n, 0.55)))


def _lying_flat(xy: Floats) -> Floats:
    """Turn the long axis level, put the first node at the upper left, and lean toward ASPECT."""
    xy = xy - xy.mean(axis=0)
    xy = xy @ np.linalg.eigh(xy.T @ xy)[1][:, ::-1]
    xy *= np.where(xy[0] > 0, -1, 1)
    width, height = np.ptp(xy, axis=0) + 1e-9
    return np.asarray(xy * (1, np.clip(width / height / ASPECT, 0.75, 1.5)))


def apart(xy: Floats, radius: Floats, rounds: int = 120) -> Floats:
    """Push discs away from each other until they hardly overlap."""
    xy = xy + np.random.RandomState(0).normal(scale=1e-3, size=xy.shape)
    for _ in range(rounds):
        a, b = KDTree(xy).query_pairs(2 * radius.max(), output_type="ndarray").T
        away = xy[a] - xy[b]
        distance = np.hypot(*away.T) + 1e-9
        overlap = (radius[a] + radius[b] - distance).clip(0)
        if overlap.max(initial=0) < 0.05:
            break
        push, yields = (
            away * (0.8 * overlap / distance)[:, None],
            radius[b] / (radius[a] + radius[b]),
        )
        np.add.at(xy, a, push * yields[:, None])
        np.add.at(xy, b, -push * (1 - yields)[:, None])
    return xy


def _each_part(graph: igraph.Graph, parts: Cover) -> list[tuple[list[int], Floats]]:
    return [
        (members, _arrange(graph.induced_subgraph(members)) if members[1:] else np.zeros((1, 2)))
        for members in parts.lists()
    ]


def _on_shelves(graph: igraph.Graph, parts: Cover) -> Floats:
    """Components in columns from left to right, the largest first."""
    pieces = _each_part(graph, parts)
    boxes = np.array([np.ptp(xy, axis=0) + 1.8 for _, xy in pieces])
    height = max(boxes[:, 1].max(), math.sqrt(boxes.prod(axis=1).sum() / ASPECT))
    placed, left, top, widest = np.zeros((graph.vcount(), 2)), 0.0, 0.0, 0.0
    for (members, xy), box in zip(pieces, boxes, strict=True):
        if top + box[1] > 1.1 * height:
            left, top, widest = left + widest, 0.0, 0.0
        placed[members] = xy + (left, top) + box / 2
        top, widest = top + box[1], max(widest, box[0])
    return _centred(placed)


def _as_islands(graph: igraph.Graph, parts: Cover) -> Floats:
    """Each dense part laid out alone, and the parts laid out as a network of discs."""
    pieces = _each_part(graph, parts)
    between = graph.copy()
    between.contract_vertices(parts.labels.tolist())
    radius = np.array([np.quantile(np.hypot(*xy.T), 0.95) + 1 for _, xy in pieces])
    centres = _arrange(between.simplify())
    centres = apart(centres * np.sqrt((radius**2).mean()) * 0.8, radius, rounds=400)
    placed = np.zeros((graph.vcount(), 2))
    for (members, xy), centre in zip(pieces, centres, strict=True):
        placed[members] = xy + centre
    return _centred(placed)


def _spiral(graph: igraph.Graph) -> Floats:
    """For a network with no parts, such as a star: a sunflower with the hubs in the middle."""
    place = np.argsort(np.argsort(-np.array(graph.degree()), kind="stable"))
    angle = place * math.pi * (3 - math.sqrt(5))
    return _centred(0.8 * np.sqrt(place)[:, None] * np.column_stack((np.cos(angle), np.sin(angle))))


def _centred(xy: Floats) -> Floats:
    centred: Floats = xy - (xy.min(axis=0) + xy.max(axis=0)) / 2 if len(xy) else xy
    return centred
