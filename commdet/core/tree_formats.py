"""A merge tree in the two forms that other programs read."""

import re
from collections.abc import Sequence

import numpy as np

from commdet.core.arrays import Floats
from commdet.core.merge_tree import MergeTree


def _members(tree: MergeTree) -> list[list[int]]:
    members: list[list[int]] = [[] for _ in range(tree.leaves)]
    for v, leaf in enumerate(tree.leaf.tolist()):
        members[leaf].append(v)
    return members


def _roots(tree: MergeTree) -> list[int]:
    roots: list[int] = np.unique(tree.labels(tree.roots)).tolist()
    return roots


def linkage(tree: MergeTree) -> Floats:
    """See `Hierarchy.to_linkage`."""
    n, rows = len(tree.leaf), list[tuple[int, int, int, int]]()
    size = [1] * n

    def join(clusters: Sequence[int], height: int) -> int:
        joined = clusters[0]
        for other in clusters[1:]:
            size.append(size[joined] + size[other])
            rows.append((min(joined, other), max(joined, other), height, size[-1]))
            joined = len(size) - 1
        return joined

    cluster = [join(members, 0) for members in _members(tree)]
    for step, (a, b) in enumerate(tree.merges.tolist(), start=1):
        cluster.append(join([cluster[a], cluster[b]], step))
    join([cluster[root] for root in _roots(tree)], len(tree.merges) + 1)
    return np.array(rows, np.float64).reshape(-1, 4)


def newick(tree: MergeTree, names: Sequence[str]) -> str:
    """See `Hierarchy.to_newick`. It uses no recursion, because trees can be very deep."""
    members, merges, roots = _members(tree), tree.merges.tolist(), _roots(tree)
    top = tree.leaves + len(merges)  # an added root, if the tree is a forest

    def height(branch: int) -> int:
        return max(0, branch - tree.leaves + 1)

    parts: list[str] = []
    waiting: list[int | str] = [";\n", top if len(roots) > 1 else roots[0]]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            parts.append(item)
        elif item < tree.leaves:
            tips = [_quoted(names[v]) for v in members[item]]
            parts.append(tips[0] if len(tips) == 1 else f"({':0,'.join(tips)}:0)")
        else:
            parts.append("(")
            children = roots if item == top else merges[item - tree.leaves]
            for i, child in enumerate(reversed(children)):
                waiting += [f":{height(item) - height(child)}{',' if i else ')'}", child]
    return "".join(parts)


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9.-]+", name) else "'" + name.replace("'", "''") + "'"
