"""Where a file's drawing puts the nodes, kept among their attributes with y pointing up."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from commdet.core.network import Network

Point = tuple[float, float]
_KEPT = {
    ("x", "y"): "The positions in the file's drawing are the attributes 'x' and 'y'.",
    ("pos",): "The positions in the file's drawing are the attribute 'pos'.",
}


def point(x: Any, y: Any, downward: bool = False) -> Point | None:
    """A position with y pointing up, or None unless both are finite numbers."""
    try:
        x, y = float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, 0 - y if downward else y) if math.isfinite(x) and math.isfinite(y) else None


def as_attributes(
    positions: Mapping[str, Point], ids: Sequence[str], taken: Collection[str], notes: list[str]
) -> dict[str, list[Any]]:
    """The positions under names that are not `taken`. All in one spot, they are no drawing."""
    used = {name.lower() for name in taken}
    names = next((names for names in _KEPT if used.isdisjoint(names)), None)
    if names is None or len(set(positions.values())) < 2:
        return {}
    notes.append(_KEPT[names])
    points = list(map(positions.get, ids))
    if names == ("pos",):
        return {"pos": [p and f"{p[0]},{p[1]}" for p in points]}
    return {"x": [p and p[0] for p in points], "y": [p and p[1] for p in points]}


def drawn_attributes(net: Network) -> tuple[str, ...]:
    """The attributes that hold only a file's drawing, and no data. The network's notes tell."""
    return next((names for names, note in _KEPT.items() if note in net.notes), ())
