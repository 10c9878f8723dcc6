"""What a reading merged, dropped or left unused, each with its remedy as a button."""

import streamlit as st

from commdet.app import state
from commdet.app.controls.escaping import literal
from commdet.core.notes import Loss
from commdet.workspace import remedies
from commdet.workspace.subject import Subject

IN_SIDEBAR = 2


def show(subject: Subject, place: str, most: int | None = None) -> int:
    """The largest losses that still stand. Returns how many more there are."""
    losses = remedies.losses(subject)
    for i, loss in enumerate(losses[:most]):
        with st.container(key=f"loss-{place}-{i}", gap="xxsmall"):
            st.markdown(literal(loss.sentence))
            _buttons(subject, loss, f"remedy-{place}-{i}")
    return len(losses) - len(losses[:most])


def _buttons(subject: Subject, loss: Loss, key: str) -> None:
    session = state.session()
    if usable := [x for x in loss.remedies if remedies.can_apply(subject, x)]:
        with st.container(horizontal=True, gap="xsmall"):
            for j, remedy in enumerate(usable):
                st.button(
                    literal(remedy.title),
                    f"{key}-{j}",
                    type="tertiary",
                    on_click=remedies.apply,
                    args=(session.tab, session.inbox, subject, remedy),
                )
    elif loss.remedies:
        st.caption("To change that, open the original files again.")
