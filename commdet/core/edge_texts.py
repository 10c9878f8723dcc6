"""What the ties of each edge say, in a few words for a tooltip."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from commdet.core import times
from commdet.core.arrays import starts
from commdet.core.network import Network
from commdet.core.phrases import count, listing
from commdet.core.ties import Column, cells, numbers, spelt

_MOST_COLUMNS = 8
_LONGEST = 40


def edge_texts(net: Network) -> list[str]:
    """For each edge, a line for each column of its ties. The list is empty if no tie says more.

    The ties of a repeated edge are counted, and their values are summed up.

    >>> columns = {"day": np.array([4, 1, 9]), "kind": np.array(["kin", "work", "kin"], object)}
    >>> edge_texts(Network.build("ab", [0, 0, 1], [1, 1, 0], columns=columns))
    ['3 ties\\nday: 1 to 9\\nkind: kin (2) and work']
    """
    if net.table is None:
        return []
    edge = net.edge_of_ties()
    rows = np.argsort(edge, kind="stable")[(edge < 0).sum() :]
    start = starts(edge[rows], net.edge_count).tolist()
    spans = list(map(slice, start, start[1:]))
    lines = [[count(n, "tie")] if n > 1 else [] for n in np.diff(start).tolist()]
    for name, column in list(net.table.columns.items())[:_MOST_COLUMNS]:
        values, ranks = cells(column[rows]), _ranks(column[rows])
        for own, span in zip(lines, spans, strict=True):
            if text := _summary(values[span], ranks[span]):
                own.append(f"{_short(name)}: {text}")
    return ["\n".join(own) for own in lines]


def _ranks(column: Column) -> list[Any]:
    """What puts numbers, dates or times in order, with None for a gap. Text has no order."""
    if (values := numbers(column)) is not None:
        return cells(values)
    found = times.moments(column)
    return [] if found is None else found.values.to_numpy().tolist()


def _summary(values: Sequence[Any], ranks: Sequence[Any]) -> str:
    if len(values) == 1:
        return _short(values[0])
    counts = Counter(_short(value) for value in values if value is not None)
    known = [i for i, rank in enumerate(ranks) if rank is not None]
    if len(counts) > 2 and known:
        first, last = min(known, key=ranks.__getitem__), max(known, key=ranks.__getitem__)
        return f"{_short(values[first])} to {_short(values[last])}"
    if len(counts) == 1:
        return next(iter(counts))
    return listing((f"{text} ({n:,})" if n > 1 else text for text, n in counts.most_common()), 3)


def _short(value: Any) -> str:
    is_fraction = isinstance(value, float) and not value.is_integer()
    text = " ".join((f"{value:.6g}" if is_fraction else spelt(value)).split())
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"
