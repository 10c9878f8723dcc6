"""Communities in whichever form a caller has them, as sets of nodes."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from commdet.core.errors import InputError, quoted

Communities: TypeAlias = Any
"""Sets, a dict or Series from node to label, labels, or a result: ours, igraph's or CDlib's."""
Sets = list[frozenset[Hashable]]
_FORMS = (
    "Communities must be a list of sets of nodes, such as [{1, 2}, {3, 4}], a dict from node to "
    "label, a list with a label for each node, or a result of commdet, igraph or CDlib"
)


def as_sets(given: Communities, nodes: Collection[Hashable] | None = None) -> Sets:
    """The communities as a list of sets. A list of labels follows the order of `nodes`."""
    if hasattr(given, "as_clustering"):  # igraph's dendrogram
        given = given.as_clustering()
    if hasattr(given, "membership") and hasattr(given, "graph"):  # igraph's clustering or cover
        names = vertex_names(given.graph)
        return [frozenset(names[v] for v in members) for members in given]
    if _is_series(given):
        return _from_series(given, nodes)
    if isinstance(given, Mapping):
        return _from_mapping(given, nodes)
    items = _listed(getattr(given, "communities", given))
    several = list(map(is_collection, items))
    if items and not any(several):
        return _from_labels(items, nodes)
    try:
        if all(several):
            return [frozenset(x.tolist() if isinstance(x, np.ndarray) else x) for x in items]
    except TypeError:
        pass
    raise InputError(f"{_FORMS}, not {quoted(items)}.")


def both_as_sets(a: Communities, b: Communities) -> tuple[Sets, Sets]:
    """Two sides to compare. A list of labels takes its order from the other, if that has one."""
    return as_sets(a, _order_in(b)), as_sets(b, _order_in(a))


def vertex_names(graph: Any) -> list[Hashable]:
    """The ids of an igraph graph's vertices: their names, or else their numbers."""
    for attribute in ("name", "_nx_name"):
        if attribute in graph.vs.attributes():
            return list(graph.vs[attribute])
    return list(range(graph.vcount()))


def is_collection(value: object) -> bool:
    """Whether it holds several things, which text does not."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _is_series(given: object) -> bool:
    return type(given).__name__ == "Series" and hasattr(given, "to_dict")


def _listed(given: Any) -> list[Any]:
    if not is_collection(given) or hasattr(given, "columns") or getattr(given, "ndim", 1) != 1:
        raise InputError(f"{_FORMS}, not {'None' if given is None else type(given).__name__}.")
    return list(given.tolist() if isinstance(given, np.ndarray) else given)


def _order_in(other: Communities) -> Collection[Hashable] | None:
    if hasattr(other, "network"):
        return list(other.network.index)
    if hasattr(other, "membership") and hasattr(other, "graph"):
        return vertex_names(other.graph)
    if _is_series(other):
        return list(other.index)
    if isinstance(other, list | tuple | np.ndarray) and not any(map(is_collection, other)):
        return range(len(other))
    return None


def _from_labels(labels: list[Any], nodes: Collection[Hashable] | None) -> Sets:
    if nodes is None:
        raise InputError(
            "A list of labels does not say which node has which. Use dict(zip(nodes, labels))."
        )
    if len(labels) != len(nodes):
        raise InputError(f"There are {len(labels):,} labels for {len(nodes):,} nodes. {_FORMS}.")
    return _grouped(zip(nodes, labels, strict=True))


def _from_series(series: Any, nodes: Collection[Hashable] | None) -> Sets:
    """By its index, unless that merely counts the rows of other nodes."""
    labels = series.astype(object).where(series.notna(), None).tolist()
    counts_rows = list(series.index) == list(range(len(series)))
    if counts_rows and nodes is not None and not set(series.index) <= set(nodes):
        return _from_labels(labels, nodes)
    return _grouped(zip(series.index.tolist(), labels, strict=True))


def _from_mapping(labels: Mapping[Any, Any], nodes: Collection[Hashable] | None) -> Sets:
    lists = any(isinstance(label, list | set) for label in labels.values())
    if lists and (nodes is None or labels.keys() != set(nodes)):
        raise InputError(
            "A dict of communities goes from each node to its label or labels. If this one goes "
            "from a name to its members, use list(communities.values())."
        )
    return _grouped(labels.items())


def _grouped(pairs: Iterable[tuple[Hashable, Any]]) -> Sets:
    members = defaultdict(set)
    for node, labels in pairs:
        for label in labels if isinstance(labels, list | set) else [labels]:
            if not isinstance(label, Hashable):
                raise InputError(f"Node {quoted(node)} has {quoted(label)}, which is no label.")
            if label is not None and label == label:  # None and NaN are in no community
                members[label].add(node)
    return list(map(frozenset, members.values()))
