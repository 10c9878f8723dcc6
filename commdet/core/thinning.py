"""Thinning a network out: by weight, degree, core or attribute, or by projecting it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from commdet.core.arrays import Flags, Ints, as_matrix, frozen, owners
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.phrases import listing

SIDES = ("mode", "bipartite")
"""The attributes in which commdet's readers and networkx record a node's side."""
MOST_PAIRS = 4_000_000


class Thinning(NamedTuple):
    """The filters, which apply in this order. The defaults keep everything."""

    project: str | None = None
    """The side of a two-mode network to keep, joined by their neighbours in common."""
    only: str | None = None
    """An attribute, of which the nodes must have one of the `values`."""
    values: tuple[str, ...] = ()
    min_weight: float | None = None
    strongest: int | None = None
    """An edge stays if it is among so many of the heaviest at either of its ends."""
    min_degree: int | None = None
    min_core: int | None = None

    def phrases(self) -> Iterator[str]:
        """Each filter that is on, in words."""
        texts = {
            "project": f"projected onto side {self.project}",
            "values": f"{self.only} is {listing(self.values, 3).replace(' and ', ' or ')}",
            "min_weight": f"weight at least {self.min_weight or 0:g}",
            "strongest": f"each node's {self.strongest} strongest",
            "min_degree": f"degree at least {self.min_degree}",
            "min_core": f"the {self.min_core}-core",
        }
        return (text for name, text in texts.items() if getattr(self, name))

    @property
    def is_on(self) -> bool:
        """Whether anything is filtered."""
        return any(self.phrases())


def two_modes(net: Network) -> str | None:
    """The attribute that puts the nodes on two sides, with every edge going across."""
    for name in (name for name in SIDES if name in net.attributes):
        cover = net.grouping(name)[1]
        side = cover.labels
        if len(cover) == 2 and cover.is_partition and (side[net.source] != side[net.target]).all():
            return name
    return None


def thinned(net: Network, how: Thinning) -> Network:
    """What the filters leave. A filter on edges also drops the nodes that it leaves with none."""
    if how.project:
        net = _projected(net, how.project)
    if how.only and how.values:
        net = net.among(_having(net, how.only, how.values))
    if how.min_weight:
        net = _with_edges(net, net.weight >= how.min_weight)
    if how.strongest:
        net = _with_edges(net, _among_strongest(net, how.strongest))
    if how.min_degree:
        net = net.among(np.flatnonzero(net.degree >= how.min_degree))
    if how.min_core:
        from commdet.core.interop import to_igraph

        cores = to_igraph(net.without_weights().without_direction())[0].coreness()
        net = net.among(np.flatnonzero(np.array(cores) >= how.min_core))
    if not len(net):
        raise InputError(f"No node is left by these filters: {', '.join(how.phrases())}.")
    return net


def _having(net: Network, attribute: str, values: tuple[str, ...]) -> Ints:
    names, cover = net.grouping(attribute)
    return np.unique(cover.member[np.isin(names, values)[cover.community]])


def _projected(net: Network, side: str) -> Network:
    attribute = two_modes(net)
    if attribute is None or side not in net.grouping(attribute)[0]:
        raise InputError("This network has no such side to project onto.")
    kept = _having(net, attribute, (side,))
    if (np.delete(net.degree, kept).astype(float) ** 2).sum() > 2 * MOST_PAIRS:
        raise InputError("This projection would have millions of edges. Try the other side.")
    ties = as_matrix(net.links, np.ones(len(net.links.neighbour)))[kept]
    shared, part = sparse.triu(ties @ ties.T, 1).tocoo(), net.among(kept)
    columns = {key: values for key, values in part.attributes.items() if key != attribute}
    return Network.build(
        part.nodes,
        shared.row,
        shared.col,
        shared.data,
        attributes=columns,
        notes=net.notes,
        name=net.name,
    )


def _with_edges(net: Network, keep: Flags) -> Network:
    source, target = frozen(net.source[keep]), frozen(net.target[keep])
    fewer = replace(net, source=source, target=target, weight=frozen(net.weight[keep]))
    return fewer.among(np.flatnonzero(fewer.degree))


def _among_strongest(net: Network, most: int) -> Flags:
    """Direction is ignored. Of equal weights, the earlier neighbour's counts as the heavier."""
    links, n = net.links, len(net)
    row = owners(links.start)
    order = np.lexsort((-links.weight, row))
    best = order[np.arange(len(row)) - links.start[row] < most]
    pairs = row[best] * n + links.neighbour[best]
    return np.isin(net.source * n + net.target, pairs) | np.isin(net.target * n + net.source, pairs)
