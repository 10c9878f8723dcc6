"""Which columns hold the ends of the edges."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from commdet.core.phrases import listing
from commdet.formats.questions import Choice, Unclear
from commdet.formats.tables import columns
from commdet.formats.tables.deciding.evidence import Column, loops, overlap, share, variety

CLEAR = 1.5
"""How many times the next best reading's score a winner must have."""

_MOST_COMPARED = 12
_ORDINAL = re.compile(r"\d+|first|second|third|fourth|fifth|best|st|nd|rd|th|[a-e]")


class Ends(NamedTuple):
    """Edges go from one column to each of some others."""

    source: Column
    targets: Sequence[Column]

    def __str__(self) -> str:
        several = "s" if self.targets[1:] else ""
        return f"from column {self.source} to column{several} {listing(self.targets)}"

    @property
    def choice(self) -> Choice:
        """This reading, as an answer to a question."""
        targets = tuple(column.reference for column in self.targets)
        changes = {
            "source": self.source.reference,
            "target": targets if targets[1:] else targets[0],
        }
        return Choice(f"Edges {self}", changes)


def candidates(table: Sequence[Column]) -> list[Ends]:
    """The best reading, followed by any that it does not clearly beat."""
    header = [column.name for column in table]
    named = columns.ends(header)
    if (survey := _survey(table, named)) is not None:
        return _kinds_of_tie(survey, table)
    if named or len(table) == 2:
        source, target = named or (0, 1)
        if not named and header[0] and lists(table[0], table[1]) and not lists(table[1], table[0]):
            source, target = 1, 0
        return [Ends(table[source], [table[target]])]
    if answers := _listed_answers(table):
        return answers
    pairs = combinations(table[:_MOST_COMPARED], 2)
    scores = {(a, b): _score(a, b, table) for a, b in pairs}
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    close = [(a, b) for a, b in ranked[:4] if CLEAR * scores[a, b] > scores[ranked[0]]]
    found = [Ends(a, [b]) for a, b in close]
    return _references(table, *close[0]) + found + _numbered_survey(table)


def _references(table: Sequence[Column], a: Column, b: Column) -> list[Ends]:
    """First and last names pair off, and make no network. Another column may name a row's boss."""
    key = table[0]
    if not (key.name and key.is_distinct and a.is_distinct and b.is_distinct) or overlap(a, b):
        return []
    return [
        Ends(key, [x])
        for x in table[1:]
        if _fitness(x, key) == 1 and x.values <= key.values and not loops(key, x)
    ]


def lists(column: Column, nodes: Column) -> bool:
    """Whether a column's cells list several of another's values, or of some stock of their own."""
    return columns.separator(set(column.filled), nodes.values) is not None


def _listed_answers(table: Sequence[Column]) -> list[Ends]:
    """A form has a row for each person, and a cell of names for each question that it asked."""
    texts = [x for x in table[: 4 * _MOST_COMPARED] if x.name and not x.is_numeric]
    for key in (x for x in table[:_MOST_COMPARED] if texts and x.name and x.is_distinct):
        if answers := [x for x in texts if x is not key and _lists_others(x, key)]:
            return [Ends(key, [column]) for column in answers]
    return []


def _lists_others(column: Column, key: Column) -> bool:
    if (mark := columns.separator(set(column.filled), key.values)) is None:
        return False
    rows = zip(key.cells, column.cells, strict=True)
    names = [(own, x) for own, cell in rows for x in columns.parts(cell, mark, key.values) if x]
    return 2 * sum(x != own and x in key.values for own, x in names) > len(names)


def question(readings: Sequence[Ends]) -> Unclear:
    """What to ask when no reading is a clear winner."""
    return Unclear("It is not clear which columns are the ends.", [x.choice for x in readings])


def _score(a: Column, b: Column, table: Sequence[Column]) -> float:
    """Two ends share their values, yet differ within a row, and tend to come first."""
    score = (0.03 + overlap(a, b)) * max((1 - loops(a, b)) ** 3, 0.05)
    score *= _fitness(a, b) * _fitness(b, a)
    if a.is_numeric != b.is_numeric:
        score *= 0.4
    if b.place > a.place + 1:
        score *= 0.05 if a.is_numeric and b.is_numeric else 0.3
    if a.place:
        return score * min(_precedes(column, a) for column in table[: a.place])
    # With no time in front to tell them apart, rows of a sorted list seldom repeat a pair.
    return score * (0.3 + 0.7 * variety(a, b) if a.rises else 1)


def _fitness(column: Column, other: Column) -> float:
    """1 for a column that could well hold nodes, and less for one that seems to be more."""
    if not column.filled:
        return 0.001
    if column.is_called(columns.NOT_NODES) or column.filled[0].startswith("{"):
        return 0.02
    if column.is_measure or column.holds_dates:  # unless they are ids, like 10.0.0.1 or 0704.0001
        return 0.5 if (other.is_measure or other.holds_dates) and overlap(column, other) else 0.02
    if len(column.values) == 1 and variety(column, other) < 0.7:  # a layer, and no star's centre
        return 0.15
    if _numbers_rows(column, other) or (column.time_unit and not overlap(column, other)):
        return 0.15
    return 1


def _numbers_rows(column: Column, other: Column) -> bool:
    """The sources of a ring or a path count the rows too, but they come back as targets."""
    if not column.place and not column.name and other.name:
        return column.is_numeric and column.is_distinct
    if len(other.values) == 1 and other.place < column.place:  # a star's leaves
        return False
    return column.counts_rows and share(column.values, other.values) < 0.8


