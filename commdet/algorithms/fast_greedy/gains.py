"""What each of fast greedy's merges was chosen from.

Merging two communities gains

    gain = (edges between them) − (one's total degree) × (the other's) / 2m

which is m times the rise in modularity. Only pairs with an edge between them can gain.
"""

from collections.abc import Sequence
from heapq import nlargest
from typing import Any, NamedTuple

from commdet.algorithms.classic import Ties

MOST_LOGGED = 5


class Pair(NamedTuple):
    """Two branches of the tree, what merging them gains, and the numbers that say so."""

    branches: tuple[int, int]
    gain: float
    edges: float
    degrees: tuple[float, float]


def log_gains(ties: Ties, merges: Sequence[Sequence[int]], log: list[tuple[Any, ...]]) -> None:
    """Before each merge, log its pair, the best of the others, and how many there were in all."""
    degree = [sum(around.values()) for around in ties]
    two_m = sum(degree)
    between = {(a, b): w for a, around in enumerate(ties) for b, w in around.items() if a < b}

    def gain(ends: tuple[int, int]) -> float:
        return between[ends] - degree[ends[0]] / two_m * degree[ends[1]]

    def pair(ends: tuple[int, int]) -> Pair:
        return Pair(ends, gain(ends), between[ends], (degree[ends[0]], degree[ends[1]]))

    for a, b in map(sorted, merges):
        rivals = nlargest(MOST_LOGGED - 1, (ends for ends in between if ends != (a, b)), key=gain)
        log.append(("merge", pair((a, b)), list(map(pair, rivals)), len(between)))
        union = len(degree)
        degree.append(degree[a] + degree[b])
        for ends in [ends for ends in between if a in ends or b in ends]:
            weight = between.pop(ends)
            for other in set(ends) - {a, b}:
                between[other, union] = between.get((other, union), 0) + weight
