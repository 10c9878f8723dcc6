"""Two tabs at once, a click that overtakes typing, and the browser's own storage."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App
from tests.browser.test_files import download, save, svg_texts
from tests.browser.test_keeping import TRIANGLES, rename, stored
from tests.release.test_saved import KEPT

_FILL = """({records, bodies}) => new Promise((done) => {
    indexedDB.open("commdet").onsuccess = ({target: {result: database}}) => {
        const writing = database.transaction(["records", "bodies"], "readwrite");
        for (const record of records) writing.objectStore("records").put(record);
        for (const id in bodies) writing.objectStore("bodies").put(bodies[id], id);
        writing.oncomplete = () => done(database.close()); }; })"""
_HIDE = "Object.defineProperty(document, 'hidden', {value: true})"


def test_two_tabs_lose_nothing_and_an_old_link_is_a_snapshot(app, context):
    app.open().upload("friends.csv", TRIANGLES)
    bookmark = app.linked("network", "upload").page.url
    stored(app, "friends")
    with context.new_page() as page:
        other = App(page, app.address).open(bookmark)
        app.page.evaluate(_HIDE)  # so it hears of nothing until it writes
        rename(other, 0, "Choir")
        other.drag_clear("Ed")
        stored(other, "Ed")
        app.click("Cy")
        app.linked("node", "Cy").drag_clear("Ann")
        app.says("Choir", app.page.locator(".legend"))
        page.wait_for_url(re.compile("dragged=[^&]*Ann"), wait_until="commit")
        assert json.loads(other.query["dragged"])["usual"].keys() == {"Ann", "Ed"}

        other.open(bookmark).says("Your later work on it is kept too")
        expect(page.locator(".legend")).not_to_contain_text("Choir")
        other.press("Open my latest work")
        other.says("Choir", page.locator(".legend"))
        assert other.errors == []


def test_what_is_typed_without_enter_is_in_the_file(app):
    page = app.open().page
    page.get_by_role("button", name="Export").click()
    for title in ("First try", "Second try"):
        page.get_by_label("Title of the figure").fill(title)
        figure = download(app, page.get_by_role("button", name="Figure (SVG)"))
        assert title in svg_texts(figure)
    page.keyboard.press("Escape")
    page.locator(".legend .entry").first.click()
    page.get_by_label("Name of this community").fill("Hi's own")
    assert "Hi's own" in json.loads(save(app).read_text("utf-8"))["settings"]["names"]


def test_what_the_last_release_kept_opens_and_a_removal_is_undone(app):
    page, (own, shown) = app.open().page, next(iter(KEPT["shown"].items()))
    page.evaluate(_FILL, {part: KEPT[part] for part in ("records", "bodies")})
    app.open().unfold("Your networks")
    app.press("Remove all")
    stored(app, "friends", there=False)
    app.settle().press("Undo the last change (Ctrl+Z)")
    stored(app, "friends")

    app.open().choose("Network", "Yours: friends")
    app.linked("own", own).says("Choir", page.locator(".legend"))
    assert list(app.colours().values()) == [shown["colours"][c] for (c,) in shown["of"]]
    places = app.canvas.evaluate("({view}) => view.camera.placesNow()")
    assert places["x"] == pytest.approx(shown["x"], abs=0.011)
