"""GEXF 1.1 to 1.3, Gephi's format. Times and appearance are ignored."""

import re
from typing import Any

from commdet.formats.draft import Draft
from commdet.formats.limits import check_size
from commdet.formats.options import Options
from commdet.formats.records import Records
from commdet.formats.xml_events import events, typed

_ONE_WAY = {"directed": True, "undirected": False, "mutual": False}


def read(text: str, options: Options) -> Draft:
    """Nodes with their labels and attributes, and edges with their weights."""
    check_size(text.count("<node "), text.count("<edge "))
    records = Records("gexf", options)
    declared: dict[tuple[str, str], tuple[str, str]] = {}
    defaults: dict[str, dict[str, Any]] = {}
    inside: list[tuple[str, dict[str, Any]]] = []  # nodes can hold nodes
    owner, default, directed = "node", None, None

    for opens, tag, said, line, content in events(text):
        if opens:
            if tag == "graph":
                directed = _ONE_WAY.get(said.get("defaultedgetype", "").lower())
            elif tag == "attributes":
                owner = said.get("class", "node")
            elif tag in ("node", "edge"):
                own = {key: said[key] for key in ("label", "weight") if key in said}
                inside.append((tag, defaults.get(tag, {}) | own))
        elif tag == "default":
            default = content
        elif tag == "attribute":
            name, kind = said.get("title", said.get("id", "")), said.get("type", "string")
            declared[owner, said.get("id", "")] = name, kind
            if default:
                defaults.setdefault(owner, {})[name] = _value(default, kind)
            default = None
        elif tag == "attvalue" and inside:
            key = said.get("for", said.get("id", ""))
            name, kind = declared.get((inside[-1][0], key), (key, "string"))
            inside[-1][1][name] = _value(said.get("value", ""), kind)
        elif tag == "node":
            records.node(said.get("id"), inside.pop()[1], line)
        elif tag == "edge":
            own_way = _ONE_WAY.get(said.get("type", "").lower())
            records.edge(said.get("source"), said.get("target"), inside.pop()[1], line, own_way)
    return records.finish(directed)


def _value(text: str, kind: str) -> object:
    if not kind.startswith("list"):
        return typed(text, kind)
    items = (item.strip(" '\"") for item in re.split("[|,;]", text.strip("[]")))
    return [typed(item, kind.removeprefix("list")) for item in items if item]
