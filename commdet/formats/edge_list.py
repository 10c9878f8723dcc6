"""Tables with an edge a row: CSV, TSV, plain columns, SNAP, KONECT, LFR, and networkx's own."""

import re
from collections.abc import Sequence

import numpy as np

from commdet.core.arrays import Flags
from commdet.core.errors import InputError, quoted
from commdet.core.phrases import count, listing
from commdet.formats import columns
from commdet.formats.draft import Draft
from commdet.formats.limits import check_columns
from commdet.formats.options import Options
from commdet.formats.table import DELIMITERS, SAMPLE, Table
from commdet.formats.values import is_number, plain

_ONE_WAY = {"directed": True, "true": True, "yes": True, "1": True, "arc": True}
_ONE_WAY |= dict.fromkeys(("undirected", "mutual", "false", "no", "0", "edge"), False)
_DICT_WEIGHT = re.compile(r"""['"]weight['"]: *(?:np\.\w+\()?([^,})]+)""")


class NodeTableError(InputError):
    """The file describes nodes, and needs a network to go with."""


def read(table: Table, options: Options) -> Draft:
    """Find the header, if any, and the columns that hold the ends, weights and direction."""
    draft = Draft("edge-list")
    header, body = _header_and_body(table, options, draft.notes)
    if not len(body):
        raise InputError("The file has a header but no edges below it.")
    width = max(len(header), *map(len, body.head()))
    check_columns(width)
    source, target = _ends(header, width, options)
    draft.source, draft.target = body.column(source), body.column(target)
    draft.where = lambda edge: f"on line {body.line[edge]}"
    if not header and options.format is None:
        _check_kind(body, draft)
    _check_rows(draft, body, header)
    draft.columns = [header[j] if j < len(header) else "" for j in range(width)]

    spare = [j for j in range(width) if j not in (source, target)]
    draft.directed, direction = _direction(header, body)
    weight = _weight_column(header, body, [j for j in spare if j != direction], options, draft)
    if weight is not None:
        cells = body.column(weight)
        if cells[0].startswith("{"):
            cells = [found[1] if (found := _DICT_WEIGHT.search(cell)) else "" for cell in cells]
        draft.weight = cells if any(cells) else None
    if body.delimiter == ";" and any("," in cell for cell in draft.weight or ()):
        draft.decimal = ","

    unused = [_called(j, header) for j in spare if j not in (weight, direction)]
    apart = f", set apart by {DELIMITERS.get(body.delimiter, quoted(body.delimiter))}"
    draft.details = apart if body.delimiter else ""
    parts = f"Edges go from column {_called(source, header)} to column {_called(target, header)}"
    if draft.weight is not None and weight is not None:
        parts += f", with weights in column {_called(weight, header)}"
    draft.notes.insert(0, f"{parts}." + (f" Not used: {listing(unused)}." if unused else ""))
    return draft


def _called(j: int, header: Sequence[str]) -> str:
    return quoted(header[j]) if j < len(header) and header[j] else str(j + 1)


def _header_and_body(table: Table, options: Options, notes: list[str]) -> tuple[list[str], Table]:
    rows = table.head()
    wanted = [plain(name) for name in (options.source, options.target) if isinstance(name, str)]
    named = (
        i
        for i, row in enumerate(rows[:20])
        if (columns.ends(row) or (wanted and set(wanted) <= set(map(plain, row))))
        and not all(map(is_number, row))
        and (options.header or not _holds_nodes(row, columns.ends(row) or (), rows[i + 1 :]))
    )
    top = None if options.header is False else next(named, None)
    has_header = top is not None
    if top is None:
        top = _below_titles(rows)
        check_kind = options.source is None and options.target is None
        has_header = bool(options.header)
        if options.header is None:
            has_header = _is_header(rows[top:], notes, check_kind)
    if top:
        notes.append(f"Skipped {count(top, 'line')} above the table: {quoted(' '.join(rows[0]))}.")
    if has_header:
        return rows[top], table.take(slice(top + 1, None))
    return [], table.take(slice(top, None))


def _holds_nodes(row: list[str], ends: Sequence[int], below: list[list[str]]) -> bool:
    """Whether names such as node1 and node2 are really nodes, because they are used again."""
    names = {row[j] for j in ends if j < len(row)}
    return any(not names.isdisjoint(other) for other in below if other != row)


def _below_titles(rows: list[list[str]]) -> int:
    """The first row that is no title: it has two cells and, above numbers, is as wide as they."""
    full = [i for i, row in enumerate(rows) if sum(map(bool, row)) > 1]
    if not full:
        raise InputError(
            f"No row has two columns; the first is {quoted(' '.join(rows[0]))}. Each row needs the "
            "two ends of an edge, set apart by a comma, semicolon, tab or space."
        )
    numeric = [all(map(is_number, row[:2])) for row in rows]
    first = numeric.index(True) if True in numeric else 0
    if 0 < first <= 10 and all(numeric[first:]) and len(rows) > 2 * first:
        return first - 1 if len(rows[first - 1]) == len(rows[first]) else first
    return full[0]


def _is_header(rows: list[list[str]], notes: list[str], check_kind: bool) -> bool:
    """Whether a first row without the usual names still differs in kind from the rest."""
    first, rest = rows[0], rows[1:]
    if columns.describes_nodes(first) and check_kind:
        raise NodeTableError(
            f"This looks like a table of nodes ({listing(map(quoted, first))}), not of edges. "
            "Give it together with the edge list, or choose the source and target columns."
        )
    if not rest or any(map(is_number, first)) or _holds_nodes(first, (0, 1), rest):
        return False
    above_numbers = [
        all(j < len(row) and is_number(row[j]) for row in rest) for j in range(len(first))
    ]
    if any(above_numbers) or columns.find(first, columns.WEIGHTS[:8]) is not None:
        return True
    if {plain(cell) for cell in first[:2]} in ({"u", "v"}, {"i", "j"}, {"v1", "v2"}) and len(
        rest
    ) > 3:
        return True
    notes.append(
        f"The first row, {listing(map(quoted, first[:2]))}, was read as an edge. If it names the "
        "columns, say that there is a header."
    )
    return False


