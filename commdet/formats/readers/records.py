"""Collecting nodes and edges one at a time, for the formats that describe each by its fields."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from commdet.core.errors import InputError, quoted, unknown
from commdet.formats.draft import Draft, declare_all
from commdet.formats.limits import MAX_EDGES, MAX_NODES, check_size
from commdet.formats.options import Options
from commdet.formats.readers.drawing import Point
from commdet.formats.tables import columns
from commdet.formats.values import is_number, plain


class Records:
    """Builds a Draft. Of each edge's fields it keeps only those that could be the weight."""

    def __init__(self, format: str, options: Options) -> None:
        self.draft = Draft(format)
        self._chosen = options.weight if isinstance(options.weight, str) else None
        self._wanted = options.weight is not False
        self._kept: dict[str, dict[int, Any] | None] = {}
        self._directions: list[bool | None] = []
        self._lines: list[int | None] = []

    def node(
        self,
        name: str | None,
        fields: dict[str, Any],
        line: int | None = None,
        at: Point | None = None,
    ) -> None:
        """Declare a node, and where the file draws it."""
        if name is None or name == "":
            number = len(self.draft.nodes) + 1
            raise InputError(f"The node {_place(line, 'node', number)} has no id.")
        self.draft.nodes.setdefault(name, {}).update(fields)
        if at is not None:
            self.draft.positions[name] = at
        if len(self.draft.nodes) > MAX_NODES:
            check_size(nodes=len(self.draft.nodes))

    def edge(
        self,
        source: str | None,
        target: str | None,
        fields: Mapping[str, Any],
        line: int | None = None,
        directed: bool | None = None,
    ) -> None:
        """Add an edge. Without a direction of its own it takes the file's."""
        number = len(self._lines)
        if not source or not target:
            place = _place(line, "edge", number + 1)
            raise InputError(f"The edge {place} lacks its {'target' if source else 'source'}.")
        if number >= MAX_EDGES:
            check_size(edges=number + 1)
        self.draft.source.append(source)
        self.draft.target.append(target)
        self._directions.append(directed)
        self._lines.append(line)
        for name, value in fields.items():
            if name not in self._kept:
                wanted = name == self._chosen or plain(name) in columns.WEIGHTS
                self._kept[name] = {} if wanted else None
            if (kept := self._kept[name]) is not None:
                kept[number] = value

    def finish(self, directed: bool | None) -> Draft:
        """The draft, given the direction of the file as a whole."""
        draft, lines = self.draft, self._lines
        draft.where = lambda edge: _place(lines[edge], "edge", edge + 1)
        draft.directed = directed
        if own := set(self._directions) - {None}:
            default = all(own) if directed is None else directed
            draft.directed = np.array([default if d is None else d for d in self._directions])
        declare_all(draft)
        draft.columns = list(self._kept)
        if (name := self._weight_field()) is not None:
            draft.weight = list(map((self._kept[name] or {}).get, range(len(lines))))
            if self._wanted:
                draft.notes.append(f"The weights are the edges' {quoted(name)}.")
        return draft

    def _weight_field(self) -> str | None:
        if self._chosen is not None:
            if self._chosen not in self._kept:
                raise unknown("edge attribute", self._chosen, self._kept)
            return self._chosen
        names = [
            name
            for name, kept in self._kept.items()
            if kept and (plain(name) == "weight" or any(is_number(str(x)) for x in kept.values()))
        ]
        found = columns.find(names, columns.WEIGHTS)
        return None if found is None else names[found]


def _place(line: int | None, kind: str, number: int) -> str:
    return f"at {kind} number {number:,}" if line is None else f"on line {line}"
