"""The control that suits a parameter, built from its declaration."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from commdet.algorithms import ALGORITHMS
from commdet.app.session import state
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.parameters import Parameter, node_called
from commdet.experiments.runs import KNOWN

MOST_LISTED = 2000
"""With more nodes than this, one is chosen by typing its name instead of from a list."""


def algorithm_title(name: str) -> str:
    """What a menu calls an algorithm."""
    if name == KNOWN:
        return "Known groups"
    return ALGORITHMS[name].title + " (baseline)" * ALGORITHMS[name].baseline


def control(
    parameter: Parameter,
    value: Any,
    key: str,
    on_change: Callable[[Any], None],
    net: Network | None = None,
) -> None:
    """Show a value, and report each checked value that the user changes it to."""
    listed = parameter.kind == "node" and net is not None and len(net) <= MOST_LISTED

    def report(new: Any) -> None:
        if parameter.kind == "node" and net is not None and new is not None:
            new = net.nodes[new] if listed else node_called(net, new)
        try:
            on_change(parameter.check(None if new == "" else new, net))
        except InputError as error:
            state.settle(str(error))

    if parameter.kind == "node" and net is not None and value is not None:
        value = net.index[value] if listed else str(value)
    shared = {"label": parameter.label, "help": parameter.help}
    shared |= state.bound(f"{key}-{parameter.name}", value, report)
    _widget(parameter, net.labels if net is not None and listed else None, shared)


def _widget(parameter: Parameter, labels: tuple[str, ...] | None, shared: dict[str, Any]) -> None:
    automatic = f"Auto: {parameter.automatic}"
    if parameter.kind == "flag":
        st.toggle(**shared)
    elif parameter.kind == "choice":
        st.segmented_control(options=parameter.choices, required=True, width="stretch", **shared)
    elif labels is not None:
        nodes, name = range(len(labels)), labels.__getitem__
        st.selectbox(options=nodes, index=None, format_func=name, placeholder=automatic, **shared)
    elif parameter.kind == "node":
        st.text_input(value=None, placeholder=automatic, **shared)
    else:
        number = int if parameter.kind == "integer" else float
        low, high, step = map(number, (parameter.minimum, parameter.maximum, parameter.step))
        if parameter.default is None:
            shared |= {"value": None, "placeholder": automatic}
        few_steps = parameter.default is not None and (high - low) / step <= 100
        widget = st.slider if few_steps else st.number_input
        widget(min_value=low, max_value=high, step=step, **shared)