def _precedes(column: Column, source: Column) -> float:
    """How usual it is for a column like this to stand before the ends."""
    if _fitness(column, source) < 1:
        return 0.7
    if len(column.cells) < 5 and column.is_numeric and source.is_numeric:
        return 0.02  # too few rows to overrule the custom
    if len(column.values) == 1 and not column.name:
        return 0.005  # a star's centre
    if column.rises and not overlap(column, source):
        return 0.5
    return 0.25 if column.rises or column.name or not column.is_numeric else 0.08


def _survey(table: Sequence[Column], named: tuple[int, int] | None) -> Ends | None:
    """A row for each person, with several columns that name others."""
    families = sorted((x for x in _by_stem(table) if x[1:] and x[0].name), key=len, reverse=True)
    if len(table) < 3 or (named and not any(table[named[1]] in family for family in families)):
        return None
    for family in families:
        keys = [x for x in table[:_MOST_COMPARED] if x not in family and not x.holds_dates]
        # A column with no name is a row number, unless the rows are of different lengths.
        is_ragged = len(family) > 2 and "" in family[-1].cells
        keys = [x for x in keys if (x.name or is_ragged) and not x.is_called(columns.NOT_NODES)]
        if not keys or family[0].is_called(columns.NOT_NODES):
            continue
        chosen = {cell for column in family for cell in column.filled} - {"0"}
        key = max(keys, key=lambda x: (share(chosen, x.values), not x.is_numeric))
        known = share(chosen, key.values)
        nominates = family[0].is_called(columns.NOMINATIONS)
        if family[0].is_numeric:
            is_survey = nominates or (len(family) > 2 and _all_nodes(key, family, 0.5))
        else:
            # Each film's actors come from one stock, as the columns V1, V2 and V3 do not.
            is_cast = len(family) > 2 and any(overlap(x, family[-1]) for x in family[:-1])
            is_survey = nominates or known >= 0.5 or (is_cast and key.is_distinct)
        if is_survey:
            return Ends(key, family if key.is_numeric else _naming(key, table, family))
    for key in table[:3] if named is None else ():
        if not key.is_numeric and key.is_distinct and (targets := _naming(key, table, ()))[1:]:
            return Ends(key, targets)
    return None


def _kinds_of_tie(survey: Ends, table: Sequence[Column]) -> list[Ends]:
    """A survey may ask for friends and for foes, which must not be mixed unasked."""
    key = survey.source
    kinds = [
        kind
        for kind in _by_stem([column for column in table if column is not key])
        if any(column in survey.targets for column in kind)
        or (kind[1:] and not kind[0].is_called(columns.NOT_NODES) and _all_nodes(key, kind, 0.3))
    ]
    is_hostile = any(kind[0].is_called(columns.HOSTILE) for kind in kinds)
    questions = sum(len(kind) > 1 or _lists_others(kind[0], key) for kind in kinds)
    if not kinds[1:] or not (is_hostile or questions > 1):
        return [survey]
    return [Ends(key, kind) for kind in (*kinds, [column for kind in kinds for column in kind])]


def _by_stem(table: Sequence[Column]) -> list[list[Column]]:
    groups: dict[object, list[Column]] = defaultdict(list)
    for column in table:
        groups[_stem(column) or ("numbered" if column.name.isdigit() else column.place)].append(
            column
        )
    return list(groups.values())


def _stem(column: Column) -> tuple[str, ...]:
    """What friend1 and friend2, or first choice and second choice, have in common."""
    return tuple(word for word in column.words if not _ORDINAL.fullmatch(word))


def _naming(key: Column, table: Sequence[Column], family: Sequence[Column]) -> list[Column]:
    """The columns that hold the names of others than the row's own person."""
    return [
        column
        for column in table
        if column in family
        or (share(column.filled, key.values) >= 0.5 and loops(key, column) < 0.5)
    ]


def _all_nodes(key: Column, others: Sequence[Column], spread: float) -> bool:
    """Whether some columns of numbers are spread over the rows' ids, and avoid the row's own."""
    chosen = {cell for column in others for cell in column.filled} - {"0"}
    return (
        key.is_distinct
        and share(chosen, key.values) >= 0.9
        and share(key.values, chosen) >= spread
        and all(loops(key, column) < 0.05 for column in others)
    )


def _numbered_survey(table: Sequence[Column]) -> list[Ends]:
    """Ids and choices that are all numbers, under no telling names, might be a survey."""
    key, *others = table
    if len(key.cells) < 8 or any(column.is_called(columns.NOT_NODES) for column in table):
        return []
    if key.is_numeric and _all_nodes(key, others, 0.8) and all(len(x.values) > 4 for x in others):
        return [Ends(key, others)]
    return []


def are_two_kinds(ends: Ends) -> bool:
    """Whether the sources and the targets are different kinds of node, such as users and films."""
    a, b = ends.source, ends.targets[0]
    if not (a.name and b.name) or columns.ends([a.name, b.name]) or _stem(a) == _stem(b):
        return False
    kinds = [set(column.words) & columns.THINGS for column in (a, b)]
    differ = kinds[0] != kinds[1] and not a.is_called(set(b.words) - {"id", "name"})
    if all(a.values.isdisjoint(column.values) for column in ends.targets):
        return differ
    if ends.targets[1:] or not (a.numbers and b.numbers) or b.is_called(columns.NOMINATIONS):
        return False
    people = a.is_called(columns.PEOPLE) or b.is_called(columns.PEOPLE)
    if differ and (people or all(kinds)):
        return True
    from_one = all({"0", "1"} & column.values for column in (a, b))
    if from_one and (differ or loops(a, b)) and a.values != b.values:
        raise Unclear(
            f"Columns {a} and {b} both count from the start, and may be two kinds of node.",
            [
                Choice("Two kinds of node", {"two_mode": True}),
                Choice("The same number is the same node", {"two_mode": False}),
            ],
        )
    return False
