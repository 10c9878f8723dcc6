"""Tables with an edge a row, and surveys with several: the rows, once the columns are decided."""

import re

import numpy as np

from commdet.core.arrays import Flags
from commdet.core.errors import quoted
from commdet.core.notes import Loss, Remedy
from commdet.core.phrases import count, listing
from commdet.formats import matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import check_columns, check_size
from commdet.formats.options import Options
from commdet.formats.questions import ReadError
from commdet.formats.tables import columns, mending
from commdet.formats.tables.guessing import Plan
from commdet.formats.tables.guessing.roles import ONE_WAY
from commdet.formats.tables.guessing.rows import Layout
from commdet.formats.tables.names import Names
from commdet.formats.tables.table import DELIMITERS, SPACE, Table
from commdet.formats.values import whole_ids


def read(plan: Plan, options: Options) -> Draft:
    """An edge from each row's source to each of its targets."""
    assert plan.ends is not None
    draft = Draft("edge-list", notes=plan.notes)
    body = mending.rows_of(plan, plan.ends)
    places = [column.place for column in (plan.ends.source, *plan.ends.targets)]
    check_columns(len(places), len(body))
    ends = whole_ids([body.column(j) for j in places])
    are_members = plan.ends.target.is_called(columns.MEMBERS)
    names = Names(ends, options.format != "edge-list", are_members)
    if ends[2:] or names.has_lists or names.nobody:
        by_edge = _add_edges(draft, body, ends, names)
    else:
        draft.source, draft.target, by_edge = ends[0], ends[1], body
    add_columns(draft, plan, by_edge, options)

    draft.nodes |= plan.nodes
    used = {*draft.nodes, *draft.source, *draft.target} if plan.attributes else set()
    for name, end, column in plan.attributes:
        nodes = ends[places.index(end.place)]
        for node, value in dict(zip(nodes, body.column(column.place), strict=True)).items():
            if value and node in used:
                draft.nodes.setdefault(node, {})[name] = value
    if (ends[2:] or names.has_lists) and set(draft.source).isdisjoint(draft.target):
        changes = {**plan.ends.choice.changes, "format": "group-list", "two_mode": False}
        remedy = Remedy("Tie the members of each row to each other", changes)
        said = "Each row is a node, with an edge to each member."
        draft.notes.append(Loss(said, [remedy], 1 if plan.two_mode else 0))
    elif not names.has_lists and options.format != "edge-list":
        draft.notes += _about_commas(plan.ends)
    if plan.two_mode:
        lone = (
            [[x for cell in cells for x in names.of(cell) if x in draft.nodes] for cells in ends]
            if draft.nodes
            else [[]]
        )
        targets = [x for cells in lone[1:] for x in cells]
        placed = {*targets, *draft.target} if plan.nodes else set()
        matrix.set_apart(draft, [*lone[0], *(x for x in plan.nodes if x not in placed)], targets)
    return draft


def _about_commas(ends: Layout) -> list[Loss]:
    """A note if a column such as authors has commas, which could not be shown to part names."""
    called = (x for x in (ends.source, ends.target) if x.is_called(columns.MEMBERS))
    cells = [cell for x in called for cell in x.filled if columns.parts(cell, ",", ())[1:]]
    advice = "If it has several, put semicolons between them."
    return [Loss(f"A cell such as {quoted(x)} was read as one name. {advice}") for x in cells[:1]]


def add_columns(draft: Draft, plan: Plan, by_edge: Table, options: Options) -> None:
    """Give the edges their weights, their direction and the other cells of their rows."""
    lines = by_edge.line
    draft.where = lambda edge: f"on line {lines[edge]}"
    draft.columns = list(plan.preview(options).names)
    said = by_edge.column(plan.direction.place) if plan.direction else []
    draft.directed = _direction(said, by_edge)
    if plan.weight is not None:
        cells = by_edge.column(plan.weight.place)
        is_box = columns.find([plan.weight.name], ("", *columns.WEIGHTS)) is None
        if is_box and plan.weight.is_yes_or_no:
            cells = [cell or "0" for cell in cells]  # left unticked
        draft.weight = cells if any(cells) else None
        draft.weight_name = plan.weight.name or draft.weight_name
    check_columns(len(plan.others), len(by_edge))
    for column in plan.others:
        name = column.name or f"column {column.place + 1}"
        if any(cells := by_edge.column(column.place)):
            draft.fields[f"{name} {column.place + 1}" if name in draft.fields else name] = cells
    if by_edge.delimiter == ";" and any("," in cell for cell in draft.weight or ()):
        draft.decimal = ","
    _describe(draft, plan, options)


