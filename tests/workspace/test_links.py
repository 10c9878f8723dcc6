import pytest

from commdet.exports import EXPORTS, of_workspace
from commdet.formats.files import File
from commdet.workspace import uploads
from commdet.workspace.document import Document, Viewpoint
from tests.workspace.browser import Browser

pytestmark = pytest.mark.usefixtures("without_workers")


def test_defaults_are_left_out():
    assert Browser().open().link == {"network": "karate", "algorithm": "iglp-dp"}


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
        ("colour", "column:height", "Using community instead"),
        ("disagree", "maybe", "True or False"),
        ("shades", "?!", "are not shades"),
        ("painted", '{"1":99}', "is not a list of painted nodes"),
        ("dragged", '{"usual":{"1":[NaN,0]}}', "is not a list of dragged nodes"),
        ("edits", "[[", "is not a list of edits"),
        ("a", "magic", "Using no panel instead"),
        ("beta", "2", "'beta' is not a setting of the app or of iglp-dp"),
    ],
)
def test_a_bad_value_falls_back_and_says_so(key, value, said):
    tab = Browser().open({key: value, "score": "lsi"}).tab
    assert (tab.document, tab.viewpoint) == (Document(), Viewpoint(score="lsi"))
    (problem,) = tab.problems
    assert said in problem


def test_a_cut_needs_a_hierarchy():
    tab = Browser().open("algorithm=leiden&cut=3").tab
    assert tab.problems == ["In this link, the cut was ignored: leiden has no hierarchy."]


def test_an_impossible_generated_network_falls_back():
    tab = Browser().open("network=lfr&net.n=30").tab
    (problem,) = tab.problems
    assert tab.document == Document(network="lfr") and "max_degree (50) must be below" in problem


def test_a_node_can_be_named_by_its_label():
    assert Browser().open("network=dolphins&node=Beak").tab.viewpoint.node == "1"


def test_only_choices_that_are_about_no_network_go_to_the_next():
    link = "algorithm=lincom-ins&threshold=0.5&start=3&groups=club&node=5&outlines=true&title=A"
    assert Browser().open(link).choose("football").link == {
        "network": "football",
        "algorithm": "lincom-ins",
        "threshold": "0.5",
        "outlines": "true",
    }


def test_a_link_reaches_neither_anothers_upload_nor_a_file(tmp_path):
    (file := tmp_path / "private.csv").write_text("Ann,Bob\n")
    for link in (Browser().open().upload().link, {"network": str(file)}):
        stranger = Browser().open(link)
        assert (stranger.subject.title, len(stranger.subject.net)) == ("Karate club", 34)
        assert "link" in stranger.tab.problems[0] and stranger.tab.library.titles() == {}


def test_a_workspace_that_the_server_was_started_on_is_everyones(monkeypatch):
    teacher = Browser().open("algorithm=iglp-we&depth=2&cut=3").drag("12", 1, 1)
    saved = EXPORTS["workspace"].content(of_workspace.exhibit(teacher.subject, False))
    monkeypatch.setattr(uploads, "_start", [uploads.Start()])
    uploads.start_with(uploads.Upload.read(uploads.Attempt((File("lesson.json", saved),))))
    student = Browser().open(uploads.start().completed({}))
    assert student.picture == teacher.picture and student.browser.records == {}
    assert student.link.keys() == {"network", "algorithm", "depth", "cut", "dragged"}

    named = student.name("1", "Mine")
    assert Browser().open(named.link).picture == named.picture  # a classmate, on the same server
    monkeypatch.setattr(uploads, "_start", [uploads.Start()])
    assert student.browser.open(named.link).picture == named.picture  # on another day
