"""What the columns beside the ends are for: the weight, the direction, facts about the nodes."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from commdet.core.phrases import listing
from commdet.formats.questions import Choice, Unclear
from commdet.formats.tables import columns
from commdet.formats.tables.deciding.ends import Ends
from commdet.formats.tables.deciding.evidence import Column, describes, variety
from commdet.formats.values import plain

ONE_WAY = {"directed": True, "true": True, "yes": True, "1": True, "arc": True}
ONE_WAY |= dict.fromkeys(("undirected", "mutual", "false", "no", "0", "edge"), False)
_MOST_PAIRED = 12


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


def attributes(ends: Ends, spare: Sequence[Column], chosen: bool) -> list[Attribute]:
    """The columns about nodes: the rest of a survey, or a pair with one for each end.

    If the user has `chosen` them, each of `spare` is given to the end that it fits.
    """
    source, target = ends.source, ends.targets[0]
    found: dict[Column, Attribute] = {}
    for a, b in combinations(spare[:_MOST_PAIRED] if len(ends.targets) == 1 else (), 2):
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
    """Whether nodes come up often enough, at both ends, for their steady values to be no chance."""
    nodes = {*source.cells, *target.cells}
    return (
        2 * len(source.cells) - len(nodes) >= 5
        and len(set(a.filled) & set(b.filled)) > 1
        and a.cells != b.cells
        and describes((source, a), (target, b))
    )


def weight(ends: Ends, spare: Sequence[Column], named: bool, notes: list[str]) -> Column | None:
    """The column that says how strong each tie is, or whether there is one at all.

    `named` says that the table has a proper header, under which a third column can be anything.
    """
    names = [column.name for column in spare]
    if (j := columns.find(names, columns.WEIGHTS)) is not None:
        return spare[j]
    numeric = [x for x in spare if x.is_numeric or x.is_yes_or_no or _holds_dicts(x)]
    numeric = [x for x in numeric if x.place > ends.source.place or x.is_called(columns.STRENGTHS)]
    possible = [column for column in numeric if _objection(column, ends) is None]
    if (j := columns.find([x.name for x in possible], columns.PLAIN_SCORES)) is not None:
        return possible[j]

    every_pair = len(set(ends.source.filled)) * (len(set(ends.targets[0].filled)) - 1) / 2
    is_full = len(ends.source.cells) >= max(0.9 * every_pair, 6)
    likely = [
        column
        for column in possible
        if column.is_called(columns.STRENGTHS)
        or (named and is_full and (column.is_yes_or_no or "0" in column.filled))
    ]
    if likely[1:]:
        raise _which(f"Columns {listing(likely)} could each be the strength of a tie.", likely)
    if likely:
        return likely[0]
    if not named and possible and possible[0].place == ends.targets[0].place + 1:
        return possible[0]
    if len(possible) == 1 and possible[0].is_yes_or_no:
        raise _which(f"Column {possible[0]} may say which rows are ties.", possible)
    for column in (possible or numeric)[:1]:
        usual = "its name does not say so" if named else "it does not follow the ends"
        reason = _objection(column, ends) or f"{usual}. If it is, choose it as the weight"
        notes.append(f"Column {column} was not taken as weights, because {reason}.")
    return None


def _holds_dicts(column: Column) -> bool:
    return bool(column.filled) and column.filled[0].startswith("{")


def _objection(column: Column, ends: Ends) -> str | None:
    """Why a column of numbers is no strength."""
    if column.is_called(columns.DISTANCES):
        return "it is a distance or the like, where more means a weaker tie"
    if column.is_called(columns.STRENGTHS):
        return None
    if column.is_called(columns.TIMES) or re.search(r"(?:^|_)id$", "_".join(column.words)):
        return "it is an id or a time"
    if column.counts_rows and len(column.cells) >= 8:
        return "it numbers the rows"
    if column.time_unit:
        return f"it looks like {column.time_unit}"
    # Weights may be sorted too, but then they are small, or each pair has but one.
    is_long = column.rises and column.numbers[-1] - column.numbers[0] >= 100
    if is_long and variety(ends.source, ends.targets[0]) < 0.9:
        return "it only rises, as a time does"
    return None


def _which(cause: str, possible: Sequence[Column]) -> Unclear:
    choices = [Choice(f"Ties from column {x}", {"weight": x.reference}) for x in possible]
    return Unclear(cause, [*choices, Choice("Every row is an edge", {"weight": False})])
