"""The search for the shortest description: split and merge groups, and keep what shortens it.

Moving one node at a time soon gets stuck, since a new group pays only once it has many members.
So each group in turn is merged with another, split in two, or both. The nodes concerned then
settle, and the change is undone if the description has grown.
"""

import math

import numpy as np
from numpy.random import RandomState

from commdet.algorithms.block_model.moving import NOTICEABLE, attempt, new_model, one_group
from commdet.algorithms.block_model.proposing import spread_heat, tied_group
from commdet.core.arrays import Floats, Ints
from commdet.core.network import Network

PATIENCE = 4
"""The search ends after this many idle rounds in a row."""
PROGRESS = 1e-4
"""A round counts as idle if it adds less than this share to what has been saved."""
UNTIED = 0.25
"""How often the general model tries a change that pays no heed to who is tied to whom."""


class Search:
    """A partition that is being improved, and its `length` in nats less that of one group."""

    def __init__(self, net: Network, general: bool, steps: float, dice: RandomState) -> None:
        """Every node must have an edge. `steps` is the size of the whole job, for the compiler."""
        # The general model pays for each pair of groups, so that over √E groups never pay.
        room = min(len(net), math.isqrt(net.edge_count) + 10) if general else len(net)
        self._model = new_model(net.links, general, room)
        self._blocks = one_group(self._model, room)
        self._size, self._degree, self._dice = np.asarray(self._blocks.size), net.degree, dice
        self._attempt = attempt.for_steps(steps)
        self._tied_group = tied_group.for_steps(steps)
        self._spread_heat = spread_heat.for_steps(steps)
        self.labels: Ints = np.asarray(self._blocks.label)
        self.length = 0.0

    def start_from(self, labels: Ints) -> None:
        """Take up a partition, and let its nodes settle. Groups with no room join the last."""
        order = self._dice.permutation(len(labels))
        self._try(order, labels[order].clip(max=len(self._size) - 1), allowance=math.inf)

    def improve(self) -> None:
        """Try changes to every group, round after round, until they stop helping."""
        idle = 0
        while idle < PATIENCE:
            before = self.length
            for r in self._dice.permutation(np.flatnonzero(self._size)).tolist():
                for change in (self._merge, self._split, self._redivide):
                    if self._size[r]:
                        change(r)
            if self.length < before - NOTICEABLE:
                self.start_from(self.labels)
            idle = 0 if self.length < before - PROGRESS * (abs(before) + 1) else idle + 1

    # The changes

    def _merge(self, r: int) -> None:
        if (s := self._partner(r)) >= 0:
            nodes = self._members(r, s)
            self._try(nodes, np.full(len(nodes), s))

    def _split(self, r: int) -> None:
        spare = int(self._size.argmin())
        if self._size[r] > 1 and self._size[spare] == 0:
            self._divide(r, spare)

    def _redivide(self, r: int) -> None:
        if (s := self._partner(r)) >= 0:
            self._divide(r, s)

    def _divide(self, r: int, s: int) -> None:
        """Share out two groups' nodes afresh: s gets those near one of them, or the hubs."""
        nodes = self._members(r, s)
        if self._heedless():
            score = self._degree[nodes] * self._dice.uniform(1, 2, len(nodes))
        else:
            score = self._heat(nodes, nodes[0])
            if self._dice.rand() < 0.5:  # from the far end, which cuts a chain in one place only
                score = self._heat(nodes, nodes[score.argmin()])
        taken = 1 + int(self._dice.triangular(0.1, 0.5, 0.9) * (len(nodes) - 1))
        targets = np.full(len(nodes), r)
        targets[score.argsort(kind="stable")[-taken:]] = s
        self._try(nodes, targets)

    def _try(self, nodes: Ints, targets: Ints, allowance: float = NOTICEABLE) -> None:
        """A change that neither gains nor loses is kept, since it may open the way to a gain."""
        self.length += self._attempt(self._model, self._blocks, nodes.data, targets.data, allowance)

    # What to try

    def _partner(self, r: int) -> int:
        """Another group at random, most likely one that is closely tied to r, or −1 for none."""
        if not self._heedless():
            members = (self.labels == r).nonzero()[0]
            s = self._tied_group(self._model, self._blocks, members.data, self._dice.rand())
            if s >= 0:
                return s
        others = np.flatnonzero(self._size)
        return int(self._dice.choice(others[others != r])) if len(others) > 1 else -1

    def _heedless(self) -> bool:
        return self._model.general and self._dice.rand() < UNTIED

    def _heat(self, nodes: Ints, source: int) -> Floats:
        heat = np.zeros(len(self.labels))
        self._spread_heat(self._model, nodes.data, int(source), heat.data)
        return heat[nodes]

    def _members(self, r: int, s: int) -> Ints:
        """The nodes of two groups, in random order."""
        nodes: Ints = ((self.labels == r) | (self.labels == s)).nonzero()[0]
        self._dice.shuffle(nodes)
        return nodes
