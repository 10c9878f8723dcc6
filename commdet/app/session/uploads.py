"""A user's own files, and what the app opens on. No Streamlit here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from commdet.core.arrays import Floats
from commdet.core.locations import LESSONS
from commdet.core.network import Network
from commdet.exports.script import call
from commdet.formats import Reading, understand
from commdet.formats.files import File
from commdet.formats.options import Options

UPLOAD = "upload"


class Attempt(NamedTuple):
    """Files with the corrections to read them by, whether or not that works."""

    files: Sequence[File]
    node_files: Sequence[File] = ()
    options: Options = Options()


@dataclass(frozen=True, eq=False)
class Upload:
    """Files that were read."""

    attempt: Attempt
    reading: Reading

    @classmethod
    def read(cls, attempt: Attempt) -> "Upload":
        """Read the files, or raise an InputError."""
        return cls(attempt, understand(*attempt))

    @property
    def network(self) -> Network:
        """The network in them."""
        return self.reading.network

    @property
    def positions(self) -> Floats | None:
        """Those that a workspace saved."""
        return self.reading.workspace.positions if self.reading.workspace else None

    @property
    def link(self) -> dict[str, str]:
        """The settings to open it with."""
        saved = self.reading.workspace.settings if self.reading.workspace else {}
        return {**saved, "network": UPLOAD}

    @property
    def python(self) -> str:
        """The call that reads the same network."""
        others = [file.name for file in (*self.attempt.files, *self.attempt.node_files)]
        others.remove(self.reading.file)
        nodes = {"nodes": others[0] if len(others) == 1 else others} if others else {}
        return call("commdet.read", self.reading.file, **nodes, **self.attempt.options.given())


class Start(NamedTuple):
    """What a new session has before its link is read."""

    upload: Upload | None = None
    link: Mapping[str, str] = {}
    lessons: Path = LESSONS


_start = [Start()]


def start_with(network: str | Upload) -> None:
    """Have every new session open on this sample or file."""
    if isinstance(network, str):
        _start[0] = start()._replace(link={"network": network})
    else:
        _start[0] = start()._replace(upload=network, link=network.link)


def teach_from(folder: Path) -> None:
    """Serve the lessons in this folder instead of commdet's own."""
    _start[0] = start()._replace(lessons=folder.resolve())


def start() -> Start:
    """What `start_with` and `teach_from` set."""
    return _start[0]
