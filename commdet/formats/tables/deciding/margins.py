"""Whether a table is a matrix, by its margins and its shape."""

from collections.abc import Sequence
from typing import NamedTuple

from commdet.core.errors import InputError
from commdet.formats.limits import MAX_NODES
from commdet.formats.matrix import is_cell, meaning
from commdet.formats.tables import columns
from commdet.formats.tables.table import SAMPLE, Table
from commdet.formats.values import folded, is_number, plain, whole

Rows = list[list[str]]


class Frame(NamedTuple):
    """Where the numbers of a matrix are, and what its rows and columns are called."""

    header: list[str]
    body: Table
    columns: Sequence[int]
    """Those with the numbers."""
    labels: int | None = None
    """The column with the rows' labels."""
    down: list[str] | None = None
    across: list[str] | None = None


def find(table: Table, insist: bool) -> Frame | None:
    """How the table is laid out as a matrix. Unless told to insist, None if it is not one."""
    head = table.head()
    top = next((i for i, row in enumerate(head[:5]) if len(row) > 1), 0)
    table, rows = table.take(slice(top, None)), head[top:]
    frame = None
    if 1 < len(table) <= MAX_NODES and (insist or not _names_edges(rows[0], len(table) - 1)):
        frame = (
            _without_header(table, rows)
            or _with_row_labels(table, rows, insist)
            or _without_row_labels(table, rows)
        )
    if frame is None and rows[3:] and len(rows[1]) > 2 and not is_number(rows[1][0]):
        # The labels may be under a row that spans the columns.
        frame = _labelled_alike(rows[1], table.take(slice(2, None)), rows[2:], 0)
    if frame is None and insist:
        frame = Frame([], table, range(max(map(len, rows))))
    return frame


def _names_edges(header: list[str], rows: int) -> bool:
    """Labels such as v1, v2, v3 head a matrix when there is one for each row."""
    return columns.ends(header) is not None and len(set(header) - {""}) not in (rows, rows + 1)


def _without_header(table: Table, rows: Rows) -> Frame | None:
    """A square of numbers, with labels down its side alone."""
    n = len(table)
    if n < 4 or any(len(row) != n + 1 for row in rows) or len(set(down := table.column(0))) < n:
        return None
    cells = [row[1 : len(rows) + 1] for row in rows]
    is_labelled = not any(map(is_cell, down)) or _is_default(down) or n > 5
    if is_labelled and all(is_cell(x) for row in cells for x in row) and _like_adjacency(cells):
        return Frame([], table, range(1, n + 1), 0, down)
    return None


def _with_row_labels(table: Table, rows: Rows, insist: bool) -> Frame | None:
    first, body = rows[0], table.take(slice(1, None))
    no_corner = max(map(len, rows[1:])) == len(first) + 1  # as R writes them
    header = ["", *first] if no_corner else first
    if is_number(header[0]) or len(header) < 3 - insist:
        return None
    for j in range(1, min(len(first), SAMPLE) if len(first) == len(body) + 1 > 3 else 0):
        if set(body.column(j)) == set(first) - {first[j]} and not is_number(first[j - 1]):
            raise InputError(f"The matrix has its row labels in column {j + 1}. Put them first.")
    last = max(map(len, rows[1:])) - 1
    for names, labels in ((header, 0), (header, 1), (first, last)):  # 1 is after a row number
        if frame := _labelled_alike(names, body, rows[1:], labels):
            return frame

    # What is left has default names on one side, or is two-mode, or is no matrix at all.
    down, places = body.column(0), _value_columns(header, rows[1:], 1)
    if len(set(down)) < len(down) or not places or 2 * len(places) < len(header) - 1:
        return None
    across = [header[j] for j in places]
    cells = [[row[j] if j < len(row) else "" for j in places] for row in rows[1:]]
    frame = Frame(header, body, places, 0, down, across)
    if len(down) == len(across) > 2 and (
        (_is_default(down) and len(down) > 5) or _like_adjacency(cells)
    ):
        if _is_default(across):
            return frame._replace(across=down)
        if _is_default(down) and _like_adjacency(cells):
            return frame._replace(down=across)
    if columns.ends(first) and not insist:
        return None
    sparse = 4 * sum(not meaning(x) for row in cells for x in row) >= len(cells) * len(across)
    remarks = {cell for row in rows[1:] for cell in row[1:] if not is_cell(cell)}
    if (_is_survey(down, across, cells) or not remarks.isdisjoint(down)) and not insist:
        return None
    if not header[0] and len(across) > 1 and (sparse or not all(map(is_number, down))):
        return None if _is_indexed_list(down, cells) and not insist else frame
    if insist or (sparse and len(across) > 2):
        if set(first[1:]) <= {"0", "1"}:
            return Frame([], table, places, 0, table.column(0))
        return frame
    return None


