"""However a task ends early, the processes that it started end with it."""

import os
import signal
import subprocess
import sys

import pytest

from commdet.runtime import workers
from commdet.runtime.workers import OutOfTime, Stopped, WorkerDied, WorkerPool
from tests.spinners import is_alive, until
from tests.support import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="watches processes through /proc")

PARENT = """
import ctypes, multiprocessing, os, pathlib, subprocess, time
forked = multiprocessing.get_context("fork").Process(target=time.sleep, args=(100,))
forked.start()
pids = [os.getpid(), forked.pid, subprocess.Popen(["sleep", "100"]).pid]
pids.append(int(subprocess.check_output("sleep 100 >/dev/null & echo $!", shell=True)))  # an orphan
if not exits:
    pids.append(subprocess.Popen(["sleep", "100"], start_new_session=True).pid)
pathlib.Path(file).write_text(" ".join(map(str, pids)))
os._exit(1) if exits else ctypes.PyDLL(None).sleep(100)
"""


def family(file):
    return until(lambda: file.exists() and file.read_text().split())


def all_end(pids):
    return until(lambda: not any(map(is_alive, pids)))


@pytest.fixture(scope="module")
def pool():
    with WorkerPool(1) as pool:
        yield pool


def test_cancelling_ends_the_children_and_no_other_workers(pool, tmp_path):
    with WorkerPool(1) as other:
        bystander = other.submit(os.getpid).result(60)
        task = pool.submit(exec, PARENT, {"file": tmp_path / "pids", "exits": False})
        pids = family(tmp_path / "pids")
        assert list(map(is_alive, pids)) == [True] * 5
        task.stop()
        assert "cancelled" in str(task.exception(60)) and all_end(pids)
        assert other.submit(os.getpid).result(60) == bystander


@pytest.mark.parametrize(("seconds", "error"), [(1.5, OutOfTime), (None, WorkerDied)])
def test_so_do_a_time_limit_and_the_workers_own_exit(pool, seconds, error, tmp_path):
    names = {"file": tmp_path / "pids", "exits": seconds is None}
    assert isinstance(pool.submit_within(seconds, exec, PARENT, names).exception(60), error)
    assert all_end(family(tmp_path / "pids"))


def test_shutting_down_ends_what_a_finished_task_left():
    with WorkerPool(1) as pool:
        pid = pool.submit(os.spawnlp, os.P_NOWAIT, "sleep", "sleep", "100").result(60)
        assert is_alive(pid)
    assert all_end([pid])


@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_they_end_with_the_pools_process(how, tmp_path):
    """The signal goes to the whole job, as a terminal or a notebook sends it."""
    names = {"file": str(tmp_path / "pids"), "exits": False}
    code = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from commdet.runtime.workers import WorkerPool\n"
        f"WorkerPool(1).submit(exec, {PARENT!r}, {names!r}).result()"
    )
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, process_group=0) as owner:
        pids = family(tmp_path / "pids")
        os.killpg(owner.pid, signal.Signals[how])
        assert owner.wait(60) == -signal.Signals[how]
    assert all_end(pids)


def test_a_worker_that_cannot_start_fails_its_task_and_no_other(monkeypatch, tmp_path):
    with WorkerPool(1) as pool:
        with monkeypatch.context() as patch, pytest.raises(Stopped, match="could be started"):
            patch.setattr(workers, "python_running", lambda _: [str(tmp_path / "no-python")])
            pool.submit(abs, -1).result(60)
        assert pool.submit(abs, -1).result(60) == 1
