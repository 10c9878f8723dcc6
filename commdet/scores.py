"""The three node scores that the papers introduce. Each returns a dict from node id to value."""

from collections.abc import Hashable

from commdet.algorithms.declaration import Job
from commdet.algorithms.lincom import START, THRESHOLD, walk_from
from commdet.algorithms.local_influence import influence
from commdet.algorithms.lsi import superiority
from commdet.core.arrays import ratio
from commdet.core.network import NetworkLike, as_network

__all__ = ["ins", "local_influence", "lsi"]


def local_influence(network: NetworkLike) -> dict[Hashable, float]:
    """A node's degree times the sum of its neighbours' degrees, each times the edge's weight.

    >>> import commdet
    >>> local_influence(commdet.load("karate"))[34]
    1105.0
    """
    net = as_network(network)
    return dict(zip(net.nodes, influence(net).tolist(), strict=True))


def lsi(network: NetworkLike) -> dict[Hashable, float]:
    """The local superiority index, from −1 to 1: a node's degree against its neighbours' mean.

    >>> import commdet
    >>> round(lsi(commdet.load("karate"))[34], 4)
    0.6328
    """
    net = as_network(network)
    return dict(zip(net.nodes, superiority(net).tolist(), strict=True))


def ins(
    network: NetworkLike, threshold: float = 0.75, start: Hashable | None = None
) -> dict[Hashable, float]:
    """The share of a node's neighbours that LINCOM's traversal had reached on discovering it.

    The threshold and the start steer the traversal, and so change the scores.

    >>> import commdet
    >>> ins(commdet.load("lincom-example"), threshold=0.66)["L"]
    0.25
    """
    net = as_network(network)
    walk = walk_from(Job(net), START.check(start, net), THRESHOLD.check(threshold))
    return dict(zip(net.nodes, ratio(walk.reached, net.degree).tolist(), strict=True))
