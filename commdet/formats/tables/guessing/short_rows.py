"""A survey that was typed without its empty cells, so that other cells slid among the answers."""

from collections.abc import Sequence
from typing import NamedTuple

from commdet.core.errors import quoted
from commdet.core.notes import Loss
from commdet.core.phrases import count
from commdet.formats.tables import columns
from commdet.formats.tables.guessing.column import MAINLY, NEARLY_ALL, SOME, share
from commdet.formats.tables.guessing.rows import COMPARED, Grid, Layout
from commdet.formats.tables.table import Table

Rows = list[list[str]]


class _Slide(NamedTuple):
    """The rows whose cells between the answers and column `end` may have slid to the left."""

    end: int
    rows: dict[int, list[str]]
    """By its place, each row as it would be with its empty cells."""
    fit: int = 0
    """How many moved cells their column has elsewhere, less those that are people."""
    is_sure: bool = False


def with_people(grid: Grid, notes: list[str]) -> Table:
    """The rows, with the person back in place if that column comes after the answers."""
    body, header = grid.body, grid.header
    answers = next((x for x in grid.series if x[1:] and x[0].is_called(columns.NOMINATIONS)), [])
    if not answers or body.width.max() > len(header) or body.width.min() == len(header):
        return body
    first, after, end = answers[0].place, answers[-1].place + 1, len(header)
    called = (x for x in grid.columns if x.is_called({*columns.PEOPLE, "name", "id", "ego"}))
    if (person := next((x.place for x in called if x not in answers), 0)) < after:
        return body
    rows = _padded(body, end)
    short = _short(rows, first, end - after, end)
    new = {i: _with_gaps(row, rows[i], end - after, end) for i, row in short.items()}
    were = {row[person] for row in rows} - {""}
    are = {new.get(i, row)[person] for i, row in enumerate(rows)} - {""}
    return _moved(body, rows, new, header[after], notes) if len(are) > len(were) else body


def realigned(body: Table, header: Sequence[str], ends: Layout, notes: list[str]) -> Table:
    """The rows with each cell under its name. The notes say what was moved, or may need to be."""
    places, width = [column.place for column in ends.targets], len(header)
    first, after, source = min(places), max(places) + 1, ends.source.place
    if (
        after > width
        or source >= width
        or first < source < after
        or width == len(places) + 1 == after
    ):
        return body
    rows = _padded(body, width)
    people = {row[source] for row in rows} - {""} if ends.format == "edge-list" else set()
    # With the person after the answers, the columns were reversed, and cells slid to the right.
    step = -1 if source >= after else 1
    if step < 0:
        first, after = width - after, width - first
    turned = [row[::step] for row in rows]
    stops = dict.fromkeys([width, *range(min(width, after + COMPARED), after, -1)])
    slides = [_slide(turned, people, first, after, end) for end in stops if end > after]
    best = max((x for x in slides if x.rows), key=lambda x: (x.is_sure, x.fit), default=None)
    if best is None:
        return body
    name = header[::step][after]
    if best.is_sure:
        return _moved(body, rows, {i: x[::step] for i, x in best.rows.items()}, name, notes)
    if best.fit >= 0 and any(row[after] for row in turned):
        i, row = next(iter(best.rows.items()))
        said = (
            f"Line {body.line[i]} ends early, and {quoted(row[after])} was read as a node. If it "
            f"belongs in column {quoted(name)}, add the empty cells before it."
        )
        notes.append(Loss(said, (), SOME))
    return body


def _moved(
    body: Table, rows: Rows, new: dict[int, list[str]], name: str, notes: list[str]
) -> Table:
    notes.append(
        f"{count(len(new), 'row lacks', 'rows lack')} the empty cells beside column "
        f"{quoted(name)}, so the cells were moved under their names."
    )
    return body.with_rows([new.get(i, row) for i, row in enumerate(rows)])


def _padded(body: Table, width: int) -> Rows:
    return [(row + [""] * width)[:width] for row in map(body.row, range(len(body)))]


def _short(rows: Rows, first: int, more: int, end: int) -> dict[int, list[str]]:
    """The rows that stop before `end` and have no gap, each up to its last cell."""
    found = {}
    for i, row in enumerate(rows):
        stop = [*row[:end], ""].index("", first)
        if first + more <= stop < end and not any(row[stop:end]):
            found[i] = row[:stop]
    return found


def _with_gaps(short: list[str], row: list[str], more: int, end: int) -> list[str]:
    return [*short[:-more], *[""] * (end - len(short)), *short[-more:], *row[end:]]


def _slide(rows: Rows, people: set[str], first: int, after: int, end: int) -> _Slide:
    more = end - after
    short = _short(rows, first, more, end)
    answers = [x for i, row in enumerate(rows) for x in row[first:after] if x and i not in short]
    answers += [x for row in short.values() for x in row[first:-more]]
    known = [{row[j] for row in rows if row[end - 1]} - {""} for j in range(after, end)]
    nodes, facts = people.union(answers), set[str]().union(*known)
    strays = {i: row for i, row in short.items() if row[-1] in facts or row[-1] not in nodes}
    if not short or len(strays) < MAINLY * len(short):
        return _Slide(end, {})
    tails = [pair for row in strays.values() for pair in zip(row[-more:], known, strict=True)]
    cells = [cell for cell, _ in tails]
    # Unlike someone who was named and did not answer, a class comes again and again.
    recurs = not facts.isdisjoint(cells) or len(set(cells)) < len(cells)
    are_unlike = len(strays) > 2 and bool(facts) and share(answers, people) >= NEARLY_ALL
    return _Slide(
        end,
        {i: _with_gaps(row, rows[i], more, end) for i, row in strays.items()},
        sum(1 if cell in own else -(cell in nodes) for cell, own in tails),
        recurs or are_unlike,
    )