def _labelled_alike(header: list[str], body: Table, rows: Rows, labels: int) -> Frame | None:
    """A matrix whose columns repeat the labels of its rows, as they are or as R mangles them."""
    if len(body) > len(header) + 2:
        return None
    down = body.column(labels)
    spelling: dict[str, str] = {}
    for spell in (lambda x: f"x{plain(x)}", plain, folded, str):
        spelling |= {spell(name): name for name in down}
    found = {
        j: name
        for j, cell in enumerate(header)
        if j != labels
        and (name := spelling.get(cell) or spelling.get(folded(cell)) or spelling.get(plain(cell)))
    }
    names = set(found.values())
    kept = [i for i, name in enumerate(down) if name in names or plain(name) not in columns.TOTALS]
    if not 1 < len(names) == len(found) == len(kept):
        return None
    with_values = _value_columns(header, rows, 2 if labels == 1 else 1)
    extra = [header[j] for j in with_values if j not in found and j != labels and header[j]]
    if any(plain(name) not in columns.TOTALS for name in extra) or not _mostly_values(
        rows, list(found)
    ):
        return None
    down = [down[i] for i in kept]
    return Frame(header, body.take(kept), list(found), labels, down, list(found.values()))


def _value_columns(header: list[str], rows: Rows, left: int) -> list[int]:
    """The columns that are not remarks."""
    if len(header) * len(rows) > 100 * sum(map(len, rows)):
        return list(range(left, len(header)))
    return [
        j
        for j in range(left, len(header))
        if 2 * sum(not is_cell(row[j]) for row in rows if row[j:])
        <= sum(bool(row[j:] and row[j]) for row in rows)
    ]


def _mostly_values(rows: Rows, places: Sequence[int]) -> bool:
    cells = [row[j] for row in rows for j in places if j < len(row)]
    return bool(cells) and sum(map(is_cell, cells)) >= 0.9 * len(cells)


def _is_default(labels: list[str]) -> bool:
    """Whether labels only count: 0, 1… from pandas, and 1, 2… or V1, V2… from R."""
    bare = [whole(label).lstrip("VX") for label in labels]
    return any(bare == list(map(str, range(k, k + len(labels)))) for k in (0, 1))


def _is_survey(down: list[str], across: list[str], cells: Rows) -> bool:
    """Whether the cells are the ids of other rows, and not amounts."""
    filled = [[whole(x) for x in row if meaning(x)] for row in cells]
    chosen = {x for row in filled for x in row}
    nominates = not columns.NOMINATIONS.isdisjoint(columns.words(across[-1]))
    return (
        len(chosen) > 2
        and all(len(set(row)) == len(row) for row in filled)
        and (nominates or 5 * len(chosen & set(down)) >= 4 * len(chosen))
    )


def _is_indexed_list(down: list[str], cells: Rows) -> bool:
    """Whether row numbers stand before the ends of edges, one of which happens to be 0."""
    return (
        all(map(is_number, down)) and len(cells[0]) < 4 and len({x for r in cells for x in r}) > 2
    )


def _without_row_labels(table: Table, rows: Rows) -> Frame | None:
    first, width = rows[0], max(map(len, rows[1:] or rows))
    places = range(len(first))
    if len(first) < max(width, 3) or not _mostly_values(rows[1:], places):
        return None
    if len(first) == len(table) - 1 == len(set(first)):
        has_names = not any(map(is_number, first)) or _is_default(first)
        is_wide = len(first) > 5 and not columns.ends(first)
        if (has_names and is_wide) or ((has_names or first[3:]) and _like_adjacency(rows[1:])):
            return Frame(first, table.take(slice(1, None)), places, across=first)
    if len(first) != width or not all(map(is_cell, first)):
        return None
    square = width == len(table) and (width > 5 or _like_adjacency(rows))
    binary = all(cell in ("0", "1") for row in rows for cell in row)
    return Frame([], table, places) if square or binary else None


def _like_adjacency(rows: Rows) -> bool:
    """Whether a square has an empty diagonal, or is symmetric and too wide to be edges."""
    rows = [[*row, *[""] * (len(rows) - len(row))] for row in rows]
    symmetric = all(rows[i][j] == rows[j][i] for i in range(len(rows)) for j in range(i))
    return not any(meaning(row[i]) for i, row in enumerate(rows)) or (symmetric and len(rows) > 3)
