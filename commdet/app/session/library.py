"""The user's own networks: uploads, drawings and edited samples. No Streamlit here.

The browser stores them, in internals/keeper.js. The server has them only while the tab is open.
Each side takes whichever copy of an entry was changed last.
"""

import base64
import gzip
import secrets
import time
from contextlib import suppress
from dataclasses import dataclass, field

from commdet.core.errors import InputError
from commdet.formats import workspace
from commdet.formats.files import File
from commdet.views.picture import Json, can_draw
from commdet.workspace.jobs import compute, waiting
from commdet.workspace.jobs.cache import remembered
from commdet.workspace.uploads import Attempt, Upload

MOST_EDGES = 500_000
"""A larger network would take too long to send to the browser."""
GONE = "gone"
"""In place of what the browser has stored, if another tab has removed it."""
IN_MEMORY = 3
"""The server lets go of any further uploads once the browser has them."""


@dataclass
class Entry:
    """One network, with all that the user has done to it."""

    id: str = field(default_factory=lambda: secrets.token_hex(5))
    title: str = ""
    link: dict[str, str] = field(default_factory=dict)
    dragged: workspace.Dragged = field(default_factory=dict)
    python: str = ""
    """The call that read its files."""
    body: str = ""
    """What tells one reading of an upload from another. A sample or a drawing is all in `link`."""
    changed: float = 0
    upload: Upload | None = None
    stored: str | None = None
    """The `body` that the browser has, or None if it has not confirmed this entry."""

    @property
    def is_here(self) -> bool:
        """Whether it can be opened without asking the browser."""
        return not self.body or self.upload is not None

    @property
    def is_too_large(self) -> bool:
        """Whether it cannot be stored."""
        return self.upload is not None and self.upload.network.edge_count > MOST_EDGES

    def hold(self, upload: Upload, python: str) -> None:
        """Take an upload as its network."""
        self.upload, self.python, self.body = upload, python, upload.network.fingerprint
        self.changed = max(time.time(), self.changed + 0.001)

    def record(self) -> Json:
        """What the browser stores beside the network."""
        return {
            name: getattr(self, name)
            for name in ("id", "title", "link", "dragged", "python", "body", "changed")
        }


@dataclass
class Library:
    """One tab's copy of the list."""

    entries: dict[str, Entry] = field(default_factory=dict)
    removed: list[str] = field(default_factory=list)
    is_listed: bool = False
    """Whether the browser has said what it holds."""
    problem: str = ""
    """Why the browser cannot store them: "full" or "blocked"."""
    arrived: tuple[str, str | None] | None = None
    """The id and text of a network that the browser has sent, and that is yet to be read."""

    def add(self, name: str) -> Entry:
        """A new entry, with a title that no other has."""
        taken = {entry.title for entry in self.entries.values()}
        titles = (name if i == 1 else f"{name} ({i})" for i in range(1, len(taken) + 2))
        entry = Entry(title=next(title for title in titles if title not in taken))
        self.entries[entry.id] = entry
        return entry

    def remove(self, *ids: str) -> None:
        """Forget some, here and in the browser."""
        self.removed += [x for x in ids if self.entries.pop(x, None)]
        self.problem = ""  # there may be room now

    def note(self, entry: Entry, link: dict[str, str], dragged: workspace.Dragged) -> None:
        """Record an entry's settings as they now are."""
        if (entry.link, entry.dragged) != (link, dragged) or not entry.changed:
            entry.link, entry.dragged = link, dragged
            entry.changed = max(time.time(), entry.changed + 0.001)
        loaded = [
            x for x in self.entries.values() if x.upload and x.stored == x.body and x is not entry
        ]
        for other in sorted(loaded, key=lambda x: -x.changed)[IN_MEMORY - 1 :]:
            other.upload = None

    def for_browser(self, wanted: str | None) -> Json:
        """All the entries, any networks that the browser lacks, and the id of one to send back."""
        entries = [x for x in self.entries.values() if x.changed and not x.is_too_large]
        lacking = (
            []
            if self.problem
            else [x for x in entries if x.upload and x.stored not in (x.body, GONE)]
        )
        return {
            "view": "keeper",
            "records": [x.record() for x in entries],
            "stored": {x.id: x.stored for x in entries},
            "bodies": {x.id: _packed(x.upload) for x in lacking if x.upload},
            "removed": self.removed,
            "problem": self.problem,
            "wanted": wanted,
        }

    def hear(self, message: Json, current: str) -> None:
        """Take in what the browser holds. Only what is open outlasts its removal in another tab."""
        self.is_listed, self.problem = True, str(message.get("problem") or "")
        if isinstance(sent := message.get("sent"), dict):
            self.arrived = str(sent["id"]), sent["text"]
        if "records" not in message:
            return
        listed = set()
        for record in message["records"]:
            with suppress(KeyError, TypeError, ValueError, AttributeError):  # from a later commdet
                listed.add(record["id"])
                self._take(record, current)
        for entry in [
            x for x in self.entries.values() if x.id not in listed and x.stored is not None
        ]:
            if entry.id == current:
                entry.stored = GONE
            else:
                del self.entries[entry.id]

    def _take(self, record: Json, current: str) -> None:
        theirs = Entry(
            str(record["id"]),
            str(record["title"]),
            {str(key): str(value) for key, value in record["link"].items()},
            workspace.checked_dragged(record["dragged"]),
            str(record["python"]),
            str(record["body"]),
            float(record["changed"]),
        )
        ours = self.entries.get(theirs.id)
        if ours is None or (theirs.changed > ours.changed and theirs.id != current):
            theirs.upload = ours.upload if ours and ours.body == theirs.body else None
            ours = theirs
        ours.stored = theirs.body
        if ours.id not in self.removed:
            self.entries[ours.id] = ours

    def read_arrival(self) -> None:
        """Read the network that the browser sent."""
        if self.arrived is None:
            return
        own, text = self.arrived
        if (entry := self.entries.get(own)) and not entry.is_here:
            entry.upload = waiting.work("Opening", 1e-6 * len(text or ""), _unpacked, text)
        self.arrived = None


@remembered
def _packed(upload: Upload) -> str:
    net = upload.network
    positions = compute.positions(net, upload) if can_draw(net) else upload.positions
    text = workspace.write(workspace.Workspace(net, {}, positions))
    return base64.b64encode(gzip.compress(text.encode(errors="replace"), 1)).decode()


def _unpacked(text: str | None) -> Upload:
    try:
        file = File("kept.commdet.json.gz", base64.b64decode(text or ""))
    except ValueError:
        raise InputError("The browser's copy of this network is damaged.") from None
    return Upload.read(Attempt((file,)))