def _ends(header: list[str], width: int, options: Options) -> tuple[int, int]:
    others = (*columns.WEIGHTS, *columns.DIRECTIONS, "edgeid", "index", "")
    free = [j for j, name in enumerate(header) if plain(name) not in others]
    source, target = columns.ends(header) or (free[:2] if len(free) > 1 else (0, 1))
    if options.source is not None:
        source = columns.chosen(options.source, header, width)
    if options.target is not None:
        target = columns.chosen(options.target, header, width)
    if source == target:
        raise InputError(f"Column {_called(source, header)} cannot be both source and target.")
    return source, target


def _check_kind(body: Table, draft: Draft) -> None:
    """Notice tables without a header that only resemble an edge list."""
    rows = body.head()
    widths = set(map(len, rows))
    if len(widths) > 2 and max(widths) > 3 and len(set(draft.source)) == len(draft.source):
        raise InputError(
            f"The rows have from {min(widths)} to {max(widths)} cells, so they are not edges. If "
            "each gives a node and its neighbours, set the format to adjacency-list. If each is a "
            "community, give the file together with its network."
        )
    if len(body) >= 12 and len(set(draft.source)) == len(body) >= 4 * len(set(draft.target)) >= 8:
        draft.notes.append(
            "Each node has one row and points at one of a few others. If those are its groups, "
            "give this file together with the network."
        )
    elif rows[0][1:] == [str(len(body) - 1)] and rows[0][0] == str(len(draft.ids())):
        draft.notes.append(
            "The first row was read as an edge, but it equals the numbers of nodes and edges. If "
            "that is what it gives, say that there is a header."
        )


def _check_rows(draft: Draft, body: Table, header: list[str]) -> None:
    """Refuse rows that lack an end, or that a stray delimiter has pushed out of line."""
    for ends in (draft.source, draft.target):
        if "" in ends:
            i = ends.index("")
            raise InputError(
                f"Line {body.line[i]} has only one end of an edge: "
                f"{quoted(' '.join(body.row(i)))}. Complete the row or remove it."
            )
    usual = len(header) or int(np.bincount(body.width).argmax())
    for i in np.flatnonzero(body.width > usual).tolist():
        row = body.row(i)
        if len(row) > usual and (header or not all(map(is_number, row[usual:]))):
            raise InputError(
                f"Line {body.line[i]} has {len(row)} cells where {usual} were expected: "
                f"{quoted(body.delimiter.join(row))}. Put a name that contains "
                f"{DELIMITERS.get(body.delimiter, 'the delimiter')} in double quotes."
            )


def _direction(header: list[str], body: Table) -> tuple[bool | Flags | None, int | None]:
    """What a Type column or the comments say about direction, and that column."""
    j = columns.find(header, columns.DIRECTIONS)
    if j is not None:
        cells = body.column(j)
        said = {cell: cell.lower() for cell in set(cells) if cell}
        explicit = plain(header[j]) == "directed" or any("directed" in x for x in said.values())
        if explicit and said and all(word in _ONE_WAY for word in said.values()):
            one_way = {cell: _ONE_WAY[word] for cell, word in said.items()}
            return np.array([one_way.get(cell, all(one_way.values())) for cell in cells]), j
    remarks = " ".join(body.comments[:20]).lower()
    if re.search(r"\b(undirected|not directed)\b|^(sym|bip)\b|directed\W+(false|no|0)\b", remarks):
        return False, None
    return (True if re.search(r"\bdirected\b|^asym\b", remarks) else None), None


def _weight_column(
    header: list[str], body: Table, spare: list[int], options: Options, draft: Draft
) -> int | None:
    if options.weight is False:
        return None
    if options.weight is not None and options.weight is not True:
        return columns.chosen(options.weight, header, max(len(header), int(body.width.max())))
    named = columns.find([name * (j in spare) for j, name in enumerate(header)], columns.WEIGHTS)
    if named is not None:
        return named
    top = body.take(slice(SAMPLE))
    numeric = [j for j in spare if _mostly_numbers(top.column(j))]
    if not numeric or "unweighted" in " ".join(body.comments[:20]).lower():
        return None
    j = numeric[0]
    reason = "its name does not say so" if header else _not_a_weight(body.column(j))
    if reason is None and j == spare[0]:
        return j
    draft.notes.append(
        f"Column {_called(j, header)} was not taken as weights, because "
        f"{reason or 'it is not the third'}. If it is, choose it as the weight."
    )
    return None


def _mostly_numbers(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    special = ("{", "nan", "inf", "-inf")
    numbers = sum(is_number(cell) or cell.lower().startswith(special) for cell in filled)
    return bool(filled) and 2 * numbers >= len(filled)


def _not_a_weight(cells: list[str]) -> str | None:
    """Why a nameless column of numbers is something else."""
    if not all(re.fullmatch(r"[0-9]{1,19}(\.[0-9]*)?", cell) for cell in cells[:SAMPLE]):
        return None
    values = np.array([float(cell) for cell in cells[:SAMPLE]])
    if len(values) >= 8 and (np.diff(values) == 1).all():
        return "it numbers the rows"
    if values.min() >= 3e8 or (values.min() >= 19_000_101 and values.max() <= 21_001_231):
        return "it looks like timestamps"
    if len(values) >= 3 and values.min() >= 1900 and values.max() <= 2100:
        return "it looks like years"
    return None
