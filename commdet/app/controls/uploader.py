"""Taking a user's files or pasted text."""

import streamlit as st

from commdet.app.controls import reading
from commdet.app.controls.escaping import literal
from commdet.app.session import receiving, state
from commdet.app.session.subject import Subject
from commdet.formats.files import File
from commdet.workspace.uploads import Attempt

PASTED = "pasted.txt"


def controls() -> None:
    """The uploader and paste box and, under them, the outcome."""
    session = state.session()
    with st.container(horizontal=True, wrap=False, gap="xsmall", vertical_alignment="center"):
        st.file_uploader(
            "Open network files or a workspace",
            accept_multiple_files=True,
            label_visibility="collapsed",
            key=session.uploader,
        )
        with (
            st.popover("Paste", key=f"paste-{session.uploads_tried}"),
            st.form("paste", border=False),
        ):
            st.text_area(
                "Paste a network: cells from a spreadsheet, or any file's text",
                placeholder="Ann, Bob\nBob, Cy\nCy, Ann",
                height=200,
                width=420,
                key="pasted",
            )
            st.form_submit_button("Load", on_click=_take_text, type="primary")

    with st.container(key="upload-notes"):
        failure, upload = session.failure, session.upload
        if failure is not None and not reading.is_question(failure):
            st.error(literal(f"{failure.attempt.names} could not be loaded. {failure.error}"))
        elif failure is None and upload is not None and upload.network.notes:
            st.caption(" ".join(map(literal, upload.network.notes)))
        if not reading.is_open(session) and (failure or upload):
            st.button(
                "Check the reading",
                type="tertiary",
                icon=":material/table:",
                on_click=reading.unfold,
            )


def _take_text() -> None:
    _begin((File(PASTED, state.typed("pasted").encode(errors="replace")),))


def _begin(files: tuple[File, ...]) -> None:
    session = state.session()
    session.pending = Attempt(files, beside=Subject.chosen(session).whole)
    session.uploads_tried, session.is_checking = session.uploads_tried + 1, False


def read_pending() -> None:
    """Files that come while others are being read are read together with them."""
    session = state.session()
    if files := state.take_uploads():
        _begin((*(session.pending.files if session.pending else ()), *files))
    receiving.read_pending(session)
