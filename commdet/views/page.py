"""A view as HTML that needs no server, kernel or internet."""

import hashlib
import json
from functools import cache
from html import escape

from commdet.views.bundle import BROWSER, bundle, styles
from commdet.views.data import PictureData

POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
)
_IN_QUOTES = str.maketrans({"&": "&amp;", "'": "&#39;", "<": "&lt;", ">": "&gt;"})
_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>:root {{ color-scheme: light dark; --height: 100dvh; }} body {{ margin: 0; }}</style>
</head>
<body>
<main>{view}</main>
</body>
</html>
"""


@cache
def definition() -> tuple[str, str]:
    """The name of a custom element, and the script that defines it.

    A notebook may run a script before its output is on the page, or hold outputs of several
    versions. So the element draws itself on arrival, and is named after its code.
    """
    sheets = json.dumps(styles() + (BROWSER / "hosts/standalone.css").read_text("utf-8"))
    host = f"{bundle(BROWSER / 'hosts/standalone.js')}.host"
    draw = f"{host}(this, JSON.parse(this.dataset.view), {sheets})"
    tag = f"commdet-view-{hashlib.sha256(draw.encode()).hexdigest()[:10]}"
    kind = (
        f"class extends HTMLElement {{ connectedCallback() {{ if (!this.shadowRoot) {draw}; }} }}"
    )
    return tag, f'if (!customElements.get("{tag}")) customElements.define("{tag}", {kind});'


def element(view: PictureData) -> str:
    """The element alone, for a page that has the script."""
    tag, data = definition()[0], json.dumps(view, separators=(",", ":")).translate(_IN_QUOTES)
    instead = "This picture needs JavaScript. In Jupyter, trust the notebook or run the cell again."
    # The second attribute keeps JupyterLab's shortcuts out of it.
    return f"<{tag} data-view='{data}' data-lm-suppress-shortcuts><p>{instead}</p></{tag}>"


def fragment(view: PictureData) -> str:
    """HTML to put inside another page."""
    return f"{element(view)}<script>{definition()[1]}</script>"


def document(view: PictureData) -> str:
    """A whole page, which the view fills."""
    title = escape(view.get("title") or view["name"]).encode(errors="replace").decode()
    return _PAGE.format(policy=POLICY, title=title, view=fragment(view | {"whole": True}))


def framed(view: PictureData) -> str:
    """The whole page in an iframe."""
    style = "width: 100%; height: 620px; border: 0"
    return f'<iframe title="commdet" style="{style}" srcdoc="{escape(document(view))}"></iframe>'
