"""The user's own networks: uploads, drawings, and samples that they have worked on.

The browser keeps each document as a record. The server has them only while the tab is open.
"""

import json
import secrets
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from commdet.core.errors import InputError
from commdet.workspace import links
from commdet.workspace.actions import Merge
from commdet.workspace.document import UPLOAD, Document
from commdet.workspace.history import History
from commdet.workspace.jobs import compute
from commdet.workspace.origins import origin_of, title_of
from commdet.workspace.packing import packed, unpacked
from commdet.workspace.storage import Clock, Record, Storage, clock_of, covers
from commdet.workspace.uploads import Upload, start

MOST_EDGES = 500_000
"""A larger network would take too long to send to the browser."""
IN_MEMORY = 3
"""The server lets go of any further uploads once the browser has them."""
MOST_VERSIONS = 50


class Awaited(InputError):
    """The browser has yet to send what the library has asked it for."""

    def __init__(self) -> None:
        super().__init__("Opening your network…")


@dataclass(eq=False)
class Entry:
    """A document that is open in this tab, or has been."""

    history: History
    id: str = field(default_factory=lambda: secrets.token_hex(5))
    is_kept: bool = False
    """Whether it is written to the browser. It is from the first piece of handiwork on."""
    came_from: str = ""
    """For what an old link showed, the id of the document as it is now."""
    was_removed: bool = False
    """Whether another tab removed it while it was open here."""
    versions: list[tuple[Clock, Document]] = field(default_factory=list)
    """What this tab has read and written. Another tab's record descends from one of them."""

    @property
    def own(self) -> str:
        """The id that goes in its link."""
        return self.id if self.is_kept and any(self.history.present.handiwork) else self.came_from


class Listing(NamedTuple):
    """What a record says about its document."""

    title: str
    """Empty if all its handiwork was undone."""
    fields: Mapping[str, str]
    uploads: Mapping[str, Mapping[str, str]]
    """The title and the Python of each reading that it has had, by key."""
    created: float
    changed: float

    @classmethod
    def of(cls, record: Record) -> "Listing":
        """A record of the release ba36369 has a link, and its one network is under its own id."""
        changed = float(record["changed"])
        if "fields" in record:
            fields, uploads = dict(record["fields"]), dict(record["uploads"])
            return cls(str(record["title"]), fields, uploads, float(record["created"]), changed)
        fields = {key: text for key, text in record["link"].items() if key != "own"}
        fields["dragged"], uploads = json.dumps(record["dragged"]), {}
        if record["body"]:
            fields["upload"] = record["id"]
            uploads[record["id"]] = {"title": record["title"], "python": record["python"]}
        return cls(str(record["title"]), fields, uploads, changed, changed)


