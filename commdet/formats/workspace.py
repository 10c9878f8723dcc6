"""The workspace file: a network with the app's settings and positions. See docs/formats.md."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from commdet.core.arrays import Floats
from commdet.core.errors import InputError, quoted
from commdet.core.network import Network
from commdet.formats.limits import check_size
from commdet.formats.values import weights

KIND = "commdet-workspace"
VERSION = 2
"""Version 1 lacks only `dragged` and the newer settings, so it is read as it is."""
Dragged = Mapping[str, Mapping[str, Sequence[float]]]
"""For each layout, such as that of a filtered network, where the user has put nodes, by id."""
_NONE_DRAGGED: Dragged = {}
_NOT_SETTINGS = ("network", "net", "upload", "own", "edits", "dragged")
"""Keys of a link that the file's other parts stand for."""


class Workspace(NamedTuple):
    """`settings` has the keys and values of a link. `positions` has a row for each node."""

    network: Network
    settings: Mapping[str, str]
    positions: Floats | None
    dragged: Dragged = _NONE_DRAGGED


def is_workspace(document: Any) -> bool:
    """Whether a parsed JSON value says that it is a workspace."""
    return isinstance(document, dict) and document.get("format") == KIND


def write(workspace: Workspace) -> str:
    """The text of the file."""
    net, settings, positions, dragged = workspace
    ends = [net.source.tolist(), net.target.tolist(), *[net.weight.tolist()] * net.weighted]
    network = {
        "name": net.name,
        "directed": net.directed,
        "weighted": net.weighted,
        "nodes": net.nodes,
        "edges": list(zip(*ends, strict=True)),
        "attributes": dict(net.attributes),
        "notes": net.notes,
    }
    document = {
        "format": KIND,
        "version": VERSION,
        "settings": {k: v for k, v in settings.items() if k.partition(".")[0] not in _NOT_SETTINGS},
        "network": network,
        "positions": None if positions is None else positions.round(3).tolist(),
        "dragged": dict(dragged),
    }
    lines = (f'"{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def read(document: dict[str, Any]) -> Workspace:
    """The workspace in a parsed file, every part of it checked."""
    version = document.get("version")
    _require(type(version) is int and version > 0, "version")
    if document["version"] > VERSION:
        raise InputError(
            f"This workspace is version {quoted(version)}, from a newer commdet. This one reads "
            f"up to version {VERSION}: upgrade commdet to open it."
        )
    said, settings = document.get("network"), document.get("settings", {})
    _require(isinstance(said, dict), "network")
    _require(isinstance(settings, dict) and _all(settings.values(), str), "settings")
    net, dragged = _network(said or {}), checked_dragged(document.get("dragged", {}))

    if (positions := document.get("positions")) is None:
        return Workspace(net, settings, None, dragged)
    _require(_are_points(positions) and len(positions) == len(net), "positions")
    place = {node: i for i, node in enumerate(document["network"]["nodes"])}
    in_order = np.array(positions, float)[[place[node] for node in net.nodes]]
    return Workspace(net, settings, in_order, dragged)


def checked_dragged(dragged: Any) -> Dragged:
    """Dragged nodes as they came from JSON, or an InputError."""
    _require(isinstance(dragged, dict) and _all(dragged.values(), dict), "dragged nodes")
    _require(
        all(_are_points(list(places.values())) for places in dragged.values()), "dragged nodes"
    )
    return dict(dragged)


def _are_points(rows: Any) -> bool:
    return _rows(rows, 2) and all(
        _all(xy, int, float) and all(abs(x) < 1e9 for x in xy) for xy in rows
    )


def _network(said: dict[str, Any]) -> Network:
    nodes, edges, attributes = said.get("nodes"), said.get("edges"), said.get("attributes", {})
    flags, notes = [said.get("directed"), said.get("weighted")], said.get("notes", [])
    _require(_all(flags, bool), "direction or weighting")
    _require(isinstance(notes, list) and _all([said.get("name", ""), *notes], str), "name or notes")
    _require(isinstance(nodes, list) and _all(nodes, int, str), "nodes")
    _require(_rows(edges, 3 if said["weighted"] else 2), "edges")
    nodes, edges = said["nodes"], said["edges"]
    check_size(len(nodes), len(edges))
    _require(0 < len(nodes) == len(set(map(str, nodes))), "nodes")
    _require(
        all(type(end) is int and 0 <= end < len(nodes) for e in edges for end in e[:2]), "edges"
    )
    _require(
        isinstance(attributes, dict) and _rows(list(attributes.values()), len(nodes)), "attributes"
    )
    values = [edge[2] for edge in edges] if said["weighted"] else None
    return Network.build(
        nodes,
        [edge[0] for edge in edges],
        [edge[1] for edge in edges],
        None if values is None else weights(values, lambda i: f"of edge {i + 1}", ".", []),
        directed=said["directed"],
        attributes=attributes,
        notes=notes,
        name=said.get("name", ""),
    )


def _all(values: Any, *kinds: type) -> bool:
    return all(type(value) in kinds for value in values)


def _rows(rows: Any, width: int) -> bool:
    return isinstance(rows, list) and all(type(row) is list and len(row) == width for row in rows)


def _require(sound: bool, part: str) -> None:
    if not sound:
        raise InputError(f"The workspace is damaged: its {part} cannot be read.")
