"""UCINET's own data sets, which are two files: NAME.##h has the labels and NAME.##d the numbers."""

import csv
import io
import struct
from collections.abc import Iterator, Sequence

import numpy as np

from commdet.core.errors import InputError
from commdet.formats.files import File
from commdet.formats.limits import check_size

_MARK, _LATER_MARK = b"\x05DATE:", b"\x05V640"
_TYPES = {1: "u1", 2: "u1", 3: "i1", 4: "<u2", 5: "<i2", 6: "<i4", 7: "<f4", 9: "<f8"}
_MISSING = 1e37
_EXPORT = "In UCINET, use Data > Export > DL, and open that file."


def is_part(file: File) -> bool:
    """Whether this is either file of a data set."""
    return file.data.startswith((_MARK, _LATER_MARK)) or file.name.lower().endswith(
        (".##h", ".##d")
    )


def check_whole(file: File) -> None:
    """Refuse half of a data set."""
    if is_part(file):
        raise InputError(
            "This is half of a UCINET data set. Give its ##h and ##d files together, or in one "
            f"zip. Or else: {_EXPORT}"
        )


def joined(files: Sequence[File]) -> list[File]:
    """The files, with the two of each data set replaced by a CSV for each of its matrices."""
    by_name = {file.name.lower(): file for file in files}
    found: list[File] = []
    for file in files:
        stem, kind = file.name[:-1].lower(), file.name[-4:].lower()
        if kind == ".##h" and f"{stem}d" in by_name:
            found += _tables(file, by_name[f"{stem}d"])
        elif kind != ".##d" or f"{stem}h" not in by_name:
            found.append(file)
    return found


def _tables(header: File, data: File) -> Iterator[File]:
    name = header.name[:-4]
    try:
        values, (across, down, levels) = _parsed(io.BytesIO(header.data), data.data)
    except (struct.error, KeyError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        cause = "is damaged, or is of a version that is not read"
        raise InputError(f"The UCINET data set {name} {cause}. {_EXPORT}") from None
    for level, matrix in zip(levels, values, strict=True):
        writer = csv.writer(text := io.StringIO())
        writer.writerow(["", *across])
        for label, row in zip(down, matrix, strict=True):
            writer.writerow([label, *(f"{x:.7g}" if x < _MISSING else "NA" for x in row.tolist())])
        title = f"{name} {level}" if levels[1:] else name
        yield File(f"{title} (UCINET)", text.getvalue().encode())


def _parsed(header: io.BytesIO, data: bytes) -> tuple[np.ndarray, list[list[str]]]:
    """The matrices, and the labels of their columns, their rows and themselves."""

    def take(layout: str) -> tuple[int, ...]:
        return struct.unpack(f"<{layout}", header.read(struct.calcsize(f"<{layout}")))

    def text(layout: str) -> str:
        return header.read(take(layout)[0]).decode("cp1252", errors="replace")

    if header.read(len(_MARK)) != _MARK:
        raise ValueError
    *_date, kind, dimensions = take("5HBH")
    if dimensions not in (2, 3):
        raise ValueError
    sizes = (*take(f"{dimensions}H"), 1)[:3]
    text("B")  # the title
    has_labels = (*take(f"{dimensions}B"), 0)[:3]
    values = np.frombuffer(data, _TYPES[kind]).reshape(sizes[::-1])
    if not values.size:
        raise ValueError
    check_size(edges=int(np.count_nonzero(values)) // 2)
    return values, [
        [(text("H") if is_labelled else "") or str(i + 1) for i in range(size)]
        for size, is_labelled in zip(sizes, has_labels, strict=True)
    ]
