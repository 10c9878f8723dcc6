"""Which of the rows or cells that a file lists are ties, and how strong."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from commdet.core.arrays import Flags, Floats
from commdet.core.errors import quoted
from commdet.core.notes import Loss, Remedy
from commdet.core.phrases import count
from commdet.formats.options import Options
from commdet.formats.questions import Choice, ReadError
from commdet.formats.values import as_numbers, decimal_mark, is_missing

_WITHOUT_WEIGHTS = Choice("Load without weights", {"weight": False})
_WITHOUT_NEGATIVES = Choice("Leave out the negative ties", {"negative": "drop"})
_MOST = 1e100


def weigh(
    cells: Sequence[Any],
    where: Callable[[int], str],
    decimal: str | None,
    options: Options,
    notes: list[str],
) -> tuple[Floats, Flags]:
    """Each weight, and whether it is a tie. A 0 or NA is none, even if weights are not wanted."""
    wanted = options.weight is not False
    values = _parsed(cells, where, options.decimal or decimal, wanted)
    gaps = np.flatnonzero(np.isnan(values)).tolist()
    has_zeros = bool((values == 0).any())
    # Where some rows say 0, a blank is an answer left out. Elsewhere it is the usual weight.
    blank = [i for i in gaps if cells[i] is None or (cells[i] == "" and not has_zeros)]
    values[[i for i in gaps if cells[i] == "" or is_missing(str(cells[i]))]] = 0
    values[blank] = 1
    if blank and wanted:
        notes.append(f"{count(len(blank), 'edge has', 'edges have')} no weight, which counts as 1.")
    if not values.any():
        if wanted:
            cause = f"Every weight is 0 or NA, from the first {where(0)}."
            raise ReadError(cause, [_WITHOUT_WEIGHTS])
        return values, np.ones(len(values), bool)

    if wanted and len(wrong := np.flatnonzero(~(np.abs(values) <= _MOST))):
        i = int(wrong[0])
        fault = "not finite" if np.isinf(values[i]) else "too large"
        fault = "not a number" if np.isnan(values[i]) else fault
        raise ReadError(f"The weight {quoted(cells[i])} {where(i)} is {fault}.", [_WITHOUT_WEIGHTS])
    is_tie, negative = values != 0, np.flatnonzero(values < 0)
    if zeros := int((~is_tie).sum()):
        notes.append(f"Left out {count(zeros, 'pair')} with 0 or NA, which is no tie.")
    if len(negative) and options.negative == "drop":
        is_tie[negative] = False
        left = f"Left out {count(len(negative), 'negative value')}."
        notes.append(Loss(left, (), len(negative) / len(values)))
    elif len(negative) and wanted:
        i = int(negative[0])
        raise ReadError(
            f"The weight {quoted(cells[i])} {where(i)} is negative ({len(negative):,} in all). "
            "A dislike or a negative correlation does not hold a community together.",
            [_WITHOUT_NEGATIVES],
        )
    elif len(negative):
        remedies = [Remedy(_WITHOUT_NEGATIVES.title, _WITHOUT_NEGATIVES.changes)]
        share = len(negative) / len(values)
        notes.append(Loss("Negative ties count as edges too.", remedies, share))
    return values, is_tie


def _parsed(
    cells: Sequence[Any], where: Callable[[int], str], decimal: str | None, wanted: bool
) -> Floats:
    if decimal != ",":
        try:
            return np.fromiter(map(float, cells), np.float64, len(cells))
        except (TypeError, ValueError, OverflowError):
            pass
    if decimal is None:
        decimal, doubtful = decimal_mark(cells)
        if doubtful is not None and wanted:
            raise ReadError(
                f"The weight {quoted(cells[doubtful])} {where(doubtful)} could have a decimal "
                "comma or a comma between thousands.",
                [
                    Choice("A decimal comma", {"decimal": ","}),
                    Choice("A comma between thousands", {"decimal": "."}),
                ],
            )
    return as_numbers(cells, decimal)
