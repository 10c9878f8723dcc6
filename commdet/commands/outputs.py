"""Writing a command's output."""

import sys
from pathlib import Path

from commdet.core.errors import InputError, quoted
from commdet.core.writing import write_file


def check_writable(path: str | None) -> None:
    """Refuse a hopeless destination before the work is done."""
    if path is not None and (Path(path).is_dir() or not Path(path).parent.is_dir()):
        cause = "it is a folder" if Path(path).is_dir() else "its folder does not exist"
        raise InputError(f"Cannot write {quoted(path, 200)}: {cause}.")


def write(text: str, path: str | None) -> None:
    """To standard output or to a file. Excel takes a CSV for UTF-8 only after a byte-order mark."""
    if path is None:
        sys.stdout.write(text)
    else:
        for_excel = path.lower().endswith(".csv") and not text.isascii()
        write_file(path, f"\ufeff{text}" if for_excel else text)
