"""What users saved with a release opens whole.

saved/ba36369.json has what that release kept in a browser, its links to those networks, the
workspace files that it wrote of them, and the picture that it showed of each.
"""

import json
from pathlib import Path

import pytest

from commdet import InputError
from commdet.exports import EXPORTS, of_workspace
from commdet.workspace.actions import Set
from tests.support import ROOT, read_text
from tests.workspace.browser import Browser

pytestmark = pytest.mark.usefixtures("without_workers")
KEPT = json.loads((Path(__file__).parent / "saved" / "ba36369.json").read_text("utf-8"))
EACH = pytest.mark.parametrize("own", KEPT["shown"])


def browser():
    return Browser(KEPT["records"], KEPT["bodies"])


def shown(own):
    """Positions may differ in their last digit."""
    then = KEPT["shown"][own]
    return then | {axis: pytest.approx(then[axis], abs=0.011) for axis in "xy"}


def saved(version):
    return (ROOT / "tests" / "formats" / f"version-{version}.commdet.json").read_text("utf-8")


def test_the_list_of_kept_networks():
    assert browser().open().tab.library.titles() == {x["id"]: x["title"] for x in KEPT["records"]}


@EACH
def test_a_kept_network_opens_from_the_menu_and_from_its_link(own):
    for link in ({"own": own}, KEPT["links"][own]):
        user = browser().open(link)
        assert (user.picture, user.tab.problems) == (shown(own), [])
        assert user.tab.entry.id == own and list(user.browser.records.values()) == KEPT["records"]


@EACH
def test_it_is_still_whole_once_it_is_changed_or_saved(own):
    user = browser().open({"own": own}).do(Set(size="equal"))
    assert "fields" in user.browser.records[own]
    assert user.browser.open(user.link).picture == shown(own)
    file = EXPORTS["workspace"].content(of_workspace.exhibit(user.subject, False)).decode()
    assert Browser().open().upload("again.json", file).picture == shown(own)


@EACH
def test_its_workspace_file_opens(own):
    user = Browser().open().upload("saved.json", KEPT["files"][own])
    assert (user.picture, user.tab.problems) == (shown(own), [])


@pytest.mark.parametrize("version", [1, 2])
def test_every_setting_of_a_saved_workspace_is_kept(version):
    user, file = Browser().open().upload("saved.json", saved(version)), json.loads(saved(version))
    link = user.tab.link("Compare")
    assert user.tab.problems == [] and json.loads(link.pop("dragged", "{}")) == file.get(
        "dragged", {}
    )
    ours = {"network": "upload", "own": user.tab.entry.id, "upload": user.document.upload}
    assert link == file["settings"] | ours
    assert user.subject.upload.positions.tolist() == file["positions"]


def test_a_workspace_that_names_no_algorithm_opens_on_iglp():
    file = json.loads(saved(1)) | {"settings": {}}
    assert Browser().open().upload("saved.json", json.dumps(file)).document.algorithm == "iglp-dp"


def test_version_2_shows_what_was_painted_named_and_filtered():
    picture = Browser().open().upload("saved.json", saved(2)).picture
    assert (picture["ids"], picture["of"]) == (["Ann", "Bob", "Cy", "Di"], [[0], [0], [1], [1]])
    assert (picture["names"][0], picture["colours"][0]) == ("Chess", "#112233")
    assert picture["title"] == "Zoë's class"


def test_damaged_dragged_nodes_are_refused():
    with pytest.raises(InputError, match="dragged nodes"):
        read_text(saved(2).replace("[7.0, -1.5]", '["left", 0]'))
