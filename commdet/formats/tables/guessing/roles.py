"""Once the ends are found: whether they are ends at all, their kinds, and the other columns."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from commdet.formats.questions import Choice
from commdet.formats.tables import columns
from commdet.formats.tables.guessing.column import (
    MOST,
    NEARLY_ALL,
    SOME,
    Column,
    describes,
    overlap,
    sure,
    variety,
)
from commdet.formats.tables.guessing.rows import COMPARED, Layout
from commdet.formats.values import plain

ONE_WAY = {"directed": True, "true": True, "yes": True, "1": True, "arc": True}
ONE_WAY |= dict.fromkeys(("undirected", "mutual", "false", "no", "0", "edge"), False)
_RATING, _SCALE, _PERCENT = 5, 10, 100
"""The tops of the scales on which people give a strength."""


class Topic(NamedTuple):
    """What the rows are about: the edges of a layout, or nodes."""

    ends: Layout
    is_edges: bool

    @property
    def choice(self) -> Choice:
        """A table of nodes is not read alone, so no correction asks for it."""
        return self.ends.choice if self.is_edges else Choice("It is a table of nodes", {})


def edges(ends: Layout) -> Iterator[Topic]:
    """The rows are edges."""
    yield Topic(ends, is_edges=True)


def nodes(ends: Layout) -> Iterator[Topic]:
    """Each row has facts about a node."""
    yield Topic(ends, is_edges=False)


def have_ends(subject: Topic) -> bool:
    """Whether the ends have their names, list several nodes, or share many after a row's id."""
    ends, key = subject.ends, subject.ends.grid.columns[0]
    if ends.targets[1:] or ends.grid.named or ends.target.separator(ends.source.values):
        return True
    is_varied = len(ends.source.values) ** 2 > len(key.cells) and not ends.source.is_measure
    return bool(ends.source.place) and is_varied and overlap(ends.source, ends.target) > SOME


def describe_nodes(subject: Topic) -> bool:
    """Whether the header has an id, and then a label or a group."""
    return columns.describes_nodes(subject.ends.grid.header)


def have_facts(subject: Topic) -> float:
    """Whether the first column is called an id and has each once, and the ends are none."""
    key, source, target = subject.ends.grid.columns[0], subject.ends.source, subject.ends.target
    if columns.find([key.name], columns.IDS) != 0 or not key.is_distinct:
        return 0
    if source.place:
        is_fact = variety(source, target) < NEARLY_ALL or source.is_distinct or source.is_measure
        is_fact = is_fact or not key.is_numeric
    else:
        is_group = target.is_numeric and len(target.values) < MOST * len(key.values)
        is_fact = is_group or key.values.isdisjoint(target.values)
    return sure(len(key.cells) - 2) if is_fact and not target.separator(key.values) else 0


def are_ratings(subject: Topic) -> bool:
    """Whether the ends are but two of many numbered items, which are all rated on one scale."""
    ends = subject.ends
    series = next((x for x in ends.grid.series if ends.source in x and ends.target in x), [])
    rated = [x for x in series if x.numbers and 0 <= min(x.numbers) <= max(x.numbers) <= _SCALE]
    is_long = len(rated) > 4 and ends.source in rated and ends.target in rated
    return is_long and variety(ends.source, ends.target) < MOST


def could_be_groups(ends: Layout) -> bool:
    """Whether each node of a table without a header points once at one of a few others."""
    key, groups = ends.source, len(ends.target.values)
    is_bare = not ends.grid.header and not key.place
    return is_bare and key.is_distinct and 1 < groups <= SOME * len(key.values)


class Modes(NamedTuple):
    """Whether the sources and the targets are different kinds of node, such as users and films."""

    ends: Layout
    are_two: bool

    @property
    def choice(self) -> Choice:
        """How a user asks for it."""
        title = "Two kinds of node" if self.are_two else "The same number is the same node"
        return Choice(title, {"two_mode": self.are_two})


def one_mode(ends: Layout) -> Iterator[Modes]:
    """An id is the same node at either end."""
    yield Modes(ends, are_two=False)


def two_modes(ends: Layout) -> Iterator[Modes]:
    """The ends are different nodes, even where they have the same id."""
    yield Modes(ends, are_two=True)


def are_declared(modes: Modes) -> bool:
    """Whether KONECT's first comment says so, or Neo4j's header gives the ends different ids."""
    ends = modes.ends
    spaces = {columns.id_space(column.name) for column in (ends.source, ends.target)}
    return "".join(ends.grid.body.comments[:1]).startswith("bip ") or len(spaces - {None}) > 1


