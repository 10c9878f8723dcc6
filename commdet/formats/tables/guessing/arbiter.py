"""The one way in which anything about a table is guessed.

A rule proposes readings, and its clues give each some points or take them away. The reading with
the most points wins if it leads by a hint. Otherwise the user is asked. `rules` has all the rules.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from commdet.core.phrases import listing
from commdet.formats.questions import Choice, Unclear

DOUBT = 0
"""It gives no points, but it takes a proof to overrule this reading without asking."""
HINT, SIGN, STRONG, PROOF = 1, 2, 4, 16
"""The only points that a clue can give, or take away."""

_ORDINALS = ("first", "second", "third", "fourth")


class Answer(Protocol):
    """A way to read something."""

    @property
    def choice(self) -> Choice:
        """How a user asks for it."""


A = TypeVar("A", bound=Answer)


def always(_: object) -> bool:
    """The test of a clue that holds for whatever its rule proposes."""
    return True


@dataclass(frozen=True, eq=False)
class Clue:
    """A fact that speaks for a reading or, with negative points, against it."""

    points: int
    test: Callable[[Any], float]
    """How far the fact holds for a reading, from 0 to 1."""
    because: str


class Rule:
    """Proposes one kind of reading."""

    def __init__(self, propose: Callable[[Any], Iterable[Answer]], *clues: Clue) -> None:
        self.propose, self.clues = propose, clues


@dataclass(frozen=True)
class Proposal(Generic[A]):
    """A reading, with the clues that hold for it, strongest first, and their points in all."""

    reading: A
    evidence: Sequence[Clue]
    points: float
    place: int
    """When it was proposed. A question offers its readings in this order."""

    def has(self, points: int) -> bool:
        """Whether a clue of this strength holds."""
        return any(clue.points == points for clue in self.evidence)

    @property
    def reasons(self) -> list[str]:
        """What speaks for the reading, beginning with what sets it apart from its kind."""
        clues = sorted(self.evidence, key=lambda clue: clue.test is always)
        return [clue.because for clue in clues if clue.points >= DOUBT]

    @property
    def objections(self) -> list[str]:
        """What speaks against it, strongest first."""
        return [clue.because for clue in reversed(self.evidence) if clue.points < DOUBT]


class Question(Generic[A]):
    """Something to decide about a table, and the rules that propose answers."""

    def __init__(self, doubt: str, *rules: Rule) -> None:
        self.doubt, self.rules = doubt, rules

    def weigh(self, subject: object) -> list[Proposal[A]]:
        """Every reading that a rule proposes, best first."""
        proposed = ((x, rule.clues) for rule in self.rules for x in rule.propose(subject))
        found = [_weighed(x, clues, place) for place, (x, clues) in enumerate(proposed)]
        return sorted(found, key=lambda proposal: -proposal.points)

    def contenders(
        self, subject: object, allowed: Callable[[A], bool] = always
    ) -> list[Proposal[A]]:
        """The best reading that is allowed, followed by any that it does not clearly beat."""
        best, *others = (x for x in self.weigh(subject) if x.reasons and allowed(x.reading))
        close = [best]
        for other in others:
            is_doubt = other.has(DOUBT) and not other.has(-PROOF) and not best.has(PROOF)
            is_new = all(other.reading.choice.changes != x.reading.choice.changes for x in close)
            if is_new and (best.points - other.points < HINT or is_doubt):
                close.append(other)
        return close

    def decide(self, subject: object) -> Proposal[A]:
        """The reading that clearly wins. If none does, Unclear asks."""
        return self.winner(self.contenders(subject))

    def winner(self, close: Sequence[Proposal[A]], also: Sequence[Choice] = ()) -> Proposal[A]:
        """The only contender. If there are several, Unclear offers them and `also` some more."""
        if len(close) == 1:
            return close[0]
        close = sorted(close[: len(_ORDINALS)], key=lambda proposal: proposal.place)
        shared = set.intersection(*(set(x.reasons) for x in close))
        cited: dict[str, list[str]] = {}
        for ordinal, proposal in zip(_ORDINALS, close, strict=False):
            if own := [reason for reason in proposal.reasons if reason not in shared]:
                cited.setdefault(listing(own[:2]), []).append(ordinal)
        said = [f"For the {' or '.join(which)} choice, {why}." for why, which in cited.items()]
        choices = [proposal.reading.choice for proposal in close]
        choices += [choice for choice in also if choice not in choices]
        raise Unclear(" ".join([self.doubt, *said]), choices)


def _weighed(reading: Any, clues: Sequence[Clue], place: int) -> Proposal[Any]:
    held = {clue: degree for clue in clues if (degree := clue.test(reading))}
    evidence = sorted(held, key=lambda clue: -clue.points * held[clue])
    return Proposal(reading, evidence, sum(clue.points * held[clue] for clue in held), place)
