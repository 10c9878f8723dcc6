"""Tables with an edge a row, and surveys with several: the rows, once the columns are decided."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from commdet.core.arrays import Flags, Ints
from commdet.core.errors import InputError, quoted
from commdet.core.phrases import count, listing
from commdet.formats import matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import check_size
from commdet.formats.options import Options
from commdet.formats.tables import columns
from commdet.formats.tables.deciding import Plan
from commdet.formats.tables.deciding.roles import ONE_WAY
from commdet.formats.tables.table import DELIMITERS, SPACE, Table
from commdet.formats.values import is_missing, is_number, is_sheet_error, plain, whole_ids

_NO_ANSWER = re.compile(r"0|-[0-9]+|[-–—.?/]+")
_DICT_WEIGHT = re.compile(r"""['"]weight['"]: *(?:np\.\w+\()?([^,})]+)""")


def read(plan: Plan, options: Options) -> Draft:
    """An edge from each row's source to each of its targets."""
    assert plan.ends is not None
    draft = Draft("edge-list", notes=plan.notes)
    body = _without_skipped(plan.body, plan.header, draft.notes)
    _check_widths(body, plan.header)
    places = [column.place for column in (plan.ends.source, *plan.ends.targets)]
    check_size(edges=len(body) * (len(places) - 1) // 10)
    ends = whole_ids([body.column(j) for j in places])
    rows = _add_edges(draft, body, ends, split=options.format != "edge-list")
    draft.where = lambda edge: f"on line {body.line[rows[edge]]}"
    draft.columns = list(plan.preview(options).names)

    def by_edge(place: int) -> list[str]:
        return body.take(rows).column(place)

    draft.directed = _direction(by_edge(plan.direction.place) if plan.direction else [], body)
    if plan.weight is not None:
        cells = by_edge(plan.weight.place)
        if cells and cells[0].startswith("{"):
            cells = [found[1] if (found := _DICT_WEIGHT.search(cell)) else "" for cell in cells]
        if (
            plan.weight.is_yes_or_no
            and columns.find([plan.weight.name], ("", *columns.WEIGHTS)) is None
        ):
            cells = [cell or "0" for cell in cells]  # a box left unticked
        draft.weight = cells if any(cells) else None
    if body.delimiter == ";" and any("," in cell for cell in draft.weight or ()):
        draft.decimal = ","

    used = {*draft.nodes, *draft.source, *draft.target} if plan.attributes else set()
    for name, end, column in plan.attributes:
        nodes = ends[places.index(end.place)]
        for node, value in dict(zip(nodes, body.column(column.place), strict=True)).items():
            if value and node in used:
                draft.nodes.setdefault(node, {})[name] = value
    if plan.two_mode:
        matrix.set_apart(
            draft,
            [x for x in ends[0] if x in draft.nodes],
            [x for x in ends[1] if x in draft.nodes],
        )
    _describe(draft, plan, options)
    return draft


def _describe(draft: Draft, plan: Plan, options: Options) -> None:
    if delimiter := plan.body.delimiter:
        draft.details = f", set apart by {DELIMITERS.get(delimiter, quoted(delimiter))}"
    note = f"Edges go {plan.ends}"
    if draft.weight is not None and options.weight is not False:
        held = "ties" if plan.weight and plan.weight.is_yes_or_no else "weights"
        note += f", with {held} in column {plan.weight}"
    if plan.attributes:
        note += f". About the nodes: {listing(x.column for x in plan.attributes)}"
    if plan.unused:
        note += f". Not used: {listing(plan.unused)}"
    draft.notes.insert(0, f"{note}.")


def _without_skipped(body: Table, header: Sequence[str], notes: list[str]) -> Table:
    """Without a total, the rows that NodeXL is told to skip, and a header that comes again."""
    last = body.row(len(body) - 1)
    if plain(last[0]) in columns.TOTALS and last[1:2] == [""]:
        notes.append(f"Skipped the total on line {body.line[-1]}.")
        body = body.take(slice(-1))
    if (j := columns.find(header, ("visibility",))) is not None:
        shown = np.array([cell.lower() != "skip" for cell in body.column(j)])
        if not shown.all():
            notes.append(f"Left out {count(int((~shown).sum()), 'row')} marked Skip.")
        body = body.take(shown)
    if header and header[0] and not is_number(header[0]):
        alike = np.flatnonzero(body.cells[body.start] == header[0]).tolist()
        if again := [i for i in alike if body.row(i) == list(header)]:
            notes.append(f"Skipped the header where it comes again, on line {body.line[again[0]]}.")
            body = body.take(np.delete(np.arange(len(body)), again))
    if not len(body):
        raise InputError("The file has a header but no edges below it.")
    return body


def _check_widths(body: Table, header: list[str]) -> None:
    """Refuse rows that a stray delimiter has pushed out of line."""
    if header and not body.delimiter:
        return
    usual = len(header) or max(int(np.bincount(body.width).argmax()), 2)
    for i in np.flatnonzero(body.width > usual).tolist():
        row = body.row(i)
        if len(row) > usual and (header or not all(map(is_number, row[usual:]))):
            raise InputError(
                f"Line {body.line[i]} has {len(row)} cells where {usual} were expected: "
                f"{quoted(body.delimiter.join(row))}. Put a name that contains "
                f"{DELIMITERS.get(body.delimiter, 'the delimiter')} in double quotes, or give "
                "every column a name."
            )


def _add_edges(draft: Draft, body: Table, ends: list[list[str]], split: bool) -> Ints:
    """Fill in the edges and the lone nodes. Returns the row of each edge."""
    sources, *targets = ends
    known, separator, nobody = set[str](), None, set[str]()
    if targets[1:] or not all(map(_are_plain, ends)):
        known, named = set(sources), set[str]().union(*targets)
        separator = columns.separator(named, known) if split else None
        if separator is not None:
            named = {x for cell in named for x in columns.parts(cell, separator, known)}
        nobody = _nobody(sources, targets, known, named, bool(targets[1:] or separator))
    if len(targets) == 1 and separator is None and not nobody:
        draft.source, draft.target = sources, targets[0]
        return np.arange(len(body))

    rows, lone, empty = [], dict[str, None](), 0
    for i, (source, *answers) in enumerate(zip(*ends, strict=True)):
        cells = answers
        if separator is not None:
            cells = [
                x
                for c in cells
                for x in ([c] if c in known else columns.parts(c, separator, known))
            ]
        cells = [cell for cell in cells if cell and cell not in nobody]
        if (cells and not source) or (body.width[i] == 1 and _is_stray(source, body.delimiter)):
            raise InputError(
                f"Line {body.line[i]} has only one end of an edge: "
                f"{quoted(' '.join(body.row(i)))}. Complete the row or remove it."
            )
        if source in nobody:
            lone |= dict.fromkeys(cells)
            empty += 1
        elif cells:
            draft.source += [source] * len(cells)
            draft.target += cells
            rows += [i] * len(cells)
            check_size(edges=len(rows))
        else:
            lone[source] = None

    draft.nodes = {node: {} for node in lone}
    if separator is not None:
        draft.notes.append(
            "A cell that lists several names gives an edge to each. To keep cells whole, set the "
            "format to edge-list."
        )
    if marks := sorted(nobody - {""}):
        draft.notes.append(f"Taken for blanks, not nodes: {listing(map(quoted, marks))}.")
    if empty:
        draft.notes.append(f"Left out {count(empty, 'row')} with no source.")
    linked = {*draft.source, *draft.target}
    if alone := [quoted(node) for node in lone if node not in linked]:
        draft.notes.append(f"Kept {count(len(alone), 'node')} without edges: {listing(alone)}.")
    return np.array(rows, np.int64)


def _are_plain(ids: list[str]) -> bool:
    """Whether all are digits, so that none is a blank, an NA or a list."""
    return all(ids) and "".join(ids).isdigit()


def _is_stray(cell: str, delimiter: str) -> bool:
    """Whether a row of one cell is a remark or a broken row, and no lone node."""
    if delimiter == SPACE:
        return any(mark in cell for mark in ",;")
    return bool(delimiter) or cell.count(" ") > 3


def _nobody(
    sources: list[str], targets: list[list[str]], known: set[str], named: set[str], is_survey: bool
) -> set[str]:
    """The cells that stand for no node. NA may be someone's initials, so it needs a reason."""
    ids = known | named
    nobody = {x for x in ids if not x or (x[0] == "#" and is_sheet_error(x))}
    marks = {x for x in ids if len(x) < 5 and not x.isdigit() and is_missing(x)}
    if is_survey:
        # No one names a person twice, so a cell that rows repeat is a code for no answer, like 999.
        rows = (row for row in zip(*targets, strict=True) if len(set(row)) < len(row))
        twice = Counter(x for row in rows for x in _repeated(row))
        codes = {x for x in named if twice[x] > 1 or _NO_ANSWER.fullmatch(x)}
        return nobody | ((named & marks) | codes) - known
    if marks and len(sources) > 3:
        if all(x.isdigit() for x in ids - marks - nobody):
            return nobody | marks
        pairs = list(zip(sources, targets[0], strict=True))
        silent = {source for source, target in pairs if target in marks}
        if not any(source in silent and target not in marks for source, target in pairs):
            return nobody | marks - known
    return nobody


def _repeated(row: Sequence[str]) -> list[str]:
    return [cell for cell, times in Counter(row).items() if times > 1]


def _direction(cells: list[str], body: Table) -> bool | Flags | None:
    """What a Type column, or else the comments, say about direction."""
    if one_way := {cell: ONE_WAY[cell.lower()] for cell in set(cells) if cell.lower() in ONE_WAY}:
        usual = all(one_way.values())
        return np.array([one_way.get(cell, usual) for cell in cells])
    remarks = " ".join(body.comments[:20]).lower()
    if re.search(r"\b(undirected|not directed)\b|^(sym|bip)\b|directed\W+(false|no|0)\b", remarks):
        return False
    return True if re.search(r"\bdirected\b|^asym\b", remarks) else None
