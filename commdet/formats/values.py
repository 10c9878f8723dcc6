"""What the text in a cell means: an id, a number, a weight."""

import json
import math
import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from commdet.core.arrays import Floats
from commdet.core.errors import InputError, quoted
from commdet.core.phrases import count, listing

_NUMBER = re.compile(r"[-+−]?(?:[0-9][0-9.,]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,37}")
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ",."}
_PLAIN_FLOAT = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,2})?")
_LIST_ITEM = re.compile(
    r""" "(?:[^"\\\x00-\x1f]|\\["\\nrt])*+" | '[^']*+' | -?[0-9][0-9.]* """, re.VERBOSE
)
_FORMULA = re.compile(r"'*\s*[=+@-]")
_GAPS = re.compile(r"(?<=\d)[ \u00a0\u202f'’](?=\d{3}(?!\d))")


class WeightError(InputError):
    """The weights cannot be used, but the network can be read without them."""


_REMEDY = "Mend the file, or load it without weights (weight=False)."


def is_number(text: str) -> bool:
    """Whether text looks like a number, with either decimal mark."""
    return _NUMBER.fullmatch(text) is not None


def plain(name: str) -> str:
    """A column name without case, spaces or punctuation: 'Node 1' and 'node_1' are the same."""
    return re.sub(r"[\W_]+", "", name.casefold())


def size(text: str, what: str) -> int:
    """A count that a file's header states."""
    if not re.fullmatch("[0-9]{1,300}", text):
        raise InputError(f"The file gives {quoted(text)} as its number of {what}.")
    return int(text)


def guarded(text: str) -> str:
    """Text for a CSV cell, behind an apostrophe if a spreadsheet would run it as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _PLAIN_FLOAT.fullmatch(text) else text


def unguarded(cell: str) -> str:
    """The text that `guarded` turned into this cell."""
    return cell[1:] if cell[:1] == "'" and guarded(cell[1:]) == cell else cell


def typed_ids(ids: Sequence[str]) -> Sequence[Hashable]:
    """Ints if every id is a plain integer, and otherwise the text as typed."""
    return list(map(int, ids)) if all(map(_PLAIN_INTEGER.fullmatch, ids)) else ids


def folded(text: str) -> str:
    """Text without the differences that people do not notice."""
    return unicodedata.normalize("NFKC", text).casefold().rstrip(".")


def doubts_about(ids: Sequence[str]) -> list[str]:
    """Sentences on ids that are probably slips of the hand. They stay as typed all the same."""
    words = [text for text in ids if not _PLAIN_INTEGER.fullmatch(text)]
    if not words:
        return []
    if len(words) <= 3 and len(ids) >= 5 * len(words):
        return [f"All ids are whole numbers except {listing(map(quoted, words))}."]
    return look_alikes(ids, "nodes")


def look_alikes(names: Iterable[str], kind: str) -> list[str]:
    """A sentence on the first two names that differ only slightly, if any do."""
    first: dict[str, str] = {}
    for text in names:
        if (twin := first.setdefault(folded(text), text)) != text:
            return [f"These look alike but are different {kind}: {quoted(twin)}, {quoted(text)}."]
    return []


def typed_column(values: Sequence[Any], holds_groups: bool) -> list[Any]:
    """An attribute's values: None for blanks, numbers if all are, and lists where they are spelt.

    A list is spelt `["a", "b"]` anywhere, and in a column of groups also `a|b`, `a;b` or `1,2`.
    """
    values = [
        _as_list(value, holds_groups) if isinstance(value, str) else value for value in values
    ]
    values = [None if value == "" or value != value else value for value in values]
    items = {
        item if isinstance(item, str) else None
        for value in values
        for item in (value if isinstance(value, list) else [value])
        if item is not None
    }
    for kind, pattern in ((int, _PLAIN_INTEGER), (float, _PLAIN_FLOAT)):
        if all(item is not None and pattern.fullmatch(item) for item in items):
            return [_converted(value, kind) for value in values]
    return values


def _as_list(text: str, holds_groups: bool) -> Any:
    if text[:1] == "[" and text[-1:] == "]":
        items = _LIST_ITEM.findall(text)
        if not _LIST_ITEM.sub("", text).strip("[], "):
            return [json.loads(x) if x[0] == '"' else x.strip("'") for x in items]
    if holds_groups and (re.search("[|;]", text) or re.fullmatch(r"\d+(?:[, ] ?\d+)+", text)):
        parts = re.split("[|;]" if re.search("[|;]", text) else "[, ]", text)
        return [part.strip() for part in parts if part.strip()]
    return text


def _converted(value: Any, kind: type) -> Any:
    if isinstance(value, list):
        return [_converted(item, kind) for item in value]
    return None if value is None else kind(value)


def weights(
    cells: Sequence[Any], where: Callable[[int], str], decimal: str | None, notes: list[str]
) -> Floats:
    """Checked weights from text or numbers. One that is left out counts as 1."""
    try:
        if decimal == ",":
            raise ValueError
        values = np.fromiter(map(float, cells), np.float64, len(cells))
    except (TypeError, ValueError, OverflowError):
        mark = decimal or _decimal_mark(cells, where)
        values = np.array([_number(cell, mark) for cell in cells])
        if blank := sum(cell is None or cell == "" for cell in cells):
            notes.append(f"{count(blank, 'edge has', 'edges have')} no weight, which counts as 1.")
    wrong = np.flatnonzero(~((values >= 0) & (values <= 1e100)))
    if len(wrong):
        i = int(wrong[0])
        fault = "negative" if values[i] < 0 else "too large" if values[i] > 0 else "not a number"
        fault = "not finite" if math.isinf(values[i]) else fault
        others = f" So {'is' if len(wrong) == 2 else 'are'} {count(len(wrong) - 1, 'other')}."
        alike = len(wrong) > 1 and bool((np.sign(values[wrong]) == np.sign(values[i])).all())
        shown = quoted(cells[i].item() if isinstance(cells[i], np.generic) else cells[i])
        raise WeightError(f"The weight {shown} {where(i)} is {fault}.{others * alike} {_REMEDY}")
    if len(values) and not values.any():
        raise WeightError(f"Every weight is 0, from the first {where(0)}. {_REMEDY}")
    return values


def _number(cell: Any, decimal: str) -> float:
    if cell is None or cell == "":
        return 1.0
    if isinstance(cell, str):
        thousands = "." if decimal == "," else ","
        whole, mark, fraction = _GAPS.sub("", cell).replace("−", "-").partition(decimal)
        if _GROUPED[thousands].fullmatch(whole):
            whole = whole.replace(thousands, "")
        cell = f"{whole}{'.' if mark else ''}{fraction}"
    try:
        return float(cell)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _decimal_mark(cells: Sequence[Any], where: Callable[[int], str]) -> str:
    """The decimal mark that some cell gives away. '1,234' alone could be read either way."""
    doubtful = None
    for i, cell in enumerate(cells):
        text = _GAPS.sub("", cell) if isinstance(cell, str) else ""
        if not is_number(text) or (last := max(text.rfind(","), text.rfind("."))) < 0:
            continue
        mark = text[last]
        if not _GROUPED[mark].fullmatch(text):
            return mark
        if text.count(mark) > 1:
            return "." if mark == "," else ","
        if mark == "," and doubtful is None:
            doubtful = i
    if doubtful is None:
        return "."
    raise InputError(
        f"The weight {quoted(cells[doubtful])} {where(doubtful)} could have a decimal comma or a "
        "comma between thousands. Set the decimal mark (decimal=',' or decimal='.')."
    )
