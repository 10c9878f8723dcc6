"""Communities in whichever form a caller has them, as sets of nodes."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Set
from typing import Any, TypeAlias

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.core.ordering import in_natural_order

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
    if _is_igraphs(given):
        names = vertex_names(given.graph)
        return [frozenset(names[v] for v in members) for members in given]
    if _is_series(given):
        return _from_series(given, nodes)
    if isinstance(given, Mapping):
        return _from_pairs(list(given.items()), nodes)
    items = _listed(getattr(given, "communities", given))
    several = list(map(is_collection, items))
    if items and not any(several) and not isinstance(given, Set):
        return _from_labels(items, nodes)
    try:
        if all(several):
            sets = [frozenset(x.tolist() if isinstance(x, np.ndarray) else x) for x in items]
            if nodes is not None and len(items) == len(nodes):
                _refuse_a_row_for_each_node(items, sets, set(nodes))
            return sets
    except TypeError:
        pass
    raise InputError(f"{_FORMS}, not {quoted(given if isinstance(given, Set) else items)}.")


def both_as_sets(a: Communities, b: Communities) -> tuple[Sets, Sets]:
    """Two sides to compare. A list of labels takes its order from the other, if that has one."""
    sides = as_sets(a, _order_in(b)), as_sets(b, _order_in(a))
    for given, own, other in zip((a, b), sides, sides[::-1], strict=True):
        if numbers := _mere_numbers(given):
            ours, theirs = frozenset().union(*own), frozenset().union(*other)
            if all(x in numbers for x in ours) and ours - theirs and theirs - set(numbers):
                raise InputError(
                    "One side only numbers its nodes from 0, and the other has different ids. "
                    "Say which node has which label with dict(zip(nodes, labels))."
                )
    return sides


def naming_attribute(graph: Any) -> str | None:
    """Where an igraph graph keeps its ids. One made from networkx may have other names besides."""
    return next((key for key in ("_nx_name", "name") if key in graph.vs.attributes()), None)


def vertex_names(graph: Any) -> list[Hashable]:
    """The ids of an igraph graph's vertices: their names, or else their numbers."""
    key = naming_attribute(graph)
    return list(graph.vs[key] if key else range(graph.vcount()))


def is_collection(value: object) -> bool:
    """Whether it holds several things, which text does not."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _is_series(given: object) -> bool:
    return type(given).__name__ == "Series" and hasattr(given, "to_dict")


def _is_igraphs(given: object) -> bool:
    """Whether it is a clustering or a cover."""
    return hasattr(given, "membership") and hasattr(given, "graph")


def _mere_numbers(given: Any) -> range | None:
    """Its nodes, if they are only the numbers that pandas and igraph give when told no names."""
    if hasattr(given, "as_clustering"):
        given = given.as_clustering()
    if _is_igraphs(given) and not naming_attribute(given.graph):
        return range(given.graph.vcount())
    if _is_series(given) and list(given.index) == list(range(len(given))):
        return range(len(given))
    return None


def _listed(given: Any) -> list[Any]:
    if isinstance(given, np.ndarray) and given.ndim in (1, 2):
        items = given.tolist()
        if given.ndim == 1 or all(len(set(row)) == len(row) for row in items):  # not 0s and 1s
            return list(items)
    elif is_collection(given) and not any(hasattr(given, x) for x in ("ndim", "edges")):
        return list(given)
    elif getattr(given, "ndim", 0) == 1:
        return list(given.tolist())
    raise InputError(f"{_FORMS}, not {'None' if given is None else type(given).__name__}.")


def _refuse_a_row_for_each_node(rows: list[Any], sets: Sets, nodes: set[Hashable]) -> None:
    """Where nodes and labels are both numbers, these would pass for communities."""
    if len(rows) < 3 or not all(isinstance(row, list | tuple) and row for row in rows):
        return
    pairs = all(len(row) == 2 for row in rows) and {row[0] for row in rows} == nodes
    if pairs and {row[1] for row in rows} != nodes:
        raise InputError("These look like pairs of a node and its label. Use dict(pairs).")
    if len(set(sets)) < len(sets) and frozenset().union(*sets) != nodes:
        raise InputError(
            "These look like a list of labels for each node. Use dict(zip(nodes, lists))."
        )


def _order_in(other: Communities) -> Collection[Hashable] | None:
    if hasattr(other, "network"):
        return list(other.network.index)
    if _is_igraphs(other):
        return vertex_names(other.graph)
    if _is_series(other):
        return list(other.index)
    if (
        isinstance(other, list | tuple | np.ndarray)
        and np.iterable(other)
        and not any(map(is_collection, other))
    ):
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
    numbers = _mere_numbers(series)
    if not numbers or nodes is None or set(numbers) <= set(nodes):
        return _from_pairs(list(zip(series.index.tolist(), labels, strict=True)), nodes)
    if len(labels) == len(nodes) and list(nodes) != list(in_natural_order(nodes)):
        raise InputError(
            "This Series only numbers its rows, which may be in the graph's order or sorted. Give "
            "it the nodes as its index, or use series.tolist() if it is in the graph's order."
        )
    return _from_labels(labels, nodes)


def _from_pairs(pairs: list[tuple[Hashable, Any]], nodes: Collection[Hashable] | None) -> Sets:
    several = any(is_collection(label) for _, label in pairs)
    if several and (nodes is None or {node for node, _ in pairs} != set(nodes)):
        raise InputError(
            "A dict or Series of communities goes from every node to its label or labels. If this "
            "one goes from a name to its members, use list(dict(communities).values())."
        )
    return _grouped(pairs)


def _is_missing(label: object) -> bool:
    """None, NaN and pandas's NA are in no community."""
    return label is None or type(label).__name__ == "NAType" or label != label


def _grouped(pairs: Iterable[tuple[Hashable, Any]]) -> Sets:
    members = defaultdict(set)
    for node, labels in pairs:
        for label in labels if isinstance(labels, list | Set) else [labels]:
            if not isinstance(label, Hashable):
                raise InputError(f"Node {quoted(node)} has {quoted(label)}, which is no label.")
            if not _is_missing(label):
                members[label].add(node)
    # Where each node has its whole community for labels, as in networkx's LFR, they repeat.
    return list(dict.fromkeys(map(frozenset, members.values())))
