"""The lines at the top of a lesson's folded answer that turn it into a question to be checked."""

import re
from typing import NamedTuple

from commdet.core.errors import InputError, quoted

_OPENING = re.compile(r"\s*(number|choices|paint):[ \t]*(.*)\n?", re.IGNORECASE)
_HINT = re.compile(r"\s*hint:[ \t]*((?:.*\S.*\n?)+)", re.IGNORECASE)
_DECIMAL = r"\d*\.?\d+"
_NUMBER = re.compile(rf"([-−]?{_DECIMAL})(?: *(?:±|\+/?-) *({_DECIMAL}))?\.?")
_ITEM = re.compile(r"\s*[-*+] +(.*(?:\n +[^-*+\s].*)*)\n?")
_CHOICE = re.compile(r"\[([ xX])\] +(\S.*)", re.DOTALL)
_PAINT = re.compile(
    rf"\[(.+)\]\((/\S*)\),? +to +(modularity|NMI) +({_DECIMAL})\.?", flags=re.IGNORECASE
)


class Number(NamedTuple):
    """An answer counts if it is `within` so much of the value."""

    value: float
    within: float
    places: int
    """The decimal places to ask for."""


class MultipleChoice(NamedTuple):
    """Markdown for each option, and the place of the right one."""

    options: tuple[str, ...]
    right: int


class Painting(NamedTuple):
    """A network to colour, until `measure`, which is "modularity" or "NMI", reaches the goal."""

    title: str
    address: str
    measure: str
    goal: float


class Exercise(NamedTuple):
    """What is asked for, and Markdown to show after a wrong answer."""

    wanted: Number | MultipleChoice | Painting
    hint: str


def question_in(answer: str) -> tuple[Exercise | None, str]:
    """The question that a folded answer opens with, if any, and the explanation that follows."""
    if not (opening := _OPENING.match(answer)):
        return None, answer
    kind, line, rest = opening[1].lower(), opening[2].strip(), answer[opening.end() :]
    wanted: Number | MultipleChoice | Painting
    if kind == "choices":
        wanted, rest = _choice(line + rest)
    else:
        wanted = _number(line) if kind == "number" else _painting(line)
    if hint := _HINT.match(rest):
        return Exercise(wanted, hint[1].strip()), rest[hint.end() :]
    return Exercise(wanted, ""), rest


def _number(line: str) -> Number:
    if not (found := _NUMBER.fullmatch(line)):
        raise InputError(
            f"{quoted(line)} is not a number. Write one with no commas or units, such as "
            "`Number: 1200`, `Number: 0.371` or `Number: 0.37 ± 0.02`."
        )
    value, places = float(found[1].replace("−", "-")), len(found[1].partition(".")[2])
    if found[2]:
        return Number(value, float(found[2]), 0)
    return Number(value, 0.5 / 10**places if places else 0, places)


def _choice(text: str) -> tuple[MultipleChoice, str]:
    items, at = [], 0
    while item := _ITEM.match(text, at):
        items.append(_CHOICE.match(item[1]))
        at = item.end()
    boxes = [item for item in items if item]
    if len(boxes) < max(2, len(items)):
        raise InputError(
            "Below `Choices:`, list two or more, each as `- [ ] A wrong one` or "
            "`- [x] The right one`."
        )
    ticked = [i for i, box in enumerate(boxes) if box[1] != " "]
    if len(ticked) != 1:
        raise InputError(f"Tick exactly one of the choices with `[x]`, not {len(ticked)}.")
    return MultipleChoice(tuple(box[2] for box in boxes), ticked[0]), text[at:]


def _painting(line: str) -> Painting:
    if not (found := _PAINT.fullmatch(line)):
        raise InputError(
            "A painting needs a link and a goal, such as `Paint: [The club](/?network=karate) to "
            "modularity 0.35`, or `to NMI 1` for the known groups."
        )
    title, address, measure, goal = found.groups()
    if address.partition("?")[0] != "/":
        raise InputError("Painting is done in Explore, so its address must start with `/?`.")
    if float(goal) > 1:
        raise InputError(f"No {measure} is above 1, so nobody could reach {goal}.")
    return Painting(
        title, address, "NMI" if measure.lower() == "nmi" else "modularity", float(goal)
    )
