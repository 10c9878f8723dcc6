import pytest

from commdet import InputError, load, partition, show
from commdet.views.node_scores import score_of

KARATE = load("karate")
FACTIONS = partition(KARATE, KARATE.known_groups()).cover


@pytest.mark.parametrize(
    ("name", "member", "formula", "sentence"),
    [
        ("betweenness", 1, r"\mathbf{231.07}", "1 lies on 231.1 of the shortest paths"),
        ("core", 1, r"\mathbf{4}", "survives k = 4, but not k = 5"),
        ("participation", 3, r"\tfrac{5}{10}\big)^2 = \mathbf{0.500}", "are in 2 communities"),
    ],
)
def test_the_working_has_the_textbooks_numbers(name, member, formula, sentence):
    working = score_of(KARATE, name, cover=FACTIONS).working(KARATE.index[member])
    assert formula in working.formula and sentence in working.sentence


def test_participation_needs_communities():
    with pytest.raises(InputError, match="Give a result"):
        show(KARATE, score="participation")
