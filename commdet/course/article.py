"""One lesson as HTML, which browser/lesson.js brings to life. It is the same in app and site."""

import json
from collections.abc import Mapping
from functools import cache
from html import escape
from pathlib import Path
from typing import NamedTuple

from commdet.course.lessons import Lesson, Passage
from commdet.course.live import LiveFigure
from commdet.course.markup import Host, Markup
from commdet.course.questions import Exercise, MultipleChoice, Number, Painting
from commdet.views.bundle import bundle, styles

BROWSER = Path(__file__).resolve().parent / "browser"
_STYLES = {Number: "number", MultipleChoice: "choice", Painting: "painting"}


class Article(NamedTuple):
    """The HTML, the figures that it has places for, and what its author should mend."""

    html: str
    figures: list[LiveFigure]
    mistakes: list[str]


@cache
def script() -> str:
    """A JavaScript function that brings an article to life, and returns one that ends it."""
    sheets = json.dumps(styles() + (BROWSER / "embedded.css").read_text("utf-8"))
    return f"{bundle(BROWSER / 'lesson.js')}.enliven.bind(null, {sheets})"


def article(name: str, lessons: Mapping[str, Lesson], host: Host) -> Article:
    """A lesson, with links to the ones before and after it."""
    lesson, names = lessons[name], list(lessons)
    markup, place = Markup(host, lesson.folder), names.index(name)
    body = "".join(_part(part, markup) for part in lesson.parts)
    turns = "".join(
        markup.lesson_link(names[i], f' rel="{relation}"')
        + f"<small>{word}</small> {escape(lessons[names[i]].title)}</a>"
        for i, relation, word in ((place - 1, "prev", "Previous"), (place + 1, "next", "Next"))
        if 0 <= i < len(names)
    )
    html = (
        f'<article class="lesson"><p class="place">Lesson {place + 1} of {len(names)}</p>'
        f"<h1>{markup.inline(lesson.title)}</h1>{body}"
        f'<nav aria-label="Other lessons">{turns}</nav></article>'
    )
    return Article(html, list(dict.fromkeys(markup.figures)), markup.mistakes)


def _part(part: Passage, markup: Markup) -> str:
    note = f"<p>{markup.mistake(part.mistake)}</p>" if part.mistake else ""
    if not part.summary:
        return note + markup.block(part.text)
    summary = markup.inline(part.summary)
    if part.question is not None:
        return _question(summary, part.question, part.text, markup)
    return f"{note}<details><summary>{summary}</summary>{markup.block(part.text)}</details>"


def _question(prompt: str, question: Exercise, explanation: str, markup: Markup) -> str:
    wanted = question.wanted
    if isinstance(wanted, Number):
        example = f"0.{'0' * wanted.places}" if wanted.places else "A number"
        keys = "decimal" if wanted.value >= 0 else "text"  # a phone's number pad has no minus
        field = f'placeholder="{example}" inputmode="{keys}" autocomplete="off"'
        controls = f'<form><input aria-label="Your answer" {field}><button>Check</button></form>'
    elif isinstance(wanted, MultipleChoice):
        options = enumerate(map(markup.inline, wanted.options))
        buttons = "".join(f'<button value="{i}">{option}</button>' for i, option in options)
        controls = f"<form>{buttons}</form>"
    else:
        controls = markup.figure([(markup.inline(wanted.title), wanted.address)], wanted)
    return (
        f'<section class="question {_STYLES[type(wanted)]}" '
        f'data-wanted="{escape(json.dumps(wanted._asdict()))}"><p class="prompt">{prompt}</p>'
        f'{controls}<p class="reply" role="status"></p>'
        f'<p class="hint" hidden>{markup.inline(question.hint)}</p>'
        f"<details><summary>Show the answer</summary>{markup.block(explanation)}</details>"
        "</section>"
    )
