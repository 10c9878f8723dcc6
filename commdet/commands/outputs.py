"""Writing a command's output."""

import os
import shutil
import sys
from pathlib import Path

from commdet.core.errors import InputError, quoted


def check_writable(path: str | None) -> None:
    """Refuse a hopeless destination before the work is done."""
    if path is not None and (Path(path).is_dir() or not Path(path).parent.is_dir()):
        cause = "it is a folder" if Path(path).is_dir() else "its folder does not exist"
        raise InputError(f"Cannot write {quoted(path, 200)}: {cause}.")


def write(content: str | bytes, path: str | None) -> None:
    """To standard output, or to a file that is replaced only once the new one is complete."""
    if path is None:
        if isinstance(content, str):
            sys.stdout.write(content)
        else:
            sys.stdout.flush()
            sys.stdout.buffer.write(content)
        return
    if isinstance(content, str):
        # Excel takes a CSV for UTF-8 only if it begins with a byte-order mark.
        for_excel = path.lower().endswith(".csv") and not content.isascii()
        content = content.encode("utf-8-sig" if for_excel else "utf-8")
    target = Path(path).resolve()
    partial = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(path, 200)}: {error.strerror}.") from None
    finally:
        partial.unlink(missing_ok=True)
