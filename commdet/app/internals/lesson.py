"""A lesson as Streamlit components: one for its words, and an unseen one for each figure's data."""

from functools import cache
from typing import Any

from commdet.app.internals import FOLDER
from commdet.course.article import BROWSER, script
from commdet.views.bundle import bundle

UNSEEN = "lesson-scenes"
"""The key of the container that holds the figures' data."""
HIDING = f"<style>:has(> .st-key-{UNSEEN}) {{ display: none !important; }}</style>"


@cache
def words_code() -> dict[str, Any]:
    """The component that shows an article."""
    return {
        "js": f"export default {bundle(FOLDER / 'lesson.js')}.mount.bind(null, {script()});",
        "css": "".join(
            x.read_text("utf-8") for x in (FOLDER / "theme.css", BROWSER / "lesson.css")
        ),
    }


@cache
def scenes_code() -> str:
    """The script of the component that brings a figure's data."""
    return (FOLDER / "lesson-scenes.js").read_text("utf-8")
