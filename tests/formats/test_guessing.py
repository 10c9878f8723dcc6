"""The arbiter, and the promise that the length of a table never flips its reading."""

from itertools import combinations
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from commdet.formats.questions import Choice, Unclear
from commdet.formats.tables.guessing.arbiter import (
    DOUBT,
    HINT,
    PROOF,
    SIGN,
    Clue,
    Question,
    Rule,
    always,
)
from tests.support import edges, read_text


class Named(NamedTuple):
    name: str

    @property
    def choice(self):
        return Choice(self.name, {"sheet": self.name})


def question(**points):
    rules = (
        Rule(lambda _, name=name: [Named(name)], *(Clue(x, always, f"{name} has {x}") for x in own))
        for name, own in points.items()
    )
    return Question("Which?", *rules)


@pytest.mark.parametrize(
    ("points", "contenders"),
    [
        ({"a": [HINT], "b": [SIGN]}, "b"),
        ({"a": [HINT, HINT], "b": [SIGN]}, "ab"),
        ({"a": [SIGN, -SIGN], "b": [HINT]}, "b"),
        ({"a": [SIGN], "b": [DOUBT]}, "ab"),
        ({"a": [PROOF], "b": [DOUBT]}, "a"),
        ({"a": [HINT], "b": [DOUBT, -PROOF]}, "a"),
        ({"a": [HINT, -SIGN], "b": []}, "a"),
    ],
)
def test_a_reading_wins_by_a_hint_unless_there_is_a_doubt(points, contenders):
    assert "".join(x.reading.name for x in question(**points).contenders(None)) == contenders


def test_questions_and_notes_cite_their_evidence():
    with pytest.raises(Unclear) as asked:
        question(a=[SIGN], b=[DOUBT]).decide(None)
    assert asked.value.cause == (
        "Which? For the first choice, a has 2. For the second choice, b has 0."
    )
    assert "because it is written unlike the rows below" in read_text("p,q\nAnn,Bo\nBo,Cy").notes[0]


NAMES = [a + b for a in ("Al", "Bo", "Cy", "Di", "Ed") for b in ("na", "ri", "ko", "mu", "te")]
LONGEST = 45


@st.composite
def growing(draw):
    """Edges in an order in which each touches an earlier one, and ids for their nodes."""
    rng = draw(st.randoms(use_true_random=True))
    left, listed, reached = list(combinations(range(len(NAMES)), 2)), [], {0}
    rng.shuffle(left)
    while len(listed) < LONGEST:
        left.remove(edge := next(x for x in left if reached & set(x)))
        listed.append(edge)
        reached |= set(edge)
    ids = draw(st.sampled_from([NAMES, [f"p{i}" for i in range(25)], range(301, 326)]))
    return [(str(ids[u]), str(ids[v])) for u, v in listed], rng


def outcome(text):
    try:
        net = read_text(text)
    except Unclear:
        return None
    return {frozenset(map(str, ends)) for ends in edges(net)}, net.weighted


@settings(max_examples=4, deadline=None, derandomize=True)
@given(growing())
@pytest.mark.parametrize(
    ("header", "row", "weighted"),
    [
        ("", "{u},{v}", False),
        ("", "{u} {v} {w}", True),
        ("", "{u} {v} {w} {t}", True),
        ("", "{t} {u} {v}", False),
        ("", "2024-03-0{w},{u},{v}", False),
        ("giver,taker", "{u},{v}", False),
        ("day,giver,taker,amount", "{w},{u},{v},{w}0", False),
        (",0,1", "{i},{u},{v}", False),
    ],
)
def test_a_table_reads_the_same_at_every_length(header, row, weighted, grown):
    listed, rng = grown
    lines = [
        row.format(u=u, v=v, i=i, w=rng.randint(1, 9), t=1_600_000_000 + rng.randrange(10**6))
        for i, (u, v) in enumerate(listed)
    ]
    for length in range(2, LONGEST):
        right = set(map(frozenset, listed[:length])), weighted
        assert outcome("\n".join([header, *lines[:length]])) == right, length


@settings(max_examples=4, deadline=None, derandomize=True)
@given(growing())
def test_two_people_who_never_come_again_are_asked_about_at_every_length(grown):
    names = dict(zip(dict.fromkeys(x for edge in grown[0] for x in edge), NAMES, strict=False))
    lines = [f"{names[u]},{names[v]}" for u, v in grown[0]]
    for length in range(2, LONGEST):
        with pytest.raises(Unclear, match="its names never come again"):
            read_text("\n".join(["Ann,Bob", *lines[:length]]))


def test_weights_turn_into_row_numbers_only_by_way_of_a_question():
    lines = [f"{NAMES[i]} {NAMES[i + 1]} {i + 1}" for i in range(20)]
    found = [outcome("\n".join(lines[:length])) for length in range(1, 21)]
    assert [x and x[1] for x in found] == [True] * 5 + [None] * 4 + [False] * 11
