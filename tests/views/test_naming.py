import pytest

from commdet import InputError, detect, load, partition, read
from commdet.exports import EXPORTS, Exhibit
from commdet.views import dendrogram, naming
from commdet.views.outcome import Known, Outcome
from commdet.views.stage import Stage
from tests.support import test_data

KARATE = load("karate")
HALVES = partition(KARATE, KARATE.known_groups())
NAMES = naming.renamed(KARATE, HALVES.cover, (), 0, "Officer's", "#112233")
NAMES = naming.renamed(KARATE, HALVES.cover, NAMES, 1, "Hi's", None)


def named(result):
    texts = naming.texts(KARATE, result.cover, NAMES)
    return {text: result.communities[c] for c, text in texts.items()}


def test_a_name_follows_the_community_that_keeps_its_leaders():
    found = named(detect(KARATE, "leiden"))
    assert {33, 34} <= found["Officer's"] and {1, 2} <= found["Hi's"]
    assert list(named(partition(KARATE, [KARATE.nodes]))) == ["Officer's + Hi's"]
    assert named(partition(KARATE, [[v] for v in KARATE.nodes])) == {}


def test_a_colour_and_a_name_are_changed_apart():
    names = naming.renamed(KARATE, HALVES.cover, NAMES, 0, "", None)
    paint = Outcome.of(HALVES)._replace(names=names).paint()
    assert [entry["name"] for entry in paint["entries"]] == ["34, 33, …", "Hi's"]
    assert paint["colours"][0] == "#112233"
    assert naming.renamed(KARATE, HALVES.cover, names, 0, None, "") == NAMES[1:]


def test_names_go_in_a_link_and_bad_ones_are_refused():
    assert naming.parse(naming.spell(NAMES)) == NAMES
    for text in ("{", "[1]", '[["a","red;x",[1]]]', '[[3,"",[1]]]', '[["a","",[[1]]]]'):
        with pytest.raises(InputError):
            naming.parse(text)


@pytest.mark.parametrize(
    "kind", ["memberships", "scores", "gexf", "graphml", "svg", "html", "pyvis"]
)
def test_names_reach_every_export(kind):
    names = naming.renamed(KARATE, HALVES.cover, (), 0, "Northern <side>", "#112233")
    text = EXPORTS[kind].write(Exhibit(HALVES, given=names))
    assert "Northern " in text
    assert ("<side>" in text) == (kind in ("memberships", "scores"))


def test_only_a_column_that_looks_like_groups_is_taken_unasked():
    quakers = read(
        test_data("more-files", "quaker-edges.csv"),
        nodes=test_data("more-files", "quaker-nodes.csv"),
    )
    assert len(quakers.known_groups(quakers.groupings[0])) == 54
    assert Known.of(quakers).attribute.lower() == "gender"
    assert Known.of(quakers, quakers.groupings[0]).attribute == quakers.groupings[0]
    taken = [
        Known.of(load(name)) for name in ("karate", "dolphins", "football", "polblogs", "lesmis")
    ]
    assert [x and x.attribute for x in taken] == ["faction", "group", "conference", "leaning", None]


def test_a_hierarchy_has_the_names_and_colours_that_each_cut_would_have():
    hierarchy = detect(KARATE, "girvan-newman").hierarchy
    whole = Outcome.of(hierarchy.cut(2))._replace(names=NAMES)
    tree = dendrogram.view(Stage({"key": "", "place": ""}, ""), whole, None)["tree"]
    assert tree["given"][len(tree["colours"]) - 1] == "Officer's + Hi's"
    for level in range(1, 35):
        cut = hierarchy.cut(level)
        branches = hierarchy.tree.branches(cut.cover)
        given = {c: tree["given"][b] for c, b in enumerate(branches) if b in tree["given"]}
        assert given == naming.texts(KARATE, cut.cover, NAMES)
        assert [tree["colours"][b] for b in branches] == whole.recut(cut).paint()["colours"]
