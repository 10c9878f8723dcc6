"""Graphviz's DOT language. Clusters become an attribute, and of the drawing `pos` is kept."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any, NamedTuple

from commdet.core.errors import InputError, quoted
from commdet.formats.draft import Draft
from commdet.formats.limits import check_depth, check_size
from commdet.formats.options import Options
from commdet.formats.readers.drawing import point
from commdet.formats.readers.records import Records

_SKIPPED = r"(?:\s++|//[^\n]*+|/\*(?s:.*?)\*/|\#[^\n]*+)*+"
SIGN = rf"""\A{_SKIPPED}(?:strict\s+)?(?:di)?graph\b{_SKIPPED}(?:"[^"]*"|[\w.]+)?{_SKIPPED}\{{"""
_TOKEN = re.compile(
    rf"""{_SKIPPED}(?:"((?:[^"\\]++|\\.)*+)"|(--|->|[][{{}}=;,:+<])"""
    r"|(-?[0-9.]+(?:[eE][-+]?[0-9]+)?(?!\w)|[\w\x80-\U0010ffff]+)|(.|\Z))",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_DRAWING = re.compile(r"pos|width|height|shape|style|font.*|penwidth|fixedsize|margin|_.*")
Fields = dict[str, Any]


class Token(NamedTuple):
    """`kind` is "id", "end", a keyword or a mark."""

    kind: str
    text: str
    line: int


def _tokens(text: str) -> Iterator[Token]:
    at, line = 0, 1
    while found := _TOKEN.match(text, at):
        string, mark, word, other = found.groups()
        line, at = line + text.count("\n", at, found.end()), found.end()
        if other:
            raise InputError(f"The DOT has an unexpected {quoted(other)} on line {line}.")
        if string is not None:
            yield Token("id", string.replace("\\\n", "").replace('\\"', '"'), line)
        elif mark == "<":
            end = _closing_angle(text, at)
            words = re.sub("<[^<>]*>", " ", text[at:end]).split()
            yield Token("id", html.unescape(" ".join(words)), line)
            line, at = line + text.count("\n", at, end), end + 1
        elif word:
            yield Token(word.lower() if word.lower() in _KEYWORDS else "id", word, line)
        else:
            yield Token(mark or "end", mark or "end of file", line)


def _closing_angle(text: str, at: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, at):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.start()
    raise InputError("The DOT is cut short: a label's < is never closed.")


class _Parser:
    """A method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self.next = next(self._tokens)
        self.nodes: dict[str, Fields] = {}
        self.edges: list[tuple[str, str, Fields, int]] = []
        self._subgraphs: dict[str, dict[str, None]] = {}

    def take(self, *kinds: str) -> Token | None:
        """The next token, if it is of one of these kinds."""
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self._tokens)
        return token

    def need(self, *kinds: str) -> Token:
        """The next token, which must be of one of these kinds."""
        if token := self.take(*kinds):
            return token
        raise InputError(
            f"The DOT has an unexpected {quoted(self.next.text)} on line {self.next.line}."
        )

    def name(self) -> str:
        """An id, whose parts may be joined by +."""
        parts = [self.need("id").text]
        while self.take("+"):
            parts.append(self.need("id").text)
        return "".join(parts)

    def fields(self) -> Fields:
        """Any number of [key=value, …]."""
        fields = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                fields[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return fields

    def block(self, outer: dict[str, Fields], depth: int) -> tuple[dict[str, None], Fields]:
        """The statements in braces. Returns the nodes among them, and the block's own settings."""
        check_depth(depth)
        self.need("{")
        defaults = {"node": dict(outer["node"]), "edge": dict(outer["edge"]), "graph": {}}
        members: dict[str, None] = {}
        while not self.take("}"):
            if token := self.take(*defaults):
                defaults[token.kind] |= self.fields()
            elif not self.take(";"):
                members |= self.statement(defaults, depth)
        return members, defaults["graph"]

    def statement(self, defaults: dict[str, Fields], depth: int) -> dict[str, None]:
        """A setting, some nodes, or a chain of edges. Returns the nodes in it."""
        line, first = self.next.line, self.name() if self.next.kind == "id" else None
        if first is not None and self.take("="):
            defaults["graph"][first] = self.name()
            return {}
        chain = [self.end(first, defaults, depth)]
        while self.take("--", "->"):
            chain.append(self.end(self.name() if self.next.kind == "id" else None, defaults, depth))
        fields = self.fields()
        for node in chain[0] if len(chain) == 1 else ():
            self.nodes[node] |= fields
        fields = defaults["edge"] | fields
        for tails, heads in pairwise(chain):
            check_size(edges=len(self.edges) + len(tails) * len(heads))
            self.edges += [(u, v, fields, line) for u, v in product(tails, heads)]
        return {node: None for nodes in chain for node in nodes}

    def end(self, node: str | None, defaults: dict[str, Fields], depth: int) -> dict[str, None]:
        """The nodes at one end of an edge: those listed, or those of a subgraph."""
        if node is None:
            return self.subgraph(defaults, depth)
        nodes: dict[str, None] = {}
        while node is not None:
            while self.take(":"):  # a port, which only places the line
                self.name()
            nodes[node] = None
            self.nodes.setdefault(node, dict(defaults["node"]))
            node = self.name() if self.take(",") else None
        check_size(nodes=len(self.nodes))
        return nodes

    def subgraph(self, defaults: dict[str, Fields], depth: int) -> dict[str, None]:
        """The nodes of a subgraph. Each belongs to the innermost cluster around it."""
        name = self.name() if self.take("subgraph") and self.next.kind == "id" else ""
        members = self._subgraphs.setdefault(name, {}) if name else {}
        if self.next.kind == "{" or not name:
            inside, settings = self.block(defaults, depth + 1)
            members |= inside
            for node in inside if name.startswith("cluster") else ():
                self.nodes[node].setdefault("cluster", settings.get("label") or name)
        return members


def read(text: str, options: Options) -> Draft:
    """The first graph in the file."""
    parser = _Parser(text)
    strict = parser.take("strict")
    directed = parser.need("graph", "digraph").kind == "digraph"
    parser.take("id")
    parser.block({"node": {}, "edge": {}}, 1)

    records = Records("dot", options)
    for node, fields in parser.nodes.items():
        kept = {key: value for key, value in fields.items() if not _DRAWING.fullmatch(key)}
        if "label" in kept:
            kept["label"] = re.sub(r"\\[nlr]", " ", kept["label"].replace("\\N", node)).strip()
        x, y, *_ = (fields.get("pos", "").rstrip("!") + ",").split(",")
        records.node(node, {key: value for key, value in kept.items() if value}, at=point(x, y))
    edges = parser.edges
    if strict:  # a repeated edge is the same edge
        merged: dict[object, tuple[str, str, Fields, int]] = {}
        for u, v, fields, line in edges:
            pair = (u, v) if directed else frozenset((u, v))
            merged[pair] = u, v, merged[pair][2] | fields if pair in merged else fields, line
        edges = list(merged.values())
    for u, v, fields, line in edges:
        records.edge(u, v, fields, line, directed and fields.get("dir") not in ("none", "both"))
    if parser.next.kind != "end":
        records.draft.notes.append("The file goes on after its first graph, which alone was read.")
    return records.finish(directed)
