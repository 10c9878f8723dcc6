"""Matrix Market, as SuiteSparse and the Network Repository publish it, banner or no banner."""

import re

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.formats import matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import check_size
from commdet.formats.options import Options
from commdet.formats.tables.table import Table
from commdet.formats.values import size

BANNER = re.compile(r"\s*%+ *MatrixMarket([^\n]*)", re.IGNORECASE)


def begins_with_size(table: Table) -> bool:
    """Whether the first row, in a file with no banner, gives rows, columns and entries."""
    first, rest = table.row(0), table.head()[1:]
    if len(first) != 3 or not rest or not all(re.fullmatch("[0-9]{1,18}", x) for x in first):
        return False
    rows, across, entries = map(int, first)
    if not all(
        len(row) > 1 and re.fullmatch("[0-9]{1,18} [0-9]{1,18}", " ".join(row[:2])) for row in rest
    ):
        return False
    fits = all(0 < int(row[0]) <= rows and 0 < int(row[1]) <= across for row in rest)
    counted, narrower = entries == len(table) - 1, all(len(row) == 2 for row in rest)
    return fits and ((counted and narrower) or (rows == across and (counted or narrower)))


def read(table: Table, banner: str, options: Options) -> Draft:
    """A square matrix is a network, and any other is two-mode."""
    kinds, first, body = banner.lower().split(), table.row(0), table.take(slice(1, None))
    if "array" not in kinds and (commented := _commented_size(table)):
        first, body = commented, table
    if "complex" in kinds:
        raise InputError("The matrix holds complex numbers, which cannot be weights.")
    if len(first) < (2 if "array" in kinds else 3):
        raise InputError(
            f"Line {table.line[0]} should give the numbers of rows, columns and entries."
        )
    shape = size(first[0], "rows"), size(first[1], "columns")
    two_mode = shape[0] != shape[1] or bool(options.two_mode)
    promised = size(first[2], "entries") if first[2:] else None
    check_size(sum(shape) if two_mode else shape[0], promised or 0)
    half = any("symmetric" in kind for kind in kinds)
    if half and shape[0] != shape[1]:
        raise InputError(f"A symmetric matrix must be square, not {shape[0]:,} × {shape[1]:,}.")

    draft = Draft("matrix-market")
    if "array" in kinds:
        entries = _dense(body, shape, half)
    else:
        entries = _sparse(body, shape, weighted="pattern" not in kinds)
        if promised is not None and promised != len(body):
            draft.notes.append(f"The file promises {promised:,} entries but has {len(body):,}.")
        lopsided = (entries.row >= entries.column).all() or (entries.row <= entries.column).all()
        half = half or (not kinds and bool(lopsided))
    down, across = (list(map(str, range(1, n + 1))) for n in shape)
    return matrix.to_draft(draft, entries, down, across if two_mode else None, half)


def _commented_size(table: Table) -> list[str] | None:
    """The size line, where the Network Repository has made a comment of it."""
    for row in map(str.split, table.comments[:20]):
        is_size = len(row) == 3 and all(map(str.isdecimal, row))
        if is_size and row != table.row(0) and (row[2] == str(len(table)) or table.width[0] == 2):
            return row
    return None


def _sparse(body: Table, shape: tuple[int, int], weighted: bool) -> matrix.Entries:
    ends = []
    for j, limit in enumerate(shape):
        cells = body.column(j)
        number = {x: int(x) if re.fullmatch("[0-9]{1,9}", x) else 0 for x in set(cells)}
        ends.append(np.fromiter(map(number.get, cells), np.int64, len(cells)) - 1)
        for i in np.flatnonzero((ends[j] < 0) | (ends[j] >= limit))[:1]:
            raise InputError(
                f"Line {body.line[i]} has {quoted(cells[i])} where the matrix needs a number "
                f"from 1 to {limit:,}."
            )
    values = [x or "1" for x in body.column(2)] if weighted else ["1"] * len(body)
    found = matrix.entries_of(np.array(values, object), body.line, (len(values), 1))
    return found._replace(row=ends[0][found.row], column=ends[1][found.row])


def _dense(body: Table, shape: tuple[int, int], half: bool) -> matrix.Entries:
    """Values go column by column, and from the diagonal down if the matrix is symmetric."""
    cells, lines = body.stream()
    if not half:
        found = matrix.entries_of(cells, lines, (shape[1], shape[0]))
        return found._replace(row=found.column, column=found.row)
    found = matrix.entries_of(cells, lines, (shape[0] * (shape[0] + 1) // 2, 1))
    column, row = np.triu_indices(shape[0])
    return found._replace(row=row[found.row], column=column[found.row])
