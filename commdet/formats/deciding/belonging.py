"""Whether a table is about the nodes of a network that is already there."""

from collections.abc import Mapping
from typing import NamedTuple

from commdet.formats import columns, node_table
from commdet.formats.deciding import margins
from commdet.formats.deciding.evidence import Column, share
from commdet.formats.table import Table


class Verdict(NamedTuple):
    """The kind of node file that a table could be, if any, and whether it could also be edges."""

    format: str | None = None
    could_be_edges: bool = True

    @property
    def is_sure(self) -> bool:
        """Whether it can only be about the nodes."""
        return not self.could_be_edges


def verdict(table: Table, known: Mapping[str, str]) -> Verdict:
    """`known` has the node for each id and label of the network."""
    if any(columns.ends(row) for row in (table.heading, *table.head()[:20])):
        return Verdict()
    if (frame := margins.find(table, insist=False)) and frame.down == frame.across:
        return Verdict()
    nodes = len(set(known.values()))
    header, body = node_table.header_and_body(table, known)
    format = "table" if header else node_table.format_of(body, known)
    if format == "communities":
        cells = [cell for cell in body.stream()[0].tolist() if cell and not cell.endswith(":")]
        once_each = 0.8 * nodes <= len(set(cells)) >= len(cells) / 1.5
        if once_each and share(cells, known) >= 0.9 and body.width.max() > 2:
            return Verdict(format, could_be_edges=len(set(cells)) < len(cells) and nodes < 10)
        format = "memberships"

    width = len(header) or max(map(len, body.head()))
    place = 0 if format == "memberships" else node_table.key_column(header, body, known)
    key = Column(body, place, header)
    others = [Column(body, j, header) for j in range(min(width, 30)) if j != place]
    others = [column for column in others if column.name or not header]
    found = share(key.values, known)
    if columns.describes_nodes(header) and found >= 0.5:
        return Verdict(format, could_be_edges=False)
    if not others or found < 0.8:
        return Verdict()
    if found * len(key.values) < 0.5 * nodes:  # groups for a few nodes, or a small network
        is_grouped = key.is_distinct and len(key.values) >= max(8, 3 * len(others[0].values))
        return Verdict(format) if is_grouped else Verdict()
    if not key.is_distinct:  # groups that overlap, or a network of two kinds of node
        is_apart = len(others) == 1 and share(others[0].values, known) < 0.5
        return Verdict(format) if is_apart else Verdict()
    return Verdict(format, any(_could_be_targets(x, key, known) for x in others))


def _could_be_targets(column: Column, key: Column, known: Mapping[str, str]) -> bool:
    """Whether a column holds nodes, in a way that the numbers of groups would not."""
    if columns.separator(column.values, known) and not column.is_called(columns.GROUPS):
        return True
    if share(column.values, known) < 0.9 or column.is_called(columns.GROUPS):
        return False
    own = [known.get(x) == known.get(y) for x, y in zip(key.cells, column.cells, strict=True)]
    if 2 * sum(own) > len(own):  # the node's own label
        return False
    if not column.is_numeric or column.is_called(columns.NOMINATIONS):
        return True
    groups = len(column.values)
    if column.name:
        return 2 * groups > len(key.values)
    is_numbering = max(column.numbers, default=0) <= groups
    return not (is_numbering and 3 * groups <= len(key.values))
