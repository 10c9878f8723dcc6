"""Rows with several names under a header: a person's answers, or the members of a group."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from commdet.formats.questions import Choice
from commdet.formats.tables import columns
from commdet.formats.tables.guessing.column import (
    FEW,
    MAINLY,
    MOST,
    NEARLY_ALL,
    NO_ONE,
    SOME,
    Column,
    loops,
    overlap,
    share,
)
from commdet.formats.tables.guessing.rows import COMPARED, Grid, Layout, is_telling
from commdet.formats.values import is_number


def _series(grid: Grid) -> list[list[Column]]:
    """The series of columns that could hold nodes, longest first."""
    found = [x for x in grid.series if x[1:] and not x[0].is_called(columns.NOT_NODES)]
    if grid.named:
        found = [x for x in found if grid.columns[grid.named[1]] in x]
    return sorted(found, key=len, reverse=True)[:COMPARED]


def _names(series: Sequence[Column]) -> list[list[str]]:
    """What each row has in some columns, without the codes that stand for no one."""
    chosen = _chosen(series)
    rows = zip(*(column.cells for column in series), strict=True)
    return [[cell for cell in row if cell in chosen] for row in rows]


def _chosen(series: Sequence[Column]) -> set[str]:
    cells = set[str]().union(*(column.filled for column in series))
    return {cell for cell in cells if not NO_ONE.fullmatch(cell)}


def series(grid: Grid) -> Iterator[Layout]:
    """Columns such as friend1 and friend2, after the column that has most of their names."""
    for answers in _series(grid):
        # A column with no name is a row number, unless the rows are of different lengths.
        is_ragged = len(answers) > 2 and "" in answers[-1].cells
        keys = [
            x
            for x in grid.columns[:COMPARED]
            if x not in answers
            and (x.name or is_ragged)
            and not (x.holds_dates or x.is_called(columns.NOT_NODES))
        ]
        if keys:
            chosen = _chosen(answers)
            key = max(keys, key=lambda x: (share(chosen, x.values), x.is_key, not x.is_numeric))
            yield Layout(grid, key, answers if key.is_numeric else _naming(key, grid, answers))


def _naming(key: Column, grid: Grid, given: Sequence[Column] = ()) -> list[Column]:
    """The columns that hold the names of others than the row's own person."""
    return [
        x
        for x in grid.columns
        if x in given or (share(x.filled, key.values) >= MOST and loops(key, x) < MOST)
    ]


def are_called_ties(survey: Layout) -> bool:
    """Whether several columns have a name such as friend or choice."""
    return sum(column.is_called(columns.NOMINATIONS) for column in survey.targets) > 1


def name_other_rows(survey: Layout) -> bool:
    """Two columns of numbers are rather the ends, after a row number."""
    if survey.target.is_numeric:
        return len(survey.targets) > 2 and _are_ids(survey.source, survey.targets, MOST)
    return share(_chosen(_longest(survey)), survey.source.values) >= MOST


def name_two_rows(survey: Layout) -> bool:
    """Whether two columns of ids stand beside a person, or have gaps as answers do."""
    key, answers = survey.source, survey.targets
    has_gaps = any(len(row) < len(answers) for row in _names(answers))
    is_asked = has_gaps or key.is_called({*columns.PEOPLE, "name"})
    return is_asked and not survey.grid.named and key.is_numeric and _are_ids(key, answers, MOST)


def _are_ids(key: Column, others: Sequence[Column], spread: float) -> bool:
    """Whether some columns of numbers are spread over the rows' ids, and avoid the row's own."""
    chosen = _chosen(others)
    if key.is_numeric:  # a short row has its class among the answers
        chosen = set(filter(is_number, chosen))
    return (
        key.is_key
        and share(chosen, key.values) >= NEARLY_ALL
        and share(key.values, chosen) >= spread
        and all(loops(key, column) < FEW for column in others)
    )


def _are_one_stock(series: Sequence[Column]) -> bool:
    """Whether columns hold members, who recur across them but never within a row."""
    if len(series) < 3 or any(x.is_measure or x.holds_dates for x in series):
        return False
    rows = _names(series)
    if sum(len(set(row)) < len(row) for row in rows) > FEW * len(rows):
        return False
    first, *later = [column for column in series if column.filled] or series[:1]
    is_people = first.is_called(columns.PEOPLE)
    could_be_amounts = first.is_numeric and not is_people and len(set(map(len, rows))) <= 2
    is_shared = any(
        overlap(x, y) for x in later[1:COMPARED] for y in series[:COMPARED] if y is not x
    )
    return not could_be_amounts and (is_people or is_shared)


def _longest(survey: Layout) -> list[Column]:
    """The series among the targets, without the single columns that go with it."""
    return max(([x for x in found if x in survey.targets] for found in survey.grid.series), key=len)


def have_ends_beside(layout: Layout) -> bool:
    """Whether the first other columns are an edge, of which the members are only tags."""
    listed = _longest(layout)
    if not layout.target.is_called(columns.MEMBERS) and not _are_one_stock(listed):
        return False
    if layout.format == "edge-list" and (
        name_other_rows(layout) or _lists_others(layout.target, layout.source)
    ):
        return False
    others = [x for x in layout.grid.columns[:COMPARED] if x not in listed and not x.is_numeric]
    return any(
        (overlap(a, b) > SOME and not loops(a, b))
        or (a.is_called(columns.PEOPLE) and b.is_called(columns.THINGS))
        for a, b in pairwise(x for x in others if not x.holds_dates)
    )


