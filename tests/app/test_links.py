import pytest

from commdet.app.session.links import from_link, to_link
from commdet.app.session.settings import Settings
from commdet.app.session.tab import Session
from commdet.experiments.runs import Entrant


def opened(**query):
    return from_link(query, Session().network, has_upload=False)


def test_defaults_are_left_out():
    assert to_link(Settings()) == {"network": "karate", "algorithm": "iglp-dp"}


@pytest.mark.parametrize(
    "settings",
    [
        Settings(network="football", cut=12, groups="conference_corrected", node=7, shades="102"),
        Settings(algorithm="nectar", parameters={"beta": 2.5, "objective": "wocc"}, seed=9),
        Settings(
            "lincom-example", "lincom-ins", {"start": "E", "overlap": True, "threshold": 0.66}
        ),
        Settings(network="celegans", ignore_weights=True, ignore_direction=True, colour="lsi"),
        Settings("lfr", recipe={"n": 200, "mixing": 0.1, "directed": True}),
        Settings(panels=(Entrant("groups"), Entrant("nectar", {"beta": 2.0}, 3)), differences=True),
        Settings(panels=(Entrant("iglp-we", cut=2), Entrant("iglp-we")), view="all", repeats=5),
        Settings(largest_component=True, size="ins", disagree=True, score="lsi", rule="lmd"),
    ],
)
def test_a_link_gives_back_its_settings(settings):
    assert opened(**to_link(settings, "Compare")) == (settings, [])


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("network", "../../etc", "network must be one of karate, dolphins"),
        ("network", "upload", "a link cannot carry"),
        ("algorithm", "magic", "not 'magic'. Using iglp-dp instead."),
        ("depth", "deep", "depth must be a whole number from 1 to 8"),
        ("depth", "99", "Using 3 instead"),
        ("seed", "-1", "seed must be"),
        ("cut", "2.5", "Using the best modularity instead"),
        ("threshold", "nan", "threshold must be a number from 0 to 1"),
        ("start", "35", "the id of a node"),
        ("node", "nobody", "Using no selection instead"),
        ("groups", "height", "one of faction, club"),
        ("disagree", "maybe", "True or False"),
        ("shades", "?!", "are not shades"),
        ("a", "magic", "Using no panel instead"),
        ("beta", "2", "'beta' is not a setting of the app or of iglp-dp"),
    ],
)
def test_a_bad_value_falls_back_and_says_so(key, value, said):
    settings, (problem,) = opened(**{key: value, "score": "lsi"})
    assert settings == Settings(score="lsi")
    assert said in problem


def test_an_impossible_generated_network_falls_back():
    settings, (problem,) = opened(network="lfr", **{"net.n": "30"})
    assert settings == Settings("lfr") and "max_degree (50) must be below" in problem


def test_a_node_can_be_named_by_its_label():
    assert opened(network="dolphins", node="Beak")[0].node == 1


def test_changes_drop_what_they_outdate():
    settings = Settings(cut=2, node=5, groups="club", parameters={"start": 3, "depth": 2})
    assert settings.changed(colour="lsi").cut == settings.changed(algorithm="iglp-dp").cut == 2
    assert settings.changed(algorithm="walktrap").cut is None
    assert settings.changed(network="football") == Settings("football", parameters={"depth": 2})
