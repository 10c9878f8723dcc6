"""The textbook's networks of cliques, in which nothing is left to chance."""

import numpy as np

from commdet.core.arrays import Ints
from commdet.core.network import Network
from commdet.core.parameters import Parameter
from commdet.core.phrases import count

SIZE = Parameter(
    name="size",
    label="Nodes in a clique",
    kind="integer",
    default=5,
    minimum=3,
    maximum=40,
    help="In a clique everyone knows everyone.",
)
CLIQUES = Parameter(
    name="cliques",
    label="Cliques",
    kind="integer",
    default=30,
    minimum=2,
    maximum=1000,
    help="With enough of them, modularity prefers pairs of cliques to single ones.",
)
PATH = Parameter(
    name="path",
    label="Nodes on the bar",
    kind="integer",
    default=0,
    maximum=40,
    help="How many nodes lie between the two cliques. They are in neither known group.",
)


def ring_of_cliques(cliques: int, size: int) -> Network:
    """Each clique's last node is joined to the first of the next."""
    n = cliques * size
    first = np.arange(0, n, size)
    ring = np.stack((first + size - 1, (first + size) % n))
    return Network.build(
        range(1, n + 1),
        *np.hstack((_cliques_from(first, size), ring)),
        attributes={"community": [v // size + 1 for v in range(n)]},
        notes=[f"{cliques:,} cliques of {size} nodes, each joined to the next by one edge."],
        name="ring-of-cliques",
    )


def barbell(size: int, path: int) -> Network:
    """Two cliques, with `path` nodes in a row between them."""
    bar = np.arange(size - 1, size + path)
    between = f"a path through {count(path, 'node')}" if path else "one edge"
    return Network.build(
        range(1, 2 * size + path + 1),
        *np.hstack((_cliques_from(np.array([0, size + path]), size), (bar, bar + 1))),
        attributes={"community": [1] * size + [None] * path + [2] * size},
        notes=[f"Two cliques of {size} nodes, joined by {between}."],
        name="barbell",
    )


def _cliques_from(first: Ints, size: int) -> Ints:
    """The sources and the targets of the cliques that start at these nodes."""
    return np.array([np.add.outer(first, ends).ravel() for ends in np.triu_indices(size, 1)])
