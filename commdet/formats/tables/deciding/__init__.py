"""Deciding from its content what a table is. What is not clear becomes a question.

In order: a format that states its own size, a matrix (`margins`), where the table begins
(`header`), a list of neighbours, which columns are the ends (`ends`), and what the others are for
(`roles`). `evidence` has the facts about a column on which they all rest.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import listing
from commdet.formats.limits import MAX_COLUMNS, check_columns
from commdet.formats.options import Options
from commdet.formats.questions import Choice, NodeTableError, ReadError, Unclear
from commdet.formats.readers import matrix_market, metis
from commdet.formats.tables import columns
from commdet.formats.tables.deciding import ends, header, margins, roles
from commdet.formats.tables.deciding.ends import Ends
from commdet.formats.tables.deciding.evidence import Column, overlap, share, variety
from commdet.formats.tables.preview import ATTRIBUTE, END, IGNORED, WEIGHT, Preview
from commdet.formats.tables.table import Table
from commdet.formats.values import is_missing, is_number, plain

_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interactswith", "interacts"}
_ADJACENCY = Choice("Each row is a node and its neighbours", {"format": "adjacency-list"})


@dataclass
class Plan:
    """How to read a table. It is filled in step by step, so a question can show how far it got."""

    body: Table
    header: list[str] = field(default_factory=list)
    format: str = "edge-list"
    frame: margins.Frame | None = None
    ends: Ends | None = None
    two_mode: bool = False
    weight: Column | None = None
    direction: Column | None = None
    attributes: Sequence[roles.Attribute] = ()
    unused: Sequence[Column] = ()
    notes: list[str] = field(default_factory=list)

    def preview(self, options: Options) -> Preview:
        """The first rows, and each column's role."""
        shown = Preview.of(self.header, self.body)
        given = dict.fromkeys(range(len(shown.names)), IGNORED)
        if self.frame is not None:
            given |= dict.fromkeys(self.frame.columns, WEIGHT)
            given |= {} if self.frame.labels is None else {self.frame.labels: END}
        elif self.format != "edge-list":
            given = dict.fromkeys(given, END)
            given |= {"sif": {1: IGNORED}, "matrix-market": {2: WEIGHT}}.get(self.format, {})
        elif self.ends is not None:
            described = (self.direction, *(attribute.column for attribute in self.attributes))
            given |= {column.place: ATTRIBUTE for column in described if column}
            if self.weight and options.weight is not False:
                given[self.weight.place] = WEIGHT
            given |= {column.place: END for column in (self.ends.source, *self.ends.targets)}
        return shown._replace(
            roles=tuple(given[j] for j in range(len(shown.names))),
            format=self.format,
            source=self.ends.source.place if self.ends else 0,
        )


def decide(plan: Plan, options: Options, format: str | None) -> None:
    """Fill in a plan that has only its table. `format` is the one stated, if any."""
    table = plan.body
    if format is None and (options.source is not None or options.targets):
        format = "edge-list"
    if format is None and metis.fits(table):
        format = "metis"
    if format is None and matrix_market.begins_with_size(table):
        format = "matrix-market"
    if format in (None, "matrix") and (frame := margins.find(table, format == "matrix")):
        plan.format, plan.frame, plan.header, plan.body = "matrix", frame, frame.header, frame.body
        return
    if format is None and not options.header and _is_sif(table):
        format = "sif"
    if format in ("metis", "matrix-market", "sif"):
        plan.format = format
        return
    if format == "adjacency-list":
        if options.header or (options.header is None and _heads_lists(table)):
            plan.header, plan.body = table.row(0), table.take(slice(1, None))
        plan.format = format
        return

    plan.header, plan.body = header.find(table, options, plan.notes)
    if not len(plan.body):
        raise InputError("The file has a header but no edges below it.")
    if format is None and _lists_neighbours(plan.header, plan.body):
        plan.format = "adjacency-list"
        return
    _choose_ends(plan, options, unasked=format is None)
    # Neither a comment nor the 0, 1, 2… of pandas is a proper header.
    named = plan.header != list(table.heading) and bool("".join(plan.header).strip("0123456789"))
    _choose_roles(plan, options, named)


