"""The user's own networks in the sidebar, and the component that keeps them in the browser."""

import streamlit as st

from commdet.app.controls import view_host
from commdet.app.controls.escaping import literal
from commdet.app.session import state
from commdet.app.session.library import GONE
from commdet.app.session.settings import Settings

KEPT = "Kept in this browser, and not on the server."
NOT_KEPT = {
    "full": "This browser's storage is full",
    "blocked": "This browser does not let commdet store anything",
    "large": "This network is too large to keep in the browser",
}


def keep_in_step() -> None:
    """Send the browser what has changed, and hear what it holds."""
    session = state.session()
    session.note()
    told = session.library.for_browser(session.awaited["own"] if session.awaited else None)
    view_host.mount(told, lambda message: session.library.hear(message, session.settings.own))


def why_not_kept() -> str:
    """A warning, if what is open will not outlast this tab."""
    entry, library = state.session().entry, state.session().library
    if entry is None:
        return ""
    unsafe = library.problem == "blocked" or entry.stored != entry.body
    reason = "large" if entry.is_too_large else library.problem if unsafe else ""
    if entry.stored == GONE:
        return "This network was removed in another tab. Press Save to keep it as a file."
    if reason not in NOT_KEPT:
        return ""
    return (
        f"{NOT_KEPT[reason]}, so it will go when this tab closes. Press Save to keep it as a file."
    )


def controls() -> None:
    """The list, to remove networks from."""
    library = state.session().library
    if not library.entries:
        return
    with st.sidebar.expander("Your networks", key="own-networks"):
        st.caption(
            "They stay in this browser with your changes, and the server forgets them when the tab "
            "closes. On a shared computer, remove them before you leave."
        )
        for entry in library.entries.values():
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                st.markdown(literal(entry.title), width="stretch")
                st.button(
                    "Remove",
                    key=f"forget-{entry.id}",
                    type="tertiary",
                    on_click=_remove,
                    args=(entry.id,),
                )
        if len(library.entries) > 1:
            st.button("Remove all", on_click=_remove, args=tuple(library.entries))


def _remove(*ids: str) -> None:
    session = state.session()
    if session.settings.own in ids:
        session.settings = session.last_good = Settings()
    session.library.remove(*ids)
    session.menus_changed = True
