"""A dendrogram as arrays, and what can be read from it for all cuts at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from commdet.core.arrays import Floats, Ints
from commdet.core.cover import Cover


@dataclass(frozen=True, eq=False)
class MergeTree:
    """Groups of nodes (the leaves) and the order in which they merge, two at a time.

    *Branches* are numbered as in SciPy: the leaves first, then one for each merge. A disconnected
    network gives a forest, with fewer merges than a single tree would have.
    """

    leaf: Ints
    """The leaf of each node."""
    merges: Ints
    """For each merge, its two branches."""
    proximity: Floats | None = None
    """For each merge, how close the two were, if the algorithm tells."""

    @cached_property
    def leaves(self) -> int:
        """The number of leaves, which is the most communities that a cut can give."""
        return int(self.leaf.max()) + 1

    @property
    def roots(self) -> int:
        """The fewest communities that a cut can give."""
        return self.leaves - len(self.merges)

    def labels(self, communities: int) -> Ints:
        """The branch that each node is on when the tree is cut into this many communities."""
        done = self.leaves - communities
        above = np.arange(self.leaves + done)
        above[self.merges[:done]] = self.leaves + np.arange(done)[:, None]
        while not np.array_equal(higher := above[above], above):
            above = higher
        return above[self.leaf]

    def branches(self, cut: Cover) -> list[int]:
        """The branch of each community of a cut."""
        branches: list[int] = self.labels(len(cut))[cut.member[cut.start[:-1]]].tolist()
        return branches

    def totals(self, values: Floats | Ints) -> Floats:
        """For each branch, the sum of a value over its nodes."""
        totals = np.bincount(self.leaf, values).tolist()
        for a, b in self.merges.tolist():
            totals.append(totals[a] + totals[b])
        return np.array(totals)

    def joined_at(self, u: Ints, v: Ints) -> Ints:
        """For pairs of nodes, how many merges it takes to unite them; one too many if none does."""
        above, when = self._union_find
        a, b = self.leaf[u], self.leaf[v]
        steps = np.zeros(len(a), np.int64)
        apart = np.flatnonzero(a != b)
        while len(apart):  # the one that was absorbed sooner climbs
            first = np.where(when[a[apart]] < when[b[apart]], a[apart], b[apart])
            a[apart], b[apart] = above[first], a[apart] + b[apart] - first
            steps[apart] = when[first]
            apart = apart[(a[apart] != b[apart]) & (when[first] <= len(self.merges))]
        return steps

    @cached_property
    def _union_find(self) -> tuple[Ints, Ints]:
        """Which leaf absorbed each leaf, and at which merge. The larger always absorbs."""
        above, when = np.arange(self.leaves), np.full(self.leaves, len(self.merges) + 1)
        standing, size = list(range(self.leaves)), [1] * self.leaves
        for step, (a, b) in enumerate(self.merges.tolist(), start=1):
            small, large = (a, b) if size[a] < size[b] else (b, a)
            above[standing[small]], when[standing[small]] = standing[large], step
            standing.append(standing[large])
            size.append(size[a] + size[b])
        return above, when