def _describe(draft: Draft, plan: Plan, options: Options) -> None:
    if delimiter := plan.body.delimiter:
        draft.details = f", set apart by {DELIMITERS.get(delimiter, quoted(delimiter))}"
    if plan.ends is None:
        return
    note = f"Edges go {plan.ends}"
    if plan.format == "group-list":
        note = f"The members are in {listing(plan.ends.targets)}"
    if draft.weight is not None and options.weight is not False:
        held = "ties" if plan.weight and plan.weight.is_yes_or_no else "weights"
        note += f", with {held} in column {plan.weight}"
    if plan.attributes:
        note += f". About the nodes: {listing(x.column for x in plan.attributes)}"
    if draft.fields:
        note += f". Kept with the ties: {listing(map(quoted, draft.fields))}"
    draft.notes.insert(0, f"{note}.")


def _add_edges(draft: Draft, body: Table, ends: list[list[str]], names: Names) -> Table:
    """Fill in the edges and the lone nodes. Returns the row of each edge."""
    rows, lone, empty = list[int](), dict[str, None](), 0
    for i, (cell, *answers) in enumerate(zip(*ends, strict=True)):
        sources = names.of(cell)
        targets = [name for answer in answers if answer for name in names.of(answer)]
        if (targets and not cell) or (body.width[i] == 1 and _is_stray(cell, body.delimiter)):
            raise ReadError(
                f"Line {body.line[i]} has only one end of an edge: "
                f"{quoted(' '.join(body.row(i)))}. Complete the row or remove it."
            )
        check_size(edges=len(rows) + len(sources) * len(targets))
        for source in sources:
            draft.source += [source] * len(targets)
            draft.target += targets
            rows += [i] * len(targets)
        if not (sources and targets):
            lone |= dict.fromkeys(sources or targets)
            empty += not sources

    draft.nodes = {node: {} for node in lone}
    if names.has_lists:
        remedy = Remedy("Keep the cells whole", {"format": "edge-list"})
        draft.notes.append(Loss("A cell that lists several names gives an edge to each.", [remedy]))
    if marks := sorted(names.nobody - {""}):
        draft.notes.append(Loss(f"Taken for blanks, not nodes: {listing(map(quoted, marks))}."))
    if empty:
        left = f"Left out {count(empty, 'row')} with no source."
        draft.notes.append(Loss(left, (), empty / len(body)))
    linked = {*draft.source, *draft.target}
    if alone := [quoted(node) for node in lone if node not in linked]:
        draft.notes.append(f"Kept {count(len(alone), 'node')} without edges: {listing(alone)}.")
    return body.take(np.array(rows, np.int64))


def _is_stray(cell: str, delimiter: str) -> bool:
    """Whether a row of one cell is a remark or a broken row, and no lone node."""
    if delimiter == SPACE:
        return any(mark in cell for mark in ",;")
    return bool(delimiter) or cell.count(" ") > 3


def _direction(cells: list[str], body: Table) -> bool | Flags | None:
    """What a Type column, or else the comments, say about direction."""
    if one_way := {cell: ONE_WAY[cell.lower()] for cell in set(cells) if cell.lower() in ONE_WAY}:
        usual = all(one_way.values())
        return np.array([one_way.get(cell, usual) for cell in cells])
    remarks = " ".join(body.comments[:20]).lower()
    if re.search(r"\b(undirected|not directed)\b|^(sym|bip)\b|directed\W+(false|no|0)\b", remarks):
        return False
    return True if re.search(r"\bdirected\b|^asym\b", remarks) else None
