"""Colours for communities and scores, and keeping a community's colour from result to result.

A *shade* is a place in the palette.
"""

from collections.abc import Sequence
from functools import cache
from itertools import count

import numpy as np

from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.merge_tree import MergeTree

SHADES = 40
GREY = "#8a8f9c"
_PALETTE = (
    "#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #9b3264 #825000 #877df0 #006e00 "
    "#82c355 #6e41af #f08cff #968700 #ff968c #af4bb4 #82698c #006464 #d74169 #b92300 "
    "#beaad2 #a5a57d #00c8b4 #5f7850 #2d96b4 #0096ff #aa7869 #fa6464 #c86ee6 #5564e1 "
    "#555582 #ff73be #4b8700 #d7875a #b496ff #69a532 #9b5550 #2350c3 #afa500 #a56400 "
)
RISING = ("#f7e9a0", "#8fd3a4", "#2fa5b8", "#2f68b0", "#5b3a9e")
AROUND_ZERO = ("#1f66ac", "#7fb5da", "#e9e6df", "#f2ad5e", "#c4500a")


@cache
def palette() -> tuple[str, ...]:
    """Six of Okabe and Ito's colours, then each time the one that looks least like all before it.

    The first nine also differ to those who confuse red and green. All stand out from white and
    from the dark theme's black, none is neon, and grey is kept for nodes in no community.
    """
    return tuple(_PALETTE.split())


def rgb(colour: str) -> tuple[int, ...]:
    """Red, green and blue, each from 0 to 255."""
    return tuple(bytes.fromhex(colour[1:]))


def ramp(stops: Sequence[str], steps: int) -> list[str]:
    """Colours at even steps along a gradient."""
    channels = np.array([rgb(stop) for stop in stops]).T
    at, known = np.linspace(0, 1, steps), np.linspace(0, 1, len(stops))
    return [_hex(row) for row in np.column_stack([np.interp(at, known, c) for c in channels])]


def _hex(colour: Floats) -> str:
    return "#" + bytes(np.rint(colour).astype(np.uint8)).hex()


def in_order(communities: int) -> list[int]:
    """The shades of communities that have nothing to be matched with."""
    return [c % SHADES for c in range(communities)]


def matched(cover: Cover, other: Cover, shades: Sequence[int]) -> list[int]:
    """Shades for a cover, such that each community keeps that of its closest match in another.

    Pairs are matched from the most shared members down. The largest 40 communities all differ.
    """
    ours, theirs, shared = cover.shared_with(other)
    leading, chosen = min(len(cover), SHADES), dict[int, int]()
    order = np.lexsort((theirs, ours, -shared))
    order = order[ours[order] < leading]
    for c, d in zip(ours[order].tolist(), theirs[order].tolist(), strict=True):
        if c not in chosen and shades[d] not in chosen.values():
            chosen[c] = shades[d]
    free = (shade for shade in range(SHADES) if shade not in chosen.values())
    first = [chosen[c] if c in chosen else next(free) for c in range(leading)]
    return first + in_order(len(cover))[leading:]


def branch_shades(tree: MergeTree, cover: Cover, shades: Sequence[int]) -> list[int]:
    """A shade for every branch, given those of one cut.

    Of two branches that merge, the larger has the colour of their union, so moving the cut by one
    level recolours only the smaller.
    """
    size, merges = tree.totals(np.ones(cover.n)).tolist(), tree.merges.tolist()
    shade = [-1] * len(size)
    for branch, given in zip(tree.branches(cover), shades, strict=True):
        shade[branch] = given

    done = tree.leaves - len(cover)
    for step, (a, b) in enumerate(merges[done:], start=done):
        shade[tree.leaves + step] = shade[a if size[a] >= size[b] else b]
    used = set(shades)
    fresh = (i % SHADES for i in count() if i >= SHADES or i not in used)
    for step, (a, b) in reversed(list(enumerate(merges[:done]))):
        larger, smaller = (a, b) if size[a] >= size[b] else (b, a)
        shade[larger] = shade[tree.leaves + step]
        shade[smaller] = next(other for other in fresh if other != shade[larger])
    return shade
