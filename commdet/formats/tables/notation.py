"""Tables as people type or paste them: in Markdown, as Python's tuples, as `Ann: Bob, Cy`."""

import re

from commdet.formats.readers import printed
from commdet.formats.tables.table import SPACE, Table, split

_WRAPPING = re.compile(r"^(?:```\w*|// .*|\|?(?: *:?-{3,}:? *\|)+[-: ]*)$", re.MULTILINE)
"""Lines that come along when a file is copied from a web page."""
_INNER = r"\([^()\n]*+\)"
_TUPLE = re.compile(
    rf"^[ \[]*+\(((?:[^()\n,]|{_INNER})++,(?:[^()\n]|{_INNER})++)\)[ ,\]]*+$", re.MULTILINE
)
_TUPLE_ENDS = re.compile(rf"^({_INNER})([ \t,;]++)({_INNER})(?![^\s,;])(?![ ,]*+\()", re.MULTILINE)
"""The start of an edge between nodes that are tuples themselves, as in networkx's grids."""
_TUPLES = re.compile(rf"(?:{_INNER}(?:[ \t]++|[,;](?=\()|$))++")
"""A line of such nodes: one and then its neighbours."""
_STRING = re.compile(r"(?<![^\s,])'([^'\"\n]*)'(?![^\s,])")
_OWNER = re.compile(r"^([^\s:,;{][^:,;{\n\t]{0,200}?)(: +|:$|:| -> )", re.MULTILINE)
"""The start of a line such as `Ann: Bob, Cy`. After a brace, a colon is networkx's dict."""


def unwrapped(text: str) -> str:
    """The text without code fences or Markdown's rule, and with Python's notation translated."""
    if "```" in text or "// " in text[:1000] or "---" in text[:1000]:
        text = _WRAPPING.sub("", text)
    if all(map(_TUPLE.fullmatch, _first_lines(text))):
        text = _TUPLE.sub(lambda found: _STRING.sub(r'"\1"', found[1]), text)
    lines = _first_lines(text)
    if lines[1:] and all(map(_TUPLES.fullmatch, lines[:-1])) and _have_tuple_nodes(lines):
        text = re.sub(_INNER, lambda found: _in_quotes(found[0]), text)
    elif all(map(_TUPLE_ENDS.match, lines[1:] or lines)):
        text = _TUPLE_ENDS.sub(lambda x: _in_quotes(x[1]) + x[2] + _in_quotes(x[3]), text)
    return printed.as_json(text) or text


def _have_tuple_nodes(lines: list[str]) -> bool:
    """Nodes come again, unlike the tuples in a list of edges that has several on a line."""
    found = re.findall(_INNER, "\n".join(lines))
    return lines[-1][0] == "(" and len(set(found)) < len(found)


def _in_quotes(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


def as_lists(text: str) -> Table | None:
    """Each node with its neighbours, if each line begins with a new node and a colon or arrow."""
    lines = _first_lines(text)
    starts = [found for found in map(_OWNER.match, lines) if found]
    owners = {found[1].strip() for found in starts}
    if not 1 < len(owners) == len(lines) or any(line.count(": ") > 1 for line in lines):
        return None
    mark = next((mark for mark in ",;" if mark in text), SPACE)
    if any(found[2].strip() != ":" or found[2] == ":" != found.string[-1] for found in starts):
        # Ids such as GO:0042 and times have a colon too, so the rest must prove to be nodes.
        rest = [x.strip() for found in starts for x in found.string[found.end() :].split(mark)]
        if len(rest) == len(lines) or 2 * sum(x in owners for x in rest) <= len(rest):
            return None
    return split(_OWNER.sub(rf"\1{mark}", text), mark)


def _first_lines(text: str) -> list[str]:
    return [x for x in text[:20_000].split("\n")[:50] if x.strip() and x[0] not in "#%"]
