"""`commdet.ties`: the table of ties as a pandas frame."""

from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from commdet.core.network import NetworkLike, as_network

if TYPE_CHECKING:
    import pandas as pd


def ties(network: NetworkLike) -> "pd.DataFrame":
    """The table of a network's ties, with a row for each tie as it was given.

    Algorithms see one edge for each pair of different nodes. The table still has every repeat and
    self-loop, and all that the file or graph said about each tie, such as its time or its kind.
    `commdet.thin` chooses among the ties by those columns.

    Parameters
    ----------
    network : a Network, or a graph, matrix or list of edges

    Returns
    -------
    pandas.DataFrame
        A new frame with the columns `source`, `target` and `weight`, and then the others. Without
        weights, every tie weighs 1. Ties that say no more than the edges come in the edges' order.

    Examples
    --------
    >>> ties([("a", "b", {"year": 2020}), ("b", "a", {"year": 2024})])
      source target  weight  year
    0      a      b     1.0  2020
    1      b      a     1.0  2024
    """
    import pandas as pd

    net = as_network(network)
    table, ids = net.ties, np.fromiter(net.nodes, object, len(net))
    weight = np.ones(len(table)) if table.weight is None else table.weight
    columns = {"source": ids[table.source], "target": ids[table.target], "weight": weight}
    frame = pd.DataFrame(columns | dict(table.columns), copy=True).infer_objects()
    for name, column in table.columns.items():
        if column.dtype == object and set(map(type, column)) == {int, type(None)}:
            with suppress(OverflowError, TypeError):
                frame[name] = pd.array(column.tolist(), "Int64")
    return frame
