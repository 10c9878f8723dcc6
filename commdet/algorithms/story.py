"""What narrators write into: the communities as they stand, and a step for each thing said."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from commdet.core.cover import Cover
from commdet.core.network import Network
from commdet.core.phrases import count, listing
from commdet.core.result import Result

Json = dict[str, Any]
Held = tuple[int, ...]
"""A node's communities, by *keys* that stay the same from step to step."""
MOST_BARS = 9


@dataclass(frozen=True, eq=False)
class Step:
    """One moment of a run."""

    text: str
    """What happened, with the real numbers."""
    phase: str
    line: int
    """Its line of the story's pseudocode."""
    network: Network = field(repr=False)
    held: tuple[Held, ...] = field(repr=False)
    shows: Json = field(repr=False)
    """What to draw: `subject`, `marked`, `arrows`, `glow`, `panels`, `question` and the like."""

    @property
    def communities(self) -> list[frozenset[Hashable]]:
        """The communities after this step, largest first. Nodes not yet placed are in none."""
        cover = Cover.from_lists(len(self.network), list(members(self.held).values()))
        return cover.tidied().sets(self.network.nodes)


def members(held: Sequence[Held]) -> dict[int, list[int]]:
    """The nodes of each key."""
    found = defaultdict(list)
    for v, keys in enumerate(held):
        for key in keys:
            found[key].append(v)
    return found


class Story:
    """A replay being written. Nodes are numbers, and `name` gives their labels."""

    def __init__(self, net: Network, result: Result, chosen: int | None) -> None:
        self.net, self.result, self.chosen = net, result, chosen
        self.held: list[Held] = [()] * len(net)
        self.steps: list[Step] = []
        self.pseudocode: Sequence[str] = ()
        self.phase = ""
        self.shared: Json = {}
        """What several steps draw, sent to the browser once."""

    def say(self, line: int, text: str, subject: int | None = None, **shows: Any) -> None:
        """Add a step that shows the communities as they now stand."""
        shows = {
            key: value for key, value in {"subject": subject, **shows}.items() if value is not None
        }
        self.steps.append(Step(text, self.phase, line, self.net, tuple(self.held), shows))

    def finish(self, line: int, text: str = "", **shows: Any) -> None:
        """The closing step."""
        self.phase = "Result"
        found = len(set(map(tuple, members(self.held).values())))
        several, none = sum(len(x) > 1 for x in self.held), self.held.count(())
        words = [f"The result is {count(found, 'community', 'communities')}"]
        words += [f"{count(several, 'node')} in several"] * bool(several)
        words += [f"{count(none, 'node')} in none"] * bool(none)
        extra = f", with {listing(words[1:])}" if words[1:] else ""
        self.say(line, f"{text} {words[0]}{extra}.".strip(), **shows)

    def name(self, v: int) -> str:
        """A node's label."""
        return self.net.labels[v]

    def names(self, nodes: Iterable[int], limit: int = 4) -> str:
        """Some nodes' labels, as in a sentence."""
        return listing(map(self.name, nodes), limit)

    def members(self, key: int) -> list[int]:
        """The nodes now in one community."""
        return [v for v, keys in enumerate(self.held) if key in keys]

    def group(self, key: int, without: int | None = None) -> str:
        """A community by its best-connected members, such as {34, 33, +9}."""
        nodes = [v for v in self.members(key) if v != without]
        first = sorted(nodes, key=lambda v: -self.net.degree[v])[: 3 if len(nodes) == 3 else 2]
        rest = [f"+{len(nodes) - len(first)}"] * (len(nodes) > len(first))
        return "{" + ", ".join([*map(self.name, first), *rest]) + "}"

    def absorb(self, kept: int, gone: int) -> None:
        """Make one community of two."""
        for v in self.members(gone):
            self.held[v] = tuple(
                dict.fromkeys(kept if key == gone else key for key in self.held[v])
            )

    def which_community(
        self, prompt: str, v: int, keys: Sequence[int], right: Iterable[int], none: str = ""
    ) -> Json | None:
        """A question whose answer is some of these communities or, if `right` is empty, `none`."""
        right = set(right)
        keys = sorted(sorted(keys, key=lambda key: key not in right)[: MOST_BARS - 3])
        options = [
            option(self.group(k, v), k in right, set(self.members(k)) - {v}, k) for k in keys
        ]
        return question(prompt, options + [option(none, not right)] * bool(none))

    def which_node(
        self, prompt: str, nodes: Iterable[int], right: Iterable[int], none: str = ""
    ) -> Json | None:
        """A question whose answer is one of these nodes or, if `right` is empty, `none`."""
        right = set(right)
        offered = sorted(sorted(nodes, key=lambda v: v not in right)[: MOST_BARS + 3])
        options = [option(self.name(v), v in right, [v]) for v in offered]
        return question(prompt, options + [option(none, not right)] * bool(none))


def option(text: str, right: bool, nodes: Iterable[int] = (), key: int | None = None) -> Json:
    """One possible answer. Clicking any of its nodes chooses it."""
    return {"text": text, "right": bool(right), "nodes": sorted(map(int, nodes)), "key": key}


def question(prompt: str, options: Sequence[Json]) -> Json | None:
    """A question, unless there is nothing to choose between."""
    return {"prompt": prompt, "options": options} if len(options) > 1 else None


def either(prompt: str, first: str, second: str, is_first: bool) -> Json | None:
    """A question with two answers."""
    return question(prompt, [option(first, is_first), option(second, not is_first)])


def bars(
    title: str,
    values: Mapping[str, float] | Sequence[tuple[str, float, int | None]],
    line: tuple[str, float] | None = None,
) -> Json:
    """A panel of bars, longest first, each optionally in a community's colour."""
    rows = (
        [(k, x, None) for k, x in values.items()] if isinstance(values, Mapping) else list(values)
    )
    rows.sort(key=lambda row: -row[1])
    more = max(0, len(rows) - MOST_BARS)
    if more and line is not None:  # keep the bars on either side of the line in sight
        crossing = sum(row[1] >= line[1] for row in rows)
        skipped = min(more, max(0, crossing - MOST_BARS + 3))
        rows = rows[:2] + rows[2 + skipped :]
    shown = [
        {"label": a, "value": float(b), "text": figure(b), "key": c} for a, b, c in rows[:MOST_BARS]
    ]
    mark = line and {"label": f"{line[0]} {figure(line[1])}", "value": float(line[1])}
    return {"kind": "bars", "title": title, "bars": shown, "more": more, "line": mark}


def row_of(title: str, nodes: Iterable[int]) -> Json:
    """A panel that lists nodes in order."""
    return {"kind": "nodes", "title": title, "nodes": list(map(int, nodes))}


def figure(value: float, against: float | None = None) -> str:
    """A number with few digits, but enough to tell it from the one that it is compared with."""
    if float(value).is_integer() or abs(value) >= 1000:
        return f"{value:,.0f}".replace("-", "−")
    digits = next(
        (d for d in range(3, 9) if against is None or f"{value:.{d}g}" != f"{against:.{d}g}"), 3
    )
    return f"{value:.{digits}g}".replace("-", "−")
