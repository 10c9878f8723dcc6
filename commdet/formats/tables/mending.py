"""Rows below a header that are no ties, or whose cells are out of line."""

from collections.abc import Sequence

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.core.notes import Loss
from commdet.core.phrases import count
from commdet.formats.questions import Choice, ReadError
from commdet.formats.tables import columns
from commdet.formats.tables.guessing import Plan, short_rows
from commdet.formats.tables.guessing.column import NEARLY_ALL, share
from commdet.formats.tables.guessing.rows import Layout
from commdet.formats.tables.table import DELIMITERS, Table
from commdet.formats.values import is_number, plain

AS_LISTS = (
    Choice("Each row is a node and its neighbours", {"format": "adjacency-list"}),
    Choice("Each row is a group, whose members are all tied", {"format": "group-list"}),
)


def rows_of(plan: Plan, ends: Layout) -> Table:
    """The rows that hold ties, with each cell under its name. The notes say what that took."""
    body = _without_skipped(plan.body, plan.header, plan.notes)
    if plan.header and len(body) > 1 and _begins_with_units(body, ends):
        row = quoted(" ".join(body.row(0)))
        plan.notes.append(Loss(f"Skipped line {body.line[0]}, which explains the header: {row}."))
        body = body.take(slice(1, None))
    _check_widths(body, plan.header)
    return short_rows.realigned(body, plan.header, ends, plan.notes) if ends.targets[1:] else body


def _without_skipped(body: Table, header: Sequence[str], notes: list[str]) -> Table:
    """Without a total, the rows that NodeXL is told to skip, and a header that comes again."""
    last = body.row(len(body) - 1)
    if plain(last[0]) in columns.TOTALS and last[1:2] == [""]:
        notes.append(Loss(f"Skipped the total on line {body.line[-1]}."))
        body = body.take(slice(-1))
    if (j := columns.find(header, ("visibility",))) is not None:
        shown = np.array([cell.lower() != "skip" for cell in body.column(j)], bool)
        if hidden := int((~shown).sum()):
            notes.append(
                Loss(f"Left out {count(hidden, 'row')} marked Skip.", (), hidden / len(body))
            )
        body = body.take(shown)
    if header and header[0] and not is_number(header[0]):
        alike = np.flatnonzero(body.cells[body.start] == header[0]).tolist()
        if again := [i for i in alike if body.row(i) == list(header)]:
            line = body.line[again[0]]
            notes.append(Loss(f"Skipped the header where it comes again, on line {line}."))
            body = body.take(np.delete(np.arange(len(body)), again))
    if not len(body):
        raise InputError("The file has a header but no edges below it. Add a row for each edge.")
    return body


def _begins_with_units(body: Table, ends: Layout) -> bool:
    """Whether a row of words, such as units or a form's questions, stands above numbered nodes."""
    if any(map(is_number, body.row(0))):
        return False
    first, rest = body.take(slice(1)), body.take(slice(1, None))
    places = [column.place for column in (ends.source, *ends.targets)]
    cells = [first.column(j)[0] for j in places]
    is_label = (not x or x[0] in "([-" or columns.is_usual(x) for x in cells)
    if not (ends.targets[1:] or cells[0] == cells[1] or all(is_label)):
        return False
    below = set[str]().union(*map(rest.column, places)) - {""}
    return below.isdisjoint(cells) and share(below, set(filter(is_number, below))) >= NEARLY_ALL


def _check_widths(body: Table, header: list[str]) -> None:
    """Refuse rows that a stray delimiter has pushed out of line."""
    if header and not body.delimiter:
        return
    usual = len(header) or max(int(np.bincount(body.width).argmax()), 2)
    for i in np.flatnonzero(body.width > usual).tolist():
        row = body.row(i)
        if len(row) > usual and (header or not all(map(is_number, row[usual:]))):
            raise ReadError(
                f"Line {body.line[i]} has {len(row)} cells where {usual} were expected: "
                f"{quoted(body.delimiter.join(row))}. Put a name that contains "
                f"{DELIMITERS.get(body.delimiter, 'the delimiter')} in double quotes, or give "
                "every column a name.",
                () if header else AS_LISTS,
            )
