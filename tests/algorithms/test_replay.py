import json
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from commdet import ALGORITHMS, InputError, detect, load, replay
from commdet.algorithms.replay import NARRATORS, tell
from commdet.views.colours import in_order
from commdet.views.playback import playback
from tests.support import graphs

EXAMPLE = load("lincom-example")
OPTIONS = {
    "local-influence": [{}, {"title_size": 0}, {"title_size": 1, "max_hops": 4}],
    "nectar": [{}, {"beta": 3.0}, {"objective": "wocc"}, {"max_iterations": 1}],
    "lsi": [{"restarts": 3}, {"restarts": 2, "centres": "lmd", "alpha": 1.4}],
    "iglp-we": [{}, {"depth": 1}],
    "iglp-dp": [{}, {"depth": 1}],
    "lincom-ins": [{}, {"overlap": True, "threshold": 0.6}, {"threshold": 1.0}],
    "lincom-cond": [{}, {"overlap": True}],
}


def test_all_the_papers_algorithms_have_a_replay():
    assert set(OPTIONS) == set(NARRATORS) == {n for n, a in ALGORITHMS.items() if not a.baseline}


@pytest.mark.parametrize("name", OPTIONS)
@given(graphs(), st.integers(0, 9), st.data())
def test_the_last_step_equals_detect(name, graph, seed, data):
    options = data.draw(st.sampled_from(OPTIONS[name]))
    told = replay(graph, name, seed=seed, **options)
    assert told[-1].communities == detect(graph, name, seed=seed, **options).communities
    assert all(step.text.endswith(".") and "nan" not in step.text for step in told)


@pytest.mark.parametrize("name", OPTIONS)
@pytest.mark.parametrize("sample", ["dolphins", "celegans"])
def test_the_browser_gets_the_same_story(name, sample):
    story = tell(load(sample), name, 0, {})
    sent = json.loads(
        json.dumps(playback(story, in_order(len(story.result.cover))), allow_nan=False)
    )
    held = {v: keys for step in sent["steps"] for v, keys in step["changes"]}
    assert [tuple(held.get(v, ())) for v in range(len(story.net))] == list(story.steps[-1].held)
    assert story.steps[-1].communities == story.result.communities
    questions = [step["question"] for step in sent["steps"] if "question" in step]
    assert questions and all(any(x["right"] for x in asked["options"]) for asked in questions)
    assert all(step["line"] < len(sent["pseudocode"]) for step in sent["steps"])


def test_figure_7_of_the_lincom_paper():
    def waiting(step):
        return tuple(
            "".join(EXAMPLE.nodes[v] for v in x["nodes"]) for x in step.shows["panels"][:2]
        )

    told = replay(EXAMPLE, "lincom-ins", threshold=0.66)
    walk = [step for step in told if step.phase == "Traversal"]
    after_each = [waiting(a) for a, b in pairwise(walk) if a.line != 1 and b.line == 1]
    assert after_each == [
        ("N", ""),
        ("L", ""),
        ("I", "KM"),
        ("IC", ""),
        ("IBD", ""),
        ("IB", "AE"),
        ("IF", ""),
        ("I", "GH"),
    ]
    placed = [step for step in told if step.phase == "Brokers"][-1]
    assert placed.communities == [set("ABDE"), set("FGHI"), set("KLMN"), {"C"}]


def test_sentences_have_the_real_numbers():
    def text(net, name, part, **options):
        return next(step.text for step in replay(net, name, **options) if part in step.text)

    assert text(EXAMPLE, "lincom-cond", "With L").startswith(
        "With L, the conductance of {N} goes from 1 to 0.6."
    )
    assert "restart" in text(load("karate"), "lsi", "here 1, 2, 3, 33 and 34")
    assert "add up to 1.74" in text(load("karate"), "lsi", "The result is 2 communities")
    assert "from 34 reach 17 new nodes" in text(load("karate"), "iglp-dp", "1 step")
    assert "below 5" in text(load("karate"), "nectar", "1.32 triangles")


def test_what_has_no_replay_says_so():
    with pytest.raises(InputError, match="limited to 500 nodes"):
        replay(load("polblogs"), "lsi")
    with pytest.raises(InputError, match="Choose from: local-influence"):
        replay(EXAMPLE, "leiden")
