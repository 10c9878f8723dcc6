"""Lessons: Markdown files in a folder, split into running text and folded answers."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from commdet.core.errors import InputError, quoted
from commdet.core.ordering import in_natural_order
from commdet.course.questions import Exercise, question_in
from commdet.formats.files import decode, fetch

_CODE = r"^ {0,3}(?P<fence>`{3,}|~{3,}).*?^ {0,3}(?P=fence)|`[^`\n]+`"
_FOLD = re.compile(
    rf"{_CODE}|(?P<opening><details>)"
    r"(?:\s*<summary>(?P<summary>(?:(?!<details>).)*?)</summary>"
    r"(?P<answer>(?:(?!^<details>).)*?)</details>)?",
    re.DOTALL | re.MULTILINE,
)
_PICTURE = re.compile(
    rf'{_CODE}|^!\[(?P<caption>[^\]\n]*)\]\((?P<file>[^)<":\n]+)\)[ \t]*$', re.DOTALL | re.MULTILINE
)
_UNCLOSED = "A `<details>` needs `<summary>The question</summary>`, the answer, and `</details>`."


class Passage(NamedTuple):
    """Markdown, which is folded away if it has a summary, and may then explain a question."""

    text: str
    summary: str = ""
    question: Exercise | None = None
    mistake: str = ""
    """What its author should mend, and where."""


class Lesson(NamedTuple):
    """A lesson's first heading, the rest of it, and where its pictures are."""

    title: str
    parts: list[Passage]
    folder: Path


def lessons_in(folder: Path) -> dict[str, Lesson]:
    """The lessons of a folder by file name without `.md`, in natural order."""
    files = {path.stem: path for path in folder.glob("*.md") if path.is_file()}
    if not files:
        raise InputError(
            f"There are no lessons, which are .md files, in {quoted(str(folder), 200)}."
        )
    return {str(name): _lesson(files[str(name)]) for name in in_natural_order(files)}


def lesson_called(name: str, names: Collection[str]) -> str | None:
    """The lesson that a link means. Its number may differ, so that links outlive a new order."""
    if name in names:
        return name
    words = name.lstrip("0123456789")
    alike = [other for other in names if words and other.lstrip("0123456789") == words]
    return alike[0] if len(alike) == 1 else None


def _lesson(path: Path) -> Lesson:
    try:
        text = re.sub(r"\r\n?", "\n", decode(fetch(path).data, None, []))
    except InputError as error:
        unread = Passage("", mistake=f"This lesson cannot be read. {error}")
        return Lesson(path.stem, [unread], path.parent)
    heading = re.match(r"\s*# +(.+)", text)
    parts = [
        part._replace(text=_PICTURE.sub(_set_apart, part.text))
        for part in _parts(text, heading.end() if heading else 0)
        if part.text.strip() or part.summary or part.mistake
    ]
    return Lesson(heading[1].strip() if heading else path.stem, parts, path.parent)


def _parts(text: str, at: int) -> Iterator[Passage]:
    for found in _FOLD.finditer(text, at):
        if not found["opening"]:
            continue
        yield Passage(text[at : found.start()])
        at, line = found.end(), text.count("\n", 0, found.start()) + 1
        if found["answer"] is None:
            yield Passage("", mistake=f"Line {line}: {_UNCLOSED}")
            continue
        summary = found["summary"].strip() or "Answer"
        try:
            question, explanation = question_in(found["answer"])
            yield Passage(explanation, summary, question)
        except InputError as error:
            yield Passage(found["answer"], summary, mistake=f"Line {line}: {error}")
    yield Passage(text[at:])


def _set_apart(found: re.Match[str]) -> str:
    """A picture on a line of its own is a paragraph, and its file's name may have spaces."""
    return f"\n![{found['caption']}](<{found['file']}>)\n" if found["file"] else found[0]
