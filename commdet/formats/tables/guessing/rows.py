"""What a row is: an edge between two of its cells, or a list that has no header."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from math import sqrt
from typing import Any

from commdet.core.phrases import listing
from commdet.formats.limits import MAX_COLUMNS
from commdet.formats.questions import Choice
from commdet.formats.tables import columns
from commdet.formats.tables.guessing.column import (
    FEW,
    MAINLY,
    MOST,
    Column,
    loops,
    overlap,
    share,
    sure,
    variety,
)
from commdet.formats.tables.table import Table
from commdet.formats.values import is_missing

COMPARED = 12
"""How many columns are tried as the source."""


class Grid:
    """The rows below the header, as columns."""

    def __init__(self, header: Sequence[str], body: Table) -> None:
        self.header, self.body = header, body
        self.width = max(2, len(header), *map(len, body.head()))
        self.columns = [Column(body, j, header) for j in range(min(self.width, MAX_COLUMNS))]
        ends = columns.ends(header)
        self.named = None if ends and self.is_series(*(self.columns[j] for j in ends)) else ends
        """The places of the ends, if they have usual names and no author3 follows author2."""

    def is_series(self, a: Column, b: Column) -> bool:
        """Whether two columns have names such as bird1 and bird2, and there is a bird3."""
        return any(x[2:] and is_telling(a) and a in x and b in x for x in self.series)

    @cached_property
    def series(self) -> list[list[Column]]:
        """The columns, with those together that are named like friend1, friend2 and friend3."""
        found: dict[object, list[Column]] = {}
        for x in self.columns:
            found.setdefault(x.stem or ("numbered" if x.words else x.place), []).append(x)
        return list(found.values())

    @cached_property
    def lists(self) -> list[list[str]]:
        """The first rows without their blanks."""
        rows = [row[:MAX_COLUMNS] for row in self.body.head()]
        gaps = {cell for cell in set[str]().union(*rows) if not cell or is_missing(cell)}
        return [[cell for cell in row if cell not in gaps] for row in rows]


@dataclass(frozen=True)
class Layout:
    """Which cells of a row are nodes.

    In an edge list, edges go from the source to each target. In a list of groups, the targets are
    the members. Without targets, every cell is a node.
    """

    grid: Grid
    source: Column
    targets: Sequence[Column] = ()
    format: str = "edge-list"

    def __str__(self) -> str:
        several = "s" if self.targets[1:] else ""
        return f"from column {self.source} to column{several} {listing(self.targets)}"

    @property
    def target(self) -> Column:
        """The first of the targets."""
        return self.targets[0]

    @property
    def choice(self) -> Choice:
        """How a user asks for it."""
        targets = tuple(column.reference for column in self.targets)
        changes: dict[str, Any] = (
            {"target": targets if targets[1:] else targets[0]} if targets else {}
        )
        if self.format == "edge-list":
            return Choice(f"Edges {self}", {"source": self.source.reference, **changes})
        kind = "a group, whose members are all tied"
        kind = "a node and its neighbours" if self.format == "adjacency-list" else kind
        return Choice(f"Each row is {kind}", {"format": self.format, **changes})


def pairs(grid: Grid) -> Iterator[Layout]:
    """Any two columns, unless two have the usual names. Edges go to a column of lists."""
    if grid.named:
        yield Layout(grid, grid.columns[grid.named[0]], [grid.columns[grid.named[1]]])
        return
    for a, b in combinations(grid.columns[:COMPARED], 2):
        is_reversed = grid.width == 2 and a.name and (a.member_mark or a.separator(b.values))
        yield (
            Layout(grid, b, [a])
            if is_reversed and not b.separator(a.values)
            else Layout(grid, a, [b])
        )


def have_usual_names(pair: Layout) -> bool:
    """Whether they are named like source and target."""
    return pair.grid.named is not None


def are_in_a_series(pair: Layout) -> bool:
    """Whether they are only two of the members of a group."""
    return pair.grid.is_series(pair.source, pair.target)


def is_telling(column: Column) -> bool:
    """Whether a name says more than V1 or column 1 does."""
    return not columns.PLACEHOLDERS.issuperset(column.stem)


def _beyond_chance(pair: Layout) -> float:
    """A row number has the ids' values anyway, and so do the weights of a few rows."""
    is_order = max(source_keeps_order(pair), target_keeps_order(pair))
    are_numbers = pair.source.is_numeric and pair.target.is_numeric
    return (1 - MOST * is_order) * (sure(len(pair.source.cells) // 2) if are_numbers else 1)


def share_values(pair: Layout) -> float:
    """Even a small part in common is telling, hence the root."""
    if have_usual_names(pair):
        return 0
    return sqrt(overlap(pair.source, pair.target)) * _beyond_chance(pair)


def share_several(pair: Layout) -> float:
    """How surely they have values in common, however many others there are."""
    if have_usual_names(pair) or source_keeps_order(pair) or target_keeps_order(pair):
        return 0
    return sure(len(pair.source.values & pair.target.values) - 1) * _beyond_chance(pair)


def come_first(pair: Layout) -> float:
    """Whether the source is the first column, as a row number would be anyway."""
    return 0 if pair.source.place or source_is_no_node(pair) else 1 - source_keeps_order(pair)


def _best_match(end: Column, pair: Layout) -> float:
    """How far an end shares its values with a third column, if it shares none with the other."""
    if pair.grid.named or overlap(pair.source, pair.target) > FEW:
        return 0
    others = (x for x in pair.grid.columns[:COMPARED] if x not in (pair.source, pair.target))
    return sqrt(max((overlap(end, x) for x in others if not _is_no_node(x, end)), default=0))


def target_is_a_word(pair: Layout) -> float:
    """Whether it is a verb or a class, which stands between the source and its real target."""
    is_word = not pair.target.is_numeric and not overlap(pair.source, pair.target)
    return _best_match(pair.source, pair) if is_word else 0


def source_is_a_time(pair: Layout) -> float:
    """Whether its numbers only rise, before two columns that share their values."""
    return pair.source.rises and pair.source.rises * _best_match(
        pair.target, pair
    ) * _beyond_chance(pair)


def refer_to_rows(pair: Layout) -> bool:
    """Whether a list of staff gives each one's boss, beside first and last names that pair off."""
    key, other = pair.source, pair.target
    if key.place or not (key.name and key.is_distinct) or not other.values <= key.values:
        return False
    names = [x for x in pair.grid.columns[1:COMPARED] if x.is_distinct and not x.is_numeric]
    pair_off = len(names) > 1 and not overlap(*names[:2])
    return pair_off and not loops(key, other) and not _is_no_node(other, key)


def _is_no_node(column: Column, other: Column) -> bool:
    if not column.filled or column.is_called(columns.NOT_NODES) or column.holds_dicts:
        return True
    if not column.place and not column.name and other.name:  # the index that pandas and R write
        return column.is_numeric and column.is_distinct
    if not (column.is_measure or column.holds_dates):
        return False
    are_ids = (other.is_measure or other.holds_dates) and overlap(column, other)  # like 10.0.0.1
    return not are_ids


def source_is_no_node(pair: Layout) -> bool:
    """Whether its name or its cells say that it holds something else."""
    return not pair.grid.named and _is_no_node(pair.source, pair.target)


def target_is_no_node(pair: Layout) -> bool:
    """The same for the target."""
    return not pair.grid.named and _is_no_node(pair.target, pair.source)


def _keeps_order(column: Column, other: Column) -> float:
    if len(column.values) == 1:  # a layer, unless it is the centre of a star
        return variety(column, other) < MAINLY
    if column.holds_times and not overlap(column, other):
        return 1
    # The sources of a ring count the rows too, but they come back as targets.
    are_leaves = len(other.values) == 1 and other.place < column.place
    if are_leaves or not column.counts_rows or share(column.values, other.values) >= MAINLY:
        return 0
    return column.counts_rows


def source_keeps_order(pair: Layout) -> float:
    """Whether it only says where or when a row belongs."""
    return 0 if pair.grid.named else _keeps_order(pair.source, pair.target)


def target_keeps_order(pair: Layout) -> float:
    """The same for the target."""
    return 0 if pair.grid.named else _keeps_order(pair.target, pair.source)


def are_equal(pair: Layout) -> float:
    """How often an edge would be a loop."""
    return sqrt(loops(pair.source, pair.target))


def are_apart(pair: Layout) -> bool:
    """Whether they are not side by side."""
    return abs(pair.target.place - pair.source.place) > 1 and not pair.grid.named


def are_numbers_apart(pair: Layout) -> bool:
    """A weight has some of the ids' values by chance."""
    return are_apart(pair) and pair.source.is_numeric and pair.target.is_numeric


def differ_in_kind(pair: Layout) -> bool:
    """Whether only one has numbers."""
    return pair.source.is_numeric != pair.target.is_numeric


def _before(pair: Layout) -> Iterator[tuple[Column, float]]:
    """The columns before the source, each with how far it could be nodes itself.

    Numbers that keep apart from the nodes are rather times if they rise, or the rows' own ids.
    """
    for x in [] if pair.grid.named else pair.grid.columns[: pair.source.place]:
        if not _is_no_node(x, pair.source):
            is_id = MOST * sure(len(x.cells) // 2) if x.is_distinct else 0
            is_time = max(x.rises, is_id) * (1 - sqrt(share(x.values, pair.source.values)))
            yield x, (1 - _keeps_order(x, pair.source)) * (1 - is_time)


def follow_nodes(pair: Layout) -> float:
    """Whether a column before them could be nodes as well."""
    return max((able for _, able in _before(pair)), default=0)


def follow_bare_numbers(pair: Layout) -> float:
    """Whether that column has no name, and has numbers or the centre of a star."""
    bare = (
        able for x, able in _before(pair) if (x.is_numeric and not x.name) or len(x.values) == 1
    )
    return max(bare, default=0)


def repeat_when_sorted(pair: Layout) -> float:
    """With no time in front to tell them apart, rows of a sorted list seldom repeat a pair."""
    return (
        pair.source.rises * (1 - variety(pair.source, pair.target)) if not pair.source.place else 0
    )


def neighbours(grid: Grid) -> Iterator[Layout]:
    """A node and then any number of others."""
    if len(grid.header) <= 2 < int(grid.body.width.max()) and len(grid.body) > 1:
        yield Layout(grid, grid.columns[0], format="adjacency-list")


def bare_groups(grid: Grid) -> Iterator[Layout]:
    """Nothing but the members of a group."""
    for lists in neighbours(grid):
        yield Layout(grid, lists.source, format="group-list")


def _later(lists: Layout) -> list[str]:
    return [cell for row in lists.grid.lists for cell in row[2:]]


def _later_are_nodes(lists: Layout) -> bool:
    first, second = lists.grid.columns[:2]
    later = _later(lists)
    return sum(x in first.values or x in second.values for x in later) >= MOST * len(later) > MOST


def _is_ragged(lists: Layout) -> bool:
    return len(set(map(len, lists.grid.lists))) > 2


def vary_in_length(lists: Layout) -> bool:
    """Edges may lack a weight or a time, so rows that repeat a source must go on with nodes."""
    longest = max(map(len, lists.grid.lists))
    if not _is_ragged(lists) or longest <= 3:
        return False
    return lists.source.is_distinct or (
        _later_are_nodes(lists) and len(set(_later(lists))) > longest
    )


def go_on_with_names(lists: Layout) -> bool:
    """Whether the later cells are words that the first two columns have as well."""
    first, second = lists.grid.columns[:2]
    are_names = not (lists.grid.header or first.is_numeric or second.is_numeric)
    return are_names and overlap(first, second) > 0 and _later_are_nodes(lists)


def name_other_rows(lists: Layout) -> bool:
    """Numbers are ids by chance, so they must be more than a weight: mutual, or ever more."""
    nodes, rows, later = lists.source, lists.grid.lists, _later(lists)
    if not nodes.is_distinct:
        return False
    others = [cell for row in rows for cell in row[1:]]
    known = min(share(others, nodes.values), share(later, nodes.values))
    if not nodes.is_numeric and known >= MOST and later[1:]:
        return True
    arcs = {(row[0], cell) for row in rows for cell in row[1:]}
    is_mutual = len(rows) > 3 and all(u != v and (v, u) in arcs for u, v in arcs)
    return is_mutual or (known >= MAINLY and (_is_ragged(lists) or lists.grid.width > MAX_COLUMNS))
