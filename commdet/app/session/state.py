"""The one module that touches session state and the URL."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import streamlit as st

from commdet.app import internals
from commdet.app.jobs import compute
from commdet.app.jobs.batch import Batch
from commdet.app.session import uploads
from commdet.app.session.links import from_link, to_link
from commdet.app.session.settings import CANVAS, Settings
from commdet.app.session.uploads import UPLOAD, Attempt, Upload
from commdet.core.cover import Cover
from commdet.core.editing import BLANK, Edit
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.sweeps import Sweep
from commdet.formats.files import File
from commdet.formats.samples import load
from commdet.generators import GENERATORS

_UPLOADER = "upload-"


class Shown(NamedTuple):
    """The communities last drawn, with their shades, for the next result to match."""

    origin: Network
    net: Network
    cover: Cover
    shades: list[int]
    uncut: Result
    uncut_shades: list[int]


class Failure(NamedTuple):
    """Files that could not be read, kept so that a correction can be tried on them."""

    attempt: Attempt
    error: InputError

    def is_of(self, upload: Upload) -> bool:
        """Whether these are the files of an upload, under a correction that does not work."""
        return self.attempt.files is upload.attempt.files


@dataclass
class Session:
    """What is remembered about one browser tab."""

    settings: Settings = field(default_factory=Settings)
    upload: Upload | None = None
    failure: Failure | None = None
    uploads_tried: int = 0
    problems: list[str] = field(default_factory=list)
    """What was wrong with the link. Shown until the user changes something."""
    shown: Shown | None = None
    dragged: dict[str, dict[str, tuple[float, float]]] = field(default_factory=dict)
    """For each layout, where the user has put nodes, by id."""
    undone: tuple[Edit, ...] = ()
    last_edit: float = 0
    """The serial number of the last edit that the browser asked for."""
    refusal: str = ""
    """Why that edit was not made."""
    pending: Attempt | None = None
    """Files that are yet to be read."""
    last_good: Settings = field(default_factory=Settings)
    """The last settings whose network could be made."""
    verdicts: dict[Hashable, str | None] = field(default_factory=dict)
    """What the user has said about heavy work, for the last few."""
    nearest_cut: bool = False
    """Whether a cut that the hierarchy lacks should quietly become the nearest that it has."""
    sweep: tuple[tuple[str, str], Sweep] | None = None
    """The preset and size that were chosen, and the benchmark as the user has changed it."""
    batches: dict[str, Batch] = field(default_factory=dict)
    heard: float = 0
    """The number of the last message from the browser's views."""
    runs: int = 0
    """How many runs of a page have reached their end."""
    in_browser: dict[str, Any] = field(default_factory=dict)
    """What the browser sent with this run, by the widget's key."""
    menus_changed: bool = True
    """Whether a menu may now have another label for the same value."""
    page: str | None = None
    link: dict[str, str] | None = None
    """The query last read from or written to the URL."""

    @property
    def uploader(self) -> str:
        """The uploader's key. Each attempt leaves a new, empty one."""
        return f"{_UPLOADER}{self.uploads_tried}"

    def network(self, settings: Settings) -> Network:
        """The sample, generated network or upload that the settings name, unedited."""
        if settings.network == CANVAS:
            return BLANK
        if settings.network in GENERATORS:
            return compute.generated(settings.network, tuple(sorted(settings.recipe.items())))
        is_own = settings.network == UPLOAD
        return self.upload.network if is_own and self.upload else load(settings.network)


def session() -> Session:
    """This browser tab's session."""
    if "session" not in st.session_state:
        st.session_state["session"] = Session(upload=uploads.start().upload)
    current: Session = st.session_state["session"]
    return current


def change(**changes: Any) -> None:
    """Apply what the user chose."""
    current = session()
    current.settings, current.refusal = current.settings.changed(**changes), ""
    for key in list(current.verdicts)[:-8]:
        del current.verdicts[key]
    if changes.keys() & {"network", "recipe"}:
        current.undone = ()
    current.problems, current.failure = [], None


def adopt(upload: Upload) -> None:
    """Show a network of the user's own. A workspace brings its settings along."""
    current = session()
    current.upload = upload
    change(network=Settings.network)  # which forgets what belonged to an earlier upload
    change(network=UPLOAD)
    if upload.reading.workspace is not None:
        current.settings, current.problems = from_link(upload.link, current.network, True)
        current.shown = None


def settle(problem: str = "", **changes: Any) -> None:
    """Record what the page worked out for itself, or had to fall back on."""
    current = session()
    current.settings = replace(current.settings, **changes)
    current.problems += [problem] if problem else []


def _read_link(page: str) -> None:
    """Take the settings from the URL on arrival, and after Back or Forward.

    At other times the URL only follows them. It may lag a change behind, and the menu empties it.
    """
    current, query = session(), st.query_params.to_dict()
    through_history = internals.came_through_history()
    if current.page is None or (through_history and query and query != current.link):
        has_upload = current.upload is not None
        wanted = query if "network" in query else {**uploads.start().link, **query}
        current.settings, current.problems = from_link(wanted, current.network, has_upload)
        current.shown, current.undone, current.menus_changed = None, (), True
    elif through_history and not query:  # filling this in would undo each press of Back
        query = to_link(current.settings, page)
    current.page, current.link = page, query


def _is_echo(key: str) -> bool:
    """Whether a browser that has yet to show the last upload only repeats a widget's old value."""
    current, sent = session(), internals.sent_widgets()
    behind = current.uploader not in sent and any(x.startswith(_UPLOADER) for x in sent)
    return behind and sent.get(key) == current.in_browser.get(key)


def begin(page: str) -> None:
    """Start a run of a page."""
    session().in_browser = internals.sent_widgets()
    _read_link(page)


def finish() -> None:
    """End a run of a page, and put the settings in the URL."""
    current = session()
    current.runs, current.menus_changed = current.runs + 1, False
    if (query := to_link(current.settings, current.page or "")) != current.link:
        st.query_params.from_dict(query)
        current.link = query


def bound(key: str, value: Any, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and report what the user changes it to.

    A value that the browser has is not sent back. Arriving late, it would undo a newer choice.
    """
    current = session()
    if current.menus_changed or key not in current.in_browser or st.session_state.get(key) != value:
        st.session_state[key] = value
    return listening(key, on_change)


def listening(
    key: str, on_change: Callable[[Any], None], event: str = "on_change"
) -> dict[str, Any]:
    """Arguments that make a widget report its new value."""
    current = session()
    this_run = current.runs + 1

    def report() -> None:
        # Once a widget has left the page, Streamlit takes the value that a lagging browser still
        # sends for it as a change.
        if current.runs <= this_run and key in st.session_state and not _is_echo(key):
            on_change(st.session_state[key])

    return {"key": key, event: report}


def take_uploads() -> list[File]:
    """Files that have arrived."""
    return internals.take_files(session().in_browser.values())


def typed(key: str) -> str:
    """What is in a form's text box."""
    return str(st.session_state.get(key) or "")


def setting(name: str, shown: Any = None) -> dict[str, Any]:
    """Arguments that tie a widget to one of the settings, or to what stands in for it."""
    value = getattr(session().settings, name) if shown is None else shown
    return bound(name, value, lambda new: change(**{name: new}))
