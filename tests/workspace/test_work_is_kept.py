"""Worked examples of features in combination."""

from dataclasses import replace

import pytest

from commdet import consensus, detect, load
from commdet.exports import of_workspace
from commdet.workspace import gestures, pictures
from commdet.workspace.actions import Put, Set
from commdet.workspace.recipes import Pick
from tests.workspace.browser import Browser, as_text, groups_in

pytestmark = pytest.mark.usefixtures("without_workers")
KARATE = load("karate")


def test_a_removed_node_comes_back_painted_and_the_cut_stays():
    user = Browser().open("algorithm=girvan-newman&cut=2").gesture("paint", shades={"1": 3})
    user.do(Set(algorithm="girvan-newman")).edit("remove_node", "1")
    assert len(user.groups) == 3 and user.link["cut"] == "2"
    assert "from 3 to 33 communities, not 2, so it is cut at 3" in " ".join(user.view["captions"])
    for again in (user, user.browser.open(user.link)):
        again.gesture("undo")
        assert len(again.groups) == 2 and again.picture["painted"][0] == 3


def test_a_start_node_lies_dormant_while_it_is_removed():
    user = Browser().open("algorithm=lincom-ins&start=34").edit("remove_node", "34")
    assert user.subject.entrant.parameters["start"] is None
    stranger = Browser().open(user.link)
    assert stranger.tab.problems == []
    assert stranger.gesture("reset").subject.entrant.parameters["start"] == 34


def test_a_cut_lies_dormant_under_a_consensus_or_another_algorithm():
    user = Browser().open("network=lincom-example&cut=2").do(Set(consensus=True))
    assert user.groups == as_text(consensus(load("lincom-example"), "iglp-dp").communities)
    assert user.subject.method == "IGLP-DP, consensus" and user.tab.problems == []
    user.do(Set(consensus=False, algorithm="walktrap"))
    assert user.subject.entrant.cut is None
    assert user.do(Set(algorithm="iglp-dp")).subject.method == "IGLP-DP, cut at 2"


def test_filters_that_leave_nothing_are_passed_over_and_can_be_mended():
    user = Browser().open().do(Put("thinning", {"min_core": 9}))
    assert len(user.subject.net) == 34 and "the 9-core" in user.subject.notices[0]
    assert len(user.do(Put("thinning", {"min_core": 4})).subject.net) == 10


def test_compare_opens_on_the_cut_or_the_painting():
    user = Browser().open("network=football").gesture("cut", algorithm="iglp-dp", communities=12)
    known, chosen, _ = pictures.side_by_side(user.subject)["panels"]
    assert (known["title"], chosen["title"]) == (
        "A: Known groups: conference",
        "B: IGLP-DP, cut at 12",
    )
    assert len(chosen["paint"]["entries"]) == 12
    assert user.document.panel_for("iglp-dp") == Pick("iglp-dp", {"cut": "12"})
    user.gesture("paint", shades={"1": 0, "2": 0})
    chosen = pictures.side_by_side(user.subject)["panels"][1]
    assert (chosen["title"], chosen["paint"]["entries"][0]["size"]) == ("B: Mine", 2)


def test_a_painting_can_start_again_from_the_result_under_it():
    user = Browser().open("algorithm=walktrap&cut=3&paint=true")
    shades = user.view["easel"]["result"]
    assert len(set(shades)) == 3
    user.gesture("paint", shades={"1": 7})
    assert (
        user.view["easel"]["result"] == shades == Browser().open(user.link).view["easel"]["result"]
    )


@pytest.mark.parametrize("algorithm", ["louvain", "label-propagation"])
def test_explore_shows_what_was_replayed(algorithm):
    user = Browser().open(f"algorithm={algorithm}")
    held = {}
    for step in pictures.replay(user.subject)["story"]["steps"]:
        held |= dict(step["changes"])
    replayed = groups_in(user.view["graph"]["ids"], [held[v] for v in range(34)])
    assert replayed != user.groups
    assert user.do(*pictures.after_replay(user.document, step=1)).groups == replayed


