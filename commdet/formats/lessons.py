"""Lessons: Markdown files in a folder, split into the parts that the app shows differently."""

import re
from pathlib import Path
from typing import NamedTuple

from commdet.core.errors import InputError, quoted
from commdet.core.ordering import in_natural_order
from commdet.formats.files import decode, fetch

_SPECIAL = re.compile(
    r"<details>\s*<summary>(?P<summary>.*?)</summary>(?P<answer>.*?)</details>"
    r"|^!\[(?P<caption>[^\]\n]*)\]\((?P<image>[^):\n]+)\)[ \t]*$",
    re.DOTALL | re.MULTILINE,
)
_IMAGES = (".png", ".jpg", ".jpeg", ".gif", ".webp")


class Part(NamedTuple):
    """Markdown, which is folded away if it has a summary; or an image with its caption."""

    text: str
    summary: str = ""
    image: Path | None = None


class Lesson(NamedTuple):
    """A lesson's first heading, and the rest of it."""

    title: str
    parts: list[Part]


def lessons_in(folder: Path) -> dict[str, Lesson]:
    """The lessons of a folder by file name without `.md`, in natural order."""
    files = {path.stem: path for path in folder.glob("*.md") if path.is_file()}
    if not files:
        raise InputError(
            f"There are no lessons, which are .md files, in {quoted(str(folder), 200)}."
        )
    return {str(name): _lesson(files[str(name)]) for name in in_natural_order(files)}


def _lesson(path: Path) -> Lesson:
    try:
        text = decode(fetch(path).data, None, [])
    except InputError as error:
        return Lesson(path.stem, [Part(f"This lesson cannot be read. {error}")])
    heading = re.match(r"\s*# +(.+)", text)
    text, parts, at = text[heading.end() if heading else 0 :], [], 0
    for found in _SPECIAL.finditer(text):
        parts.append(Part(text[at : found.start()]))
        at = found.end()
        if found["image"] is None:
            parts.append(Part(found["answer"], found["summary"].strip() or "Answer"))
            continue
        image = (path.parent / found["image"]).resolve()
        inside = image.is_relative_to(path.parent.resolve()) and image.suffix.lower() in _IMAGES
        missing = f"*The picture `{found['image']}` is not in the lessons' folder.*"
        parts.append(
            Part(found["caption"], image=image) if inside and image.is_file() else Part(missing)
        )
    parts.append(Part(text[at:]))
    return Lesson(
        heading[1].strip() if heading else path.stem,
        [x for x in parts if x.text.strip() or x.image],
    )
