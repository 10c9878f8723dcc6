"""A program written against a release keeps working, and a seed keeps its result.

Never edit a recorded file or a link here to make a test pass.
"""

import json
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

import commdet
from commdet.app.controls.shell import PAGES
from commdet.workspace.tab import Tab
from tests.release import surface

RELEASES = [json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*.json"))]
LINKS = """
/?network=football&algorithm=iglp-we&depth=2&cut=12&groups=conference_corrected&node=7&shades=102
/?network=celegans&algorithm=leiden&resolution=0.5&seed=3&ignore_weights=true&ignore_direction=true
/?network=karate&algorithm=walktrap&steps=3&largest_component=true&colour=groups&size=equal
/?network=karate&algorithm=clique-percolation&k=4&disagree=true&colour=ins&size=lsi
/?network=karate&algorithm=local-influence&max_hops=1&title_size=2&colour=local-influence
/?network=karate&algorithm=nectar&beta=2.5&objective=wocc&merge_threshold=0.5&max_iterations=5
/?network=karate&algorithm=lsi&centres=gmd&restarts=5&alpha=1.5&edits=[["remove_node",1]]
/?network=canvas&algorithm=louvain&edits=[["add_node",1,0.0,0.0],["add_node",2,1.0,0.0],["add_edge",1,2],["weigh",1,2,3.0],["remove_edge",1,2]]
/?network=four-groups&net.mixing=0.1&net.seed=2&algorithm=infomap&open=2
/?network=lfr&net.n=300&net.mixing=0.2&net.mean_degree=10.0&net.max_degree=30&net.min_size=10&net.max_size=60&net.degree_exponent=2.5&net.size_exponent=1.5&algorithm=fast-greedy
/?network=lfr&net.overlapping_nodes=20&net.memberships=3&net.weight_mixing=0.2&net.directed=true&net.seed=1&algorithm=label-propagation
/scores?network=lesmis&algorithm=iglp-dp&score=lsi&rule=lmd
/scores?network=dolphins&algorithm=iglp-dp&score=ins&threshold=0.5&start=3
/hierarchy?network=polbooks&algorithm=girvan-newman&cut=3
/replay?network=lincom-example&algorithm=lincom-ins&threshold=0.66&start=E&overlap=true&step=4&ask=true
/replay?network=lsi-example&algorithm=lincom-cond
/compare?network=karate&algorithm=iglp-dp&a=groups&b=nectar&b.beta=2.0&b.seed=3&c=iglp-we&c.cut=2&d=leiden&differences=true
/compare?network=polblogs&algorithm=lsi&view=stability&repeats=5
/compare?network=karate&algorithm=nectar&view=sensitivity&sweep=beta
/compare?network=karate&algorithm=iglp-dp&view=all
/benchmark?network=karate&algorithm=iglp-dp&scale=paper&papers=true
/lessons?network=karate&algorithm=iglp-dp&lesson=2-who-is-central
/?network=karate&algorithm=mine&mine=0011-2&paint=true&title=Mine&names=[["North","%23aa0000",[1,2,3]]]&gamma=2.0
/?network=lesmis&algorithm=louvain&order=listed&consensus=true&colour=firmness&layout=community&outlines=true&naming=ten&trust=true
/?network=football&algorithm=column:conference&colour=column:conference&layout=matrix&keep.only=conference&keep.values=["1","2"]&keep.min_degree=2&keep.min_core=2
/?network=lesmis&algorithm=spectral&parts=3&keep.min_weight=2.0&keep.strongest=3&size=betweenness
/?network=ring-of-cliques&net.cliques=10&net.size=4&algorithm=block-model&model=general&restarts=2
/?network=planted&net.p_in=0.5&net.groups=3&algorithm=link-communities&size=core&colour=participation
/compare?network=barbell&net.size=4&algorithm=leiden&view=chance&a=mine&b=louvain&b.consensus=true
/compare?network=random&net.n=50&net.p=0.1&algorithm=leiden&view=blocks
/compare?network=dolphins&algorithm=nectar&attach_lone=true&view=consensus
"""
PRESETS = "iglp-directed iglp-weighted lsi local-influence nectar lincom noise"


def recorded(part):
    return [item for release in RELEASES for item in release[part].items()]


@pytest.mark.parametrize("sample", surface.SAMPLES.split())
def test_a_seed_keeps_its_communities(sample):
    pinned = {(run, found) for run, found in recorded("communities") if run.split()[0] == sample}
    assert len(pinned) >= 20
    assert {(run, surface.communities(run)) for run, _ in pinned} == pinned


@pytest.mark.parametrize(("recipe", "digest"), recorded("networks"))
def test_a_seed_keeps_its_network(recipe, digest):
    assert surface.generated(recipe) == digest


def test_the_names_remain():
    from commdet.metrics import modularity
    from commdet.scores import lsi

    assert (modularity, lsi) == (commdet.metrics.modularity, commdet.scores.lsi)
    for name in (name for release in RELEASES for name in release["names"]):
        assert surface.public(name) is not None
    result = commdet.detect(commdet.load("karate"), "iglp-dp")
    for value, names in (
        (result.network, "nodes edge_count directed weighted name notes"),
        (result, "communities unassigned titles notes network algorithm parameters seed"),
        (result.hierarchy, "levels best_level"),
        (commdet.replay(result.network, "lsi")[0], "text phase communities"),
        (commdet.ALGORITHMS["lsi"], "title output weights direction citation"),
        (commdet.ALGORITHMS["lsi"].parameters[0], "name default help"),
    ):
        assert [name for name in names.split() if not hasattr(value, name)] == []


@pytest.mark.parametrize(("name", "then"), recorded("signatures"))
def test_a_call_means_what_it_meant(name, then):
    now = surface.signature(name)
    by_place = [argument for argument in then if "POSITIONAL_O" in argument]
    assert now[: len(by_place)] == by_place
    assert set(then) <= set(now)
    for added in set(now) - set(then):
        assert len(added.split()) > 2 or "VAR_" in added, "a new argument needs a default"


@pytest.mark.parametrize(("algorithm", "then"), recorded("parameters"))
def test_parameters_keep_their_defaults(algorithm, then):
    assert then.items() <= surface.defaults(algorithm).items()


@pytest.mark.parametrize(("command", "then"), recorded("flags"))
def test_the_flags_remain(command, then):
    assert set(then) <= set(surface.flags(command))


@pytest.mark.parametrize(
    "link",
    LINKS.split()
    + [f"/benchmark?network=karate&algorithm=lsi&preset={x}" for x in PRESETS.split()],
)
def test_every_key_of_a_link_is_understood_and_kept(link):
    address = urlsplit(link)
    query, page = dict(parse_qsl(address.query)), PAGES[address.path[1:] or "explore"]
    (tab := Tab()).follow(query)
    tab.catch_up()
    assert tab.problems == []
    assert tab.link(page) == query
