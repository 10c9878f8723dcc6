"""Small helpers for the sentences that users read."""

from collections.abc import Iterable


def count(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun.

    >>> count(1, "edge"), count(1200, "community", "communities")
    ('1 edge', '1,200 communities')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(items: Iterable[object], limit: int = 5, joint: str = "and") -> str:
    """Items joined as in a sentence, the tail summed up if there are many.

    >>> listing("abc"), listing("abcde", limit=2)
    ('a, b and c', 'a, b and 3 more')
    """
    words = [str(item) for item in items]
    if len(words) > limit:
        words[limit:] = [f"{len(words) - limit:,} more"]
    return f"{', '.join(words[:-1])} {joint} {words[-1]}" if len(words) > 1 else "".join(words)


def duration(seconds: float) -> str:
    """A rough length of time.

    >>> duration(43), duration(200)
    ('40 seconds', '3 minutes')
    """
    return (
        count(round(seconds / 60), "minute")
        if seconds >= 55
        else f"{round(seconds, -1):.0f} seconds"
    )


def call(function: str, *arguments: object, **keywords: object) -> str:
    """The source of a call with literal arguments."""
    spelt = [*map(repr, arguments), *(f"{name}={value!r}" for name, value in keywords.items())]
    return f"{function}({', '.join(spelt)})"
