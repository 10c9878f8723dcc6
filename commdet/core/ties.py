"""The table of ties: a row for each tie as it was given. A network's edges follow from it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from commdet.core.arrays import Flags, Floats, Ints, frozen, sums

Column = NDArray[Any]
"""Whole numbers, floats with NaN for a gap, or any other values with None for a gap."""
RESERVED = ("source", "target", "weight")


@dataclass(frozen=True, eq=False)
class Ties:
    """Rows may repeat a pair, or join a node to itself. The ends are the numbers of nodes."""

    source: Ints
    target: Ints
    weight: Floats | None = None
    columns: Mapping[str, Column] = field(default_factory=dict)
    mirrored: bool = False
    """Whether each undirected tie was listed from both its ends, and so counts once."""

    def __len__(self) -> int:
        return len(self.source)

    def rows(self, keep: Flags | Ints) -> "Ties":
        """Some of the rows, with all their columns."""
        weight = None if self.weight is None else self.weight[keep]
        columns = {name: column[keep] for name, column in self.columns.items()}
        return Ties(self.source[keep], self.target[keep], weight, columns, self.mirrored)

    def renumbered(self, number: Ints) -> "Ties":
        """The same ties after node v has become node number[v]."""
        number = number.astype(np.int32)
        return replace(self, source=number[self.source], target=number[self.target])

    def weighing(self, weight: Floats | None) -> "Ties":
        """The same ties with other weights, or none. The present ones become a column."""
        if self.weight is None:
            return replace(self, weight=weight)
        columns = named([*self.columns.items(), ("weight", self.weight)])
        return replace(self, weight=weight, columns=columns)

    def pairs(self, n: int, directed: bool) -> Ints:
        """For each row a number, which is the same for all rows of one edge."""
        tail, head = self.source, self.target
        if not directed:
            tail, head = np.minimum(tail, head), np.maximum(tail, head)
        return tail.astype(np.int64) * n + head

    def edges(self, n: int, directed: bool) -> tuple[Ints, Ints, Floats]:
        """The distinct pairs of different nodes in order, with the total weight of each."""
        proper = self.source != self.target
        pairs, which = np.unique(self.pairs(n, directed)[proper], return_inverse=True)
        if self.weight is None:
            total = np.ones(len(pairs))
        elif self.mirrored:
            sides = 2 * which + (self.source > self.target)[proper]
            total = _totals(sides, self.weight[proper], 2 * len(pairs)).reshape(-1, 2).max(axis=1)
        else:
            total = _totals(which, self.weight[proper], len(pairs))
        source, target = np.divmod(pairs, max(n, 1))
        return frozen(source), frozen(target), frozen(total)


def _totals(which: Ints, weight: Floats, length: int) -> Floats:
    # Adding in order of size makes the totals independent of row order, to the last bit.
    order = slice(None) if np.bincount(which, minlength=1).max() < 2 else np.argsort(weight)
    return sums(which[order], weight[order], length)


def as_column(values: Sequence[Any]) -> Column:
    """Values in the most compact array that keeps them exact."""
    kinds = set(map(type, values))
    if any(issubclass(kind, np.number | np.bool_ | np.str_) for kind in kinds):
        values = [x.item() if isinstance(x, np.number | np.bool_ | np.str_) else x for x in values]
        kinds = set(map(type, values))
    if float in kinds and not kinds <= {float, type(None)}:
        values = [None if type(x) is float and x != x else x for x in values]
        kinds = set(map(type, values))
    if kinds == {int} and min(values) >= -(2**63) and max(values) < 2**63:
        return np.array(values, np.int64)
    may_round = int in kinds and any(type(x) is int and abs(x) > 2**53 for x in values)
    if float in kinds and kinds <= {int, float, type(None)} and not may_round:
        return np.array(values, np.float64)
    return np.fromiter(values, object, len(values))


def cells(column: Column) -> list[Any]:
    """A column's values as Python has them, with None for a gap."""
    values: list[Any] = column.tolist()
    return [None if x != x else x for x in values] if column.dtype.kind == "f" else values


def numbers(column: Column) -> Floats | None:
    """A column as floats with NaN for a gap, or None unless it holds numbers and nothing else."""
    if column.dtype == object and not set(map(type, column)) <= {int, float, type(None)}:
        return None
    try:
        values = column.astype(np.float64, copy=False)
    except OverflowError:
        return None
    return None if np.isnan(values).all() else values


def named(columns: Iterable[tuple[str, Column]]) -> dict[str, Column]:
    """Columns by name. A name that is taken, as the three of every tie are, gets a prefix.

    >>> list(named([("weight", np.ones(1)), ("kind", np.ones(1))]))
    ['given_weight', 'kind']
    """
    found: dict[str, Column] = {}
    for name, column in columns:
        while name in RESERVED or name in found:
            name = f"given_{name}"
        found[name] = column
    return found
