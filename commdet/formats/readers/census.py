"""Counting what a text holds, in little time and memory, so that too much is refused unparsed."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from commdet.core.errors import InputError
from commdet.formats.limits import (
    MAX_DEPTH,
    MAX_EDGES,
    MAX_NODES,
    MAX_VALUES,
    check_depth,
    check_size,
)

MAX_PARTS = 4 * MAX_EDGES
"""Elements of XML, or lists of GML. The most edges may each have three inside them."""
_CHUNK = 1 << 16
_NOT_JSON_MARKS = bytes(set(range(256)) - set(b'"[]{},:'))
_BYTES = np.zeros(256, np.int64)
_BYTES[list(b'{[",:')] = 184, 80, 28, 24, -56
"""What each mark of JSON costs once it is parsed. A key before a colon is shared, and so free."""
_MOST_BYTES = 750_000_000
_REMEDY = "Keep only the attributes and the part of the network that you need."


def check_values(values: int) -> None:
    """Refuse more values than any network within the limits has."""
    if values > MAX_VALUES:
        raise InputError(f"The file has more than the limit of {MAX_VALUES:,} values. {_REMEDY}")


def check_parts(parts: int, kind: str) -> None:
    """Refuse more elements or brackets than any network within the limits has."""
    if parts > MAX_PARTS:
        raise InputError(f"The file has more than the limit of {MAX_PARTS:,} {kind}. {_REMEDY}")


def words(text: str, separators: str = "", initials: str = "") -> int:
    """How many words stand between spaces and the given marks, perhaps only with some initials."""
    is_gap = np.arange(256) <= ord(" ")
    is_gap[list(separators.encode())] = True
    begins = np.isin(np.arange(256), list(initials.encode())) if initials else ~is_gap
    total = 0
    for chunk in _chunks(b" " + text.encode(errors="replace"), overlap=1):
        total += int(np.count_nonzero(is_gap[chunk[:-1]] & begins[chunk[1:]]))
    return total


def check_matrices(text: str, layers: int = 1) -> None:
    """Refuse matrices with too many cells above 0, even if each edge has two of them."""
    check_size(edges=(words(text, ",", "123456789") // layers - 2 * MAX_NODES) // 2)


def check_json(text: str) -> None:
    """Refuse JSON that is too deep or too large. What is inside its strings does not count."""
    unescaped = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    lengths = np.zeros(MAX_DEPTH + 1, np.int64)  # of the list that is open at each depth, at least
    depth = in_string = cost = 0
    for chunk in _chunks(unescaped.translate(None, _NOT_JSON_MARKS)):
        is_quote = chunk == ord('"')
        inside = (np.cumsum(is_quote) + in_string) % 2
        marks, in_string = chunk[~is_quote & (inside == 0)], inside[-1]
        cost += int(_BYTES[marks].sum() + _BYTES[ord('"')] * is_quote.sum())
        marks = marks[marks != ord(":")]
        if not len(marks):
            continue
        commas, opens = marks == ord(","), (marks == ord("[")) | (marks == ord("{"))
        depths = depth + np.cumsum(2 * opens + commas - 1)
        check_depth(int(depths.max()))
        depth, outer = depths[-1], depths.min()
        if outer < 0:  # it is damaged, and the parser says where
            return
        lengths[outer] += np.count_nonzero(commas & (depths == outer))
        lengths[outer + 1 :] = 0
        if lengths[outer] >= MAX_EDGES:
            raise InputError(
                f"The JSON has a list of more than {MAX_EDGES:,} items, and the limit is "
                f"{MAX_NODES:,} nodes and {MAX_EDGES:,} edges. Take a part of the network."
            )
        if cost > _MOST_BYTES:
            raise InputError(
                "The JSON holds too many values to read within the limit of 1 GB of memory. "
                f"{_REMEDY} A CSV file takes less."
            )


def _chunks(data: bytes, overlap: int = 0) -> Iterator[NDArray[np.uint8]]:
    codes = np.frombuffer(data, np.uint8)
    return (codes[at : at + _CHUNK + overlap] for at in range(0, len(codes), _CHUNK))
