"""Unpacking compressed files, never further than the size limit."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from commdet.core.errors import InputError, quoted
from commdet.core.phrases import listing
from commdet.formats.files import File
from commdet.formats.limits import MAX_BYTES, check_bytes

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_STREAMS = {b"\x1f\x8b": gzip, b"BZh91AY": bz2, b"\xfd7zXZ\x00": lzma}
_MOST_WRAPPINGS = 3


def unpacked(file: File) -> File:
    """The file inside a gzip, bzip2, xz or zip file. A workbook or anything else stays as it is."""
    for _ in range(_MOST_WRAPPINGS + 1):
        module = next((m for magic, m in _STREAMS.items() if file.data.startswith(magic)), None)
        if module is not None:
            with _undamaged(), module.open(io.BytesIO(file.data)) as stream:
                file = File(PurePosixPath(file.name).stem, stream.read(MAX_BYTES + 1))
            check_bytes(len(file.data))
        elif file.data.startswith(_ZIP) and not is_workbook(file):
            file = _only_member(Archive(file.data))
        else:
            return file
    raise InputError("The file is an archive within an archive, many times over. Unpack it first.")


def is_packed(file: File) -> bool:
    """Whether a file is compressed in any way."""
    return file.data.startswith((*_ZIP, *_STREAMS))


def is_workbook(file: File) -> bool:
    """Whether this is an Excel workbook, which is a zip of XML files."""
    return file.data.startswith(_ZIP) and "xl/workbook.xml" in Archive(file.data).names


class Archive:
    """A zip whose members, taken together, may not pass the size limit."""

    def __init__(self, data: bytes) -> None:
        with _undamaged():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.names = self._zip.namelist()
        self._taken = 0

    def read(self, name: str) -> bytes:
        """One member."""
        with _undamaged():
            self._taken += self._zip.getinfo(name).file_size
            check_bytes(self._taken)
            with self._zip.open(name) as stream:
                return stream.read(self._zip.getinfo(name).file_size + 1)


def _only_member(archive: Archive) -> File:
    if "mimetype" in archive.names:
        raise InputError("This is an OpenDocument file. Save the sheet as .xlsx or CSV.")
    names = [name for name in archive.names if not name.endswith("/") and not _is_clutter(name)]
    if len(names) != 1:
        found = f"{len(names)} files: {listing(map(quoted, names))}" if names else "no file"
        raise InputError(f"The zip holds {found}. Unpack it, or zip the network's file alone.")
    return File(PurePosixPath(names[0]).name, archive.read(names[0]))


def _is_clutter(path: str) -> bool:
    name = PurePosixPath(path).name.lower()
    return path.startswith("__MACOSX") or name.startswith((".", "readme", "licen", "thumbs.db"))


@contextmanager
def _undamaged() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (
        *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError),
        *(KeyError, ValueError, RuntimeError, OverflowError),
    ) as error:
        locked = "encrypted" in str(error)
        cause = "is locked by a password" if locked else "is damaged or cut short"
        raise InputError(f"The compressed file {cause}. Unpack it, or fetch it again.") from None
