"""Whether a table is about the nodes of a network that is already there.

Two things are weighed: how well its rows fit the nodes, and whether its cells are ties (`answers`).
A table that fits and has no ties is about the nodes. One that clearly has ties, or does not fit,
is a network. Anything between could be either.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from commdet.formats.readers import metis
from commdet.formats.tables import columns, node_table
from commdet.formats.tables.deciding import margins
from commdet.formats.tables.deciding.answers import Answers, Pair
from commdet.formats.tables.deciding.evidence import Column, share
from commdet.formats.tables.table import Table

_MOST_COLUMNS = 60


class Verdict(NamedTuple):
    """The kind of node file that a table could be, if any, and whether it could also be edges."""

    format: str | None = None
    could_be_edges: bool = True
    says_so: bool = False
    """Whether its header is that of a table of nodes."""

    @property
    def is_likely(self) -> bool:
        """Whether it is about the nodes, given that it came together with their network."""
        return self.says_so or not self.could_be_edges


class Fit:
    """A table, taken to be about some nodes. `known` has the node for each id and label."""

    def __init__(self, table: Table, known: Mapping[str, str]) -> None:
        self.table, self.known, self.nodes = table, known, len(set(known.values()))
        self.header, self.body = header, body = node_table.header_and_body(table, known)
        self.format = "table" if header else node_table.format_of(body, known)
        in_columns = self.format in ("table", "columns")
        place = node_table.key_column(header, body, known) if in_columns else 0
        width = min(len(header) or max(map(len, body.head())), _MOST_COLUMNS)
        self.key = Column(body, place, header)
        others = [Column(body, j, header) for j in range(width) if j != place]
        self.others = [column for column in others if column.name or not header]
        ids = set(body.stream()[0].tolist()) if self.format == "communities" else self.key.values
        ids = {x for x in ids if x and (x in known or not x.endswith(":"))}
        self.found = share(ids, known)
        """The share of its ids that are the network's."""
        self.covered = len({known[x] for x in ids if x in known}) / max(self.nodes, 1)
        """The share of the network's nodes that it lists."""
        self.frame = margins.find(table, insist=False)

    @property
    def is_partition(self) -> bool:
        """Whether the lines are communities, which have most nodes about once each."""
        if self.format != "communities" or self.body.width.max() <= 2:
            return False
        return self.covered >= 0.8 and self.found >= 0.9 and self.repeats <= 1.5

    @cached_property
    def repeats(self) -> float:
        """In how many cells a value stands, on average."""
        cells = [x for x in self.body.stream()[0].tolist() if x and not x.endswith(":")]
        return len(cells) / max(len(set(cells)), 1)

    @cached_property
    def has_a_row_each(self) -> bool:
        """Whether next to no node has several rows."""
        ids = [x for x in self.body.column(self.key.place) if x]
        return bool(self.others) and len(set(ids)) >= 0.95 * len(ids) > 0

    @property
    def names_ends(self) -> bool:
        """Whether a header has names such as source and target."""
        return any(columns.ends(row) for row in (self.table.heading, *self.table.head()[:20]))

    @property
    def has_ends_beside_ids(self) -> bool:
        """Whether the ends may be none, as in `name,from,to` or `id,team1,team2,team3`."""
        ends = columns.ends(self.header)
        if ends is None or self.key.place in ends or not self.has_a_row_each:
            return False
        third = [*columns.words(self.header[ends[0]])[:-1], "3"]
        is_series = any(column.words == third for column in self.others if third[1:])
        return is_series or not self.key.is_numeric or self.found == self.covered == 1

    @property
    def is_matrix_of_nodes(self) -> bool:
        """Whether the columns are nodes too: the rows' own, or others of the network."""
        if self.frame is None:
            return False
        across = self.frame.across or ()
        named = [x for x in across if x in self.known and not x.isdigit()]
        return self.frame.down == self.frame.across or 2 * len(named) > len(across)

    @property
    def is_network(self) -> bool:
        """Whether it is plainly a matrix, a list of edges or a list of neighbours."""
        is_headed = not self.header or columns.ends(self.header) or not self.has_a_row_each
        if (self.names_ends and is_headed) or self.is_matrix_of_nodes:
            return True
        if self.is_partition or columns.describes_nodes(self.header):
            return False
        is_bare_matrix = self.frame is not None and self.frame.labels is None
        if metis.fits(self.table) or (is_bare_matrix and not self.has_a_row_each):
            return True
        if self.format == "communities":  # so many, or all so small, that they are no groups
            widths = self.body.width
            return self.repeats > 1.5 and (widths.max() == 2 or len(widths) >= 0.8 * self.nodes)
        if self.has_a_row_each:
            return False
        return any(_are_ends(self.key, x) for x in self.others[:3])

    @property
    def has_ids(self) -> bool:
        """False if the column that fits best is only some numbers, such as ages or weights."""
        if self.has_a_row_each or not self.key.place or len(self.others) < 2:
            return True
        return not self.key.is_numeric or self.key.is_called({*columns.IDS, *columns.PEOPLE})


