"""What the text in the ties' other columns means."""

import json
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from commdet.core.ties import Column, as_column
from commdet.formats.values import is_missing

_WHOLE = r"(?:0|-?[1-9][0-9]{0,17})"
_FRACTION = r"[-+]?(?:(?:0|[1-9][0-9]{0,14})(?:MARK[0-9]*)?|MARK[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
_LIST = re.compile(r'\[(?:"(?:[^"\\]|\\[^u])*+"|[^][{}"])*+\]')
_SAMPLE = 1000


def typed(values: Sequence[Any], decimal: str | None = None) -> Column:
    """Numbers if all the text spells numbers, with a gap for a blank or NA. Other text stays.

    An array is taken to be typed already.

    >>> typed(["1", "NA", "3"]).tolist(), typed(["007", "", "8"]).tolist()
    ([1, None, 3], ['007', None, '8'])
    """
    if isinstance(values, np.ndarray):
        return values if values.dtype in (np.int64, np.float64) else as_column(values.tolist())
    kinds = set(map(type, values))
    if not kinds <= {str, type(None)}:
        return as_column(values)
    hardly_repeats = kinds == {str} and len(set(values[:_SAMPLE])) > _SAMPLE // 2
    if hardly_repeats and (found := _numbers(values, decimal)) is not None:
        return found

    meant: dict[str | None, Any] = {text: text or None for text in dict.fromkeys(values)}
    texts = [text for text in meant if text and not (len(text) < 12 and is_missing(text))]
    if texts and (found := _numbers(texts, decimal)) is not None:
        meant = dict.fromkeys(meant) | dict(zip(texts, found.tolist(), strict=True))
        return as_column(list(map(meant.__getitem__, values)))
    if texts and (lists := _lists(texts)) is not None:
        meant |= zip(texts, lists, strict=True)
    return np.fromiter(map(meant.__getitem__, values), object, len(values))


def _lists(texts: Sequence[str]) -> list[Any] | None:
    """Flat lists as JSON spells them, which is how GEXF and GraphML files are given them."""
    if not all(map(_LIST.fullmatch, texts)):
        return None
    try:
        return list(map(json.loads, texts))
    except ValueError:
        return None


def _numbers(texts: Sequence[str], decimal: str | None) -> Column | None:
    if all(map(re.compile(_WHOLE).fullmatch, texts)):
        return np.fromiter(map(int, texts), np.int64, len(texts))
    mark = decimal or "."
    if all(map(re.compile(_FRACTION.replace("MARK", re.escape(mark))).fullmatch, texts)):
        return np.fromiter((float(x.replace(mark, ".")) for x in texts), np.float64, len(texts))
    return None
