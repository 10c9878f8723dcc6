"""Taking a user's files or pasted text, saying what was understood, and correcting it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from commdet.app.controls.escaping import literal
from commdet.app.jobs import waiting
from commdet.app.session import state
from commdet.app.session.uploads import UPLOAD, Attempt, Upload
from commdet.core.errors import InputError
from commdet.formats import Reading, understand
from commdet.formats.archives import is_packed
from commdet.formats.files import File
from commdet.formats.options import FORMATS, NODE_FORMATS, Options
from commdet.formats.questions import NodeTableError, ReadError
from commdet.formats.table import DELIMITERS

ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "mac-roman": "Old Mac",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "cp932": "Japanese",
    "cp949": "Korean",
}
PASTED = "pasted.txt"


def controls() -> None:
    """The uploader and paste box and, under them, the outcome."""
    session = state.session()
    with st.container(horizontal=True, wrap=False, gap="xsmall", vertical_alignment="center"):
        st.file_uploader(
            "Upload network files",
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
        if failure is not None:
            names = ", ".join(file.name for file in failure.attempt.files)
            error = failure.error
            cause, choices = (
                (error.cause, error.choices) if isinstance(error, ReadError) else (error, ())
            )
            st.error(literal(f"{names} could not be loaded. {cause}"))
            for i, choice in enumerate(choices):
                st.button(
                    literal(choice.title), f"choice-{i}", on_click=_correct, args=(choice.changes,)
                )
            _corrections(failure.attempt, upload if upload and failure.is_of(upload) else None)
        elif upload is not None and session.settings.network == UPLOAD:
            with st.expander("What was understood", expanded=True):
                st.caption("  \n".join(map(literal, upload.network.notes)) or "A saved workspace.")
            if upload.reading.workspace is None:
                _corrections(upload.attempt, upload)


def _take_files() -> None:
    """Files that come while others are being read are read together with them."""
    if files := state.take_uploads():
        earlier = state.session().pending or Attempt(())
        _load(earlier._replace(files=(*earlier.files, *files)))


def _take_text() -> None:
    _load(Attempt((File(PASTED, state.typed("pasted").encode(errors="replace")),)))


def _load(attempt: Attempt) -> None:
    session = state.session()
    session.pending = attempt
    session.uploads_tried += 1


def read_pending() -> None:
    """Show the files' network if it can be read. If not, say why and keep the current one."""
    session = state.session()
    _take_files()
    while (attempt := session.pending) is not None:
        following, session.menus_changed = None, True
        try:
            state.adopt(Upload(attempt, _understood(attempt)))
        except InputError as error:
            earlier = session.upload if session.settings.network == UPLOAD else None
            alone = (
                not attempt.node_files and earlier and earlier.attempt.files is not attempt.files
            )
            if isinstance(error, NodeTableError) and earlier and alone:  # it goes with what is open
                following = earlier.attempt._replace(
                    node_files=(*earlier.attempt.node_files, *attempt.files)
                )
            else:
                session.failure = state.Failure(attempt, error.with_traceback(None))
                session.verdicts.clear()
        session.pending = following


def _understood(attempt: Attempt) -> Reading:
    files = (tuple(attempt.files), tuple(attempt.node_files))
    # A file that is packed may be a thousand times larger than it looks.
    size = sum(len(x.data) * (1000 if is_packed(x) else 1) for part in files for x in part)
    return waiting.work("Reading", min(1e-6 * size, 10), understand, *files, attempt.options)


def _correct(changes: Mapping[str, Any]) -> None:
    session = state.session()
    if (current := session.failure or session.upload) is not None:
        _load(current.attempt._replace(options=replace(current.attempt.options, **changes)))


def _corrections(attempt: Attempt, upload: Upload | None) -> None:
    named = upload.reading.columns if upload else [""] * 6
    columns = {name or str(j): name or f"Column {j}" for j, name in enumerate(named, 1)}
    sheets = {name: name for name in upload.reading.sheets} if upload else {}
    several = len(attempt.files) + len(attempt.node_files) > 1
    weights: dict[Any, str] = {False: "None", True: "Count repeated rows"}
    choices: dict[str, tuple[str, Mapping[Any, str]]] = {
        "directed": ("Direction", {True: "Directed", False: "Undirected"}),
        "weight": ("Weights", weights | columns),
        "source": ("Source", columns),
        "target": ("Target", columns),
        "header": ("First row", {True: "Names the columns", False: "Is an edge"}),
        "format": ("Format", {key: _capital(text) for key, text in FORMATS.items()}),
        "two_mode": ("Two kinds of node", {True: "Yes: sources and targets", False: "No"}),
        "delimiter": ("Cells set apart by", {key: _capital(x) for key, x in DELIMITERS.items()}),
        "decimal": ("Decimal mark", {".": "Point: 1.5", ",": "Comma: 1,5"}),
        "encoding": ("Text encoding", ENCODINGS),
        "sheet": ("Sheet or matrix", sheets if len(sheets) > 1 else {}),
        "nodes_format": ("Node file", {k: _capital(x) for k, x in NODE_FORMATS.items() if several}),
    }
    with st.expander("Correct the reading", key="corrections"):
        for name, (label, titles) in choices.items():
            if titles:
                _correction(name, label, titles, attempt.options)


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


def _correction(name: str, label: str, titles: Mapping[Any, str], options: Options) -> None:
    chosen = getattr(options, name)
    values = list(dict.fromkeys([None, *titles, chosen]))
    st.selectbox(
        label,
        range(len(values)),
        format_func=lambda i: titles.get(values[i], str(values[i])) if i else "Automatic",
        **state.bound(
            f"correct-{name}", values.index(chosen), lambda i: _correct({name: values[i]})
        ),
    )
