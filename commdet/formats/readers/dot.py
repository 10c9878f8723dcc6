"""Graphviz's DOT language. Clusters become an attribute, and of the drawing `pos` is kept."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any, NamedTuple

from commdet.core.errors import InputError, quoted
from commdet.core.notes import Loss
from commdet.formats.draft import Draft
from commdet.formats.limits import check_columns, check_depth, check_size
from commdet.formats.options import Options
from commdet.formats.readers.census import check_parts, check_values, words
from commdet.formats.readers.drawing import point
from commdet.formats.readers.records import Records

_SKIPPED = r"(?:\s++|//[^\n]*+|/\*(?s:.*?)\*/|\#[^\n]*+)*+"
_NAME = rf"""(?:"(?:[^"\\]|\\.)*+"|<[^{{]*>|[-\w.]++){_SKIPPED}"""
_OPENING = rf"\A{_SKIPPED}(?:strict\b{_SKIPPED})?(?:di)?graph\b{_SKIPPED}"
SIGN = rf"{_OPENING}(?:{_NAME}(?:\+{_SKIPPED}{_NAME})*+)?\{{"
_TOKEN = re.compile(
    rf"""{_SKIPPED}(?:"((?:[^"\\]++|\\.)*+)"|(--|->|[][{{}}=;,:+<])"""
    r"|(-?[0-9.]+(?:[eE][-+]?[0-9]+)?(?!\w)|[\w\x80-\U0010ffff]+)|(.|\Z))",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_DRAWING = re.compile(r"pos|width|height|shape|style|font.*|penwidth|fixedsize|margin|_.*")
_EDGE_DRAWING = re.compile(r"pos|(?:head_|tail_|x)?lp|dir|key|font.*|(?:head|tail)port|_.*")
_TRUE = re.compile(r"true|yes|0*[1-9][0-9]*", re.IGNORECASE)
Fields = dict[str, Any]
Nodes = dict[str, None]
Edge = tuple[str, str, Fields, int]
"""Tail, head, fields, and the line."""


class _Html(str):
    """A string in angle brackets. As a name it keeps its tags, which tell one node from another."""

    @property
    def shown(self) -> str:
        return html.unescape(" ".join(re.sub("<[^<>]*>", " ", self).split()))


@dataclass(eq=False)
class _Graph:
    """The graph or one of its subgraphs, which may be opened more than once."""

    name: str = ""
    settings: dict[str, Fields] = field(
        default_factory=lambda: {"graph": {}, "node": {}, "edge": {}}
    )
    members: Nodes = field(default_factory=dict)
    inner: dict[str, "_Graph"] = field(default_factory=dict)

    @property
    def is_cluster(self) -> bool:
        said = self.settings["graph"].get("cluster", "")
        return self.name.lower().startswith("cluster") or _TRUE.fullmatch(said) is not None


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
            yield Token("id", _Html(text[at:end]), line)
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


class _DotParser:
    """A method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self.next = next(self._tokens)
        self.nodes: dict[str, Fields] = {}
        self.edges: dict[object, Edge] = {}
        self.clusters: dict[_Graph, None] = {}
        """In the order in which they first close, which puts the inner ones first."""
        self._handled = 0
        self._strict = self.take("strict") is not None
        self.directed = self.need("graph", "digraph").kind == "digraph"
        if self.next.kind == "id":
            self.name()
        self.block(_Graph(), {"node": {}, "edge": {}}, 1)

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
        return "".join(parts) if parts[1:] else parts[0]

    def value(self) -> str:
        """An id after =. Of HTML only the words are kept."""
        name = self.name()
        return name.shown if isinstance(name, _Html) else name

    def fields(self) -> Fields:
        """Any number of [key=value, …]."""
        fields = {}
        while self.take("["):
            while not self.take("]"):
                key = str(self.name())
                fields[key] = self.value() if self.take("=") else "true"
                check_columns(len(fields))
                self.take(",", ";")
        return fields

    def block(self, graph: _Graph, outer: dict[str, Fields], depth: int) -> None:
        """The statements in braces."""
        check_depth(depth)
        self.need("{")
        defaults = {kind: outer[kind] | graph.settings[kind] for kind in ("node", "edge")}
        self.handle(sum(map(len, defaults.values())))
        while not self.take("}"):
            if token := self.take(*graph.settings):
                graph.settings[token.kind] |= (fields := self.fields())
                if token.kind in defaults:
                    defaults[token.kind] = self.merged(defaults[token.kind], fields)
            elif not self.take(";"):
                self.statement(graph, defaults, depth)

    def statement(self, graph: _Graph, defaults: dict[str, Fields], depth: int) -> None:
        """A setting, some nodes, or a chain of edges."""
        line, first = self.next.line, self.name() if self.next.kind == "id" else None
        if first is not None and self.take("="):
            graph.settings["graph"][first] = self.value()
            return
        chain = [self.end(first, graph, defaults, depth)]
        while self.take("--", "->"):
            name = self.name() if self.next.kind == "id" else None
            chain.append(self.end(name, graph, defaults, depth))
        fields = self.fields()
        for node in chain[0] if len(chain) == 1 and first is not None else ():
            self.nodes[node] = self.merged(self.nodes[node], fields)
        fresh = self.merged(defaults["edge"], fields) if chain[1:] else {}
        for tails, heads in pairwise(chain):
            check_size(edges=len(self.edges) + len(tails) * len(heads))
            self.handle(len(tails) * len(heads) * (len(fresh) + 1))
            for u, v in product(tails, heads):
                which = self.identity(u, v, fields.get("key"))
                if (old := self.edges.get(which)) is None:
                    self.edges[which] = u, v, fresh, line
                else:  # the defaults of the moment are only for new edges
                    self.edges[which] = old[0], old[1], self.merged(old[2], fields), line

    def identity(self, u: str, v: str, key: str | None) -> object:
        """In a strict graph, or under one key, an edge that is given again is the same edge."""
        if key is None and not self._strict:
            return len(self.edges)
        ends = (u, v) if self.directed or u < v else (v, u)
        return ends if self._strict else (*ends, key)

    def end(
        self, node: str | None, graph: _Graph, defaults: dict[str, Fields], depth: int
    ) -> Nodes:
        """The nodes at one end of an edge: those listed, or those of a subgraph."""
        nodes = self.subgraph(graph, defaults, depth) if node is None else {}
        while node is not None:
            while self.take(":"):  # a port, which only places the line
                self.name()
            if (name := str(node)) not in self.nodes:
                shown = node.shown if isinstance(node, _Html) else name
                self.nodes[name] = self.merged(
                    defaults["node"], {} if shown == name else {"label": shown}
                )
                check_size(nodes=len(self.nodes))
            nodes[name] = None
            node = self.name() if self.take(",") else None
        graph.members |= nodes
        return nodes

    def subgraph(self, outer: _Graph, defaults: dict[str, Fields], depth: int) -> Nodes:
        """The nodes of a subgraph. Its name is known only in the graph around it."""
        name = str(self.name()) if self.take("subgraph") and self.next.kind == "id" else ""
        graph = outer.inner.setdefault(name, _Graph(name)) if name else _Graph()
        if self.next.kind == "{" or not name:
            self.block(graph, defaults, depth + 1)
        if graph.is_cluster and graph.members:
            self.clusters[graph] = None
        self.handle(len(graph.members))
        return graph.members

    def merged(self, old: Fields, new: Fields) -> Fields:
        """Fields are never changed, so that all the nodes or edges with the same share them."""
        if not new:
            return old
        self.handle(len(old))
        return old | new

    def handle(self, values: int) -> None:
        """Count what defaults and subgraphs stand for, which a short file can make vast."""
        self._handled += values
        check_values(self._handled)


def read(text: str, options: Options) -> Draft:
    """The first graph in the file."""
    check_size(edges=text.count("->") + text.count("--") - 2 * text.count("----"))
    check_values(words(text, "[]{}=;,:+"))
    check_parts(max(map(text.count, "{[<;")), "brackets or statements")
    parser, records = _DotParser(text), Records("dot", options)
    clusters = _clusters(list(parser.clusters))
    check_columns(max(map(len, parser.nodes.values()), default=0), len(parser.nodes))
    for node, fields in parser.nodes.items():
        kept = {key: value for key, value in fields.items() if not _DRAWING.fullmatch(key)}
        if "label" in kept:
            kept["label"] = re.sub(r"\\[nlr]", " ", kept["label"].replace("\\N", node)).strip()
        kept.setdefault("cluster", clusters.get(node))
        x, y, *_ = (fields.get("pos", "").rstrip("!") + ",").split(",")
        records.node(node, {key: value for key, value in kept.items() if value}, at=point(x, y))
    for u, v, fields, line in parser.edges.values():
        way = fields.get("dir") if parser.directed else "none"
        kept = {key: x for key, x in fields.items() if x and not _EDGE_DRAWING.fullmatch(key)}
        tail, head = (v, u) if way == "back" else (u, v)
        records.edge(tail, head, kept, line, way not in ("none", "both"))
    if parser.next.kind != "end":
        more = "The file goes on after its first graph, which alone was read."
        records.draft.notes.append(Loss(more, (), 1))
    return records.finish(parser.directed)


def _clusters(graphs: list[_Graph]) -> dict[str, str]:
    """The innermost cluster around each node. Two with one label are still two."""
    titles = [x.settings["graph"].get("label") or x.name or "cluster" for x in graphs]
    times, taken, found = Counter(titles), set(titles), dict[str, str]()
    for number, (graph, label) in enumerate(zip(graphs, titles, strict=True), 1):
        title = label
        if times[label] > 1:
            title = f"{label} ({graph.name if graph.name not in ('', label) else number})"
            while title in taken:
                title = f"{title} {number}"
            taken.add(title)
        for node in graph.members:
            found.setdefault(node, title)
    return found
