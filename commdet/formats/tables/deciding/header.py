"""Where a table begins, and whether its first row names the columns."""

import re
import unicodedata
from collections import Counter

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import count, listing
from commdet.formats.options import Options
from commdet.formats.questions import Choice, Unclear
from commdet.formats.tables import columns
from commdet.formats.tables.deciding.evidence import Column, overlap
from commdet.formats.tables.table import Table
from commdet.formats.values import is_missing, is_number, plain

Rows = list[list[str]]


def find(table: Table, options: Options, notes: list[str]) -> tuple[list[str], Table]:
    """The names of the columns, if they have any, and the rows below them."""
    rows = table.head()
    top = None if options.header is False else _named_row(rows, options)
    has_header = top is not None
    if top is None:
        top = _below_titles(rows)
        if options.header is not False and (names := commented(table)):
            return names, table.take(slice(top, None))
        if options.header is None and _spans_columns(table.take(slice(top, None))):
            top += 1
        has_header = bool(options.header)
        if options.header is None:
            if _gives_size(table.take(slice(top, None))):
                notes.append("The first row gives the numbers of nodes and edges, and was skipped.")
                return [], table.take(slice(top + 1, None))
            has_header = _is_header(table.take(slice(top, None)), notes)
    if top:
        notes.append(f"Skipped {count(top, 'line')} above the table: {quoted(' '.join(rows[0]))}.")
    if not has_header:
        return [], table.take(slice(top, None))
    header, body = rows[top], table.take(slice(top + 1, None))
    header[0] = header[0].lstrip("#% ")
    return (["", *header] if _has_row_names(header, body) else header), body


def commented(table: Table) -> list[str]:
    """The names in the comment just above the first row, if it is a header."""
    names = list(table.heading)
    if len(names) < 2 or len(names) != max(map(len, table.head())):
        return []
    usual = sum(map(columns.is_usual, names))
    if columns.ends(names) or 2 * usual > len(names) or names[0] in columns.IDS:
        return names
    # Prose has commas and spaces, but no tabs.
    return names if table.delimiter == "\t" and names[2:] and not any(map(is_number, names)) else []


def _named_row(rows: Rows, options: Options) -> int | None:
    """The row that has the usual names of ends, or those that the user gave."""
    given = (options.source, *options.targets)
    wanted = {plain(name) for name in given if isinstance(name, str) and not name.isdigit()}
    for i, row in enumerate(rows[:20]):
        ends = columns.ends(row)
        if (ends or (wanted and wanted <= set(map(plain, row)))) and not all(map(is_number, row)):
            names = {row[j] for j in ends or ()}
            # Names such as node1 and node2 are really nodes if they are used again.
            if options.header or all(names.isdisjoint(x) or x == row for x in rows[i + 1 :]):
                return i
    return None


def _below_titles(rows: Rows) -> int:
    """The first row that is no title: it has two cells and, above numbers, is as wide as they."""
    full = [i for i, row in enumerate(rows) if sum(map(bool, row)) > 1]
    if not full:
        raise InputError(
            f"No row has two columns; the first is {quoted(' '.join(rows[0]))}. Each row needs the "
            "two ends of an edge, set apart by a comma, semicolon, tab or space."
        )
    numeric = [all(map(is_number, filter(None, row[:2]))) for row in rows]
    first = numeric.index(True) if True in numeric else 0
    if 0 < first <= 10 and all(numeric[first:]) and len(rows) > 2 * first:
        above, widest = rows[first - 1], max(map(len, rows[first:]))
        usual = len(above) > 1 and all(map(columns.is_usual, above))
        return first - 1 if len(above) in (len(rows[first]), widest) or usual else first
    used = {cell for row in rows[full[0] :] for cell in row}
    return next(i for i, row in enumerate(rows) if i == full[0] or row[0] in used)


def _spans_columns(table: Table) -> bool:
    """Whether the first row, with its gaps, only groups the names in the second."""
    if len(table) < 3:
        return False
    first, second, body = table.row(0), table.row(1), table.take(slice(2, None))
    if any(map(is_number, first + second)) or ("" not in first[1:] and len(first) >= len(second)):
        return False
    below = [Column(body, j, ()) for j in range(min(len(second), 30))]
    return _is_above_numbers(second, below) and not _recurs(second, below)


def _is_above_numbers(row: list[str], below: list[Column]) -> bool:
    pairs = zip(row, below, strict=False)
    return any(cell and not is_missing(cell) and column.is_numeric for cell, column in pairs)


def _gives_size(table: Table) -> bool:
    """Whether the first row is `n m`, as in programming courses, and cannot be an edge."""
    first, body = table.row(0), table.take(slice(1, None))
    if first[1:] != [str(len(body))] or len(body) < 4:
        return False
    ids = {*body.column(0), *body.column(1)}
    return first[0] == str(len(ids)) and not ids.issuperset(first)


