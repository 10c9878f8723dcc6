"""GraphML, including yEd's. Nested graphs are flattened."""

from typing import Any

from commdet.core.errors import InputError
from commdet.core.notes import Loss
from commdet.formats.draft import Draft
from commdet.formats.limits import check_columns
from commdet.formats.options import Options
from commdet.formats.readers.drawing import Point, point
from commdet.formats.readers.records import Records
from commdet.formats.readers.xml_events import WRITER, check_counts, events, typed

_FLAGS = {"true": True, "1": True, "false": False, "0": False}
_ONE_WAY = {"directed": True, "undirected": False}
_OWNERS = ("graph", "node", "edge", "port")
"""The elements that have data of their own."""


def read(text: str, options: Options) -> Draft:
    """The first graph in the file."""
    listed = check_counts(text)
    records = Records("graphml", options)
    keys: dict[str, tuple[str, str]] = {}
    defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
    fields: list[dict[str, Any]] = []  # of each owner that is open
    drawn: dict[int, Point | None] = {}  # by depth in `fields`
    directed: list[bool | None] = []  # of each graph that is open
    default, overall, has_graph = None, None, False

    for opens, tag, said, line, content in events(text):
        if opens:
            if tag == "graph" and not fields and has_graph:
                records.draft.notes.append(
                    Loss("The file holds several graphs; the first was read.", (), 1)
                )
                break
            if tag == "graph":
                around = directed[-1] if directed else None
                directed.append(_ONE_WAY.get(said.get("edgedefault", ""), around))
                overall, has_graph = directed[0], True
            if tag in _OWNERS:
                fields.append(dict(defaults.get(tag, {})))
            if tag == "node":
                drawn[len(fields)] = None
            if tag == "hyperedge":
                raise InputError(f"Line {line} has a hyperedge. Only edges with two ends are read.")
        elif tag == "desc" and content == WRITER:
            records.guesses = False
        elif tag == "default":
            default = content
        elif tag == "key":
            name, kind = said.get("attr.name", said.get("id", "")), said.get("attr.type", "string")
            keys[said.get("id", "")] = name, kind
            records.expect([name] if said.get("for") == "edge" else ())
            for owner, values in defaults.items():
                if default and default.strip() and said.get("for", "all") in (owner, "all"):
                    values[name] = typed(default, kind)
                    check_columns(len(values), listed[owner])
            default = None
        elif tag == "data" and fields and content.strip():
            name, kind = keys.get(said.get("key", ""), (said.get("key", ""), "string"))
            fields[-1][name] = typed(content, kind)
        elif tag in ("NodeLabel", "Label.Text") and fields and content.strip():
            fields[-1].setdefault("label", content.strip())
        elif tag in ("Geometry", "RectD") and drawn.get(len(fields), ()) is None:
            drawn[len(fields)] = _centre(said)
        elif tag == "node":
            at, node = drawn.pop(len(fields)), fields.pop()
            # Gephi, and commdet after it, tell a position from data by the ids of its keys.
            if all(keys.get(axis, ("",))[0] == axis for axis in "xy") and (
                given := point(node.get("x"), node.get("y"))
            ):
                at = given
                del node["x"], node["y"]
            records.node(said.get("id"), node, line, at)
        elif tag == "edge":
            own = _FLAGS.get(said.get("directed", ""), directed[-1] if directed[1:] else None)
            records.edge(said.get("source"), said.get("target"), fields.pop(), line, own)
        elif tag in ("graph", "port"):
            fields.pop()
            if tag == "graph":
                directed.pop()
    return records.finish(overall)


def _centre(box: dict[str, str]) -> Point | None:
    """yEd gives a node's upper left corner and its size."""
    said = {key.lower(): value for key, value in box.items()}
    corner = point(said.get("x"), said.get("y"))
    width, height = point(said.get("width"), said.get("height")) or (0, 0)
    return corner and point(corner[0] + width / 2, corner[1] + height / 2, downward=True)
