"""Where a table begins, and whether its first row names the columns."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from commdet.core.errors import InputError, quoted
from commdet.formats.options import Options
from commdet.formats.questions import Choice
from commdet.formats.tables import columns
from commdet.formats.tables.guessing.column import FEW, MOST, Column, overlap, share, sure
from commdet.formats.tables.table import Table
from commdet.formats.values import is_missing, is_number, plain

Rows = list[list[str]]

TOP = 20
"""How many rows may stand above a table, and how many of its columns are compared."""


def commented(table: Table) -> list[str]:
    """The names in the comment just above the first row, if it is a header."""
    names = list(table.heading)
    if len(names) < 2 or len(names) != max(map(len, table.head())):
        return []
    usual = sum(map(columns.is_usual, names))
    if columns.ends(names) or usual > MOST * len(names) or names[0] in columns.IDS:
        return names
    # Prose has commas and spaces, but no tabs.
    return names if table.delimiter == "\t" and names[2:] and not any(map(is_number, names)) else []


def named_row(rows: Rows, options: Options) -> int | None:
    """The row that has the usual names of ends, or those that the user gave."""
    given = (options.source, *options.targets)
    wanted = {plain(name) for name in given if isinstance(name, str) and not name.isdigit()}
    for i, row in enumerate(rows[:TOP]):
        ends = columns.ends(row)
        if (ends or (wanted and wanted <= set(map(plain, row)))) and not all(map(is_number, row)):
            names = {row[j] for j in ends or ()}
            # Names such as node1 and node2 are really nodes if they are used again.
            if options.header or all(names.isdisjoint(x) or x == row for x in rows[i + 1 :]):
                return i
    return None


def below_titles(rows: Rows) -> int:
    """The first row that is no title: it has two cells and, above numbers, is as wide as they."""
    full = [i for i, row in enumerate(rows) if sum(map(bool, row)) > 1]
    if not full:
        raise InputError(
            f"No row has two columns; the first is {quoted(' '.join(rows[0]))}. Each row needs the "
            "two ends of an edge, set apart by a comma, semicolon, tab or space."
        )
    numeric = [all(map(is_number, filter(None, row[:2]))) for row in rows]
    first = numeric.index(True) if True in numeric else 0
    if 0 < first < min(TOP, MOST * len(rows)) and all(numeric[first:]):
        while first > 1 and _has_one_odd_id(rows[first - 1]):
            first -= 1
        if first > 1 and _explains_header(*rows[first - 2 : first]):
            return first - 2
        above, widest = rows[first - 1], max(map(len, rows[first:]))
        usual = len(above) > 1 and all(map(columns.is_usual, above))
        return first - 1 if len(above) in (len(rows[first]), widest) or usual else first
    used = set[str]().union(*rows[full[0] :]) if full[0] else set()
    return next(i for i, row in enumerate(rows) if i == full[0] or row[0] in used)


def _has_one_odd_id(row: list[str]) -> bool:
    cells = list(filter(None, row))
    return len(cells) > 2 and share(cells, set(filter(is_number, cells))) >= MOST


def _explains_header(above: list[str], row: list[str]) -> bool:
    """Whether a row has only the units or the questions of the better names just above it."""

    def usual(names: list[str]) -> int:
        return sum(columns.is_usual(" ".join(columns.stem(name))) for name in set(names))

    is_words = all(above) and not any(map(is_number, above + row))
    return is_words and len(above) >= len(row) and usual(above) > max(usual(row), MOST * len(above))


def spans_columns(table: Table) -> bool:
    """Whether the first row, with its gaps, only groups the names in the second."""
    if len(table) < 3:
        return False
    first, second = table.row(0), FirstRow(table.take(slice(1, None)), True)
    has_gaps = "" in first[1:] or len(first) < len(second.cells)
    is_words = not any(map(is_number, first + second.cells))
    return has_gaps and is_words and is_above_numbers(second) and not recurs(second)


def has_row_names(header: list[str], body: Table) -> bool:
    """Whether the header is one cell short, because R gives its column of row names no name."""
    if len(body) < 2 or any(len(row) != len(header) + 1 for row in body.head()):
        return False
    first, second, third = (Column(body, j, ()) for j in range(3))
    if not (first.is_distinct and first.is_numeric):
        return False
    return (
        not second.is_numeric
        or (bool(first.counts_rows) and not second.is_distinct)
        or overlap(second, third) > overlap(first, second)
    )


@dataclass(frozen=True)
class FirstRow:
    """A table's first row, taken for a header or for an edge."""

    table: Table
    is_header: bool
    is_size: bool = False
    """Whether it has the numbers of nodes and edges in place of names."""

    @property
    def choice(self) -> Choice:
        """How a user asks for it."""
        title = "It names the columns" if self.is_header else "It is an edge"
        return Choice("It is no edge" if self.is_size else title, {"header": self.is_header})

    @cached_property
    def cells(self) -> list[str]:
        """Those of the row."""
        return self.table.row(0)

    @cached_property
    def body(self) -> Table:
        """The rows below it."""
        return self.table.take(slice(1, None))

    @cached_property
    def below(self) -> list[Column]:
        """The column below each cell."""
        return [Column(self.body, j, ()) for j in range(min(len(self.cells), TOP))]


def edge(table: Table) -> Iterator[FirstRow]:
    """A row like any other."""
    yield FirstRow(table, is_header=False)


def has_numbers(row: FirstRow) -> bool:
    """Whether any cell is a number."""
    return any(map(is_number, row.cells))


def in_words(table: Table) -> Iterator[FirstRow]:
    """A header that starts with two words."""
    row = FirstRow(table, is_header=True)
    is_dated = Column(table.take(slice(1)), 0, ()).holds_dates
    if row.cells[1:] and not is_dated and not any(map(is_number, row.cells[:2])):
        yield row


