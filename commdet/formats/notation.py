"""Tables as people type or paste them: in Markdown, as Python's tuples, as `Ann: Bob, Cy`."""

import re

from commdet.formats.table import SPACE, Table, split

_WRAPPING = re.compile(r"^(?:```\w*|// .*|\|?(?: *:?-{3,}:? *\|)+[-: ]*)$", re.MULTILINE)
"""Lines that come along when a file is copied from a web page."""
_TUPLE = re.compile(r"^[ \[]*+\(([^()\n,]++,[^()\n]++)\)[ ,\]]*+$", re.MULTILINE)
_STRING = re.compile(r"(?<![^\s,])'([^'\"\n]*)'(?![^\s,])")
_OWNER = re.compile(r"^([^\s:,;{][^:,;{\n\t]{0,200}?)(: +|:$|:| -> )", re.MULTILINE)
"""The start of a line such as `Ann: Bob, Cy`. After a brace, a colon is networkx's dict."""


def unwrapped(text: str) -> str:
    """The text without code fences, Markdown's rule, or the brackets of a tuple on each line."""
    if "```" in text or "// " in text[:1000] or "---" in text[:1000]:
        text = _WRAPPING.sub("", text)
    if all(map(_TUPLE.fullmatch, _first_lines(text))):
        text = _TUPLE.sub(lambda found: _STRING.sub(r'"\1"', found[1]), text)
    return text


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
