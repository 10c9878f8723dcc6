"""Clique percolation as it is taught: a clique of k nodes rolls, swapping one node at a time.

>>> bow_tie = [{1, 2}, {0, 2, 3}, {0, 1, 3}, {1, 2, 4, 5}, {3, 5}, {3, 4}]
>>> roll_cliques(bow_tie, 3, [])
[{0, 1, 2, 3}, {3, 4, 5}]
"""

from collections.abc import Iterator, Sequence
from typing import Any

from commdet.core.errors import InputError

MOST_CLIQUES = 100_000
"""Of up to k nodes. A dense network has astronomically many."""
Clique = frozenset[int]


def roll_cliques(around: Sequence[set[int]], k: int, log: list[tuple[Any, ...]]) -> list[set[int]]:
    """The nodes of each community, given each node's neighbours."""
    cliques = cliques_of(around, k)
    log.append(("cliques", len(cliques)))
    unvisited, communities = set(cliques), []
    for first in cliques:
        if first not in unvisited:
            continue
        unvisited.remove(first)
        log.append(("start", first))
        community, trail = set(first), [(first, rolls(around, first))]
        while trail:
            here, ways = trail[-1]
            there = next((clique for clique in ways if clique in unvisited), None)
            if there is None:  # a dead end, so back up
                trail.pop()
            else:
                unvisited.remove(there)
                log.append(("roll", here, there))
                community |= there
                trail.append((there, rolls(around, there)))
        log.append(("stuck",))
        communities.append(community)
    return communities


def rolls(around: Sequence[set[int]], clique: Clique) -> Iterator[Clique]:
    """The cliques that share all but one of this one's nodes."""
    for dropped in sorted(clique):
        kept = clique - {dropped}
        for v in sorted(set.intersection(*(around[u] for u in kept)) - {dropped}):
            yield kept | {v}


def cliques_of(around: Sequence[set[int]], k: int) -> list[Clique]:
    """Every set of k nodes that all know each other, in node order."""
    found, tried = [], 0

    def extend(clique: Clique, candidates: list[int]) -> None:
        nonlocal tried
        if (tried := tried + 1) > MOST_CLIQUES:
            raise InputError(
                "This network has too many cliques to roll through one by one. Lower the clique "
                "size, or try a sparser network, such as karate or dolphins."
            )
        if len(clique) == k:
            found.append(clique)
        elif len(clique) + len(candidates) >= k:
            for place, v in enumerate(candidates):
                extend(clique | {v}, [u for u in candidates[place + 1 :] if u in around[v]])

    extend(frozenset(), list(range(len(around))))
    return found
