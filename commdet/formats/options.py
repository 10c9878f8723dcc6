"""The corrections that a user can make to how a file is read."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Options:
    """None always means: work it out from the content. `read` describes each."""

    directed: bool | None = None
    weight: str | int | bool | None = None
    source: str | int | None = None
    target: str | int | None = None
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
