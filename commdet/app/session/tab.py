"""What is remembered about one browser tab. No Streamlit here."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from commdet.app.jobs import compute
from commdet.app.jobs.batch import Batch
from commdet.app.session.settings import CANVAS, Settings
from commdet.app.session.uploads import UPLOAD, Attempt, Upload
from commdet.core.cover import Cover
from commdet.core.editing import BLANK, Edit
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.sweeps import Sweep
from commdet.formats.samples import load
from commdet.generators import GENERATORS
from commdet.views.picture import Json

UPLOADER = "upload-"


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
    own_problem: str = ""
    """What is wrong with the user's file of algorithms."""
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

    def network(self, settings: Settings) -> Network:
        """The sample, generated network or upload that the settings name, unedited."""
        if settings.network == CANVAS:
            return BLANK
        if settings.network in GENERATORS:
            return compute.generated(settings.network, tuple(sorted(settings.recipe.items())))
        is_own = settings.network == UPLOAD
        return self.upload.network if is_own and self.upload else load(settings.network)

    def change(self, **changes: Any) -> None:
        """Apply what the user chose."""
        self.settings, self.refusal = self.settings.changed(**changes), ""
        for key in list(self.verdicts)[:-8]:
            del self.verdicts[key]
        if changes.keys() & {"network", "recipe"}:
            self.undone = ()
        self.problems, self.failure = [], None

    def settle(self, problem: str = "", **changes: Any) -> None:
        """Record what the page worked out for itself, or had to fall back on."""
        self.settings = replace(self.settings, **changes)
        self.problems += [problem] if problem else []