def _have_own_names(ends: Layout) -> bool:
    a, b = ends.source, ends.target
    return bool(a.name and b.name) and not columns.ends([a.name, b.name]) and a.stem != b.stem


def _things(ends: Layout) -> list[set[str]]:
    """The things, such as films, after which each end is named, if they differ in that."""
    a, b = ends.source, ends.target
    things = [set(column.words) & columns.THINGS for column in (a, b)]
    differ = things[0] != things[1] and not a.is_called(set(b.words) - {"id", "name"})
    return things if differ else []


def _are_apart(ends: Layout) -> bool:
    return all(ends.source.values.isdisjoint(column.values) for column in ends.targets)


def _are_numbered(ends: Layout) -> bool:
    a, b = ends.source, ends.target
    return a.is_numeric and b.is_numeric and not b.is_called(columns.NOMINATIONS)


def are_called_differently(modes: Modes) -> bool:
    """Ids that both ends have must be numbers, under names that both say what they count."""
    ends = modes.ends
    if not _have_own_names(ends) or not (things := _things(ends)):
        return False
    people = ends.source.is_called(columns.PEOPLE) or ends.target.is_called(columns.PEOPLE)
    return _are_apart(ends) or (_are_numbered(ends) and (people or all(things)))


def list_members(modes: Modes) -> bool:
    """Whether each row has several names, none of which is a row's own. Friends are no members."""
    ends, groups = modes.ends, modes.ends.source.values
    if ends.grid.named or ends.target.is_called(columns.NOMINATIONS):
        return False
    if ends.targets[1:]:
        return _are_apart(ends)
    if (mark := ends.target.member_mark or ends.target.separator(groups)) is None:
        return False
    members = {x for cell in ends.target.values for x in columns.parts(cell, mark, groups)}
    return members.isdisjoint(x for cell in groups for x in (cell, *columns.parts(cell, mark, ())))


def both_count(modes: Modes) -> bool:
    """Whether both start at 0 or 1, and one is named for a thing or a row has a number twice."""
    ends, a, b = modes.ends, modes.ends.source, modes.ends.target
    if ends.targets[1:] or not _have_own_names(ends) or not _are_numbered(ends) or _are_apart(ends):
        return False
    from_one = all({"0", "1"} & column.values for column in (a, b)) and a.values != b.values
    return from_one and (bool(_things(ends)) or any(map(str.__eq__, a.cells, b.cells)))


class Attribute(NamedTuple):
    """A column that describes the nodes of one end."""

    name: str
    end: Column
    column: Column


def direction(spare: Sequence[Column]) -> Column | None:
    """The column, such as Gephi's Type, that says of each edge whether it is directed."""
    j = columns.find([column.name for column in spare], columns.DIRECTIONS)
    if j is None:
        return None
    said = {value.lower() for value in spare[j].values}
    explicit = plain(spare[j].name) == "directed" or any("directed" in word for word in said)
    return spare[j] if explicit and said and said <= ONE_WAY.keys() else None


def attributes(ends: Layout, spare: Sequence[Column], chosen: bool) -> list[Attribute]:
    """The columns about nodes: the rest of a survey, or a pair with one for each end.

    If the user has `chosen` them, each of `spare` is given to the end that it fits.
    """
    source, target = ends.source, ends.target
    found: dict[Column, Attribute] = {}
    for a, b in combinations(spare[:COMPARED] if len(ends.targets) == 1 else (), 2):
        if a not in found and b not in found and _are_pair(source, target, a, b):
            name = "_".join(word for word in a.words if word in b.words) or "group"
            if name not in (attribute.name for attribute in found.values()):
                found |= {a: Attribute(name, source, a), b: Attribute(name, target, b)}
    for column in spare:
        is_answer = bool(ends.targets[1:] and column.name) and describes((source, column))
        if column not in found and (chosen or is_answer):
            fits_target = not describes((source, column)) and describes((target, column))
            name = column.name or f"column {column.place + 1}"
            found[column] = Attribute(name, target if fits_target else source, column)
    return list(found.values())


def _are_pair(source: Column, target: Column, a: Column, b: Column) -> bool:
    """Whether nodes come again often enough, at both ends, for steady values to be no chance."""
    returns = 2 * len(source.cells) - len({*source.cells, *target.cells})
    return (
        sure(returns - 1) > NEARLY_ALL
        and len(set(a.filled) & set(b.filled)) > 1
        and a.cells != b.cells
        and describes((source, a), (target, b))
    )


