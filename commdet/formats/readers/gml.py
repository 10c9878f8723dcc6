"""GML: keys with values, and lists of them in square brackets."""

import html
import re
from typing import Any

from commdet.core.errors import InputError, quoted
from commdet.formats.draft import Draft
from commdet.formats.limits import check_depth, check_size
from commdet.formats.options import Options
from commdet.formats.readers.census import check_parts, check_values, words
from commdet.formats.readers.drawing import point
from commdet.formats.readers.records import Records

_TOKEN = re.compile(r'\n\s*|"[^"]*"?|#[^\n]*|[\[\]]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w{2,8});")
_DRAWN = "drawn at"
"""Holds a node's position until the node closes. No key of a file has a space."""


def read(text: str, options: Options) -> Draft:
    """The first graph in the file."""
    check_size(edges=min(text.count("source "), text.count("target ")))
    check_parts(text.count("["), "lists")
    check_values(words(text, '[]"'))
    records = Records("gml", options)
    inside: list[tuple[str, dict[str, Any], int]] = [("", {}, 1)]
    key, line = None, 1
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token[0] in "\n#":
            line += token.count("\n")
        elif token == "[" and key is not None:
            inside.append((key.lower(), {}, line))
            check_depth(len(inside) - 1)
            key = None
        elif token == "]" and key is None and len(inside) > 1:
            kind, fields, began = inside.pop()
            if kind == "graph" and len(inside) == 1:
                return records.finish(_direction(fields))
            _close(records, kind, fields, began, inside)
        elif token in "[]" or (key is None and token[0] == '"'):
            raise InputError(f"The GML has an unexpected {quoted(token)} on line {line}.")
        elif key is None:
            key = token
        else:
            line += token.count("\n")
            _set(inside[-1][1], key, _text(token))
            key = None
    raise InputError("The GML is cut short: its graph [ … ] is never closed.")


def _close(
    records: Records,
    kind: str,
    fields: dict[str, Any],
    line: int,
    inside: list[tuple[str, dict[str, Any], int]],
) -> None:
    def one(name: str) -> str | None:
        value = fields.pop(name, None)
        return next(iter(value), None) if isinstance(value, list) else value

    if kind == "node" and inside[-1][0] == "graph":
        label = one("label")
        at = fields.pop(_DRAWN, None)
        records.node(one("id") or label, ({"label": label} if label else {}) | fields, line, at)
    elif kind == "edge" and inside[-1][0] == "graph":
        directed = _direction(fields)
        fields.pop("directed", None)
        records.edge(one("source"), one("target"), fields, line, directed)
    elif kind == "graphics" and inside[-1][0] == "node":
        downward = "Gephi" not in inside[0][1].get("Creator", "")  # as in yEd and Cytoscape
        inside[-1][1][_DRAWN] = point(fields.get("x"), fields.get("y"), downward)
    elif kind == "labelgraphics" and "text" in fields:  # yEd
        inside[-1][1].setdefault("label", fields["text"])


def _direction(fields: dict[str, Any]) -> bool | None:
    return fields["directed"] in ("1", "true", "True") if "directed" in fields else None


def _set(fields: dict[str, Any], key: str, value: str) -> None:
    """A key that is given again makes a list, which is how networkx writes one."""
    if value == "_networkx_list_start":
        fields[key] = []
    elif key not in fields:
        fields[key] = value
    elif isinstance(fields[key], list):
        fields[key].append(value)
    else:
        fields[key] = [fields[key], value]


def _text(token: str) -> str:
    if token[0] != '"':
        return token
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
