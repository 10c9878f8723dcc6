"""The browser's modules as one script, since no host serves them as files.

They keep to two forms, so no build step is needed: `import { a, b } from "./file.js";` and
`export` before a class, function or constant.
"""

import re
from functools import cache
from pathlib import Path

BROWSER = Path(__file__).resolve().parent / "browser"
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:class|const|function|async function) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"^ *(//.*|/\*\*(?s:.*?)\*/)\n", re.MULTILINE)


@cache
def bundle(entry: Path) -> str:
    """An expression whose value is the exports of a module. Each use of it has its own state."""
    names: dict[Path, str] = {}
    modules: list[str] = []

    def link(path: Path) -> str:
        if path not in names:
            source = _IMPORT.sub(
                lambda found: f"const {found[1]} = {link((path.parent / found[2]).resolve())};\n",
                _COMMENT.sub("", path.read_text("utf-8")),
            )
            exports = ", ".join(name for _, name in _EXPORT.findall(source))
            body = _EXPORT.sub(r"\1", source)
            names[path] = f"${len(names)}"
            modules.append(
                f"const {names[path]} = (() => {{\n{body}return {{ {exports} }};\n}})();\n"
            )
        return names[path]

    last = link(entry)
    return f'(() => {{\n"use strict";\n{"".join(modules)}return {last};\n}})()'


@cache
def styles() -> str:
    """The views' style sheets."""
    sheets = [BROWSER / "views.css", *sorted((BROWSER / "styles").glob("*.css"))]
    return "".join(sheet.read_text("utf-8") for sheet in sheets)
