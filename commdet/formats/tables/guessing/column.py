"""What a column's cells say about it, whatever it is called."""

import re
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import pairwise

from commdet.core.errors import quoted
from commdet.formats.tables import columns
from commdet.formats.tables.table import Table
from commdet.formats.values import YES_NO, is_missing, is_number, whole

FEW, SOME, MOST, MAINLY, NEARLY_ALL = 0.1, 0.25, 0.5, 0.8, 0.9
"""The only shares with which a clue compares what it counts."""

ROWS = 2000
"""How many rows show what kind of column it is."""

_DATE = re.compile(
    r"\d{4}[-/]\d\d?([-/]\d\d?.*)?|\d\d?[-/.]\d\d?[-/.]\d{2,4}([ ,T].*)?|\d\d?:\d\d.*"
    r"|\d\d?[- ][A-Za-z]{3,9}[- ,]+\d{2,4}.*|[A-Za-z]{3,9} \d\d?, \d{4}.*"
)
_TIMES = ((1900, 2100), (19_000_101, 21_001_231), (3e8, float("inf")))
"""Where years, dates such as 20240131, and timestamps lie."""
NO_ONE = re.compile(r"0?|99+|-[0-9]*")
"""What people write where a row has no further name."""


def sure(times: int) -> float:
    """How far a pattern that held so many times is no chance: each time halves the doubt.

    Clues use it in place of a least number of rows, so that evidence grows without a jump.

    >>> sure(0), sure(1), sure(3)
    (0.0, 0.5, 0.875)
    """
    return 1 - 0.5 ** max(times, 0)


class Column:
    """One column below the header. Each fact is worked out when it is first asked for."""

    def __init__(self, body: Table, place: int, header: Sequence[str]) -> None:
        self._body, self.place = body, place
        self.name = header[place] if place < len(header) else ""
        self.words = columns.words(self.name)
        self.reference = columns.reference(place, header)
        self.stem = columns.stem(self.name)

    def __str__(self) -> str:
        return quoted(self.name) if self.name else str(self.place + 1)

    def is_called(self, words: Collection[str]) -> bool:
        """Whether any word of its name is among these."""
        return any(word in words for word in self.words)

    @cached_property
    def cells(self) -> list[str]:
        """Those of the first rows, with 3.0 as 3 and a blank for NA."""
        cells = self._body.take(slice(ROWS)).column(self.place)
        meant = {cell: "" if is_missing(cell) else whole(cell) for cell in set(cells)}
        return [meant[cell] for cell in cells]

    @cached_property
    def filled(self) -> list[str]:
        """`cells` without the blanks."""
        return [cell for cell in self.cells if cell]

    @cached_property
    def values(self) -> set[str]:
        """The different values in all rows, since the first rows of a sorted list mislead."""
        if len(self._body) <= ROWS or self.is_measure:
            return set(self.filled)
        values = set(self._body.column(self.place))
        values.discard("")
        return set(map(whole, values)) if re.search("[.+]", "".join(values)) else values

    @cached_property
    def is_numeric(self) -> bool:
        """Whether it mostly holds numbers."""
        numbers = sum(is_number(x) or x.lower() in ("inf", "-inf") for x in self.filled)
        return numbers >= MOST * len(self.filled) > 0

    @cached_property
    def numbers(self) -> list[float]:
        """The filled cells as numbers, or nothing if any is not a plain one."""
        try:
            return [float(cell.replace(",", ".")) for cell in self.filled]
        except ValueError:
            return []

    @cached_property
    def is_measure(self) -> bool:
        """Whether it has fractions or negative numbers, as ids seldom do."""
        return self.is_numeric and any(is_number(x) and not x.isdigit() for x in self.filled)

    @cached_property
    def is_yes_or_no(self) -> bool:
        """Whether it has both 1 and 0 or a gap, or words for them, and nothing else."""
        return {YES_NO.get(cell.lower(), cell or "0") for cell in self.cells} == {"0", "1"}

    @cached_property
    def is_distinct(self) -> bool:
        """Whether each row has a value of its own."""
        return len(set(self.filled)) == len(self.cells) and len(self.values) == len(self._body)

    @cached_property
    def is_key(self) -> bool:
        """Whether next to no value comes twice, and next to no row lacks one."""
        return len(set(self.filled)) >= NEARLY_ALL * len(self.cells)

    @cached_property
    def rises(self) -> float:
        """How surely its numbers never fall, as with times and the sources of a sorted list."""
        steps = list(pairwise(self.numbers))
        is_rising = len(set(self.numbers)) > 1 and all(a <= b for a, b in steps)
        return sure(len(steps) - 1) if is_rising else 0

    @cached_property
    def counts_rows(self) -> float:
        """How surely it goes up by one in each row."""
        return self.rises if all(b - a == 1 for a, b in pairwise(self.numbers)) else 0

    @cached_property
    def holds_dates(self) -> bool:
        """Whether it holds dates or times of day, written out."""
        return bool(self.filled) and all(map(_DATE.fullmatch, self.filled))

    @cached_property
    def holds_times(self) -> bool:
        """Whether its numbers lie where years or timestamps do."""
        low, high = min(self.numbers, default=0), max(self.numbers, default=0)
        return any(first <= low and high <= last for first, last in _TIMES)

    @property
    def holds_dicts(self) -> bool:
        """Whether it has what networkx writes after an edge."""
        return any(cell.startswith("{") for cell in self.filled[:1])

    @cached_property
    def member_mark(self) -> str | None:
        """What parts its cells, if it is called authors or the like and they list several."""
        is_called = self.is_called(columns.MEMBERS)
        return columns.separator_of_members(set(self.filled)) if is_called else None

    def separator(self, nodes: Collection[str]) -> str | None:
        """What parts its cells, if they list several of these nodes, or of a stock of their own."""
        return columns.separator(set(self.filled), nodes)


def share(part: Collection[str], among: Collection[str]) -> float:
    """How much of one collection is found in another."""
    return sum(item in among for item in part) / max(len(part), 1)


def overlap(a: Column, b: Column) -> float:
    """How far two columns hold the same values, from 0 to 1. A few may do so by chance."""
    shared = len(a.values & b.values)
    return shared / max(len(a.values) + len(b.values) - shared, 1) * sure(shared)


def loops(a: Column, b: Column) -> float:
    """The share of rows in which two columns are equal."""
    return sum(x == y != "" for x, y in zip(a.cells, b.cells, strict=True)) / len(a.cells)


def variety(a: Column, b: Column) -> float:
    """The share of rows whose pair of values has not come before."""
    return len(set(zip(a.cells, b.cells, strict=True))) / len(a.cells)


def describes(*pairs: tuple[Column, Column]) -> bool:
    """Whether, over pairs of an end and another column, a node always has the same value."""
    seen: dict[str, str] = {}
    return all(
        seen.setdefault(node, value) == value
        for end, column in pairs
        for node, value in zip(end.cells, column.cells, strict=True)
        if node and value
    )
