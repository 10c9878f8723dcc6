"""What a user sees while the page waits for a worker: a progress bar and Cancel."""

from typing import Any

import streamlit as st

from commdet.app import state
from commdet.workspace.jobs import lanes
from commdet.workspace.jobs.waiting import Waiter

MOST_VERDICTS = 8


class ProgressBar(Waiter):
    """It takes no room until some work lasts."""

    can_ask = True

    def __init__(self) -> None:
        super().__init__(state.session().verdicts)
        for key in list(self.verdicts)[:-MOST_VERDICTS]:
            del self.verdicts[key]
        self.slot, self.bar = st.container(key="working").empty(), list[Any]()

    def show(self, call: lanes.Call, doing: str, share: float, text: str) -> None:
        """Put up the bar, or move it on."""

        def cancel() -> None:
            self.verdicts[call] = f"{doing} was cancelled."
            lanes.drop(call)

        if not self.bar:
            with self.slot.container(border=True, horizontal=True, vertical_alignment="center"):
                self.bar.append(st.empty())
                st.button("Cancel", key=f"cancel-{hash(call)}", on_click=cancel)
        self.bar[0].progress(share, text)

    def hide(self) -> None:
        """Take it down."""
        if self.bar:
            self.bar.clear()
            self.slot.empty()
