"""NMI at every level of a hierarchy, from the fewest communities up, found merge by merge."""

import math
from collections import Counter

import numpy as np

from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.merge_tree import MergeTree
from commdet.metrics.agreement import normalised_information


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
