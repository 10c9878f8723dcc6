"""The app as Chromium sees it: the first picture, the answer to a click, and frame rates."""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.timing import verdict, warm_the_disk_cache
from commdet import ALGORITHMS
from commdet.exports.tables import markdown
from tests.browser.chromium import launch
from tests.browser.driver import App
from tests.browser.servers import serving

COMMAND = (sys.executable, "-m", "commdet", "app", "--port", "{port}", "--no-browser")
BARE = """
import streamlit as st
if st.button("Go"):
    st.session_state.n = st.session_state.get("n", 0) + 1
st.write(f"Count {st.session_state.get('n', 0)}")
"""
SETTLING = 25
"""Seconds in which a new server loads the compiled kernels."""
OURS = [name for name, algorithm in ALGORITHMS.items() if not algorithm.baseline]
Row = tuple[str, str, str, bool]

# Resolves with the milliseconds from the next such event until `read` gives something else.
_STOPWATCH = """([type, read]) => { const now = new Function(`return ${read}`), before = now();
  window.lap = new Promise((done) => addEventListener(type, (event) => {
    const look = () => now() === before ? requestAnimationFrame(look) : done(performance.now() - event.timeStamp);
    look(); }, { once: true, capture: true })); }"""
_RERUN = "location.search"  # the link is the last thing that a run sends
_COUNT = r"document.body?.textContent.match(/Count \d+/)?.[0]"
_VIEW = """[...document.querySelectorAll("[class*=st-key-view-] div")].map(
  (x) => x.shadowRoot?.querySelector("canvas")).find(Boolean)?.view"""
# Moves the pointer, which is down, once a frame for two seconds.
_SWING = """(target, [x, y, reach]) => new Promise((done) => { const began = performance.now(); let frames = 0;
  const frame = () => { const t = performance.now() - began;
    const at = { clientX: x + reach * Math.sin(t / 200), clientY: y, pointerId: 1, buttons: 1 };
    if (reach) target.dispatchEvent(new PointerEvent("pointermove", at));
    t < 2000 ? (frames++, requestAnimationFrame(frame)) : done(frames / 2); }; frame(); })"""


def _lap(page: Any, read: str, target: Any, on: str = "pointerup", **at: Any) -> float:
    """Point at something, pause as a person does, click it, and time the consequence."""
    target.hover(**at)
    page.wait_for_timeout(400)
    page.evaluate(_STOPWATCH, [on, read])
    target.click(**at)
    return float(page.evaluate("window.lap"))


def _switch(app: Any, name: str) -> float:
    """Milliseconds from choosing an algorithm to the end of the page's run."""
    box = app.settle().page.get_by_role("combobox", name="Algorithm", exact=True)
    box.click()
    box.fill(ALGORITHMS[name].title)
    return _lap(app.page, _RERUN, app.page.get_by_role("option").first)


def _change(what: str, laps: list[float], bare: float, most: int) -> Row:
    whole = statistics.median(laps)
    measured = f"{whole:.0f} ms, {whole / bare:.1f} times a bare page's {bare:.0f} ms"
    return what, measured, f"{most} times", whole <= most * bare


def _swing(app: Any, selector: str, reach: int) -> float:
    target = app.page.locator(selector).first
    box = target.bounding_box()
    x, y = box["x"] + box["width"] * 0.4, box["y"] + 12
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    rate = float(target.evaluate(_SWING, [x, y, reach]))
    app.page.mouse.up()
    return rate


def _first_picture(context: Any, command: Any, ready: str, cache: str) -> float:
    page, began = context.new_page(), time.monotonic()
    with serving(command, quiet=True, NUMBA_CACHE_DIR=cache) as address:
        page.goto(address, wait_until="commit")
        page.wait_for_function(ready)  # each frame; waiting for a selector looks twice a second
        seconds = time.monotonic() - began
        page.close()
    return seconds


