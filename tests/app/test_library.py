"""The user's own networks: workspaces of each version, and keeping in step with a browser."""

import json

import pytest

from commdet import InputError
from commdet.app.session import pictures
from commdet.app.session.library import IN_MEMORY
from commdet.app.session.links import to_link
from commdet.app.session.subject import Subject
from commdet.app.session.tab import Session
from commdet.formats.files import File, fetch
from commdet.workspace.uploads import Attempt, Upload
from tests.support import ROOT, read_text


def opened(version):
    session = Session()
    session.adopt(Upload.read(Attempt((fetch(saved(version)),))))
    return session


def saved(version):
    return ROOT / "tests" / "formats" / f"version-{version}.commdet.json"


def upload(name):
    return Upload.read(Attempt((File(f"{name}.csv", f"{name},b\nb,c\n".encode()),)))


def stored_by_a_browser(session):
    session.note()
    told = json.loads(json.dumps(session.library.for_browser(None)))
    session.library.hear({"records": told["records"]}, session.settings.own)
    return told


@pytest.mark.parametrize("version", [1, 2])
def test_every_setting_of_a_saved_workspace_is_kept(version):
    session, document = opened(version), json.loads(saved(version).read_text("utf-8"))
    assert session.problems == []
    link = to_link(session.settings, "Compare")
    assert link == document["settings"] | {"network": "upload", "own": session.settings.own}
    assert session.dragged == document.get("dragged", {})
    assert session.upload.positions.tolist() == document["positions"]


def test_version_2_shows_what_was_painted_named_and_filtered():
    session = opened(2)
    view = pictures.communities(Subject.chosen(session))
    assert view["graph"]["ids"] == ["Ann", "Bob", "Cy", "Di"]
    assert view["found"]["of"] == [[0], [0], [1], [1]]
    assert (view["found"]["entries"][0]["name"], view["found"]["colours"][0]) == (
        "Chess",
        "#112233",
    )
    assert view["figure"]["title"] == "Zoë's class"


def test_damaged_dragged_nodes_are_refused():
    text = saved(2).read_text("utf-8").replace("[7.0, -1.5]", '["left", 0]')
    with pytest.raises(InputError, match="dragged nodes"):
        read_text(text)


def test_a_network_is_sent_once_and_comes_back_whole():
    first = opened(2)
    told, own = stored_by_a_browser(first), first.settings.own
    assert list(told["bodies"]) == [own] and first.library.for_browser(None)["bodies"] == {}

    second = Session()
    second.follow({"network": "upload", "own": own})
    assert second.awaited is not None
    sent = {"id": own, "text": told["bodies"][own]}
    second.library.hear(
        {"records": [*told["records"], {"id": "from a later version"}], "sent": sent}, ""
    )
    second.go_on_waiting()
    assert second.upload.network.fingerprint == first.upload.network.fingerprint
    assert (second.settings.names, second.settings.mine) == (first.settings.names, "0011")


def test_the_server_lets_go_only_of_what_the_browser_has():
    session = Session()
    for name in "vwxyz":
        session.adopt(upload(name))
    entries = session.library.entries.values()
    assert all(entry.upload for entry in entries)
    stored_by_a_browser(session)
    session.note()
    assert [entry.title for entry in entries if entry.upload] == list("vwxyz")[-IN_MEMORY:]


def test_a_removal_in_another_tab_takes_all_but_what_is_open():
    session = Session()
    for name in "xy":
        session.adopt(upload(name))
    stored_by_a_browser(session)
    session.library.hear({"records": []}, session.settings.own)
    assert [entry.title for entry in session.library.entries.values()] == ["y"]
    assert session.library.for_browser(None)["bodies"] == {}  # and it is not stored again
