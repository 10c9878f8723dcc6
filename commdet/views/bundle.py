"""The browser's modules as one script, since no host serves them as files.

`.ci/build-js` builds the scripts with esbuild. Run it after changing any JavaScript.
"""

from functools import cache
from pathlib import Path

BROWSER = Path(__file__).resolve().parent / "browser"


@cache
def bundle(entry: Path) -> str:
    """An expression whose value is the exports of a module. Each use of it has its own state.

    The module must be one of the entries in `.ci/build-js`.
    """
    return (entry.parent / "built" / entry.name).read_text("utf-8").rstrip()


@cache
def styles() -> str:
    """The views' style sheets."""
    sheets = [BROWSER / "views.css", *sorted((BROWSER / "styles").glob("*.css"))]
    return "".join(sheet.read_text("utf-8") for sheet in sheets)
