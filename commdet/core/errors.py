"""The errors that commdet raises on purpose."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Something that the caller supplied cannot be used. The message gives cause and remedy."""


class NotApplicable(InputError):
    """A measure has no meaning for these communities. The message says why."""


def unknown(kind: str, name: object, allowed: Iterable[str]) -> InputError:
    """The error for a name that is not among those allowed, with a guess at what was meant."""
    names = list(allowed)
    close = get_close_matches(str(name).lower(), names, n=1)
    guess = f" Did you mean {close[0]!r}?" if close else ""
    choice = f"Choose from: {', '.join(names)}." if names else "There are none to choose from."
    return InputError(f"There is no {kind} called {quoted(name)}.{guess} {choice}")


def quoted(value: object, limit: int = 60) -> str:
    """A user's value as it appears in a message: in quotes if it is text, and never very long."""
    text = repr(value)
    return text if len(text) <= limit else f"{text[: limit - 1]}…"
