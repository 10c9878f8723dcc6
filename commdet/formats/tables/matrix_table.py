"""A table that is a matrix, with or without labels."""

from collections import Counter

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import listing
from commdet.formats import matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import check_size
from commdet.formats.options import Options
from commdet.formats.questions import Choice, Unclear
from commdet.formats.tables.deciding.margins import Frame
from commdet.formats.values import is_missing, whole_ids


def read(frame: Frame, options: Options) -> Draft:
    """Rows and columns with the same labels are the same nodes."""
    body, width = frame.body, len(frame.columns)
    check_size(nodes=max(len(body), width))
    cells = body.block(max(len(frame.header), frame.columns[-1] + 1, (frame.labels or 0) + 1))[
        :, list(frame.columns)
    ]
    across = frame.across or list(map(str, range(1, width + 1)))
    down = frame.down or list(map(str, range(1, len(body) + 1)))
    down, across = whole_ids([down, across])
    both_labelled = bool(frame.down and frame.across)
    if len(down) == width and not both_labelled:
        down = across = down if frame.down else across
    for name, times in (Counter(down) | Counter(across)).items():
        if times > 1 or not name:
            raise InputError(f"The matrix has a blank or repeated label: {quoted(name)}.")

    draft = Draft("matrix")
    used = {frame.labels, *frame.columns}
    if unused := [quoted(x) for j, x in enumerate(frame.header) if x and j not in used]:
        draft.notes.append(f"Not part of the matrix, and not used: {listing(unused)}.")
    one_mode = _is_one_mode(down, across, both_labelled, options.two_mode)
    lines = body.line.astype(np.int32)
    if one_mode and (set(down) == set(across) or len(down) != width):
        down, cells = _squared(down, across, cells)
        lines = np.pad(lines, (0, len(down) - len(lines)))
    gaps = {cell for cell in set(cells.ravel().tolist()) if not cell or is_missing(cell)}
    half = one_mode and _is_half(np.isin(cells, list(gaps)))
    if gaps - {""} and not half:
        draft.notes.append("Cells with NA give no edge.")
    entries = matrix.entries_of(cells.ravel(), np.repeat(lines, cells.shape[1]), cells.shape)
    if one_mode and len(down) > 3 and len(entries.row) == len(down) * (len(down) - 1):
        draft.notes.append(
            "Every pair has a number. If these are distances, they are no weights: more means a "
            "stronger tie here."
        )
    return matrix.to_draft(draft, entries, down, None if one_mode else across, half)


def _squared(down: list[str], across: list[str], cells: np.ndarray) -> tuple[list[str], np.ndarray]:
    """The same nodes in the same order on both sides, with blanks for those that one lacks."""
    place = {name: i for i, name in enumerate(dict.fromkeys(down + across))}
    square = np.full((len(place), len(place)), "", object)
    square[: len(down), [place[name] for name in across]] = cells
    return list(place), square


def _is_one_mode(down: list[str], across: list[str], labelled: bool, two_mode: bool | None) -> bool:
    shared = 2 * len(set(down) & set(across)) > max(len(down), len(across)) and labelled
    if two_mode is not None:
        if not two_mode and len(down) != len(across) and not shared:
            raise InputError(f"The matrix is {len(down):,} × {len(across):,}, so it is two-mode.")
        return not two_mode
    odd = sorted(set(down) ^ set(across))
    if odd and shared:
        alike = ", in the same order" if len(down) == len(across) else ""
        raise Unclear(
            f"The matrix's rows and columns have the same labels but for {len(odd):,}, such as "
            f"{quoted(odd[0])}. If that is a slip or a column of remarks, mend the file.",
            [
                Choice(f"Rows and columns are one kind of node{alike}", {"two_mode": False}),
                Choice("They are two kinds of node", {"two_mode": True}),
            ],
        )
    return not odd


def _is_half(blank: np.ndarray) -> bool:
    """Whether one side of the diagonal is all blank, while the other is filled in."""
    above = np.triu(np.ones(blank.shape, bool), 1)
    return any(side[above].all() and not side.T[above].any() for side in (blank, blank.T))
