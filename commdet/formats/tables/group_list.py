"""Tables in which a row lists a group, such as a flock or the authors of a paper."""

from itertools import combinations
from math import comb
from typing import NoReturn

import numpy as np

from commdet.core.errors import InputError, quoted
from commdet.core.notes import Loss, Remedy
from commdet.formats import matrix
from commdet.formats.draft import Draft
from commdet.formats.limits import check_size
from commdet.formats.options import Options
from commdet.formats.questions import Choice, ReadError
from commdet.formats.tables import columns, edge_list, mending
from commdet.formats.tables.guessing import Plan
from commdet.formats.tables.table import Table
from commdet.formats.values import is_missing, whole_ids


def read(plan: Plan, options: Options) -> Draft:
    """A tie between every two members of a row or, with two modes, from the row to each member."""
    body = mending.rows_of(plan, plan.ends) if plan.ends else plan.body
    groups = _members(plan, body)
    sizes = [len(group) if plan.two_mode else comb(len(group), 2) for group in groups]
    check_size(edges=sum(sizes))
    draft = Draft("group-list", notes=plan.notes)
    members = list(dict.fromkeys(name for group in groups for name in group))
    if not sum(sizes):
        _refuse(members)
    if plan.two_mode:
        titles = _titles(plan, body)
        draft.source = [title for title, group in zip(titles, groups, strict=True) for _ in group]
        draft.target = [name for group in groups for name in group]
        matrix.set_apart(draft, [], members)
    else:
        draft.nodes = {name: {} for name in members}
        draft.source = [u for group in groups for u, _ in combinations(group, 2)]
        draft.target = [v for group in groups for _, v in combinations(group, 2)]
        remedy = Remedy("Make each group a node", {"format": "group-list", "two_mode": True})
        draft.notes.append(Loss("Each row is a group, whose members are all tied.", [remedy]))
    rows = np.repeat(np.arange(len(body)), sizes)
    edge_list.add_columns(draft, plan, body.take(rows), options)
    if plan.ends and not plan.two_mode and plan.ends.source not in plan.ends.targets:
        draft.fields[plan.ends.source.name or "group"] = body.take(rows).column(
            plan.ends.source.place
        )
    draft.directed = False
    return draft


def _refuse(members: list[str]) -> NoReturn:
    if not members:
        raise InputError("No row lists a member. Choose the columns that have the members.")
    example = quoted(max(members, key=len))
    raise ReadError(
        f"No row lists two members, so there is no edge. If a cell such as {example} has several "
        "names, put semicolons between them.",
        [Choice("Make each group a node", {"format": "group-list", "two_mode": True})],
    )


def _members(plan: Plan, body: Table) -> list[list[str]]:
    if plan.ends is None:
        rows = whole_ids([body.row(i) for i in range(len(body))])
    else:
        rows = list(
            map(
                list,
                zip(*whole_ids([body.column(x.place) for x in plan.ends.targets]), strict=True),
            )
        )
    if all(len(row) == 1 for row in rows):
        mark = columns.separator_of_members({row[0] for row in rows})
        rows = [columns.parts(row[0], mark, ()) if mark else row for row in rows]
    gaps = {x for x in set[str]().union(*rows) if x in ("", "-") or is_missing(x)}
    if sum(row.count("0") > 1 for row in rows) > 0:  # no one is in a group twice
        gaps.add("0")
    return [[name for name in dict.fromkeys(row) if name not in gaps] for row in rows]


def _titles(plan: Plan, body: Table) -> list[str]:
    """What each group is called: by the source column, or else by its place."""
    is_named = plan.ends is not None and plan.ends.source not in plan.ends.targets
    names = body.column(plan.ends.source.place) if plan.ends and is_named else [""] * len(body)
    return [name or f"group {i}" for i, name in enumerate(names, 1)]
