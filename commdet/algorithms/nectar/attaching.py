"""NECTAR's optional last step: nodes that were left alone join their neighbours."""

from collections import Counter

from commdet.core.arrays import Adjacency
from commdet.core.cover import Cover
from commdet.runtime.compiler import Log
from commdet.runtime.kernel_tools import neighbours


def attach_lone_nodes(graph: Adjacency, cover: Cover, log: Log) -> Cover:
    """Each lone node joins the commonest community among its neighbours, until none can.

    Nodes join in waves, outward from the communities, so no row is read more than twice. A tie
    goes to the first neighbour's community, and among that neighbour's to the first in the cover.
    """
    communities = [list(members) for members in cover.lists()]
    held: list[list[int]] = [[] for _ in range(cover.n)]  # empty for a lone node
    for c, members in enumerate(communities):
        for v in members if len(members) > 1 else ():
            held[v].append(c)

    asked = {v for v in range(cover.n) if not held[v]}
    while asked:
        wave = {}
        for v in sorted(asked):
            around = neighbours(graph, v).tolist()
            if votes := Counter(c for u in around for c in held[u]):
                wave[v] = max(votes, key=votes.__getitem__)
                if log is not None:
                    log.append(("attach", v, next(u for u in around if wave[v] in held[u])))
        for v, c in wave.items():
            held[v].append(c)
            communities[c].append(v)
        asked = {u for v in wave for u in neighbours(graph, v).tolist() if not held[u]}

    remaining = [members for members in communities if len(members) > 1 or not held[members[0]]]
    return Cover.from_lists(cover.n, remaining).tidied()
