"""Names and colours that a user gives to communities, and which follow them from result to result.

A name is tied to a few leading members, and goes to the community that holds most of those.
"""

import json
import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from commdet.core.cover import Cover
from commdet.core.errors import InputError, quoted
from commdet.core.merge_tree import MergeTree
from commdet.core.network import Network
from commdet.metrics.summary import summarise
from commdet.views.data import Paint

ANCHORS = 7
LONGEST = 80
_COLOUR = re.compile("(#[0-9a-f]{6})?")


class Name(NamedTuple):
    """Either the text or the colour may be empty, which leaves the usual one."""

    text: str
    colour: str
    anchors: tuple[Hashable, ...]


def placed(net: Network, cover: Cover, names: Sequence[Name]) -> dict[int, list[Name]]:
    """The names of each community that has any. Communities that merge keep both."""
    found: dict[int, list[Name]] = {}
    for name in names if len(cover) else ():
        anchors = _anchors(net, name)
        held = np.bincount(cover.community[np.isin(cover.member, anchors)], minlength=len(cover))
        best = len(cover) - 1 - int(held[::-1].argmax())  # of equals, the smallest
        if 2 * held[best] > len(anchors):
            found.setdefault(best, []).append(name)
    return found


def _anchors(net: Network, name: Name) -> list[int]:
    """Ids are compared as text, since another reading of a file may turn 7 into "7"."""
    return [net.by_text[text] for text in map(str, name.anchors) if text in net.by_text]


def texts(net: Network, cover: Cover, names: Sequence[Name]) -> dict[int, str]:
    """What the user calls each community that has been renamed."""
    return _texts(placed(net, cover, names))


def _texts(named: dict[int, list[Name]]) -> dict[int, str]:
    joined = {c: " + ".join(x.text for x in own if x.text) for c, own in named.items()}
    return {c: text for c, text in joined.items() if text}


def _recoloured(colours: Sequence[str], named: dict[int, list[Name]]) -> list[str]:
    chosen = {c: x.colour for c, own in named.items() for x in reversed(own) if x.colour}
    return [chosen.get(c, usual) for c, usual in enumerate(colours)]


def apply(paint: Paint, net: Network, cover: Cover, names: Sequence[Name]) -> Paint:
    """Put the names and colours into a view's `paint` of these communities, and return it."""
    named = placed(net, cover, names)
    for c, text in _texts(named).items():
        if c < len(paint["entries"]):
            paint["entries"][c] |= {"name": text, "given": True}
    paint["colours"] = _recoloured(paint["colours"], named)
    return paint


def on_branches(
    net: Network, tree: MergeTree, names: Sequence[Name], colours: Sequence[str]
) -> tuple[list[str], dict[int, str]]:
    """Each branch's colour, and its name if it has one, as they would be at any cut through it."""
    named: dict[int, list[Name]] = {}
    for name in names:
        is_anchor = np.zeros(len(net))
        is_anchor[_anchors(net, name)] = 1
        for branch in np.flatnonzero(2 * tree.totals(is_anchor) > is_anchor.sum()).tolist():
            named.setdefault(branch, []).append(name)
    return _recoloured(colours, named), _texts(named)


def renamed(
    net: Network, cover: Cover, names: Sequence[Name], c: int, text: str | None, colour: str | None
) -> tuple[Name, ...]:
    """The names after community c is given a text or a colour. None keeps what it has."""
    old = placed(net, cover, names).get(c, [])
    text = texts(net, cover, names).get(c, "") if text is None else text
    colour = next((x.colour for x in old if x.colour), "") if colour is None else colour
    members = sorted(summarise(net, cover)[c].members, key=lambda v: cover.memberships[v] > 1)
    new = _checked([text.strip()[:LONGEST], colour, [net.nodes[v] for v in members[:ANCHORS]]])
    return (*(x for x in names if x not in old), *([new] if new.text or new.colour else []))


def spell(names: Sequence[Name]) -> str:
    """The names as compact JSON, such as [["North","#aa0000",[1,2,3]]]."""
    return json.dumps(names, separators=(",", ":"), ensure_ascii=False)


def parse(text: str) -> tuple[Name, ...]:
    """The names that `spell` wrote."""
    try:
        return tuple(map(_checked, json.loads(text)))
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{quoted(text)} is not a list of names.") from None


def _checked(row: Sequence[Any]) -> Name:
    text, colour, anchors = row
    ids = all(type(node) in (int, str) for node in anchors)
    if not isinstance(text, str) or not _COLOUR.fullmatch(colour) or not ids:
        raise InputError(f"{quoted(row)} is not a name, a colour and some nodes.")
    return Name(text[:LONGEST], colour, tuple(anchors))
