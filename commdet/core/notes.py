"""The notes that say what a network lost on its way in, and how to get it back."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple


class Remedy(NamedTuple):
    """The title of a button, which starts with a verb, and the arguments of `commdet.read`.

    The one argument `ties` is that of `commdet.thin` instead.
    """

    title: str
    changes: Mapping[str, Any]


def keywords(changes: Mapping[str, Any]) -> str:
    """Corrections as arguments of `commdet.read`."""
    return ", ".join(f"{name}={value!r}" for name, value in changes.items())


class Loss(str):
    """A note about something that was merged, dropped or left unused.

    `share` ranks it among the others. It is roughly the part of the ties that the loss changes,
    from 0 to 1.

    >>> loss = Loss("Merged 3 repeated edges.", [Remedy("Count the repeats", {"weight": True})])
    >>> loss
    'Merged 3 repeated edges. To count the repeats, use weight=True.'
    >>> loss.sentence
    'Merged 3 repeated edges.'
    """

    sentence: str
    """The note without its remedies, for where they are buttons."""
    remedies: tuple[Remedy, ...]
    share: float

    def __new__(cls, sentence: str, remedies: Iterable[Remedy] = (), share: float = 0.0) -> "Loss":
        """The text is the sentence, and then each remedy as it is typed in Python."""
        remedies = tuple(remedies)
        loss = super().__new__(cls, _spelt(sentence, remedies, keywords))
        loss.sentence, loss.remedies, loss.share = sentence, remedies, float(share)
        return loss

    def __reduce__(self) -> tuple[Any, ...]:
        return Loss, (self.sentence, self.remedies, self.share)

    def spelt(self, spell: Callable[[Mapping[str, Any]], str]) -> str:
        """The text, with each remedy as the user would type it somewhere else."""
        return _spelt(self.sentence, self.remedies, spell)


def losses_first(notes: Iterable[str]) -> tuple[str, ...]:
    """The losses, largest first, and then the other notes in their own order."""
    return tuple(sorted(notes, key=lambda note: -note.share if isinstance(note, Loss) else 1))


def _spelt(
    sentence: str, remedies: Iterable[Remedy], spell: Callable[[Mapping[str, Any]], str]
) -> str:
    ways = [sentence]
    for remedy in remedies:
        aim = f"To {remedy.title[:1].lower()}{remedy.title[1:]}"
        if "ties" in remedy.changes:  # one such example stands for all
            return " ".join([*ways, f"{aim}, use commdet.thin(net, {keywords(remedy.changes)})."])
        ways.append(f"{aim}, use {spell(remedy.changes)}.")
    return " ".join(ways)
