"""The ties' columns in a user's work: filters, weights, losses and their remedies."""

from dataclasses import replace

import pytest

from commdet import ties
from commdet.exports import EXPORTS, of_workspace
from commdet.workspace import remedies
from commdet.workspace.actions import Put, Set
from tests.workspace.browser import Browser, as_text

pytestmark = pytest.mark.usefixtures("without_workers")
MEETINGS = """source,target,relation,day
Ann,Bob,friend,2024-03-01
Ann,Bob,friend,2024-03-02
Ann,Bob,enemy,2024-03-09
Bob,Cy,friend,2024-03-02
Cy,Ann,friend,2024-03-05
Cy,Di,enemy,2024-03-07
"""


def opened():
    return Browser().open().upload("meetings.csv", MEETINGS)


def weights(user):
    graph = user.subject.net.to_networkx()
    return {"".join(sorted((u[0], v[0]))): w for u, v, w in graph.edges(data="weight")}


def press(user, title):
    offered = [x for loss in remedies.losses(user.subject) for x in loss.remedies]
    remedy = next(x for x in offered if x.title == title)
    assert remedies.can_apply(user.subject, remedy)
    remedies.apply(user.tab, user.inbox, user.subject, remedy)
    return user.run()


def saved(user):
    return EXPORTS["workspace"].content(of_workspace.exhibit(user.tab.subject(), False)).decode()


def test_filters_on_ties_outlast_a_link_and_a_file_and_are_in_the_python(tmp_path, monkeypatch):
    user = opened().edit("add_edge", "Ann", "Di")
    how = user.document.thinning.with_values("relation", ["friend"])._replace(weight=True)
    user.do(Set(thinning=how.with_range("day", None, "2024-03-04")))
    assert weights(user) == {"AB": 2, "BC": 1}
    assert user.view["ties"][0] == "2 ties\nrelation: friend\nday: 2024-03-01 and 2024-03-02"
    for again in (user.browser.open(user.link), Browser().open().upload("a.json", saved(user))):
        assert (again.document.thinning, weights(again)) == (user.document.thinning, weights(user))
        assert again.tab.problems == []

    (tmp_path / "meetings.csv").write_text(MEETINGS)
    monkeypatch.chdir(tmp_path)
    exec(code := of_workspace.python(user.subject), names := {})
    assert "commdet.thin(" in code and as_text(names["result"].communities) == user.groups
    assert ties(names["net"]).equals(ties(user.subject.net))


@pytest.mark.parametrize("since", ["upload", "reload", "workspace"])
def test_repeats_are_counted_in_one_step_that_keeps_the_work(since):
    user = opened().name("Ann", "Ann's lot")
    if since == "reload":
        user = user.browser.open(user.link)
    elif since == "workspace":
        user = Browser().open().upload("a.json", saved(user))
    assert weights(press(user, "Count the repeats")) == {"AB": 3, "AC": 1, "BC": 1, "CD": 1}
    assert "Ann's lot" in user.picture["names"]
    assert not any(x.remedies and "Merged" in x for x in remedies.losses(user.subject))
    assert not user.gesture("undo").subject.net.weighted


def test_one_relation_is_kept_in_one_step():
    user = press(opened(), "Keep only 'enemy'")
    assert weights(user).keys() == {"AB", "CD"}
    assert not any("relation" in loss for loss in remedies.losses(user.subject))


def test_kept_files_can_be_corrected_after_a_reload():
    user = opened()
    upload = user.browser.open(user.link).subject.upload
    assert upload.attempt.files == user.subject.upload.attempt.files
    assert upload.understood().preview.names == ("source", "target", "relation", "day")


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("keep.ties", '{"relation":"kin"}', "is not a list of columns with their values"),
        ("keep.ranges", '{"day":[1]}', "is not a list of columns with their ranges"),
        ("keep.weight", "heavy", "the weights cannot be 'heavy'"),
        ("keep.ties", '{"relation":["kin"]}', "'relation'"),
    ],
)
def test_a_bad_filter_in_a_link_is_named_and_filters_nothing(key, value, said):
    user = Browser().open({key: value})
    (problem,) = (*user.tab.problems, *user.subject.notices)
    assert said in problem and user.subject.net.edge_count == 78


def test_a_filter_whose_column_a_correction_took_is_set_aside_alone():
    rows = "source,target,relation,code\na,b,friend,5\nb,c,friend,7\nc,d,enemy,2\n"
    user = press(Browser().open().upload("hours.csv", rows), "Keep only 'friend'")
    before = weights(user.do(Put("thinning", {"weight": "code"})))
    attempt = user.subject.upload.attempt
    user.inbox.pending = attempt._replace(options=replace(attempt.options, weight="code"))
    assert weights(user.run()) == before == {"ab": 5, "bc": 7}
    assert "no column 'code'" in user.subject.notices[0]
