"""Explore's picture for settings that the user is about to choose, or is dragging through.

A rerun of the page keeps the browser busy for far longer than a small network takes to solve. So
browser/preview.js asks here, beside Streamlit, and shows the answer until the rerun catches up.
Nothing here changes the session.
"""

import json
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakValueDictionary

from starlette.requests import Request
from starlette.responses import JSONResponse

from commdet.algorithms import ALGORITHMS
from commdet.app.controls.forms import algorithm_title
from commdet.app.session import state
from commdet.app.session.settings import Settings
from commdet.app.session.subject import Outcome, Subject
from commdet.core.errors import InputError
from commdet.core.parameters import SEED, Parameter
from commdet.experiments import warmup
from commdet.views.picture import Json

PATH = "_commdet/preview"
LONGEST_RUN = 0.2
"""A run that is expected to take more seconds than this is not done on the off chance."""
BUDGET = 0.5
"""Seconds after which one request gets no more pictures."""
_NONSENSE = (LookupError, TypeError, ValueError, RecursionError)
_FRESH = {"Cache-Control": "no-store"}
_NAMES = {algorithm_title(name): name for name in ALGORITHMS}


@dataclass(frozen=True)
class Starting:
    """What one tab shows, from which its previews start."""

    subject: Subject
    shown: state.Shown | None
    draw: Callable[[Subject, Outcome], Json]

    @property
    def parameters(self) -> dict[str, Parameter]:
        """Those that have a control in the sidebar."""
        algorithm = ALGORITHMS[self.subject.settings.algorithm]
        return {p.name: p for p in (*algorithm.parameters, *[SEED] * algorithm.random)}

    def form(self) -> Json:
        """What each control reads. Menus read as their labels."""
        settings, net = self.subject.settings, self.subject.net
        form: Json = {"algorithm": algorithm_title(settings.algorithm)}
        for name, p in self.parameters.items():
            value = settings.seed if p is SEED else settings.value(p)
            is_node = p.kind == "node" and value is not None
            form[name] = net.labels[net.index[value]] if is_node else value
        return form

    def near(self, name: str) -> list[Any]:
        """The other values that one click on a control can give it."""
        now, p = self.form()[name], self.parameters.get(name)
        values: list[Any] = list(_NAMES) if p is None else list(p.choices)
        if p is not None and p.kind == "flag":
            values = [not now]
        elif p is not None and p.is_numeric and now is not None:
            values = [round(now + step, 10) for step in (p.step, -p.step)]
        return [value for value in values if value != now]

    def picture(self, changes: Json) -> Json | None:
        """What the page will draw after these changes to its form, if that is quick to tell."""
        subject = replace(self.subject, settings=self._settings(changes))
        if subject.seconds() > LONGEST_RUN:
            return None
        with state.rehearsal(state.Session(subject.settings, subject.upload, shown=self.shown)):
            return self.draw(subject, subject.outcome())

    def _settings(self, changes: Json) -> Settings:
        settings, net = self.subject.settings, self.subject.net
        for name, value in changes.items():
            if name == "algorithm":
                settings = settings.changed(algorithm=_NAMES[value])
                continue
            p = self.parameters[name]
            is_node = p.kind == "node" and value is not None
            chosen = {name: net.nodes[net.labels.index(value)] if is_node else p.check(value)}
            settings = settings.changed(
                **(chosen if p is SEED else {"parameters": {**settings.parameters, **chosen}})
            )
        return settings


_offered: WeakValueDictionary[str, Starting] = WeakValueDictionary()
_turn = threading.Lock()
"""One request at a time, so that a whole class's previews cannot crowd out its pages."""


def offer(subject: Subject, draw: Callable[[Subject, Outcome], Json]) -> Json:
    """Answer this tab's requests from what it now shows. Returns what it needs in order to ask."""
    session = state.session()
    starting = Starting(subject, session.shown, draw)
    session.previews = _offered[session.secret] = starting
    return {"address": f"{PATH}?secret={session.secret}", "form": starting.form()}


def answer(request: Request) -> JSONResponse:
    """Pairs of changes and pictures: for `changes`, or for the values `near` a control's own.

    The answer is null while another request has its turn.
    """
    starting, pairs = _offered.get(request.query_params.get("secret", "")), []
    if not _turn.acquire(blocking=False):
        return JSONResponse(None, headers=_FRESH)
    try:
        # Until the kernels are compiled, a preview would only slow the run that follows it.
        if starting is not None and warmup.is_done():
            with suppress(*_NONSENSE):
                pairs = list(_pairs(starting, request))
    finally:
        _turn.release()
    return JSONResponse(pairs, headers=_FRESH)


def _pairs(starting: Starting, request: Request) -> Iterator[tuple[Json, Json]]:
    deadline = time.monotonic() + BUDGET
    if name := request.query_params.get("near"):
        wanted = [{name: value} for value in starting.near(name)]
    else:
        wanted = [dict(json.loads(request.query_params["changes"]))]
    for changes in wanted:
        with suppress(InputError):
            if time.monotonic() < deadline and (picture := starting.picture(changes)):
                yield changes, picture