def _is_header(table: Table, notes: list[str]) -> bool:
    """Whether a first row without the usual names of ends differs in kind from the rest."""
    first, body = table.row(0), table.take(slice(1, None))
    if columns.describes_nodes(first):
        return True
    if len(first) < 2:
        return False
    if not len(body):
        stems = [cell.rstrip("0123456789") for cell in first[1:]] if first[2:] else first[1:]
        return all(map(columns.is_usual, [first[0], *stems]))
    below = [Column(body, j, ()) for j in range(min(len(first), 30))]
    if any(map(is_number, first[:2])):
        return _is_pandas_default(first, below, body, notes)
    if any(map(is_number, first)):  # as in level_0, level_1, 0
        is_unlike = all(x.is_numeric for x in below[:2]) or _differs_in_style(first, below)
        return len(body) >= 3 and is_unlike and not _recurs(first[:2], below)
    if _recurs(first[:2], below) or Column(table.take(slice(1)), 0, ()).holds_dates:
        return False
    if not first[0] or _is_above_numbers(first, below):
        return True
    if len(body) < 3:
        has_weight = columns.find(first, columns.WEIGHTS[:8]) is not None
        is_header = has_weight or all(map(columns.is_usual, first))
    else:
        is_header = (
            any(map(columns.is_usual, first))
            or {plain(cell) for cell in first[:2]} in ({"u", "v"}, {"i", "j"}, {"v1", "v2"})
            or _differs_in_style(first, below)
            or _numbers_its_names(first, below)
            or _heads_answers(first, below)
            or _stands_alone(first, below)
        )
    shown = listing(map(quoted, first[:2]))
    if is_header:
        notes.append(f"The first row, {shown}, was read as the names of the columns.")
    else:
        notes.append(_read_as_edge(first))
    return is_header


def _recurs(cells: list[str], below: list[Column]) -> bool:
    return any(cell in column.values for cell in cells for column in below)


def _numbers_its_names(first: list[str], below: list[Column]) -> bool:
    """Whether the row has Freund 1, Freund 2 and so on, above names that have no digits."""
    stems = [cell.rstrip("0123456789") for cell in first if cell[-1:].isdigit()]
    has_digits = any(re.search("[0-9]", cell) for column in below[:2] for cell in column.filled)
    return len(set(stems)) < len(stems) and not has_digits


def _heads_answers(first: list[str], below: list[Column]) -> bool:
    """Whether the cells below list each other's names, and the first row takes no part in that."""
    people, answers = below[0].values, set(below[1].filled)
    if (mark := columns.separator(answers, people)) is None:
        return False
    named = {name for cell in answers for name in columns.parts(cell, mark, people)}
    own = (first[0], *columns.parts(first[1], mark, people))
    return (named | people).isdisjoint(own)


def _differs_in_style(first: list[str], below: list[Column]) -> bool:
    return all(_style(first[j]) not in set(map(_style, below[j].filled)) for j in (0, 1))


def _style(text: str) -> str:
    """How a cell begins and whether it has digits: 'Ann' and 'Bob' are alike, 'p1' is not."""
    case = (
        "A" if text[:1].isupper() else "字" if unicodedata.category(f"{text} "[0]) == "Lo" else "a"
    )
    if len(text) == 1 and text.isalpha():
        return f"{case} alone"
    return case + ("9" if re.search("[0-9]", text) else "")


def _stands_alone(first: list[str], below: list[Column]) -> bool:
    """Whether the first row, were it an edge, would be the only one that touches no other."""
    a, b = below[:2]
    uses = Counter(a.cells + b.cells)
    alone = sum(uses[x] == uses[y] == 1 for x, y in zip(a.cells, b.cells, strict=True))
    like_ids = all(len(x) == 1 or re.search("[0-9]", x) for x in first[:2])
    if len(a.cells) < 5 or like_ids or 20 * alone > len(a.cells):
        return False
    if alone or len(a.cells) < 20:
        raise _header_or_edge(first)
    return True


def _header_or_edge(first: list[str]) -> Unclear:
    return Unclear(
        f"The first row, {listing(map(quoted, first))}, could name the columns or be an edge.",
        [
            Choice("It names the columns", {"header": True}),
            Choice("It is an edge", {"header": False}),
        ],
    )


def _read_as_edge(first: list[str]) -> str:
    return (
        f"The first row, {listing(map(quoted, first[:2]))}, was read as an edge. If it names the "
        "columns, say that there is a header."
    )


def _is_pandas_default(
    first: list[str], below: list[Column], body: Table, notes: list[str]
) -> bool:
    """Whether the first row is 0, 1, 2… because the columns had no names."""
    names = first if first[0] else first[1:]
    if names != list(map(str, range(len(names)))) or len(first) < 2:
        return False
    a, b, *others = below
    if not first[0] or not all(column.is_numeric for column in (a, b)):
        return True
    if any(column.filled and not column.is_numeric for column in others):
        return True
    if a.numbers and b.numbers and min(a.numbers + b.numbers) > len(names) + 1:
        return True
    if body.delimiter != "," or len(body) < 5:
        return False
    if others and all("." in cell for cell in body.column(2)):  # as a weight, 2 would be 2.0
        return True
    is_new = "0" not in a.values | b.values
    if others and is_new:
        raise _header_or_edge(first)
    if others or is_new:
        notes.append(_read_as_edge(first))
    return False


def _has_row_names(header: list[str], body: Table) -> bool:
    """Whether the header is one cell short, because R gives its column of row names no name."""
    if len(body) < 2 or any(len(row) != len(header) + 1 for row in body.head()):
        return False
    first, second, third = (Column(body, j, ()) for j in range(3))
    if not (first.is_distinct and first.is_numeric):
        return False
    return (
        not second.is_numeric
        or (first.counts_rows and not second.is_distinct)
        or overlap(second, third) > overlap(first, second)
    )
