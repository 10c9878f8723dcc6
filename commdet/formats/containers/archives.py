"""Unpacking compressed files, never further than the size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from commdet.core.errors import InputError
from commdet.formats.containers import ucinet
from commdet.formats.files import File
from commdet.formats.limits import MAX_BYTES, check_bytes
from commdet.formats.readers import foreign

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_STREAMS = {b"\x1f\x8b": gzip, b"BZh91AY": bz2, b"\xfd7zXZ\x00": lzma}
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_CLUTTER = re.compile(
    r"(\.|readme|licen|citation|thumbs\.db|gprops\.csv|meta\.).*"
    r"|.*\.(html?|md|pdf|docx?|png|jpe?g|gif|svg|bib|py|r|m)"
)
_MOST_WRAPPINGS = 3
_MOST_MEMBERS = 200


def unpacked(file: File) -> list[File]:
    """The files inside a gzip, bzip2, xz, zip or tar file. Anything else stays as it is."""
    files = [file]
    for _ in range(_MOST_WRAPPINGS + 1):
        if not any(map(_is_wrapped, files)):
            return ucinet.joined(files)
        inner: list[File] = []
        for outer in files:
            inner += _inside(outer) if _is_wrapped(outer) else [outer]
            check_bytes(sum(len(x.data) for x in inner))
            _check_members(len(inner))
        files = inner
    raise InputError("The file is an archive within an archive, many times over. Unpack it first.")


def is_zip(data: bytes) -> bool:
    """Whether this is a zip, as newer workbooks are too."""
    return data.startswith(_ZIP)


def is_packed(file: File) -> bool:
    """Whether a file is compressed in any way."""
    return file.data.startswith((*_ZIP, *_STREAMS))


def is_workbook(file: File) -> bool:
    """Whether this is a spreadsheet from Excel, old or new, or from LibreOffice."""
    if is_zip(file.data):
        return not {"xl/workbook.xml", "content.xml"}.isdisjoint(Archive(file.data).names)
    return file.data.startswith(_OLD_EXCEL)


def _is_wrapped(file: File) -> bool:
    return (is_packed(file) or file.data[257:263] in (b"ustar\0", b"ustar ")) and not is_workbook(
        file
    )


def _inside(file: File) -> list[File]:
    for magic, module in _STREAMS.items():
        if file.data.startswith(magic):
            with _undamaged(), module.open(io.BytesIO(file.data)) as stream:
                return [
                    File(
                        str(PurePosixPath(file.name or "x").with_suffix("")),
                        stream.read(MAX_BYTES + 1),
                    )
                ]
    if is_zip(file.data):
        archive = Archive(file.data)
        foreign.check_archive(archive.names)
        return [File(name, archive.read(name)) for name in _wanted(archive.names)]
    with _undamaged(), tarfile.open(fileobj=io.BytesIO(file.data), mode="r:") as tar:
        members = {member.name: member for member in tar if member.isfile()}
        check_bytes(sum(member.size for member in members.values()))
        streams = {name: tar.extractfile(members[name]) for name in _wanted(list(members))}
        return [File(name, stream.read()) for name, stream in streams.items() if stream]


def _wanted(paths: list[str]) -> list[str]:
    """The files of an archive but for those that only tell about it."""
    wanted = [
        path
        for path in paths
        if not path.endswith("/")
        and not path.startswith("__MACOSX")
        and not _CLUTTER.fullmatch(PurePosixPath(path).name.lower())
    ]
    if not wanted:
        raise InputError("The archive holds no file that could be a network.")
    _check_members(len(wanted))
    return wanted


def _check_members(number: int) -> None:
    if number > _MOST_MEMBERS:
        raise InputError(f"The archive holds over {_MOST_MEMBERS} files. Unpack the one you need.")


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


@contextmanager
def _undamaged() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (
        *(zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError, EOFError, OSError),
        *(KeyError, ValueError, RuntimeError, OverflowError),
    ) as error:
        locked = "encrypted" in str(error)
        cause = "is locked by a password" if locked else "is damaged or cut short"
        raise InputError(f"The compressed file {cause}. Unpack it, or fetch it again.") from None
