"""What every page has around it: the menu, the link, and a net under it for errors."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import streamlit as st

from commdet.app import internals
from commdet.app.controls import own_networks
from commdet.app.controls.escaping import literal
from commdet.app.session import state
from commdet.core.errors import InputError
from commdet.core.locations import ROOT
from commdet.views.bundle import BROWSER
from commdet.workspace.jobs import waiting

PAGES = {
    "explore": "Explore",
    "scores": "Scores",
    "hierarchy": "Hierarchy",
    "replay": "Replay",
    "compare": "Compare",
    "benchmark": "Benchmark",
    "lessons": "Lessons",
}
"""Scripts in pages/, the home page first. No icons: Streamlit would fetch them online."""
_ICON = (BROWSER / "icon.svg").read_text("utf-8")
_current: ContextVar[str | None] = ContextVar("page", default=None)


def main() -> None:
    """Show the menu and run the page that the URL names."""
    pages = [
        st.Page(ROOT / "pages" / f"{name}.py", title=title, default=name == "explore")
        for name, title in PAGES.items()
    ]
    chosen = st.navigation(pages, position="top")
    st.set_page_config(f"{chosen.title} · commdet", _ICON, "wide", initial_sidebar_state=300)
    st.html(internals.page_style())
    token = _current.set(chosen.title)
    try:
        chosen.run()
    finally:
        _current.reset(token)


@contextmanager
def page() -> Iterator[None]:
    """Wrap the body of a page script."""
    title = _current.get()
    if title is None:
        # On a fresh server, Streamlit answers a link to a page by running that script alone.
        main()
        st.stop()
    notices, keeper = st.container(key="notices"), st.container(key="keeper")
    desk = waiting.Desk(st.container(key="working").empty(), state.session().verdicts)
    with guard(), waiting.at(desk):
        state.session().view = None
        state.begin(title)
        yield
    with guard(), keeper:
        own_networks.keep_in_step()
        own_networks.controls()
    if problems := list(filter(None, [state.session().own_problem, *state.session().problems])):
        notices.warning("  \n".join(map(literal, problems)), icon=":material/warning:")
    state.finish()


@contextmanager
def guard() -> Iterator[None]:
    """Turn an error into a message."""
    try:
        yield
    except waiting.Held as held:
        st.info(literal(str(held)), icon=":material/hourglass:")
        st.button(held.button, on_click=state.session().verdicts.update, args=({held.key: None},))
    except InputError as error:
        st.info(literal(str(error)), icon=":material/info:")
    except Exception:
        logging.getLogger("commdet").exception("A page failed")
        st.error(
            "Something went wrong in commdet itself. Your network and choices are kept: try "
            "another setting. The terminal that runs commdet has the details."
        )


def base_path() -> str:
    """What comes before every page's address, such as "/commdet" behind a proxy."""
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


def go_to(name: str) -> None:
    """Leave for another page, with the settings as they are."""
    st.switch_page(ROOT / "pages" / f"{name}.py")


def tabs(setting: str, titles: Mapping[Any, str]) -> None:
    """A row of tabs that is tied to a setting."""
    st.segmented_control(
        "Show",
        titles,
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        wrap=False,
        **state.setting(setting),
    )
