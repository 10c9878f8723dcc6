"""Thin it out: choosing the ties by their columns, and choosing their weight."""

from functools import partial
from typing import Any

import streamlit as st

from commdet.app import binding, state
from commdet.app.controls.escaping import literal
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.thinning import Thinning
from commdet.core.tie_filters import TieColumn, column_of, filterable, weight_choices, within
from commdet.core.ties import spelt
from commdet.workspace.actions import Put

UNFOLDED = 2
"""With more columns than this, the user first chooses among them."""
MOST_LISTED_NUMBERS = 12


def controls(net: Network, how: Thinning) -> None:
    """Those that the network's ties allow, and any that are set."""
    _weight(net, how)
    columns = {column.name: column for column in filterable(net)}
    chosen = [name for name, *_ in (*how.ties, *how.ranges) if name in columns]
    if len(columns) > UNFOLDED:
        st.multiselect(
            "Choose ties by",
            columns,
            placeholder="A column",
            **binding.bound("keep-columns", chosen, partial(_choose, columns)),
        )
    for name in columns if len(columns) <= UNFOLDED else dict.fromkeys(chosen):
        is_range = name in {x for x, *_ in how.ranges}
        if name in dict(how.ties) or (_is_listed(columns[name]) and not is_range):
            _values(columns[name], how)
        else:
            _range(net, columns[name], how)


def _weight(net: Network, how: Thinning) -> None:
    if not (offered := weight_choices(net)) and how.weight is None:
        return
    choices = list(dict.fromkeys([None, *offered, how.weight]))
    titles: dict[Any, str] = {None: "As it was read", True: "Count the repeats", False: "None"}
    st.selectbox(
        "Weight of an edge",
        range(len(choices)),
        format_func=lambda i: titles.get(choices[i], f"The column {choices[i]}"),
        help="If several ties join the same two nodes, their weights add up.",
        **binding.bound(
            "keep-weight",
            choices.index(how.weight),
            lambda i: state.tab().send(Put("thinning", {"weight": choices[i]})),
        ),
    )


def _is_listed(column: TieColumn) -> bool:
    is_number = isinstance(column.low, int | float)
    return column.low is None or (is_number and 0 < len(column.values) <= MOST_LISTED_NUMBERS)


def _choose(columns: dict[str, TieColumn], names: list[str]) -> None:
    """A column that is chosen has an empty filter, which keeps every tie."""
    how = state.tab().document.thinning
    kept = {
        field: tuple(x for x in getattr(how, field) if x[0] in names or x[0] not in columns)
        for field in ("ties", "ranges")
    }
    for name in set(names) - {x[0] for rows in kept.values() for x in rows}:
        field, empty = ("ties", [()]) if _is_listed(columns[name]) else ("ranges", [None, None])
        kept[field] += ((name, *empty),)
    state.tab().send(Put("thinning", kept))


def _values(column: TieColumn, how: Thinning) -> None:
    def change(values: list[str]) -> None:
        ties = state.tab().document.thinning.with_values(column.name, values).ties
        state.tab().send(Put("thinning", {"ties": ties}))

    counts, chosen = dict(column.values), list(dict(how.ties).get(column.name, ()))
    st.multiselect(
        literal(f"Only ties whose {column.name} is"),
        dict.fromkeys([*counts, *chosen]),
        format_func=lambda value: f"{value or 'blank'} ({counts.get(value, 0):,})",
        placeholder="Anything",
        **binding.bound(f"keep-ties-{column.name}", chosen, change),
    )


def _range(net: Network, column: TieColumn, how: Thinning) -> None:
    """The ends are typed, since they may be numbers, dates or times."""

    def ends(thinning: Thinning) -> list[Any]:
        return next((list(x[1:]) for x in thinning.ranges if x[0] == column.name), [None, None])

    def change(end: int, text: str) -> None:
        tab, bounds = state.tab(), ends(state.tab().document.thinning)
        bounds[end] = text.strip() or None
        try:
            within(column_of(net, column.name), column.name, *bounds)
        except InputError as error:
            tab.problems.append(str(error))
            return
        if isinstance(column.low, int | float) and bounds[end] is not None:
            bounds[end] = float(bounds[end])
        ranges = tab.document.thinning.with_range(column.name, *bounds).ranges
        tab.send(Put("thinning", {"ranges": ranges}))

    labels = f"Only ties whose {column.name} is at least", f"and whose {column.name} is at most"
    for end, (label, limit) in enumerate(zip(labels, (column.low, column.high), strict=True)):
        key, text = f"keep-range-{end}-{column.name}", spelt(ends(how)[end])
        st.text_input(
            literal(label),
            placeholder=spelt(limit),
            **binding.bound(key, text, partial(change, end)),
        )
