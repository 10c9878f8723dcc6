"""JSON from d3, networkx, graphology, Cytoscape, vis and VOSviewer, or a bare list of edges."""

import json
import re
from typing import Any

from commdet.core.errors import InputError, quoted
from commdet.formats.draft import Draft
from commdet.formats.limits import check_size
from commdet.formats.options import Options
from commdet.formats.readers.census import check_json
from commdet.formats.readers.drawing import point
from commdet.formats.readers.records import Records
from commdet.formats.tables import columns

_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
Fields = dict[str, Any]


def parse(text: str) -> Any:
    """The JSON value, once its size and depth are known to be within the limits."""
    check_json(text)
    try:
        value = json.loads(text)
        if _SURROGATE.search(text):
            json.dumps(value, ensure_ascii=False).encode()
    except UnicodeError:
        raise InputError("The JSON has half of an escaped character, which is not text.") from None
    except ValueError as error:
        raise InputError(f"The JSON is damaged or cut short: {error}.") from None
    return value


def read(document: Any, options: Options) -> Draft:
    """The network in a parsed JSON value."""
    graph = _graph(document)
    nodes, edges = _nodes_and_edges(graph)
    check_size(len(nodes), len(edges))
    records = Records("json", options)
    ids = _ids(nodes)
    for name, fields in zip(ids, nodes, strict=True):
        xy = fields.get("position")  # Cytoscape's
        at = point(xy.get("x"), xy.get("y"), downward=True) if isinstance(xy, dict) else None
        records.node(name, {key: x for key, x in fields.items() if _is_simple(x)}, at=at)

    pair = columns.ends(list(edges[0])) if edges else None
    keys = ("source", "target") if pair is None else [list(edges[0])[j] for j in pair]
    ends = [[_end(fields.pop(key, None)) for key in keys] for fields in edges]
    by_place = _places([end for both in ends for end in both], ids)
    if by_place:
        records.draft.notes.append("Edges refer to nodes by their place in the list, from 0.")
    settings = graph.get("options")
    kind = settings.get("type") if isinstance(settings, dict) else None
    for (source, target), fields in zip(ends, edges, strict=True):
        own = False if fields.get("undirected") is True else _flag(fields.get("directed"))
        named = [by_place.get(name, name) for name in (_id(source), _id(target))]
        kept = {key: x for key, x in fields.items() if _is_about_tie(key, x)}
        records.edge(named[0], named[1], kept, directed=own)
    stated = kind != "undirected" if kind in ("directed", "mixed", "undirected") else None
    return records.finish(_flag(graph.get("directed")) if stated is None else stated)


def _graph(document: Any) -> Fields:
    """The object that holds the lists, wherever this dialect keeps it."""
    if isinstance(document, list):
        document = {"elements": document}
    if not isinstance(document, dict):
        return {}
    if "connections" in document and "elements" in document:
        raise InputError("The file is a Kumu project. In Kumu, export to XLSX.")
    for key in ("elements", "graph", "network"):
        if isinstance(inner := document.get(key), dict) and "nodes" not in document:
            return document | inner
    return document


def _nodes_and_edges(graph: Fields) -> tuple[list[Fields], list[Fields]]:
    if isinstance(graph.get("elements"), list):
        items = [_fields(item, is_edge=True) for item in graph["elements"]]
        is_edge = [columns.ends(list(fields)) is not None for fields in items]
        if any(is_edge) or all("id" in fields for fields in items):
            pairs = list(zip(items, is_edge, strict=True))
            return [f for f, edge in pairs if not edge], [f for f, edge in pairs if edge]
    listed: Any = graph.get("nodes", graph.get("vertices", graph.get("items", [])))
    if isinstance(listed, dict):
        check_size(nodes=len(listed))
        listed = [_fields(fields) | {"id": name} for name, fields in listed.items()]
    edges: Any = graph.get("links", graph.get("edges", []))
    adjacency = graph.get("adjacency", [])
    if not all(isinstance(x, list) for x in (listed, edges, adjacency)) or not (listed or edges):
        raise InputError("The JSON has no list of 'nodes', and none of 'links' or 'edges'.")
    check_size(len(listed), len(edges) + sum(len(row) for row in adjacency if type(row) is list))
    nodes, edges = list(map(_fields, listed)), [_fields(edge, is_edge=True) for edge in edges]
    for node, row in zip(nodes, adjacency, strict=False):
        others = map(_fields, row if isinstance(row, list) else [row])
        edges += [{"source": node.get("id"), "target": x.pop("id", None), **x} for x in others]
    return nodes, edges


def _fields(item: Any, is_edge: bool = False) -> Fields:
    """A node or edge as one flat dict."""
    if is_edge and isinstance(item, list):
        extra = item[2] if item[2:] and isinstance(item[2], dict) else {}
        return (
            dict(zip(("source", "target", "weight"), item[: 2 if extra else 3], strict=False))
            | extra
        )
    if not isinstance(item, dict):
        if is_edge:
            raise InputError(f"The JSON has {quoted(item)} where an edge should be.")
        return {"id": item}
    nested = next((x for key in ("data", "attributes") if isinstance(x := item.get(key), dict)), {})
    if "data" in item and "id" in nested:  # Cytoscape, whose other keys are about drawing
        return ({"position": item["position"]} if "position" in item else {}) | nested
    own = {key: item[key] for key in ("id", "key", "source", "target") if key in item}
    return item | nested | own


def _ids(nodes: list[Fields]) -> list[str | None]:
    """Each node's key or id; else its name, if names are distinct; else its place."""
    for key in ("id", "key", "name", "label"):
        if all(fields.get(key) is not None for fields in nodes):
            ids = [_id(fields[key]) for fields in nodes]
            if key in ("id", "key"):
                return [_id(fields.pop(key)) for fields in nodes]
            if len(set(ids)) == len(ids):
                return ids
    if any("id" in fields for fields in nodes):
        return [_id(fields.pop("id", None)) for fields in nodes]
    return list(map(str, range(len(nodes))))


def _places(ends: list[Any], ids: list[str | None]) -> dict[str | None, str | None]:
    """The id at each place in the list of nodes, if edges give places, as d3's older files do."""
    used = set(map(_id, ends))
    at = {spelling: name for i, name in enumerate(ids) for spelling in (str(i), f"{i}.0")}
    return dict(at.items()) if used <= at.keys() and not used <= set(ids) else {}


def _end(value: Any) -> Any:
    """After a d3 simulation, an edge holds whole nodes."""
    if isinstance(value, dict):
        return next((value[key] for key in ("id", "name", "index") if key in value), None)
    return value


def _id(value: Any) -> str | None:
    if isinstance(value, list):  # networkx writes tuples so
        return str(tuple(value))
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return None if value is None else str(value)


def _flag(value: Any) -> bool | None:
    return value if isinstance(value, bool) else None


def _is_about_tie(key: str, value: Any) -> bool:
    """Not its direction, a nested object, or the number that networkx gives to a parallel edge."""
    if key in ("directed", "undirected"):
        return not isinstance(value, bool)
    return key == "weight" or (_is_simple(value) and not (key == "key" and type(value) is int))


def _is_simple(value: Any) -> bool:
    return not any(isinstance(x, dict | list) for x in (value if type(value) is list else [value]))
