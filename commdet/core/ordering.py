"""The order of nodes, which settles every tie and so makes results independent of row order."""

import re
from collections.abc import Hashable, Iterable
from numbers import Real
from typing import Any

import numpy as np

from commdet.core.arrays import Floats, Ints

TIE = 1e-9
"""Two floats within this relative distance count as equal."""

_DIGITS = re.compile(r"([0-9]+)")


def in_natural_order(nodes: Iterable[Hashable]) -> list[Hashable]:
    """Sort ids as a person would: numbers by value, then text, then tuples, then the rest.

    >>> in_natural_order(["n10", (1, 2), "N2", 10, 2])
    [2, 10, 'N2', 'n10', (1, 2)]
    """
    ids: list[Any] = list(nodes)
    return sorted(ids) if set(map(type, ids)) == {int} else sorted(ids, key=_key)


def _key(node: object) -> tuple[Any, ...]:
    if isinstance(node, str):
        parts: list[Any] = _DIGITS.split(node.casefold())
        # Runs of digits compare by length and then as text, which is by value at any size.
        parts[1::2] = [(len(run), run) for run in (run.lstrip("0") for run in parts[1::2])]
        return (1, parts, node)
    if isinstance(node, Real) and node == node:  # NaN has no place by value
        return (0, node)
    if isinstance(node, tuple):
        return (2, [_key(part) for part in node])
    if isinstance(node, frozenset):
        return (3, sorted(_key(part) for part in node))
    return (4, type(node).__qualname__, _key(repr(node)))


def best_first(values: Floats | Ints) -> Ints:
    """Positions by falling value. Tied values keep their order.

    >>> best_first(np.array([0.3, 0.1 + 0.2, 0.9])).tolist()
    [2, 0, 1]
    """
    order = np.argsort(-values, kind="stable")
    falling = values[order]
    drops = falling[:-1] - falling[1:] > TIE * np.abs(falling[:-1])
    if (drops | (falling[:-1] == falling[1:])).all():
        return order
    tier = np.concatenate(([0], np.cumsum(drops)))
    return order[np.lexsort((order, tier))]