def describes_nodes(row: FirstRow) -> bool:
    """Whether it has an id, and then a label or a group."""
    return columns.describes_nodes(row.cells)


def recurs(row: FirstRow) -> bool:
    """Whether one of the first two cells comes again below."""
    found = any(cell in column.values for cell in row.cells[:2] for column in row.below)
    return found and not describes_nodes(row)


def has_blank_corner(row: FirstRow) -> bool:
    """Whether the first cell is blank, as no source is."""
    return not row.cells[0]


def is_above_numbers(row: FirstRow) -> bool:
    """Whether a word stands above numbers. Beside a number, both ends must."""
    if has_numbers(row):
        return all(column.is_numeric for column in row.below[:2])
    pairs = zip(row.cells, row.below, strict=False)
    return any(cell and not is_missing(cell) and column.is_numeric for cell, column in pairs)


def has_usual_names(row: FirstRow) -> bool:
    """Whether a cell is what columns are called, and the cells below it are not."""
    if has_numbers(row):
        return False
    if not len(row.body):
        stems = [x.rstrip("0123456789") if row.cells[2:] else x for x in row.cells[1:]]
        return all(map(columns.is_usual, [row.cells[0], *stems]))
    return {plain(x) for x in row.cells[:2]} in ({"u", "v"}, {"i", "j"}, {"v1", "v2"}) or any(
        (columns.is_usual(cell) or plain(cell) in columns.WEIGHTS[:8])
        and cell not in column.values
        and not all(map(columns.is_usual, column.filled or [""]))
        for cell, column in zip(row.cells, row.below, strict=False)
    )


def is_all_there_is(row: FirstRow) -> bool:
    """Whether it is the only row, and has more words than an edge and its kind."""
    return not len(row.body) and len(row.cells) > 3 and not has_numbers(row)


def differs_in_style(row: FirstRow) -> float:
    """One row below has no style yet, and each further one makes it surer."""
    differs = all(_style(row.cells[j]) not in set(map(_style, row.below[j].filled)) for j in (0, 1))
    return sure(len(row.below[0].cells) - 1) if differs else 0


def _style(text: str) -> str:
    """How a cell begins and whether it has digits: 'Ann' and 'Bob' are alike, 'p1' is not."""
    case = (
        "A" if text[:1].isupper() else "字" if unicodedata.category(f"{text} "[0]) == "Lo" else "a"
    )
    if len(text) == 1 and text.isalpha():
        return f"{case} alone"
    return case + ("9" if re.search("[0-9]", text) else "")


def numbers_its_names(row: FirstRow) -> bool:
    """Whether the row has Freund 1, Freund 2 and so on, above names that have no digits."""
    stems = [cell.rstrip("0123456789") for cell in row.cells if cell[-1:].isdigit()]
    below = "".join(cell for column in row.below[:2] for cell in column.filled)
    is_numbered = len(set(stems)) < len(stems) and not has_numbers(row)
    return is_numbered and bool(below) and not re.search("[0-9]", below)


def heads_answers(row: FirstRow) -> bool:
    """Whether the cells below list each other's names, and the first row takes no part in that."""
    people, answers = row.below[0].values, row.below[1]
    if (mark := answers.separator(people)) is None:
        return False
    named = {name for cell in answers.filled for name in columns.parts(cell, mark, people)}
    return (named | people).isdisjoint((row.cells[0], *columns.parts(row.cells[1], mark, people)))


def stands_alone(row: FirstRow) -> bool:
    """Whether the row, were it an edge, would touch no other, as hardly any other edge does."""
    a, b = row.below[:2]
    uses = Counter(a.cells + b.cells)
    alone = sum(uses[x] == uses[y] == 1 for x, y in zip(a.cells, b.cells, strict=True))
    like_ids = all(len(x) == 1 or re.search("[0-9]", x) for x in row.cells[:2])
    return not like_ids and not has_numbers(row) and alone < FEW * len(a.cells)


def from_pandas(table: Table) -> Iterator[FirstRow]:
    """The header 0, 1, 2… of columns that had no names."""
    row = FirstRow(table, is_header=True)
    names = row.cells if row.cells[0] else row.cells[1:]
    if row.cells[1:] and len(row.body) and names == list(map(str, range(len(names)))):
        yield row


def is_unlike_data(row: FirstRow) -> bool:
    """Whether the rows below have words, far larger ids, or weights that all have decimals."""
    a, b, *others = row.below
    has_words = any(x.filled and not x.is_numeric for x in row.below)
    is_far = min(a.numbers + b.numbers, default=0) > len(row.cells) + 1
    has_decimals = others and all("." in cell for cell in row.body.column(2))  # 2 would be 2.0
    is_csv = row.table.delimiter == ","
    return has_blank_corner(row) or has_words or is_far or bool(is_csv and has_decimals)


def has_the_only_zero(row: FirstRow) -> bool:
    """Whether node 0 would have no other edge, in a CSV file with weights."""
    a, b, *others = row.below
    return bool(others) and row.table.delimiter == "," and "0" not in a.values | b.values


def size(table: Table) -> Iterator[FirstRow]:
    """The line `n m` of programming courses."""
    if table.row(0)[1:] == [str(len(table) - 1)]:
        yield FirstRow(table, is_header=True, is_size=True)


def counts_right(row: FirstRow) -> float:
    """Whether it has the number of nodes as well, and cannot be an edge between two of them."""
    ids = {*row.body.column(0), *row.body.column(1)}
    is_size = row.cells[0] == str(len(ids)) and not ids.issuperset(row.cells)
    return sure(len(row.body) - 1) if is_size else 0
