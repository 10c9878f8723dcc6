"""Whatever a user's file does while it loads, pages go on with the last version that loaded."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from commdet.runtime.workers import WorkerPool
from commdet.workspace import catalogue
from commdet.workspace.jobs import lanes
from tests.spinners import until

LOOP = "import time\nwhile True:\n    time.sleep(0.05)\n"
GATED = """
import pathlib, time
with open(__file__ + ".loads", "a") as loads:
    loads.write("x")
while not pathlib.Path(__file__ + ".open").exists():
    time.sleep(0.02)
"""
MEANWHILE = " The last version that loaded is in use."


def good(name):
    return f"def {name}(graph):\n    return [set(graph)]\n"


@pytest.fixture(scope="module")
def pool():
    pool = WorkerPool(1)
    yield pool
    pool.shutdown(cancel_futures=True)


@pytest.fixture
def file(pool, tmp_path, monkeypatch):
    monkeypatch.setattr(lanes, "USERS", lanes.Lanes(pool, pool, pool))
    monkeypatch.setattr(catalogue, "_own", catalogue._Own())
    monkeypatch.setattr(catalogue, "FIRST_WAIT", 0.1)
    monkeypatch.setattr(catalogue, "LATER_WAIT", 0.1)
    return tmp_path / "mine.py"


def offer(file, code):
    file.write_text(code)
    catalogue.add_file(file)


def test_a_loop_holds_nobody_up_and_mending_it_stops_it(file):
    offer(file, LOOP)
    assert [catalogue.refresh() for _ in range(3)] == ["mine.py is still loading."] * 3
    assert catalogue.is_loading() and not catalogue.own()
    file.write_text(good("mended"))
    assert catalogue.refresh(patient=True) == ""
    assert list(catalogue.own()) == ["mended"] and not catalogue.is_loading()


def test_each_way_to_fail_is_told_and_the_good_version_stays(file, monkeypatch):
    offer(file, good("first"))
    assert catalogue.refresh(patient=True) == ""
    for code, limit, words in [
        ("import sys\nsys.exit(3)", 60, "line 2 of mine.py (sys.exit(3)). SystemExit: 3."),
        ("import os\nos._exit(0)", 60, "Loading mine.py was stopped, because its process ended."),
        (LOOP, 0.2, "Loading mine.py was stopped, because it took more than 0.2 seconds."),
    ]:
        monkeypatch.setattr(catalogue, "LOAD_LIMIT", limit)
        file.write_text(code)
        problem = catalogue.refresh(patient=True)
        assert words in problem and problem.endswith(MEANWHILE)
        assert catalogue.refresh() == problem and not catalogue.is_loading()
        assert list(catalogue.own()) == ["first"]
    file.unlink()
    assert catalogue.refresh().startswith("Cannot read")
    monkeypatch.setattr(catalogue, "LOAD_LIMIT", 60)
    file.write_text(good("mended"))
    assert catalogue.refresh(patient=True) == "" and list(catalogue.own()) == ["mended"]


def test_visitors_share_a_young_load_and_wait_for_it(file, monkeypatch):
    monkeypatch.setattr(catalogue, "FIRST_WAIT", 60)
    offer(file, GATED + good("slow"))
    with ThreadPoolExecutor(3) as visitors:
        visits = [visitors.submit(catalogue.refresh) for _ in range(3)]
        until(file.with_suffix(".py.loads").exists)
        assert not any(visit.done() for visit in visits)
        file.with_suffix(".py.open").touch()
        assert [visit.result() for visit in visits] == [""] * 3
    assert file.with_suffix(".py.loads").read_text() == "x" and list(catalogue.own()) == ["slow"]


def test_a_cancelled_load_is_told_and_saving_again_retries_it(file):
    offer(file, GATED + good("slow"))
    until(file.with_suffix(".py.loads").exists)
    catalogue._own.load.task.stop()
    assert "because it was cancelled" in catalogue.refresh(patient=True)
    os.utime(file, (1, 1))
    assert catalogue.refresh() == "mine.py is still loading."
    file.with_suffix(".py.open").touch()
    until(lambda: not catalogue.is_loading())
    assert catalogue.refresh() == "" and list(catalogue.own()) == ["slow"]


def test_a_closed_lane_raises_nothing(file, monkeypatch):
    (closed := WorkerPool(1)).shutdown()
    monkeypatch.setattr(lanes, "USERS", lanes.Lanes(closed, closed, closed))
    offer(file, good("late"))
    assert "because it was cancelled" in catalogue.refresh(patient=True)
