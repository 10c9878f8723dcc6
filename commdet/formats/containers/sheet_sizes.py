"""How much memory a sheet would take, found from its XML before calamine takes that memory.

calamine fills the whole rectangle around a sheet's cells, and copies a shared text for each use.
"""

import re
from collections import Counter
from collections.abc import Sequence

from commdet.core.errors import InputError
from commdet.formats.limits import MAX_BLANKS, MAX_BYTES, MAX_CELLS
from commdet.formats.readers.xml_events import events

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The first and the last row and column of merged cells, counting from 0."""

_FILLED = re.compile(rb"""<(?:\w+:)?c\b[^<>]*?\br=["']([A-Za-z]+)([0-9]+)["'][^<>]*(?<!/)>""")
_TEXT = re.compile(rb"<(?:\w+:)?si\b")
_TEXT_USED = re.compile(rb"""\bt=["']s["'][^<>]*>\s*<(?:\w+:)?v>\s*([0-9]{1,9})""")


def text_lengths(shared: bytes) -> list[int]:
    """About how long each of an .xlsx's shared texts is."""
    return [len(part) - len(b"><t></t></si>") for part in _TEXT.split(shared)[1:]]


def check_xlsx(sheet: bytes, lengths: Sequence[int]) -> None:
    """Refuse a sheet whose cells lie too far apart, or repeat too much text."""
    filled, lowest, widest = 0, (0, b""), (0, b"", 0)
    for cell in _FILLED.finditer(sheet):
        letters, row = cell[1].upper()[:8], int(cell[2][:12])
        filled += 1
        lowest, widest = max(lowest, (row, letters)), max(widest, (len(letters), letters, row))
    width = sum((x - 64) * 26**i for i, x in enumerate(reversed(widest[1])))
    far = (lowest[1], lowest[0]) if lowest[0] > width else widest[1:]
    _check_span(lowest[0] * width, filled, f"the cell {far[0].decode()}{far[1]}")
    if filled * max(lengths, default=0) > MAX_BYTES:
        used = Counter(int(found[1]) for found in _TEXT_USED.finditer(sheet))
        check_text(sum(lengths[i] * times for i, times in used.items() if i < len(lengths)))


def check_ods(content: bytes) -> list[list[Merge]]:
    """The same for all sheets of an .ods together. Returns the merged cells of each sheet."""
    merges: list[list[Merge]] = []
    span = row = rows = column = height = width = filled = copies = text = 0
    for opens, tag, said, _, inside in events(content):
        if not opens:
            text += copies * len(inside) if tag in ("p", "span", "a") else 0
            continue
        times = _number(said, "-repeated")
        if tag == "table":
            span, row, height, width = span + height * width, 0, 0, 0
            merges.append([])
        elif tag == "table-row":
            row, rows, column = row + times, times, 0
        elif tag.endswith("table-cell"):
            last = (
                row - 2 + _number(said, "rows-spanned"),
                column - 1 + _number(said, "columns-spanned"),
            )
            if merges and last != (row - 1, column):
                merges[-1].append(((row - 1, column), last))
            column, copies = column + times, rows * times
            if any(key.endswith(("value-type", "formula")) for key in said):
                height, width, filled = row, max(width, column), filled + 1
                text += copies * sum(len(x) for key, x in said.items() if key.endswith("-value"))
    _check_span(span + height * width, filled, f"row {height:,}")
    check_text(text)
    return merges


def _number(said: dict[str, str], ending: str) -> int:
    text = next((x for key, x in said.items() if key.endswith(ending)), "1")
    return int(text[:12]) if text.isdecimal() else 1


def _check_span(span: int, filled: int, far: str) -> None:
    if span > MAX_CELLS or span - filled > MAX_BLANKS:
        limit = f"{MAX_CELLS:,} cells" if span > MAX_CELLS else f"{MAX_BLANKS:,} empty cells"
        raise InputError(
            f"The sheet spans more than {limit}, since it reaches to {far}. Delete what lies "
            "outside the table."
        )


def check_text(length: int) -> None:
    """Refuse a sheet whose cells have more text than a file may."""
    if length > MAX_BYTES:
        raise InputError(
            f"The cells of the sheet have more than the limit of {MAX_BYTES // 2**20} MB of text. "
            "Delete the columns of long text that the network does not need."
        )
