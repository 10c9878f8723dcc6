"""A network as Python prints it: a list of edges, or a dict of each node's neighbours."""

import ast
import json
import re
from typing import Any

from commdet.core.errors import InputError

LONGEST = 2_000_000
"""Characters. Python's parser takes hundreds of bytes for each."""

_START = re.compile(r"\s*(?:\w*View\()?(?=\[\s*(?:\(|\[\s*')|\{\s*(?:\(|(?:'[^'\n]*'|\d+)\s*:))")
_REMEDY = "Write an edge on each line instead, as networkx.write_edgelist does."


def as_json(text: str) -> str | None:
    """The same network as JSON, or None if the text does not begin as such a list or dict does.

    >>> as_json("EdgeView([('a', 'b'), ('b', 'c')])")
    '{"edges": [["a", "b"], ["b", "c"]]}'
    """
    if not (start := _START.match(text)):
        return None
    if len(text) > LONGEST:
        raise InputError(f"This is too long to read as a Python list or dict. {_REMEDY}")
    body = text[start.end() :].rstrip()
    try:
        value = ast.literal_eval(body.removesuffix(")") if "(" in start[0] else body)
        if isinstance(value, dict):
            return json.dumps(_from_neighbours(value))
        return json.dumps(_from_edges(value, has_keys="MultiEdgeView" in start[0]))
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise InputError(
            "This begins like a Python list or dict, but is no whole list of edges, nor a dict of "
            f"each node's neighbours. {_REMEDY}"
        ) from None


def _from_edges(edges: Any, has_keys: bool) -> dict[str, Any]:
    if not all(isinstance(edge, tuple | list) and len(edge) in (2, 3, 4) for edge in edges):
        raise ValueError
    return {"edges": [_parallel(*x) if x[3:] or (has_keys and x[2:]) else x for x in edges]}


def _parallel(u: Any, v: Any, key: Any, data: Any = None) -> tuple[Any, Any, dict[Any, Any]]:
    """An edge of a multigraph, whose key is no weight."""
    return u, v, {"key": key} | ({} if data is None else data)


def _holds_parallels(data: Any) -> bool:
    return isinstance(data, dict) and {type(x) for x in data.values()} == {dict}


def _from_neighbours(lists: dict[Any, Any]) -> dict[str, Any]:
    if not all(isinstance(others, list | set | tuple | dict) for others in lists.values()):
        raise ValueError
    edges: list[tuple[Any, ...]] = [
        (u, v, others[v]) if isinstance(others, dict) else (u, v)
        for u, others in lists.items()
        for v in (sorted(others, key=str) if isinstance(others, set) else others)
    ]
    if 2 * sum(edge[1] in lists for edge in edges) < len(edges):  # more likely groups' members
        raise ValueError
    if all(_holds_parallels(edge[-1]) for edge in edges):
        edges = [_parallel(u, v, *item) for u, v, keyed in edges for item in keyed.items()]
    return {"nodes": list(lists), "edges": edges}