def _are_ends(key: Column, other: Column) -> bool:
    """Unlike the numbers of groups, the targets of edges are about as many as their sources."""
    if other.is_called(columns.GROUPS) or not other.values & key.values:
        return False
    return 2 * len(other.values) > len(key.values)


def verdict(fit: Fit, as_edges: Callable[[Sequence[Pair]], float] = lambda _: 0) -> Verdict:
    """`as_edges` gives the share of some pairs of nodes that the network has an edge for."""
    if (fit.names_ends and not fit.has_ends_beside_ids) or fit.is_matrix_of_nodes:
        return Verdict()
    if fit.is_partition:
        return Verdict(fit.format, could_be_edges=fit.repeats > 1 and fit.nodes < 10)
    if not fit.others or max(fit.found, fit.covered) < 0.5:
        return Verdict()

    format = "memberships" if fit.format == "communities" else fit.format
    answers = Answers(fit.key, fit.others, fit.known)
    says_so = columns.describes_nodes(fit.header) and fit.found >= 0.5
    if answers.are_like_a_survey:
        is_new_version = sum(len(x) for x in answers.ties if as_edges(x) >= 0.6) > len(
            fit.key.cells
        )
        if is_new_version or answers.are_called_ties:
            return Verdict(says_so=says_so)
    if says_so:
        doubt = answers.are_like_a_survey or answers.are_called_ties or answers.are_names
        return Verdict(format, doubt, says_so)
    if not fit.has_a_row_each:  # groups that overlap, or a network of two kinds of node
        is_apart = len(fit.others) == 1 and share(fit.others[0].values, fit.known) < 0.5
        return Verdict(format) if is_apart and _is_close(fit) else Verdict()
    if not _is_close(fit):
        return Verdict(format) if _could_be_loose(fit, answers) else Verdict()
    # Any other numbered people have some of the same ids, and a matrix is a network when alone.
    is_by_chance = fit.frame is not None and fit.key.is_numeric and min(fit.found, fit.covered) < 1
    return Verdict(format, answers.could_be_ties or is_by_chance or fit.names_ends)


def _is_close(fit: Fit) -> bool:
    found = share(fit.key.values, fit.known)
    return found >= 0.8 and found * len(fit.key.values) >= 0.5 * fit.nodes


def _could_be_loose(fit: Fit, answers: Answers) -> bool:
    """Whether rows for only a few nodes, or for many more, could still be facts about them."""
    rows = len(fit.key.values)
    if fit.found >= 0.8 and rows >= max(8, 3 * len(fit.others[0].values)):
        return not (answers.are_like_a_survey and answers.are_among_rows)
    if not fit.key.is_numeric:
        return not answers.could_be_ties
    return bool(fit.header) and rows >= 8 and not (answers.could_be_ties and answers.are_among_rows)
