"""A user's algorithm that never ends can be stopped, and holds up nothing of ours."""

import time
from functools import partial

import pytest

from commdet import load
from commdet.algorithms.detection import detect_detached
from commdet.algorithms.own_file import OwnFile, declared_in
from commdet.experiments.runs import Entrant, trial
from commdet.runtime.workers import LIMITS_MEMORY, Stopped, WorkerPool
from commdet.workspace.jobs import lanes, waiting
from commdet.workspace.jobs.batch import Batch
from tests.spinners import SPINNERS, until

KARATE = load("karate")


@pytest.fixture
def own(tmp_path, monkeypatch):
    """The spinners, with lanes of one worker each."""
    (file := tmp_path / "mine.py").write_text(SPINNERS)
    pools = [WorkerPool(1, niceness=10) for _ in range(6)]
    monkeypatch.setattr(lanes, "OURS", lanes.Lanes(*pools[:3]))
    monkeypatch.setattr(lanes, "USERS", lanes.Lanes(*pools[3:]))
    monkeypatch.setattr(lanes, "_tasks", {})
    yield declared_in(OwnFile.at(file))
    for pool in pools:
        pool.shutdown(cancel_futures=True)


def test_a_run_that_overstays_moves_to_the_slow_lane_until_nobody_waits(own, monkeypatch):
    monkeypatch.setattr(lanes, "OVERSTAY", 0.2)
    monkeypatch.setattr(lanes, "GRACE", 0)
    call = (detect_detached, KARATE, own["in_c"], 0, ())
    with lanes.watching(call):
        with lanes.watching(call):  # a second user
            first = lanes.progress(call, 0)[0]
            until(lambda: lanes.progress(call, 0)[0] is not first)
            slow, done = lanes.progress(call, 0)
            assert (first.seconds, slow.seconds, done) == (0.2, 600, False)
            worker = until(lambda: slow.worker)
        time.sleep(0.1)
        assert slow.running()
    assert "cancelled" in str(slow.exception(60))
    assert worker.poll() is not None


def test_many_users_spinning_hold_up_none_of_our_algorithms(own, monkeypatch):
    monkeypatch.setattr(lanes, "OVERSTAY", 500)
    spin = own["asleep_in_c"]
    stuck = [
        lanes.progress((detect_detached, KARATE, spin, seed, ()), seconds)[0]
        for seed, seconds in enumerate([0, 0, 9, 9])
    ]
    Batch(1, [partial(trial, KARATE, Entrant(spin), None)] * 20, 500).look()  # until the shutdown

    for seconds in (0, 9):
        task = lanes.progress((detect_detached, KARATE, "leiden", seconds, ()), seconds)[0]
        assert len(task.result(60).cover) == 4
    batch = Batch(2, [partial(trial, KARATE, Entrant("leiden"), None, False)], 500)
    assert len(until(batch.look)[0].cover) == 4
    assert not any(task.done() for task in stuck)


@pytest.mark.parametrize("limited", [True, False])
def test_the_memory_limit_is_promised_only_where_it_is_set(limited, monkeypatch):
    monkeypatch.setattr(waiting, "LIMITS_MEMORY", limited)
    (waiter := waiting.Waiter()).can_ask = True
    with waiting.by(waiter), pytest.raises(waiting.Held) as held:
        waiting.work("Running", 100, print)
    assert str(held.value).endswith("10 minutes or 4 GB." if limited else "10 minutes.")


@pytest.mark.skipif(not LIMITS_MEMORY, reason="only Linux has the limit")
def test_the_memory_limit_stops_a_run_and_the_lane_goes_on():
    pool = lanes.OURS.quick
    with pytest.raises(Stopped, match="more memory than the limit of 4 GB"):
        pool.submit(eval, "len(bytes(4 * 2**30))").result(60)
    assert pool.submit(eval, "len(bytes(3 * 2**30))").result(60) == 3 * 2**30  # never touched