def _cold(browser: Any, folder: str, bare: Any) -> Iterator[Row]:
    starts = []
    for i, (command, ready) in enumerate(
        [(COMMAND, f"{_VIEW}?.scene !== undefined"), (bare, _COUNT)] * 3
    ):
        context = browser.new_context(viewport={"width": 1366, "height": 768})
        starts.append(_first_picture(context, command, ready, f"{folder}/cache{i}"))
        context.close()
    ours, theirs = statistics.median(starts[::2]), statistics.median(starts[1::2])
    yield (
        "From starting the server to the first picture",
        f"{ours:.1f} s; a bare page {theirs:.1f} s",
        "5 s",
        ours <= 5,
    )

    with serving(COMMAND, quiet=True, NUMBA_CACHE_DIR=f"{folder}/empty") as address:
        app, waits = App(browser.new_page(), address).open("/?algorithm=louvain"), []
        for sample, title in (
            ("football", "College"),
            ("polbooks", "Political books"),
            ("dolphins", "Dolphins"),
            ("karate", "Karate"),
        ):
            app.choose("Network", title)
            app.linked("network", sample)
            waits += [_switch(app, name) for name in OURS]
        app.page.close()
    yield (
        "The slowest click on the classic samples, with nothing compiled",
        f"{max(waits) / 1000:.1f} s",
        "2 s",
        max(waits) <= 2000,
    )


def _warm(browser: Any, bare: Any) -> Iterator[Row]:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    with serving(bare, quiet=True) as address:
        page.goto(address)
        button = page.get_by_role("button", name="Go")
        theirs = statistics.median([_lap(page, _COUNT, button) for _ in range(10)][1:])
    with serving(COMMAND, quiet=True) as address:
        app = App(page, address).open("/?network=football&algorithm=leiden")
        time.sleep(SETTLING)
        yield _change("Changing algorithm on football", [_switch(app, x) for x in OURS], theirs, 10)

        app.open("/?network=football&algorithm=lincom-ins")
        switch = page.locator(".st-key-parameter-overlap label").first
        yield _change(
            "A switch there", [_lap(page, _RERUN, switch) for _ in range(6)][1:], theirs, 5
        )
        track = page.locator(".st-key-parameter-threshold [data-orientation]").last
        laps = [
            _lap(page, _RERUN, track, "pointerdown", position={"x": x, "y": 8})
            for x in (130, 200, 110, 190, 140, 210)
        ]
        yield _change("A slider there", laps[1:], theirs, 6)

        rate = _swing(app.open("/hierarchy?network=football"), ".dendrogram svg", 130)
        yield "Dragging the cut on football", f"{rate:.0f} frames a second", "50", rate >= 50
        app.open("/replay?network=football&algorithm=nectar")
        page.get_by_label("Speed").select_option("Faster")
        page.get_by_role("button", name="Play").click()
        rate = float(app.canvas.evaluate(_SWING, [0, 0, 0]))
        yield (
            "Playing a replay there, ten steps a second",
            f"{rate:.0f} frames a second",
            "50",
            rate >= 50,
        )
        rate = _swing(app.open("/?network=polblogs"), ".network canvas", 150)
        yield "Panning polblogs", f"{rate:.0f} frames a second", "30", rate >= 30
        page.close()


def table() -> str:
    """Each measure beside its target."""
    warm_the_disk_cache()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        (script := Path(folder, "bare.py")).write_text(BARE)
        flags = ("--server.port={port}", "--server.headless=true", "--server.address=127.0.0.1")
        bare = (
            sys.executable,
            "-m",
            "streamlit",
            "run",
            script,
            *flags,
            "--browser.gatherUsageStats=false",
        )
        browser = launch(playwright.chromium)
        rows = [*_warm(browser, bare), *_cold(browser, folder, bare)]
    return markdown(
        ("What", "Measured", "Target", ""), [(*row[:3], verdict(row[3])) for row in rows]
    )
