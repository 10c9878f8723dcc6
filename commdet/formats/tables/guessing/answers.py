"""Whether a table with a row for each node also holds ties: cells that name other nodes."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property

from commdet.formats.tables import columns
from commdet.formats.tables.guessing.column import MAINLY, MOST, NEARLY_ALL, Column, share

Pair = tuple[str, str]


class Answers:
    """The columns whose cells could be nodes, of the table itself or of the network."""

    def __init__(self, key: Column, others: Sequence[Column], known: Mapping[str, str]) -> None:
        self._key = key
        self._nodes = {x: x for x in key.values} | dict(known)
        for alias in (x for x in others if x.is_distinct and not x.is_numeric):
            if alias.is_called(columns.IDS):  # a name beside the id, which the answers may use
                own = (self._nodes.get(x, x) for x in key.cells)
                self._nodes = dict(zip(alias.cells, own, strict=True)) | self._nodes
        found = {x: self._pairs(x) for x in others if _may_name(x, key)}
        self._named = {column: pairs for column, pairs in found.items() if pairs}

    def _pairs(self, column: Column) -> list[Pair]:
        """Each row's node with each node that its cell names; nothing if the cells are no nodes."""
        mark = column.separator(self._nodes)
        said = [
            (own, name)
            for own, cell in zip(self._key.cells, column.cells, strict=True)
            for name in self._parts(cell, mark)
            if own and name
        ]
        unknown = Counter(name for _, name in said if name not in self._nodes)
        no_answer = max(unknown.values(), default=0)  # a code such as 0, -9 or 999
        pairs = [(self._nodes[own], self._nodes[x]) for own, x in said if x in self._nodes]
        # Numbers are ids by chance far more often than words are.
        enough = len(pairs) >= (MAINLY if column.is_numeric else MOST) * (len(said) - no_answer)
        is_own_label = sum(u == v for u, v in pairs) > MOST * len(pairs)
        return pairs if enough and not is_own_label else []

    def _parts(self, cell: str, mark: str | None) -> list[str]:
        is_whole = mark is None or cell in self._nodes
        return [cell] if is_whole else columns.parts(cell, mark or "", self._nodes)

    @cached_property
    def _spread(self) -> list[Column]:
        """Without the numbers that keep to a narrow band, as ages, counts and groups do."""
        return [
            x
            for x, pairs in self._named.items()
            if not x.numbers
            or x.is_called(columns.NOMINATIONS)
            or _span(pairs) >= MOST * len(set(self._key.filled))
        ]

    @cached_property
    def ties(self) -> list[list[Pair]]:
        """For each column that may be a question, the ties that it would give."""
        return [self._named[column] for column in self._spread]

    @cached_property
    def are_like_a_survey(self) -> bool:
        """People name several others, few of them twice or themselves, and many get named."""
        pairs = [pair for column in self.ties for pair in column]
        proper = {(u, v) for u, v in pairs if u != v}
        asked, named = {u for u, _ in proper}, {v for _, v in proper}
        is_varied = len(named) >= MOST * len(asked) > 0
        return is_varied and len(proper) > len(asked) and len(proper) >= NEARLY_ALL * len(pairs)

    @property
    def are_called_ties(self) -> bool:
        """Whether a column has a name such as friend or choice."""
        return any(x.is_called(columns.NOMINATIONS) for x in self._named)

    @property
    def are_among_rows(self) -> bool:
        """Whether every answer names another row, and none twice: a network of its own."""
        rows = {self._nodes[x] for x in self._key.values}
        pairs = [pair for column in self.ties for pair in column]
        proper = {(u, v) for u, v in pairs if u != v and v in rows}
        return len(proper) == len(pairs) > 0

    @property
    def are_names(self) -> bool:
        """Whether a column has nodes that are no plain numbers, and so not there by chance."""
        return any(not x.numbers and len(y) >= MOST * len(x.filled) for x, y in self._named.items())

    @property
    def could_be_ties(self) -> bool:
        """Whether the cells are nodes in a way that counts, or numbers of groups, would not be."""
        if self.are_like_a_survey or self.are_called_ties or self.are_names:
            return True
        return any(
            self._is_varied(x) for x in self._named if share(x.values, self._nodes) >= NEARLY_ALL
        )

    def _is_varied(self, column: Column) -> bool:
        groups, rows = len(column.values), len(self._key.values)
        if column.name:
            return groups > MOST * rows
        is_numbering = max(column.numbers, default=0) <= groups
        return not (is_numbering and groups < MOST * rows)


def _may_name(column: Column, key: Column) -> bool:
    """Groups name no one, and a table that calls its rows by name does not number their friends."""
    if column.is_called(columns.NOMINATIONS):
        return True
    return not column.is_called(columns.GROUPS) and (key.is_numeric or not column.numbers)


def _span(pairs: Sequence[Pair]) -> int:
    numbers = [int(v) for _, v in pairs if v.isdecimal() and len(v) < 19]
    return max(numbers) - min(numbers) + 1 if numbers else len({v for _, v in pairs})
