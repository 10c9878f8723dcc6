"""A view as SVG or PNG with no browser: its own drawing code runs in a small JavaScript engine."""

import json

from commdet.core.errors import InputError, quoted
from commdet.views.bundle import BROWSER, bundle
from commdet.views.data import PictureData

SIZE = (900, 620)
"""The usual room for the network, in pixels. A legend adds to its width."""
DENSITY = 2
"""Pixels in a PNG for each of those."""


def svg(view: PictureData, size: tuple[int, int] = SIZE) -> str:
    """The figure that the view's SVG button would save."""
    import quickjs

    sides = size if isinstance(size, tuple | list) and len(size) == 2 else [None]
    if not all(isinstance(side, int) and 200 <= side <= 5000 for side in sides):
        raise InputError(
            f"size is a width and a height, from 200 to 5000 pixels, not {quoted(size)}."
        )
    draw = quickjs.Context().eval(f"{bundle(BROWSER / 'hosts/headless.js')}.figureOf")
    return f"{draw(json.dumps(view), *size)}\n"


def png(view: PictureData, size: tuple[int, int] = SIZE) -> bytes:
    """The same in pixels, lettered in the fonts of this machine."""
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg_string=svg(view, size), zoom=DENSITY))
