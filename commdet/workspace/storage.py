"""This tab's side of the browser's storage. app/internals/keeper.js is the other side.

A record has a clock, which counts each tab's writes to it. The browser takes a record only if its
clock shows that the writer has seen the stored one. Otherwise it reports what it has, and the tab
merges that first. So no tab can write over another's work.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

Clock = Mapping[str, int]
Record = dict[str, Any]
"""Any JSON with an `id` and a `clock`. Its `uploads` name the networks that it needs."""


def covers(ours: Clock, theirs: Clock) -> bool:
    """Whether one clock has seen every write that another has."""
    return all(ours.get(tab, 0) >= writes for tab, writes in theirs.items())


def clock_of(record: Record) -> Clock:
    """Records of the release ba36369 have none."""
    clock: Clock = record.get("clock", {})
    return clock


@dataclass
class Storage:
    """The newest records that this tab knows of, and what the browser has confirmed."""

    records: dict[str, Record] = field(default_factory=dict)
    confirmed: dict[str, Clock] = field(default_factory=dict)
    bodies: set[str] = field(default_factory=set)
    """The keys of the networks that the browser has."""
    removed: set[str] = field(default_factory=set)
    is_listed: bool = False
    """Whether the browser has said what it holds."""
    problem: str = ""
    """Why the browser cannot store anything: "full" or "blocked"."""
    arrived: dict[str, str] = field(default_factory=dict)
    """Networks that the browser has sent, and that are yet to be read."""
    _tab: str = field(default_factory=lambda: secrets.token_hex(3))
    _writes: int = 0

    def put(self, id: str, content: Mapping[str, Any]) -> Clock:
        """Write a record, as the successor of the one that this tab has."""
        self._writes += 1
        clock = {**clock_of(self.records.get(id, {})), self._tab: self._writes}
        self.records[id] = {**content, "id": id, "clock": clock}
        self.removed.discard(id)
        return clock

    def holds(self, id: str) -> bool:
        """Whether the browser has confirmed the newest version of a record."""
        return self.confirmed.get(id) == clock_of(self.records.get(id, {}))

    def remove(self, id: str) -> Record | None:
        """Take a record away, and return it."""
        self.removed.add(id)
        self.confirmed.pop(id, None)
        self.problem = "" if self.problem == "full" else self.problem  # there may be room now
        return self.records.pop(id, None)

    def restore(self, record: Record) -> None:
        """Put back what `remove` returned."""
        self.records[record["id"]] = record
        self.removed.discard(record["id"])

    def message(self, bodies: Mapping[str, str], wanted: str | None) -> dict[str, Any]:
        """What to tell the browser. `wanted` asks for a network by key, or with "" for the list."""
        return {
            "writes": [x for id, x in self.records.items() if not self.holds(id)],
            "confirmed": self.confirmed,
            "bodies": bodies,
            "removed": sorted(self.removed),
            "problem": self.problem,
            "wanted": wanted,
        }

    def hear(self, report: Mapping[str, Any]) -> tuple[list[Record], list[str]]:
        """Take in a report. Returns what other tabs have written, and the ids that they removed."""
        self.is_listed, self.problem = True, str(report.get("problem") or "")
        if "records" not in report:
            return [], []
        self.arrived |= report.get("sent", {})
        self.bodies = set(report["bodies"])
        held = {x["id"]: x for x in report["records"]}
        self.removed &= held.keys()
        held = {id: x for id, x in held.items() if id not in self.removed}
        gone = [id for id in self.confirmed if id not in held]
        newer = [
            x
            for id, x in held.items()
            if id not in self.records or not covers(clock_of(self.records[id]), clock_of(x))
        ]
        self.records = {id: x for id, x in self.records.items() if id not in gone}
        self.records |= {x["id"]: x for x in newer}
        self.confirmed = {id: clock_of(x) for id, x in held.items()}
        return newer, gone
