"""A printed figure, and the one rule by which ours is said to agree with it.

Whatever is left to chance (a seed, a start node, a generated network) is drawn many times. Ours
agrees if the printed figure lies in the 95% prediction interval of those runs, give or take the
rounding of its last digit. Where nothing is left to chance, only that rounding remains.
"""

import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.special import stdtrit

from commdet.core.arrays import Floats

ROUNDING = 0.55
"""Of the last decimal. Some figures were rounded twice, as from 0.69247 by 0.6925 to 0.693."""
_CLAIMS = {"at least": operator.ge, "above": operator.gt, "below": operator.lt}


class Runs(NamedTuple):
    """Our values, one a run. A figure of several numbers has a tuple a run."""

    values: Sequence[float] | Sequence[tuple[float, ...]]
    over: str
    """What differs from run to run, such as "seeds"."""


Value: TypeAlias = Runs | float | str


class Ours(NamedTuple):
    """Our side of a figure: a mean and a margin for each of its numbers, as they are shown."""

    means: tuple[str, ...]
    agrees: bool
    margins: tuple[str, ...] = ()
    runs: str = ""

    def __str__(self) -> str:
        if not self.margins:
            return ", ".join(self.means)
        return ", ".join(map(" ± ".join, zip(self.means, self.margins, strict=True)))


class Cause(NamedTuple):
    """A reason why figures differ, which the summary of a paper gives once."""

    name: str
    story: str


class Recomputed(NamedTuple):
    """A cause that passed its test on one figure."""

    cause: Cause
    evidence: str
    whole: bool = True
    """Whether it accounts for all of the difference."""


Explanation: TypeAlias = Callable[["Figure", Value], Recomputed | None]
"""Tests a cause, given the figure and our value for it."""


class Figure(NamedTuple):
    """One published value, which is here only to be compared with."""

    what: str
    printed: str
    """Numbers with the paper's digits, a claim such as "above 0.95", or text to be matched."""
    compute: Callable[[], Value]
    explanations: Sequence[Explanation] = ()
    note: Callable[[], str] | None = None
    """Works out something worth knowing that does not bear on the verdict."""
    averaged: int = 1
    """How many runs the paper says that it averaged. A mean is held to a narrower interval."""
    slow: bool = False
    network: str | None = None
    """The real network that it needs, which may be one that commdet does not ship."""


def judge(figure: Figure, value: Value) -> Ours:
    """Apply the rule."""
    if isinstance(value, str):
        return Ours((value,), value == figure.printed)
    table = _table(value)
    mean = table.mean(axis=0)
    reach = np.array([_reach(column.tolist(), figure.averaged) for column in table.T])

    claim, _, bound = figure.printed.rpartition(" ")
    if claim in _CLAIMS:
        ends = np.round([mean[0] - reach[0], mean[0] + reach[0]], 9)
        agrees, margin, forms = _CLAIMS[claim](ends, float(bound)).any(), reach, ["z.3f"]
    else:
        numbers = figure.printed.split(", ")
        places = np.array([len(number.partition(".")[2]) for number in numbers])
        margin = reach + np.where(places, ROUNDING / 10**places, 0.5)
        agrees = (np.abs(mean - np.array(numbers, float)) <= margin + 1e-9).all()
        forms = ["z.3f" if digits else ".1f" if len(table) > 1 else ".0f" for digits in places]
    return Ours(
        tuple(map(format, mean, forms)),
        bool(agrees),
        tuple(map(format, margin, forms)) if reach.max() > 1e-9 else (),
        f"{len(table)} {value.over}" if isinstance(value, Runs) and len(table) > 1 else "",
    )


def _table(value: Value) -> Floats:
    """A row for each run, and a column for each of the figure's numbers."""
    values = value.values if isinstance(value, Runs) else [value]
    return np.array(values, float).reshape(len(values), -1)


def mean_of(value: Value) -> float:
    """The mean over the runs of a figure's first number."""
    return float(_table(value)[:, 0].mean())


def _reach(values: Sequence[float], averaged: int) -> float:
    """How far from the mean of these runs the mean of `averaged` more falls, 19 times in 20."""
    if (n := len(values)) == 1:
        return 0.0
    return float(stdtrit(n - 1, 0.975) * np.std(values, ddof=1) * np.sqrt(1 / averaged + 1 / n))


def comes_nearer(figure: Figure, before: Value, after: Value) -> bool:
    """Whether a third of the gap is closed, which a cause must do to count as part of an answer."""
    printed = float(figure.printed.split(", ")[0])
    return abs(mean_of(after) - printed) <= 2 / 3 * abs(mean_of(before) - printed)


def redone(cause: Cause, how: str, compute: Callable[[], Value]) -> Explanation:
    """A cause that holds only if ours, computed again as the cause says, passes the same rule."""

    def test(figure: Figure, before: Value) -> Recomputed | None:
        again = judge(figure, after := compute())
        if again.agrees or comes_nearer(figure, before, after):
            return Recomputed(cause, f"{how}: {again}", again.agrees)
        return None

    return test
