"""Measures at every level of a hierarchy, found merge by merge instead of cut by cut.

Each curve runs from the fewest communities to the most.
"""

import math
from collections import Counter

import numpy as np

from commdet.arrays import Floats, owners, sums
from commdet.cover import Cover
from commdet.merge_tree import MergeTree
from commdet.metrics.agreement import normalised_information
from commdet.network import Network


def modularity_curve(net: Network, tree: MergeTree) -> Floats | None:
    """Modularity at each level, or None if there are no edges."""
    arcs, steps = net.arcs, len(tree.merges)
    if arcs.weight.sum() == 0:
        return None
    tail, share = owners(arcs.start), arcs.weight / arcs.weight.sum()
    inside = sums(tree.joined_at(tail, arcs.neighbour), share, steps + 2)[:-1]
    out = tree.totals(sums(tail, share, len(net)))
    into = tree.totals(sums(arcs.neighbour, share, len(net)))
    a, b = tree.merges.T
    at_first = out[: tree.leaves] @ into[: tree.leaves]
    expected = np.append(at_first, out[a] * into[b] + out[b] * into[a])
    return np.cumsum(inside - expected)[::-1]


def nmi_curve(tree: MergeTree, known: Cover) -> Floats | None:
    """NMI at each level, on the nodes with a known group. None if the groups overlap."""
    n = len(known.member)
    if n == 0 or known.memberships.max() > 1:
        return None

    def term(size: int) -> float:
        return -size / n * math.log(size / n) if size else 0.0

    makeup: list[Counter[int]] = [Counter() for _ in range(tree.leaves)]
    for leaf, group in zip(tree.leaf[known.member].tolist(), known.community.tolist(), strict=True):
        makeup[leaf][group] += 1
    size = [counts.total() for counts in makeup]
    own = [math.fsum(map(term, size))]
    joint = [math.fsum(term(shared) for counts in makeup for shared in counts.values())]
    for a, b in tree.merges.tolist():
        small, large = sorted((makeup[a], makeup[b]), key=len)
        change = 0.0
        for group, shared in small.items():
            change += term(large[group] + shared) - term(large[group]) - term(shared)
            large[group] += shared
        makeup.append(large)
        size.append(size[a] + size[b])
        own.append(own[-1] + term(size[-1]) - term(size[a]) - term(size[b]))
        joint.append(joint[-1] + change)
    theirs = math.fsum(map(term, known.sizes.tolist()))
    return normalised_information(np.array(own) + theirs, joint)[::-1]
