"""Colours for communities and scores, and keeping a community's colour from result to result.

A *shade* is a place in the palette.
"""

from collections.abc import Sequence
from functools import cache
from itertools import count, product

import numpy as np

from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.merge_tree import MergeTree

SHADES = 40
GREY = "#8a8f9c"
COLOUR_BLIND_SAFE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442")
"""Okabe and Ito's set, without its black."""
RISING = ("#f7e9a0", "#8fd3a4", "#2fa5b8", "#2f68b0", "#5b3a9e")
AROUND_ZERO = ("#1f66ac", "#7fb5da", "#e9e6df", "#f2ad5e", "#c4500a")


@cache
def palette() -> tuple[str, ...]:
    """The safe colours, then each time the colour that looks least like all those before it.

    Greys are kept for nodes in no community, and extremes would vanish on white or on black.
    """
    grid = np.array(list(product(range(0, 256, 17), repeat=3)), np.float64)
    looks = oklab(grid)
    chroma = np.hypot(looks[:, 1], looks[:, 2])
    usable = (looks[:, 0] > 0.46) & (looks[:, 0] < 0.85) & (chroma > 0.06) & (chroma < 0.2)
    grid, looks, colours = grid[usable], looks[usable], list(COLOUR_BLIND_SAFE)
    while len(colours) < SHADES:
        taken = oklab(np.array([rgb(colour) for colour in colours]))
        nearest = np.linalg.norm(looks[:, None] - taken, axis=2).min(axis=1)
        colours.append(_hex(grid[nearest.argmax()]))
    return tuple(colours)


def rgb(colour: str) -> tuple[int, ...]:
    """Red, green and blue, each from 0 to 255."""
    return tuple(bytes.fromhex(colour[1:]))


def oklab(colours: Floats) -> Floats:
    """Coordinates in which distance is how different two colours look."""
    unit = colours / 255
    linear = np.where(unit > 0.04045, ((unit + 0.055) / 1.055) ** 2.4, unit / 12.92)
    cones = [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]]
    axes = [[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]]
    looks: Floats = np.cbrt(linear @ np.transpose(cones)) @ np.transpose(axes)
    return looks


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
