"""What is remembered about one browser tab. No Streamlit here."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from commdet.app.session.library import Entry, Library
from commdet.app.session.links import from_link, to_link
from commdet.app.session.settings import CANVAS, Settings
from commdet.core.cover import Cover
from commdet.core.editing import BLANK, Edit
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.sweeps import Sweep
from commdet.formats.samples import SAMPLES, load
from commdet.generators import GENERATORS
from commdet.views.compare import LETTERS
from commdet.views.picture import Json
from commdet.workspace.jobs import compute
from commdet.workspace.jobs.batch import Batch
from commdet.workspace.uploads import UPLOAD, Attempt, Upload

UPLOADER = "upload-"
_WORK = ("edits", "names", "mine", "title")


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


@dataclass
class Session:
    """What is remembered about one browser tab."""

    settings: Settings = field(default_factory=Settings)
    served: Upload | None = None
    """The file that the server was started with."""
    library: Library = field(default_factory=Library)
    awaited: dict[str, str] | None = None
    """A link to one of the user's own networks, which the browser has yet to send."""
    failure: Failure | None = None
    roles: list[str] | None = None
    """What the user has made of a table's columns, while that is not yet a way to read it."""
    is_checking: bool = False
    """Whether the reading of the open files is unfolded."""
    uploads_tried: int = 0
    problems: list[str] = field(default_factory=list)
    """What was wrong with the link. Shown until the user changes something."""
    own_problem: str = ""
    """What is wrong with the user's file of algorithms."""
    shown: Shown | None = None
    dragged: dict[str, Mapping[str, Sequence[float]]] = field(default_factory=dict)
    """For each layout, where the user has put nodes, by id."""
    undone: tuple[Edit, ...] = ()
    last_edit: float = 0
    """The serial number of the last edit that the browser asked for."""
    last_request: float = 0
    """The same for its other requests."""
    refusal: str = ""
    """Why that edit was not made."""
    pending: Attempt | None = None
    """Files that are yet to be read."""
    last_good: Settings = field(default_factory=Settings)
    """The last settings whose network could be made."""
    has_shown: bool = False
    """Whether any network has been on the page."""
    verdicts: dict[Hashable, str | None] = field(default_factory=dict)
    """What the user has said about heavy work, for the last few."""
    nearest_cut: bool = False
    """Whether a cut that the hierarchy lacks should quietly become the nearest that it has."""
    sweep: tuple[tuple[str, str], Sweep] | None = None
    """The preset and size that were chosen, and the benchmark as the user has changed it."""
    batches: dict[str, Batch] = field(default_factory=dict)
    view: Json | None = None
    """The picture on the page, for saving."""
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
        return f"{UPLOADER}{self.uploads_tried}"

    @property
    def entry(self) -> Entry | None:
        """The one of the user's own networks that is open."""
        return self.library.entries.get(self.settings.own)

    @property
    def upload(self) -> Upload | None:
        """The upload that is open."""
        return self.upload_for(self.settings.own) if self.settings.network == UPLOAD else None

    def upload_for(self, own: str) -> Upload | None:
        """The upload that a link with this id means. With none it is the server's."""
        entry = self.library.entries.get(own)
        return entry.upload if entry else None if own else self.served

    def network(self, settings: Settings) -> Network:
        """The sample, generated network or upload that the settings name, unedited."""
        if settings.network == CANVAS:
            return BLANK
        if settings.network in GENERATORS:
            return compute.generated(settings.network, tuple(sorted(settings.recipe.items())))
        upload = self.upload_for(settings.own) if settings.network == UPLOAD else None
        return load(settings.network) if upload is None else upload.network

    def change(self, **changes: Any) -> None:
        """Apply what the user chose."""
        self.note()
        self.settings, self.refusal = self.settings.changed(**changes), ""
        for key in list(self.verdicts)[:-8]:
            del self.verdicts[key]
        if changes.keys() & {"network", "recipe"}:
            self.undone = ()
        self.problems, self.failure = [], None
        self.is_checking &= "network" not in changes

    def settle(self, problem: str = "", **changes: Any) -> None:
        """Record what the page worked out for itself, or had to fall back on."""
        self.settings = replace(self.settings, **changes)
        self.problems += [problem] if problem else []

    def follow(self, query: Mapping[str, str]) -> None:
        """Take the settings from a link, at once or when the browser has sent its network."""
        own, library = query.get("own", ""), self.library
        entry = library.entries.get(own)
        unknown = entry is None and not library.is_listed
        if own and library.problem != "blocked" and (unknown or (entry and not entry.is_here)):
            self.awaited = dict(query)
            return
        if entry is not None and entry.link.get("network") == query.get("network"):
            query = self._with_what_is_kept(query, entry)
        elif query.get("network") != UPLOAD:  # someone else's, but all in the link
            query, entry = {key: value for key, value in query.items() if key != "own"}, None
        has_upload = self.upload_for(own) is not None
        self.settings, self.problems = from_link(query, self.network, has_upload)
        self.dragged = dict(entry.dragged) if entry else self.dragged
        self.awaited, self.shown, self.undone, self.menus_changed = None, None, (), True

    def _with_what_is_kept(self, query: Mapping[str, str], entry: Entry) -> dict[str, str]:
        """Only Compare's links have panels, and an old bookmark must not undo later work."""
        panels = {k: v for k, v in entry.link.items() if k.partition(".")[0] in tuple(LETTERS)}
        merged = dict(query) if query.keys() & set(LETTERS) else {**panels, **query}
        if self.has_shown:
            return merged
        merged = {key: value for key, value in merged.items() if key not in _WORK}
        return merged | {key: entry.link[key] for key in _WORK if key in entry.link}

    def go_on_waiting(self) -> None:
        """Follow the awaited link, if the browser has answered."""
        if self.awaited is None:
            return
        try:
            self.library.read_arrival()
            self.follow(self.awaited)
        except InputError as error:
            self.awaited = self.library.arrived = None
            self.problems.append(f"That network cannot be opened. {error}")

    def open(self, own: str) -> None:
        """Go to one of the user's own networks, as it was left."""
        self.change()
        if entry := self.library.entries.get(own):
            self.follow(entry.link)

    def adopt(self, upload: Upload, replacing: bool = False) -> None:
        """Show an upload, as a new network or in the place of the one that is open."""
        self.note()
        entry = (self.entry if replacing else None) or self.library.add(
            upload.network.name or "Network"
        )
        entry.hold(upload, upload.python)
        if saved := upload.reading.workspace:
            entry.dragged = saved.dragged
            self.failure = None
            self.follow({**upload.link, "own": entry.id})
            return
        self.settings = self.settings.changed(network=CANVAS)  # which forgets an earlier upload's
        self.settings = self.settings.changed(network=UPLOAD, own=entry.id)
        self.dragged, self.undone, self.problems, self.failure = {}, (), [], None

    def keep(self) -> None:
        """Make what is open one of the user's own networks, now that they have changed it."""
        if self.entry is not None:
            return
        name, upload = self.settings.network, self.upload
        source = (SAMPLES | GENERATORS).get(name)
        title = (
            "Drawing"
            if name == CANVAS
            else f"{source.title if source else self.network(self.settings).name}, edited"
        )
        entry = self.library.add(title.removeprefix("Generate a network: "))
        if upload is not None:
            entry.hold(upload, upload.python)
        self.settings, self.menus_changed = replace(self.settings, own=entry.id), True

    def note(self) -> None:
        """Record in the library what has been done to the network that is open."""
        if self.entry is not None and self.awaited is None:
            self.library.note(self.entry, to_link(self.settings, "Compare"), dict(self.dragged))