def likeness(table: Table) -> tuple[int, int]:
    """Higher for a table of edges than for one of nodes or groups: 3 if it says so itself."""
    rows, names = table.head(), header.commented(table)
    if any(columns.ends(row) for row in (names, *rows[:20])) or metis.fits(table):
        return (3, len(table))
    if columns.describes_nodes(names or rows[0]):
        return (0, len(table))
    if (frame := margins.find(table, insist=False)) and frame.down == frame.across:
        return (3, len(table))
    width = max(map(len, rows))
    even = len(set(map(len, rows[1:]))) == 1 and 1 < width <= 6
    first, second = Column(table, 0, ()), Column(table, 1, ())
    linked = len(second.values) > len(first.values) / 2 or not first.is_distinct
    is_edges = even and linked and (not first.is_distinct or overlap(first, second) > 0)
    return (2 if is_edges or frame else 1, len(table))


def _is_sif(table: Table) -> bool:
    """Whether the middle column names kinds of relation, between nodes on either side of it."""
    rows = table.head()
    full = [row for row in rows if len(row) > 2]
    if not full or any(len(row) == 2 for row in rows) or columns.ends(rows[0]):
        return False
    sources, relations = {row[0] for row in rows}, {row[1] for row in full}
    targets = {cell for row in full for cell in row[2:]}
    if relations & (sources | targets) or any(map(is_number, relations)) or "" in relations:
        return False
    if set(map(plain, relations)) <= _RELATIONS:
        return True
    is_unique = all(set(rows[0]).isdisjoint(row) for row in rows[1:])
    if is_unique and (table.delimiter not in ("\t", " ") or len(rows) > 3):
        return False  # a header
    if all(map(is_number, targets - set(full[0]))) and not all(map(is_number, sources)):
        return False  # weights
    few = len(relations) <= max(3, len(full) // 4)
    return few and (bool(sources & targets) or len(targets) >= 3 * len(relations) + 1)


def _heads_lists(table: Table) -> bool:
    first, *rest = table.head()
    return all(map(columns.is_usual, first)) and all(set(first).isdisjoint(row) for row in rest)


def _lists_neighbours(names: list[str], body: Table) -> bool:
    """Whether each node has one row, of any length, that goes on with other nodes."""
    widest = int(body.width.max())
    if widest < 3 or len(body) < 2 or len(names) > 2:
        return False
    if not (nodes := Column(body, 0, ())).is_distinct:
        return False
    rows = [[cell for cell in row if cell and not is_missing(cell)] for row in body.head()]
    others = [cell for row in rows for cell in row[1:]]
    lengths = set(map(len, rows))
    later = [cell for row in rows for cell in row[2:]]
    known = min(share(others, nodes.values), share(later, nodes.values))
    if not nodes.is_numeric and known >= 0.5 and len(later) > 1:
        return True
    arcs = {(row[0], cell) for row in rows for cell in row[1:]}
    is_mutual = len(rows) > 3 and all(u != v and (v, u) in arcs for u, v in arcs)
    is_ragged = len(lengths) > 2
    if is_mutual or (is_ragged and known >= 0.8) or (widest > MAX_COLUMNS and known >= 0.8):
        return True
    if is_ragged and max(lengths) > 3:
        raise ReadError(
            f"The rows have from {min(lengths)} to {max(lengths)} cells, so they are not edges. If "
            "each is a community, give the file together with its network.",
            [_ADJACENCY],
        )
    return False


def _all_columns(plan: Plan) -> list[Column]:
    width = max(2, len(plan.header), *map(len, plan.body.head()))
    check_columns(width)
    return [Column(plan.body, j, plan.header) for j in range(width)]


def _column(choice: str | int, plan: Plan) -> Column:
    width = max(len(plan.header), int(plan.body.width.max()))
    return Column(plan.body, columns.chosen(choice, plan.header, width), plan.header)


def _choose_ends(plan: Plan, options: Options, unasked: bool) -> None:
    table = _all_columns(plan)
    if options.source is None or not options.targets:
        best, *rivals = ends.candidates(table)
        plan.ends = best
        if unasked:
            _check_not_cut(plan, best)
            _check_not_nodes(plan, table, best)
        if rivals and options.source is None and not options.targets:
            raise ends.question([best, *rivals])
    source = best.source if options.source is None else _column(options.source, plan)
    targets = [_column(choice, plan) for choice in options.targets] or best.targets
    if source.place in (column.place for column in targets):
        raise InputError(f"Column {source} cannot be both source and target.")
    plan.ends = Ends(source, targets)
    if options.two_mode is None:
        is_konect_two_mode = "".join(plan.body.comments[:1]).startswith("bip ")
        plan.two_mode = is_konect_two_mode or ends.are_two_kinds(plan.ends)
    else:
        plan.two_mode = options.two_mode


def _check_not_cut(plan: Plan, best: Ends) -> None:
    """Refuse ends such as `Ann (Paris`, which the delimiter has parted from their rest."""
    cells = [*best.source.filled, *best.targets[0].filled]
    cut = [x for x in cells if sum(map(x.count, "([{")) != sum(map(x.count, ")]}"))]
    if plan.body.delimiter and 2 * len(cut) >= len(cells) > 0:
        raise ReadError(
            f"Names such as {quoted(cut[0])} end inside their brackets. Put each whole name in "
            "double quotes.",
            [best.choice],
        )


def _check_not_nodes(plan: Plan, table: Sequence[Column], best: Ends) -> None:
    """Refuse a table that has a row for each node, and facts where the other end should be."""
    key, source, target = table[0], best.source, best.targets[0]
    if best.targets[1:] or columns.ends(plan.header) or ends.lists(target, source):
        return
    if source.place and overlap(source, target) > 0.2 and len(source.values) ** 2 > len(key.cells):
        return
    is_keyed = columns.find([key.name], columns.IDS) == 0 and key.is_distinct and len(key.cells) > 2
    if is_keyed and source.place:
        is_keyed = variety(source, target) < 0.9 or source.is_distinct or not key.is_numeric
    elif is_keyed:
        few = 3 * len(target.values) <= len(key.values)
        is_keyed = not key.values & target.values or (target.is_numeric and few)
    if columns.describes_nodes(plan.header) or (is_keyed and not ends.lists(target, key)):
        raise NodeTableError(
            f"This looks like a table of nodes ({listing(map(quoted, plan.header))}), not of "
            "edges. Give it together with the edge list, or after it.",
            [best.choice],
        )
    is_long = not plan.header and not source.place and len(key.cells) >= 12 and key.is_distinct
    if is_long and len(key.values) >= 4 * len(target.values) >= 8:
        plan.notes.append(
            "Each node has one row and points at one of a few others. If those are its groups, "
            "give this file together with the network."
        )


def _choose_roles(plan: Plan, options: Options, named: bool) -> None:
    assert plan.ends is not None
    taken = {column.place for column in (plan.ends.source, *plan.ends.targets)}
    if not isinstance(options.weight, bool | None):
        plan.weight = _column(options.weight, plan)
        taken.add(plan.weight.place)
    spare = [column for column in _all_columns(plan) if column.place not in taken]
    chosen = options.attributes is not None
    about = [_column(choice, plan) for choice in options.attributes or ()] if chosen else spare
    plan.direction = roles.direction(about)
    plan.attributes = roles.attributes(
        plan.ends, [column for column in about if column is not plan.direction], chosen
    )
    taken |= {attribute.column.place for attribute in plan.attributes}
    taken |= {plan.direction.place} if plan.direction else set()
    spare = [column for column in spare if column.place not in taken]

    # Even without weights a 0 is no tie, unless the user has given every column its role.
    is_settled = plan.weight or (chosen and options.weight is not None)
    if not is_settled and "unweighted" not in " ".join(plan.body.comments[:20]).lower():
        notes = plan.notes if options.weight is None else []
        try:
            plan.weight = roles.weight(plan.ends, spare, named, notes)
        except Unclear:
            if options.weight is None:
                raise
    plan.unused = [column for column in spare if column is not plan.weight]
