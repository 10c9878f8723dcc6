"""Writing a file so that nothing is lost if that fails."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from commdet.core.errors import InputError, quoted


def write_file(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace a file only once the new one is complete."""
    target = Path(path).resolve()
    partial = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(
            content.encode(errors="replace") if isinstance(content, str) else content
        )
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(str(path), 200)}: {error.strerror}.") from None
    finally:
        with suppress(OSError):
            partial.unlink()