def test_a_stand_in_is_taken_up_only_once_it_is_used():
    user = Browser().open("algorithm=leiden")
    assert pictures.after_replay(user.document, step=1) == []
    assert user.do(*pictures.after_replay(user.document, step=5)).document.algorithm == "iglp-dp"
    user.gesture("undo").gesture("cut", algorithm="iglp-dp", communities=2)
    assert user.groups == as_text(detect(KARATE, "iglp-dp").hierarchy.cut(2).communities)


def test_each_layout_keeps_and_exports_its_own_drags():
    user = Browser().open().drag("5", 1, 2).do(Set(layout="community")).drag("5", 3, 4)
    user = user.browser.open(user.link)
    assert of_workspace.exhibit(user.subject).positions[4].tolist() == [3, 4]
    assert of_workspace.exhibit(user.do(Set(layout="usual")).subject).positions[4].tolist() == [
        1,
        2,
    ]


def test_marks_on_a_sample_outlast_a_change_of_network_and_a_new_visit():
    user = Browser().open().drag("5").gesture("paint", shades={"1": 2})
    marked = user.picture
    assert user.choose("dolphins").document.algorithm == "iglp-dp"
    assert user.choose("karate").picture == marked
    assert user.browser.open("network=dolphins").choose("karate").picture == marked
    assert user.choose("karate").picture == Browser().open().picture  # once more, it is as it came
    assert list(user.tab.library.titles().values()) == ["Karate club"]


def test_a_link_is_a_snapshot_for_its_author_too():
    user = Browser().open().edit("remove_node", "1")
    link, then = user.link, user.picture
    now = user.edit("remove_node", "34").name("2", "Later").picture
    author = user.browser.open(link)
    assert author.picture == then == Browser().open(link).picture
    author.do(Set(algorithm="leiden")).drag("5")
    assert list(author.tab.library.titles().values()) == [
        "Karate club, edited",
        "Karate club, edited (2)",
    ]
    assert author.follow({"own": link["own"]}).picture == now


def test_back_goes_to_the_network_as_it_is_now():
    user = Browser().open("node=3")
    before = user.link
    named = user.name("1", "First").name("34", "Second").picture
    after = user.link
    user.choose("dolphins")
    for link in (after, before):
        user.tab.go_back_to(link)
        assert user.run().picture == named and user.tab.viewpoint.node == "3"


def test_undo_takes_back_only_this_tabs_work():
    first = Browser().open().upload().drag("Ann")
    second = first.browser.open(first.link).name("Flo", "Choir").drag("Ed")
    first.gesture("select", node="Cy").run().gesture("undo")
    for user in (first, second.sync().run()):
        assert "Choir" in user.picture["names"] and list(user.document.dragged["usual"]) == ["Ed"]


def test_a_gesture_counts_once_and_only_on_its_own_network():
    user = Browser().open()
    add = {
        "number": 1,
        "of": user.tab.entry.id,
        "gesture": {"kind": "edit", "edit": ["add_node", 0, 0]},
    }
    gestures.hear(user.tab, [add, add])
    assert len(user.run().subject.net) == 35
    gestures.hear(user.choose("dolphins").tab, [add | {"number": 2}])
    assert len(user.run().subject.net) == 62


def test_a_new_node_inherits_nothing_from_a_removed_one():
    user = Browser().open().edit("add_node", 0, 0).gesture("paint", shades={"35": 1})
    user.edit("remove_node", "35").edit("add_node", 1, 1)
    assert (user.picture["ids"][-1], user.picture["painted"][-1]) == ("36", -1)


def test_looking_writes_nothing():
    user = Browser().open("algorithm=leiden&consensus=true").drag("1")
    document, records = user.document, dict(user.browser.records)
    pictures.side_by_side(user.subject)
    pictures.hierarchy(pictures.stand_in(user.subject, pictures.HIERARCHICAL))
    user.tab.settle()
    user.gesture("select", node="5").gesture("turn", open=True)
    assert replace(user.document) == document and user.browser.records == records
