"""A lesson's Markdown as HTML. Raw HTML stays text, and pictures are carried inside the page."""

import base64
from collections.abc import Callable, Collection, Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qs, unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.gfm import gfm_plugin

from commdet.core.errors import InputError, quoted
from commdet.course.lessons import lesson_called
from commdet.course.live import LiveFigure, kind_of
from commdet.course.maths import formulas, mathml
from commdet.course.questions import Painting

_PICTURES = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".gif": "gif", ".webp": "webp"}
_NEW_TAB = 'target="_blank" rel="noopener"'


class Host(NamedTuple):
    """Where a page is shown."""

    lessons: Collection[str]
    link_to: Callable[[str], str]
    """The address of a lesson, from its name."""
    app: str | None
    """What comes before the app's addresses. None where there is no app."""


class Markup:
    """Writes the pieces of one page, and collects its figures and its author's mistakes."""

    def __init__(self, host: Host, folder: Path) -> None:
        self.host, self.folder = host, folder.resolve()
        self.figures, self.mistakes = list[LiveFigure](), list[str]()
        self._texts = 0
        self._markdown = MarkdownIt("commonmark", {"html": False}).use(gfm_plugin).use(formulas)

    def block(self, text: str) -> str:
        """Paragraphs. One with nothing but links to the app becomes a figure."""
        self._texts += 1
        notes = {"docId": str(self._texts)}  # which tells apart the footnotes of several texts
        tokens, shown = self._markdown.parse(text, notes), list[Token]()
        while tokens:
            is_paragraph = tokens[0].type == "paragraph_open" and not tokens[0].level
            if is_paragraph and (whole := self._as_figure(tokens[1].children or [])):
                tokens[:3] = [_html(whole)]
            shown.append(self._prepared(tokens.pop(0)))
        return str(self._markdown.renderer.render(shown, self._markdown.options, notes))

    def inline(self, text: str) -> str:
        """Words within a line."""
        return self._inline(self._markdown.parseInline(text)[0].children or [])

    def mistake(self, text: str) -> str:
        """A note for the author, in the place that it is about."""
        self.mistakes.append(text)
        return f'<span class="mistake" role="note">{escape(text)}</span>'

    def figure(self, links: Sequence[tuple[str, str]], task: Painting | None = None) -> str:
        """The place for live views, from each one's title in HTML and its address."""
        figure = LiveFigure(tuple(address for _, address in links), task)
        self.figures.append(figure)
        app, tabs = self.host.app, f"<b>{links[0][0]}</b>"
        if len(links) > 1:
            tabs = "".join(f'<button type="button">{title}</button>' for title, _ in links)
        opens = "".join(
            f'<a href="{escape(app + address)}" {_NEW_TAB}{" hidden" if i else ""}>'
            "Open in the app</a>"
            for i, address in enumerate(figure.addresses)
            if app is not None and task is None
        )
        kind = "paint" if task else kind_of(links[0][1])
        return (
            f'<figure class="live {kind}" data-figure="{figure.id}">'
            f'<figcaption><span class="tabs">{tabs}</span>{opens}</figcaption><div class="stage">'
            '<p class="waiting">Working it out…<noscript> This needs JavaScript.</noscript></p>'
            "</div></figure>"
        )

    def lesson_link(self, name: str, more: str = "") -> str:
        """The opening tag of a link to a lesson."""
        return f'<a href="{escape(self.host.link_to(name))}" data-lesson="{escape(name)}"{more}>'

    def _as_figure(self, tokens: list[Token]) -> str:
        """The HTML of a paragraph that is only a picture, or only links that can be live."""
        if [token.type for token in tokens] == ["image"]:
            caption = self._inline(tokens[0].children or [])
            return f"<figure>{self._picture(tokens[0])}<figcaption>{caption}</figcaption></figure>"
        links, inside = list[tuple[list[Token], str]](), False
        for token in tokens:
            if token.type in ("link_open", "link_close"):
                inside = token.type == "link_open"
                links += [([], str(token.attrs["href"]))] if inside else []
            elif inside:
                links[-1][0].append(token)
            elif token.content.strip(" .,·|"):
                return ""
        if not links or not all(kind_of(address) for _, address in links):
            return ""
        return self.figure([(self._inline(title), address) for title, address in links])

    def _inline(self, tokens: list[Token]) -> str:
        whole = self._prepared(Token("inline", "", 0, children=tokens))
        return str(self._markdown.renderer.render([whole], self._markdown.options, {}))

    def _prepared(self, token: Token) -> Token:
        """The token with its formulas, pictures and links written our way."""
        if token.type.startswith("math_"):
            try:
                return _html(mathml(token.content.strip(), token.type != "math_inline"))
            except InputError as error:
                return _html(self.mistake(str(error)))
        if token.type == "image":
            return _html(self._picture(token))
        children, closing = [], ""
        for child in token.children or []:
            if child.type == "link_open":
                opening, closing = self._link(str(child.attrs["href"]))
                children.append(_html(opening))
            else:
                children.append(
                    _html(closing) if child.type == "link_close" else self._prepared(child)
                )
        return token.copy(children=children)

    def _link(self, address: str) -> tuple[str, str]:
        """Its opening and closing tags."""
        if name := self._lesson_at(address):
            return self.lesson_link(name), "</a>"
        if address.startswith("/") and not address.startswith("//"):
            if self.host.app is None:
                tag = f'<span class="app-only" title="In commdet, open {escape(unquote(address))}">'
                return tag, " <small>needs the app</small></span>"
            address = self.host.app + address
        return f'<a href="{escape(address)}" {_NEW_TAB}>', "</a>"

    def _lesson_at(self, address: str) -> str | None:
        """The lesson that a link leads to, by its file or by its address in the app."""
        path, _, query = address.partition("#")[0].partition("?")
        if path == "/lessons":
            name = parse_qs(query).get("lesson", list(self.host.lessons))[0]
            return lesson_called(name, self.host.lessons)
        name = unquote(path).removeprefix("./")
        return lesson_called(name[:-3], self.host.lessons) if name.endswith(".md") else None

    def _picture(self, token: Token) -> str:
        source = str(token.attrs["src"])
        if not source.startswith(("https://", "http://", "data:")):
            name = unquote(source)
            try:
                path = (self.folder / name).resolve()
                if not path.is_relative_to(self.folder):
                    raise ValueError
                kind, content = _PICTURES[path.suffix.lower()], path.read_bytes()
            except (KeyError, OSError, ValueError):
                return self.mistake(
                    f"The picture {quoted(name)} is not a PNG, JPEG, GIF or WebP file in the "
                    "lessons' folder."
                )
            source = f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
        return f'<img src="{escape(source)}" alt="{escape(token.content)}">'


def _html(text: str) -> Token:
    return Token("html_inline", "", 0, content=text)
