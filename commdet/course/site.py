"""The lessons as plain files, which work from disk or from any folder of any web space."""

import hashlib
import json
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from urllib.parse import quote

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import listing
from commdet.core.writing import write_file
from commdet.course.article import BROWSER, article, script
from commdet.course.lessons import Lesson
from commdet.course.live import scenes
from commdet.course.markup import Host
from commdet.views import bundle

SCRIPT, STYLE, INDEX = "commdet-lessons.js", "commdet-lessons.css", "index.html"
_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:image/svg+xml,{icon}">
<link rel="stylesheet" href="{style}">
</head>
<body>
<header><a href="{index}">All lessons</a></header>
<main>{main}</main>
<footer>Made with commdet. Your answers stay in this page: nothing is sent or graded.{app}</footer>
{scripts}
</body>
</html>"""
_NEEDS_THE_APP = (
    " For what “needs the app”, start commdet on a computer, and open this lesson under Lessons."
)


def write_site(folder: Path, lessons: Mapping[str, Lesson], tell: Callable[[str], None]) -> None:
    """Write every file, or none if one would replace somebody's work. `tell` hears of mistakes."""
    pages = {name: _file_of(name) for name in lessons}
    names = list(dict.fromkeys([INDEX, *pages.values(), SCRIPT, STYLE]))
    _make_room(folder, names)
    host = Host(lessons, lambda name: quote(pages[name]), None)
    files = {
        SCRIPT: f"({script()})(document.querySelector('.lesson'));",
        STYLE: "".join((BROWSER / x).read_text("utf-8") for x in ("site.css", "lesson.css")),
        INDEX: _contents(lessons, host),
    }
    for name in lessons:
        files[pages[name]], mistakes = _lesson_page(name, lessons, host)
        for mistake in mistakes:
            tell(f"{name}.md: {mistake}")
    for name, text in files.items():
        write_file(folder / name, _stamped(name, text))
    if left := [
        x.name for x in sorted(folder.glob("*.html")) if x.name not in files and _is_ours(x)
    ]:
        tell(f"No longer part of the site, and yours to delete: {listing(left)}.")


def _file_of(name: str) -> str:
    """A lesson called index is the front page, in the place of the list."""
    return INDEX if name.lower() == "index" else f"{name}.html"


def _make_room(folder: Path, names: list[str]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot make the folder {quoted(str(folder), 200)}: {error.strerror}."
        ) from None
    if taken := [x for x in names if (folder / x).exists() and not _is_ours(folder / x)]:
        raise InputError(
            f"Nothing was written, because it would replace {listing(taken)}, which commdet did "
            "not write or which changed since. Move that away, or choose another folder."
        )


def _stamped(name: str, text: str) -> bytes:
    """The content, and a last line by which it is known to be ours and unchanged."""
    content = text.encode(errors="replace")
    stamp = f"Written by commdet site: {hashlib.sha256(content).hexdigest()}"
    comment = f"<!-- {stamp} -->" if name.endswith(".html") else f"/* {stamp} */"
    return content + f"\n{comment}\n".encode()


def _is_ours(path: Path) -> bool:
    try:
        content = path.read_bytes().replace(b"\r\n", b"\n")  # as Git may have left it
    except OSError:
        return False
    before = content[: content.rfind(b"\n", 0, -1)]
    return content == _stamped(path.name, before.decode(errors="replace"))


def _page(title: str, main: str, scripts: str = "") -> str:
    return _PAGE.format(
        title=escape(title),
        icon=quote((bundle.BROWSER / "icon.svg").read_text("utf-8")),
        style=STYLE,
        index=INDEX,
        main=main,
        app=_NEEDS_THE_APP if 'class="app-only"' in main else "",
        scripts=scripts,
    )


def _contents(lessons: Mapping[str, Lesson], host: Host) -> str:
    items = "".join(
        f'<li><a href="{host.link_to(name)}">{escape(lesson.title)}</a></li>'
        for name, lesson in lessons.items()
    )
    title = "Communities in networks"
    main = (
        f'<article class="lesson contents"><h1>{title}</h1><p>Short lessons, with pictures to play '
        f"with and questions that check themselves.</p><ol>{items}</ol></article>"
    )
    return _page(title, main)


def _lesson_page(name: str, lessons: Mapping[str, Lesson], host: Host) -> tuple[str, list[str]]:
    """The page, with its figures' data inside because a page on disk may fetch nothing."""
    html, figures, mistakes = article(name, lessons, host)
    data = {figure.id: scenes(figure) for figure in figures}
    for figure in figures:
        for address, scene in zip(figure.addresses, data[figure.id], strict=True):
            mistakes += [f"{quoted(address, 200)}: {problem}" for problem in scene["problems"]]
    inline = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    scripts = f'<script>window.commdetScenes = {inline}</script>\n<script src="{SCRIPT}"></script>'
    return _page(lessons[name].title, html, scripts), mistakes
