"""One cache for all that pages work out, bounded by the size of the networks that it keeps alive.

Networks and results hash by identity. So everyone shares the work on a sample, while an upload's
entries can be reached only through the session that holds it.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

from commdet.core.network import Network

F = TypeVar("F", bound=Callable[..., Any])
BUDGET = 2_000_000
"""In nodes and edges, counted afresh for each entry. One costs up to about 100 bytes."""
LEAST_COST = 2500
ALWAYS_KEPT = 24
"""Enough entries for one page, so that a network larger than the budget is not redone forever."""
MISSING: Any = object()

_entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
_lock = threading.Lock()


def recall(key: Hashable) -> Any:
    """What was kept under a key, or MISSING."""
    with _lock:
        if key not in _entries:
            return MISSING
        _entries.move_to_end(key)
        return _entries[key][0]


def keep(key: tuple[Any, ...], value: Any) -> Any:
    """Remember a value. If another thread was first, its value stands, and is returned."""
    held = (getattr(part, "network", part) for part in (*key, value))
    cost = max([LEAST_COST, *(len(x) + x.edge_count for x in held if isinstance(x, Network))])
    with _lock:
        value, _ = _entries.setdefault(key, (value, cost))
        total = sum(cost for _, cost in _entries.values())
        while total > BUDGET and len(_entries) > ALWAYS_KEPT:
            total -= _entries.popitem(last=False)[1][1]
    return value


def remembered(function: F) -> F:
    """Cache a function of hashable, positional arguments."""

    @wraps(function)
    def recalling(*arguments: Hashable) -> Any:
        value = recall(key := (function, *arguments))
        return keep(key, function(*arguments)) if value is MISSING else value

    return cast(F, recalling)
