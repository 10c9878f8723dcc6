"""The questions of "Ask first".

While one is open, the screen shows the picture as it stood and the bars of the step to come.
A question is asked only if those are enough to answer it.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from commdet.algorithms.working import FEW_BARS, Bar, Json, ranked
from commdet.runtime.kernel_tools import beats

MOST_LETTERS = 90
"""With long names there are fewer options, so that they fit under the question on a phone."""


def option(text: str, right: bool, nodes: Iterable[int] = (), key: int | None = None) -> Json:
    """One possible answer. Clicking any of its nodes chooses it."""
    return {"text": text, "right": bool(right), "nodes": sorted(map(int, nodes)), "key": key}


def question(prompt: str, options: Sequence[Json], **shows: Any) -> Json | None:
    """A question, unless there is nothing to get wrong. `shows` is drawn while it is open."""
    if all(x["right"] for x in options):
        return None
    return {"prompt": prompt, "options": options, **({"shows": shows} if shows else {})}


def either(prompt: str, first: str, second: str, is_first: bool) -> Json | None:
    """A question with two answers."""
    return question(prompt, [option(first, is_first), option(second, not is_first)])


def some_of(prompt: str, rows: Iterable[Bar], right: Iterable[Bar], none: str = "") -> Json | None:
    """A choice among bars, given best first. If `right` is empty, the answer is `none`."""
    labels = {row.label for row in right}
    offered = list(rows)[:FEW_BARS]
    while len(offered) > 2 and sum(len(row.label) for row in offered) > MOST_LETTERS:
        offered.pop()
    offered.sort(key=lambda row: (len(row.label), row.label))  # so that their order is no hint
    options = [option(x.label, x.label in labels, x.nodes, x.key) for x in offered]
    return question(prompt, [*options, option(none, not labels)] if none else options)


def best_of(
    prompt: str, rows: Iterable[Bar], chosen: Bar, any_tied: bool = False, lowest: bool = False
) -> Json | None:
    """Which bar is best? There is no question on a tie, unless any of the tied would have done."""
    sign, rows = -1 if lowest else 1, ranked(rows, lowest)
    tied = [row for row in rows if not beats(sign * rows[0].value, sign * row.value)]
    if chosen not in tied or (len(tied) > 1 and not any_tied):
        return None
    return some_of(prompt, rows, tied)