def are_members(survey: Layout) -> bool:
    """Whether each row is a film with its actors, or the like."""
    key = survey.source
    is_own_kind = key.is_called(columns.THINGS) or key.values.isdisjoint(_chosen(survey.targets))
    return key.is_distinct and is_own_kind and _are_one_stock(survey.targets)


def named_in_columns(grid: Grid) -> Iterator[Layout]:
    """Several columns of names, whatever they are called, beside a column of people."""
    if grid.header[2:] and not grid.named:
        for key in (x for x in grid.columns[:COMPARED] if not x.is_numeric and x.is_distinct):
            if (answers := _naming(key, grid))[1:]:
                if {key, *answers}.isdisjoint(x for found in _series(grid) for x in found):
                    yield Layout(grid, key, answers)
                return


def _lists_others(column: Column, key: Column) -> bool:
    if (mark := column.separator(key.values)) is None:
        return False
    rows = zip(key.cells, column.cells, strict=True)
    names = [(own, x) for own, cell in rows for x in columns.parts(cell, mark, key.values) if x]
    return sum(x != own and x in key.values for own, x in names) > MOST * len(names)


def _texts(grid: Grid) -> list[Column]:
    named = [] if grid.named else [x for x in grid.columns[: 4 * COMPARED] if x.name]
    return [x for x in named if not all(map(is_number, x.filled)) and not x.holds_dates]


def _title(grid: Grid, members: Column) -> Column | None:
    """The column that names each row's group, if there is one: words before numbers."""
    keys = [x for x in grid.columns[:COMPARED] if x is not members and x.name and x.is_distinct]
    keys = [x for x in keys if not (x.holds_dates or x.is_called(columns.NOT_NODES))]
    return min(keys, key=lambda x: x.is_numeric, default=None)


def listed_in_cells(grid: Grid) -> Iterator[Layout]:
    """A form has a cell of names for each question, and a paper has one for its authors."""
    is_found = any(named_in_columns(grid)) or any(map(name_other_rows, series(grid)))
    texts = _texts(grid) if grid.width > 2 and not is_found else []
    for key in (x for x in grid.columns[:COMPARED] if texts and x.name and x.is_distinct):
        if answers := [x for x in texts if x is not key and _lists_others(x, key)]:
            yield from (Layout(grid, key, [column]) for column in answers)
            return
    for members in (x for x in texts if x.member_mark):
        if title := _title(grid, members):
            yield Layout(grid, title, [members])


def all_numbers(grid: Grid) -> Iterator[Layout]:
    """Ids and choices under no telling names. Unlike weights, each column has many of the ids."""
    key, *others = grid.columns
    if not others[1:] or not key.is_numeric or len(key.cells) <= grid.width or grid.named:
        return
    is_varied = (len(set(x.filled)) > MOST * len(x.filled) for x in others)
    is_called = any(column.is_called(columns.NOT_NODES) for column in grid.columns)
    if not is_called and key.is_key and all(is_varied) and _are_ids(key, others, MAINLY):
        rows = _names(others)
        if all(len(set(row)) == len(row) for row in rows):
            yield Layout(grid, key, others)


def groups(grid: Grid) -> Iterator[Layout]:
    """Members in a series of columns, or in one cell."""
    found = [x for x in _series(grid) if _are_one_stock(x)]
    found += [[x] for x in _texts(grid) if x.member_mark and not _title(grid, x)]
    return (Layout(grid, members[0], members, "group-list") for members in found)


def as_groups(grid: Grid) -> list[Choice]:
    """The longest series as members, which any question about the ends should offer."""
    return [Layout(grid, x[0], x, "group-list").choice for x in _series(grid)[:1] if x[2:]]


def are_called_alike(group: Layout) -> bool:
    """Whether the columns are named like bird1, bird2 and bird3, or the one column like authors."""
    return is_telling(group.target)


def differ_in_size(group: Layout) -> bool:
    """An edge has two ends, and maybe one cell more."""
    return not group.targets[1:] or len(set(map(len, _names(group.targets)))) > 2


def _kinds(survey: Layout) -> list[list[Column]]:
    """The survey's questions, if it has several that must not be mixed unasked."""
    key = survey.source
    series = ([x for x in kind if x is not key] for kind in survey.grid.series)
    kinds = [
        kind
        for kind in series
        if any(column in survey.targets for column in kind)
        or (kind[1:] and not kind[0].is_called(columns.NOT_NODES) and _are_ids(key, kind, SOME))
    ]
    is_hostile = any(kind[0].is_called(columns.HOSTILE) for kind in kinds)
    questions = sum(len(kind) > 1 or _lists_others(kind[0], key) for kind in kinds)
    return kinds if kinds[1:] and (is_hostile or questions > 1) else []


def each_kind(survey: Layout) -> Iterator[Layout]:
    """The answers to one question."""
    return (replace(survey, targets=kind) for kind in _kinds(survey))


def all_kinds(survey: Layout) -> Iterator[Layout]:
    """The answers to all questions."""
    if kinds := _kinds(survey):
        yield replace(survey, targets=[column for kind in kinds for column in kind])


def one_kind(survey: Layout) -> Iterator[Layout]:
    """The survey as it was found."""
    if not _kinds(survey):
        yield survey