@dataclass
class Library:
    """One tab's copy of the list."""

    storage: Storage = field(default_factory=Storage)
    entries: dict[str, Entry] = field(default_factory=dict)
    """The kept documents that this tab has opened."""
    uploads: dict[str, Upload] = field(default_factory=dict)
    """The networks that the server has, the one last used at the end."""
    wanted: str | None = None
    """The key of a network that the browser should send, or "" for its list alone."""

    def listings(self) -> dict[str, Listing]:
        """Every document, the oldest first."""
        return dict(sorted(self._readable(), key=lambda pair: pair[1].created))

    def _readable(self) -> Iterator[tuple[str, Listing]]:
        for id, record in self.storage.records.items():
            with suppress(KeyError, TypeError, ValueError, AttributeError):  # not a document
                yield id, Listing.of(record)

    def titles(self) -> dict[str, str]:
        """A different title for each document that has some work in it."""
        seen, titles = Counter[str](), {}
        for id, listing in self.listings().items():
            if title := listing.title:
                while (name := f"{title} ({seen[title] + 1})" if seen[title] else title) in seen:
                    seen[title] += 1
                seen[name], titles[id] = 1, name
        return titles

    def about(self, key: str) -> Mapping[str, str] | None:
        """The title and the Python of an upload that the browser has."""
        return next((x.uploads[key] for _, x in self._readable() if key in x.uploads), None)

    def open(self, id: str) -> Entry:
        """The document in a record."""
        if id not in self.entries:
            document = links.read(self.listings()[id].fields, self.nodes_of).document
            version = clock_of(self.storage.records[id]), document
            self.entries[id] = Entry(History.of(document), id, is_kept=True, versions=[version])
        return self.entries[id]

    def note(self, entry: Entry) -> None:
        """Write a kept document, if it has changed."""
        document = entry.history.present
        if not entry.is_kept or (entry.versions and entry.versions[-1][1] == document):
            return
        self.entries[entry.id], now = entry, time.time()
        old = self.listings().get(entry.id) or Listing("", {}, {}, now, now)
        uploads, upload = dict(old.uploads), self.uploads.get(document.upload)
        if upload is not None:
            uploads[upload.key] = {"title": upload.title, "python": upload.python}
        title = title_of(document, upload) if upload or not document.upload else old.title
        title = title if any(document.handiwork) else ""
        listing = Listing(title, links.write(document), uploads, old.created, now)
        version = self.storage.put(entry.id, listing._asdict()), document
        entry.versions = [*entry.versions[:1], *entry.versions[1:][-MOST_VERSIONS:], version]

    def hear(self, report: Mapping[str, Any], current: Entry) -> None:
        """Take in what the browser holds. Only what is open outlasts its removal in another tab."""
        newer, gone = self.storage.hear(report)
        for record in newer:
            if (entry := self.entries.get(record["id"])) and "fields" in record:
                clock, theirs = clock_of(record), links.read(record["fields"]).document
                shared = [document for ours, document in entry.versions if covers(clock, ours)]
                entry.history.take_in(Merge(shared[-1] if shared else entry.versions[0][1], theirs))
                entry.versions = [(clock, theirs)]
                self.note(entry)
        for id in gone:
            if entry := self.entries.pop(id, None):
                entry.is_kept, entry.was_removed, entry.versions = False, entry is current, []

    def upload_of(self, document: Document) -> Upload | None:
        """The reading of the user's files that a document is about, if any."""
        key, served, storage = document.upload, start().upload, self.storage
        if document.network != UPLOAD:
            return None
        upload = served if served and served.key == key else self.uploads.get(key)
        if upload is None:
            if key not in storage.bodies or (about := self.about(key)) is None:
                raise InputError("This browser no longer has that network. Open its file again.")
            if key not in storage.arrived:
                self.wanted = key
                raise Awaited
            self.wanted = None
            upload = unpacked(key, storage.arrived[key], about["title"], about["python"])
            del storage.arrived[key]
        self.use(upload)
        return upload

    def nodes_of(self, document: Document) -> tuple[str, ...]:
        """The ids of a document's network, with its edits made."""
        origin = origin_of(document, self.upload_of(document))
        return tuple(compute.edited(origin, document.edits)[0].by_text)

    def is_too_large(self, document: Document) -> bool:
        """Whether its network cannot be stored."""
        upload = self.uploads.get(document.upload)
        return upload is not None and upload.network.edge_count > MOST_EDGES

    def use(self, upload: Upload) -> None:
        """Hold an upload, and let go of older ones that the browser can send again."""
        self.uploads.pop(upload.key, None)
        self.uploads[upload.key] = upload
        for key in list(self.uploads)[:-IN_MEMORY]:
            if key in self.storage.bodies:
                del self.uploads[key]

    def message(self) -> dict[str, Any]:
        """What to tell the browser, with any networks that it lacks."""
        needed = {key for _, x in self._readable() for key in x.uploads} - self.storage.bodies
        bodies = {
            key: packed(upload)
            for key, upload in self.uploads.items()
            if key in needed and upload.network.edge_count <= MOST_EDGES
            if not self.storage.problem
        }
        return self.storage.message(bodies, self.wanted)

    def remove(self, ids: Sequence[str]) -> "Removal":
        """Forget some documents, here and in the browser."""
        titles = self.titles()
        records = list(filter(None, map(self.storage.remove, ids)))
        entries = [self.entries.pop(id) for id in ids if id in self.entries]
        return Removal([titles[id] for id in ids if id in titles], records, entries)

    def restore(self, removal: "Removal") -> None:
        """Undo a removal. Until its page closes, the browser holds the networks in memory."""
        for record in removal.records:
            self.storage.restore(record)
        self.entries |= {entry.id: entry for entry in removal.entries}


class Removal(NamedTuple):
    """What was removed at one stroke."""

    titles: list[str]
    records: list[Record]
    entries: list[Entry]
    was_open: Entry | None = None
