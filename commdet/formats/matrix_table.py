"""A table that is a matrix: recognising one by its margins, and reading it."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.formats import columns, matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import MAX_NODES, check_size
from commdet.formats.matrix import is_cell, meaning
from commdet.formats.options import Options
from commdet.formats.table import SAMPLE, Table
from commdet.formats.values import folded, is_number

Rows = list[list[str]]


class Frame(NamedTuple):
    """The row and column where the numbers begin, and the labels of the columns, if any."""

    top: int
    left: int
    across: list[str] | None


def frame_of(table: Table, insist: bool) -> Frame | None:
    """How the table is laid out as a matrix. Unless told to insist, None if it is not one."""
    head = table.head()
    top = next((i for i, row in enumerate(head[:5]) if len(row) > 1), 0)
    rows, below = head[top:], table.take(slice(top + 1, None))
    frame = None
    if 0 < len(below) <= MAX_NODES and (insist or not _names_edges(rows[0], len(below))):
        frame = _with_row_labels(rows, below, insist) or _without_row_labels(rows, below)
    if frame is None and insist:
        frame = Frame(0, 0, None)
    return frame and frame._replace(top=top + frame.top)


def _names_edges(header: list[str], rows: int) -> bool:
    """Labels such as v1, v2, v3 head a matrix when there is one for each row."""
    return columns.ends(header) is not None and len(set(header) - {""}) not in (rows, rows + 1)


def _with_row_labels(rows: Rows, below: Table, insist: bool) -> Frame | None:
    first, names = rows[0], below.column(0)
    cells = [cell for row in rows[1:] for cell in row[1:]]
    for j in range(1, min(len(first), SAMPLE) if len(first) == len(names) + 1 > 3 else 0):
        if set(below.column(j)) == set(first) - {first[j]} and not is_number(first[j - 1]):
            raise InputError(f"The matrix has its row labels in column {j + 1}. Put them first.")
    if len(set(names)) < len(names) or not _mostly_values(cells):
        return None
    no_corner = max(map(len, rows[1:])) == len(first) + 1  # as R writes them
    across = first if no_corner else first[1:]
    spelling = {folded(name): name for name in names}
    if len(spelling) == len(names) and set(map(folded, across)) == spelling.keys():
        across = [spelling[folded(name)] for name in across]
    if is_number(first[0]) and not no_corner:
        return None
    if set(across) == set(names) and len(across) > 1:
        return Frame(1, 1, across)

    # What is left is two-mode, or no matrix at all.
    if columns.ends(first) and not insist:
        return None
    sparse = 4 * sum(not meaning(cell) for cell in cells) >= len(cells)
    if not first[0] and len(across) > 1 and (sparse or not all(map(is_number, names))):
        return Frame(1, 1, across)
    if insist or (sparse and len(across) > 2 and not is_number(first[0])):
        return Frame(0, 1, None) if set(first[1:]) <= {"0", "1"} else Frame(1, 1, across)
    return None


def _without_row_labels(rows: Rows, below: Table) -> Frame | None:
    first, width = rows[0], max(map(len, rows[1:] or rows))
    if len(first) != width or width < 3 or not _mostly_values([x for r in rows[1:] for x in r]):
        return None
    if not any(map(is_number, first)):
        return Frame(1, 0, first) if width == len(below) and _like_adjacency(rows[1:]) else None
    square = width == len(below) + 1 and (width > 5 or _like_adjacency(rows))
    binary = all(cell in ("0", "1") for row in rows for cell in row)
    return Frame(0, 0, None) if all(map(is_number, first)) and (square or binary) else None


def _mostly_values(cells: list[str]) -> bool:
    return bool(cells) and sum(map(is_cell, cells)) >= 0.9 * len(cells)


def _like_adjacency(rows: Rows) -> bool:
    """Whether a square has an empty diagonal, or is symmetric and too wide to be edges."""
    if any(len(row) < len(rows) for row in rows):
        return False
    symmetric = all(rows[i][j] == rows[j][i] for i in range(len(rows)) for j in range(i))
    return not any(meaning(row[i]) for i, row in enumerate(rows)) or (symmetric and len(rows) > 3)


def read(table: Table, frame: Frame, options: Options) -> Draft:
    """A matrix with or without labels. Rows and columns with the same labels are the same nodes."""
    body = table.take(slice(frame.top, None))
    width = len(frame.across) if frame.across else max(map(len, body.head())) - frame.left
    check_size(nodes=max(len(body), width))
    cells = body.block(frame.left, width)
    across = frame.across or list(map(str, range(1, width + 1)))
    down = body.column(0) if frame.left else list(map(str, range(1, len(body) + 1)))
    both_labelled = bool(frame.left and frame.across)
    if len(down) == width and not both_labelled:
        down = across = down if frame.left else across
    for name, times in (Counter(down) | Counter(across)).items():
        if times > 1 or not name:
            raise InputError(f"The matrix has a blank or repeated label: {quoted(name)}.")

    one_mode = _is_one_mode(down, across, both_labelled, options.two_mode)
    if one_mode and set(down) == set(across):
        place = {name: j for j, name in enumerate(across)}
        cells = cells[:, [place[name] for name in down]]
    half = one_mode and _is_half(cells == "")
    lines = np.repeat(body.line.astype(np.int32), width)
    entries = matrix.entries_of(cells.ravel(), lines, cells.shape)
    return matrix.to_draft(Draft("matrix"), entries, down, None if one_mode else across, half)


def _is_one_mode(down: list[str], across: list[str], labelled: bool, two_mode: bool | None) -> bool:
    if two_mode is not None:
        if not two_mode and len(down) != len(across):
            raise InputError(f"The matrix is {len(down):,} × {len(across):,}, so it is two-mode.")
        return not two_mode
    odd = sorted(set(down) ^ set(across))
    if odd and labelled and 2 * len(set(down) & set(across)) > max(len(down), len(across)):
        raise InputError(
            f"The matrix's rows and columns have the same labels but for {len(odd):,}, such as "
            f"{quoted(odd[0])}. Mend that, or say whether it is two-mode."
        )
    return not odd


def _is_half(blank: np.ndarray) -> bool:
    """Whether one side of the diagonal is all blank, while the other is filled in."""
    above = np.triu(np.ones(blank.shape, bool), 1)
    return any(side[above].all() and not side.T[above].any() for side in (blank, blank.T))