@dataclass(frozen=True)
class Spare:
    """The columns that have no role yet."""

    ends: Layout
    columns: Sequence[Column]
    has_header: bool
    """Under a proper header a third column can be anything."""

    @property
    def weight(self) -> Column | None:
        """The one that is called the weight."""
        j = columns.find([x.name for x in self.columns], columns.WEIGHTS)
        return None if j is None else self.columns[j]

    @property
    def numeric(self) -> list[Column]:
        """Those that could be the weight by their cells."""
        return [x for x in self.columns if x.is_numeric or x.is_yes_or_no]


@dataclass(frozen=True)
class Weight:
    """The column that says how strong each tie is, or whether there is one at all."""

    spare: Spare
    column: Column

    @property
    def choice(self) -> Choice:
        """How a user asks for it."""
        return Choice(f"Ties from column {self.column}", {"weight": self.column.reference})


class Unweighted:
    """No column is the weight."""

    column = None
    choice = Choice("Every row is an edge", {"weight": False})


def no_weight(_: Spare) -> Iterator[Unweighted]:
    """Every row counts the same."""
    yield Unweighted()


def called_weight(spare: Spare) -> Iterator[Weight]:
    """The column with a usual name for the weight, whatever it holds."""
    if spare.weight:
        yield Weight(spare, spare.weight)


def numbers(spare: Spare) -> Iterator[Weight]:
    """Otherwise, any column of numbers."""
    return (Weight(spare, column) for column in ([] if spare.weight else spare.numeric))


def _is_after_source(weight: Weight) -> bool:
    return weight.column.place > weight.spare.ends.source.place


def is_overall_score(weight: Weight) -> bool:
    """Whether it is STRING's combined_score, or the plainest of several scores."""
    found = columns.find([x.name for x in weight.spare.columns], columns.PLAIN_SCORES)
    return found is not None and weight.spare.columns[found] is weight.column


def is_called_strength(weight: Weight) -> bool:
    """Whether it is named like a score or a rating."""
    return weight.column.is_called(columns.STRENGTHS)


def marks_ties(weight: Weight) -> float:
    """Whether nearly all pairs have a row, so that some must be none. A few may by chance."""
    column, ends = weight.column, weight.spare.ends
    has_zeros = column.is_yes_or_no or ("0" in column.filled and _is_the_only(weight))
    if not has_zeros or not weight.spare.has_header or is_called_strength(weight):
        return 0
    sources, targets = (len(set(end.filled)) for end in (ends.source, ends.target))
    is_full = len(column.cells) >= NEARLY_ALL * sources * (targets - 1) / 2
    return sure(len(column.cells) - 4) if is_full and _is_after_source(weight) else 0


def follows_ends(weight: Weight) -> bool:
    """Whether it stands where a file without a header has its weights."""
    return not weight.spare.has_header and weight.column.place == weight.spare.ends.target.place + 1


def is_the_yes_or_no(weight: Weight) -> bool:
    """Whether it is the only column that could be the weight, and has only yes and no."""
    return weight.column.is_yes_or_no and _is_after_source(weight) and _is_the_only(weight)


def _is_the_only(weight: Weight) -> bool:
    others = (Weight(weight.spare, x) for x in weight.spare.numeric if x is not weight.column)
    return all(is_id_or_time(x) or is_distance(x) or not _is_after_source(x) for x in others)


def is_distance(weight: Weight) -> bool:
    """Whether it is named like a distance, a cost or a p-value."""
    return weight.column.is_called(columns.DISTANCES)


def is_id_or_time(weight: Weight) -> bool:
    """Whether its name or its numbers say so."""
    column = weight.column
    is_id = re.search(r"(?:^|_)id$", "_".join(column.words)) is not None
    is_time = column.is_called(columns.TIMES) or column.holds_times
    return (is_id or is_time) and not is_called_strength(weight)


def is_code(weight: Weight) -> bool:
    """Whether it has the likes of 007, which the ties keep as text."""
    is_padded = any(re.fullmatch("0[0-9]+", cell) for cell in weight.column.filled)
    return is_padded and weight.spare.has_header and not is_called_strength(weight)


def only_rises(weight: Weight) -> bool:
    """Weights may be sorted too, but then they are small, or each pair has but one."""
    column, ends = weight.column, weight.spare.ends
    is_long = column.rises > 0 and column.numbers[-1] - column.numbers[0] >= _PERCENT
    repeats = is_long and variety(ends.source, ends.target) < NEARLY_ALL
    return repeats and not is_called_strength(weight)


def numbers_rows(weight: Weight) -> float:
    """Weights that are typed for an example go 1, 2, 3 too, but within the scale of a rating."""
    column = weight.column
    if not column.counts_rows or is_called_strength(weight):
        return 0
    beyond = sum(x > _RATING for x in column.numbers) / len(column.numbers)
    return 1 if beyond and 0 in column.numbers else beyond
