"""Small changes to a network, kept as a list so that they can be undone and put in a link."""

import json
import math
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from commdet.core.errors import InputError, quoted
from commdet.core.network import Network

MOST_EDITS = 300
_TOO_MANY = f"There can be at most {MOST_EDITS} edits. Save a workspace and open that."
BLANK = Network.build((), (), (), name="canvas")
_NEEDS = {
    "add_node": (1, 2),
    "remove_node": (1, 0),
    "add_edge": (2, 0),
    "remove_edge": (2, 0),
    "weigh": (2, 1),
}
"""For each kind of edit, how many ids and how many numbers."""


class Edit(NamedTuple):
    """One change. The numbers are a new node's position, or an edge's weight."""

    kind: str
    nodes: tuple[Hashable, ...]
    numbers: tuple[float, ...] = ()

    @property
    def call(self) -> tuple[str, dict[str, float]]:
        """The networkx method that makes this change, and its keyword arguments."""
        return (
            ("add_edge", {"weight": self.numbers[0]}) if self.kind == "weigh" else (self.kind, {})
        )


def edited(net: Network, edits: Sequence[Edit]) -> Network:
    """A new network with the edits made, or an InputError for the first that cannot be."""
    changed, refused = edited_where_possible(net, edits)
    if refused:
        raise InputError(next(iter(refused.values())))
    return changed


def edited_where_possible(net: Network, edits: Sequence[Edit]) -> tuple[Network, dict[int, str]]:
    """The network with the edits that fit it, and the reason for each that does not, by place."""
    if not edits:
        return net, {}
    graph, refused = net.to_networkx(), {}
    for place, edit in enumerate(edits):
        if reason := _TOO_MANY if place >= MOST_EDITS else _obstacle(graph, edit):
            refused[place] = reason
        else:
            method, keywords = edit.call
            getattr(graph, method)(*edit.nodes, **keywords)
    changed = Network.from_networkx(graph)
    attributes = {
        key: changed.attributes[key] for key in net.attributes if key in changed.attributes
    }
    name = f"{net.name.removesuffix(' (edited)')} (edited)"
    return replace(changed, attributes=attributes, name=name, notes=net.notes), refused


def _obstacle(graph: Any, edit: Edit) -> str:
    missing = [node for node in edit.nodes if node not in graph]
    if bool(missing) != (edit.kind == "add_node"):
        node = quoted((missing or edit.nodes)[0])
        return f"There is {'no' if missing else 'already a'} node {node}."
    if len(edit.nodes) == 2:
        ends = " and ".join(map(quoted, edit.nodes))
        if edit.nodes[0] == edit.nodes[1]:
            return "An edge needs two different nodes."
        if graph.has_edge(*edit.nodes) == (edit.kind == "add_edge"):
            there = "already an" if edit.kind == "add_edge" else "no"
            return f"There is {there} edge between {ends}."
    if edit.kind == "weigh" and not 0 < edit.numbers[0] <= 1e100:
        return f"A weight must be above 0, not {edit.numbers[0]:g}."
    return ""


def unused_id(net: Network, edits: Sequence[Edit] = ()) -> Hashable:
    """An id for a new node, of the same kind as the others. No removed node had it either."""
    ids: set[Any] = {*net.nodes, *(node for edit in edits for node in edit.nodes)}
    if all(type(node) is int for node in ids):
        return int(max(ids, default=0) + 1)
    return next(name for i in range(1, len(ids) + 2) if (name := f"new {i}") not in ids)


def spell(edits: Sequence[Edit]) -> str:
    """The edits as compact JSON, such as [["remove_node",1],["weigh",2,3,0.5]]."""
    rows = [[edit.kind, *edit.nodes, *edit.numbers] for edit in edits]
    return json.dumps(rows, separators=(",", ":"), ensure_ascii=False)


def parse(text: str) -> tuple[Edit, ...]:
    """The edits that `spell` wrote."""
    try:
        return tuple(map(edit_from, json.loads(text)))
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
        raise InputError(f"{quoted(text)} is not a list of edits.") from None


def edit_from(row: Sequence[Any]) -> Edit:
    """One edit from its kind, ids and numbers in a row."""
    kind, *rest = row
    ids, numbers = _NEEDS[kind]
    edit = Edit(kind, tuple(rest[:ids]), tuple(map(float, rest[ids:])))
    sound = all(type(node) in (int, str) for node in edit.nodes) and all(
        map(math.isfinite, edit.numbers)
    )
    if len(rest) != ids + numbers or not sound:
        raise InputError(f"{quoted(row)} is not an edit.")
    return edit
