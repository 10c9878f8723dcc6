"""A process that ends together with every process that it has started.

This file imports nothing of commdet's, because a guard runs it as a script.
"""

import os
import signal
import subprocess
import sys
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

_GUARD = 'read line; exec "$0" -I -S "$1"'
"""A shell that waits for its input to close, which happens however its parent dies."""


class ProcessTree(subprocess.Popen[bytes]):
    """`kill` ends its descendants too. Except on Windows, so does the death of its parent.

    It joins a process group that is led by a guard. The group stays in the parent's session,
    since Linux compares niceness only within one. Ctrl+C reaches the parent alone.
    """

    def __init__(self, command: list[str], **options: Any) -> None:
        self._guard: subprocess.Popen[bytes] | None = None
        if sys.platform != "win32":
            self._guard = subprocess.Popen(
                ["/bin/sh", "-c", _GUARD, sys.executable, __file__],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                process_group=0,
            )
            options["process_group"] = self._guard.pid
        try:
            super().__init__(command, **options)
        except OSError:
            self._end_the_group()
            raise

    def kill(self) -> None:
        """End them all. Calling it again does no harm."""
        if sys.platform == "win32" and self.poll() is None:
            with suppress(OSError):
                command = ["taskkill", "/F", "/T", "/PID", str(self.pid)]
                subprocess.run(command, capture_output=True, check=False)
        self._end_the_group()
        super().kill()

    def _end_the_group(self) -> None:
        guard, self._guard = self._guard, None
        if guard is not None:
            _end_group(guard.pid)  # no other group can have this number until the guard is reaped
            guard.communicate()


def _end_group(group: int) -> None:
    """End a group, after the groups that its descendants have founded."""
    if sys.platform != "win32":
        for each in (*_founded_from(group), group):
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(each, signal.SIGKILL)


def _founded_from(group: int) -> list[int]:
    """The groups led by descendants of this group's members. Only Linux lists them in /proc."""
    children, group_of = defaultdict(list), {}
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError, ValueError):  # it has just ended
            _, parent, its_group, *_ = (folder / "stat").read_bytes().rpartition(b")")[2].split()
            children[int(parent)].append(pid := int(folder.name))
            group_of[pid] = int(its_group)
    family = [pid for pid in group_of if group_of[pid] == group]
    for pid in family:
        family.extend(children.pop(pid, []))
    return [pid for pid in family if group_of[pid] == pid != group]


if __name__ == "__main__":
    _end_group(os.getpid())
