"""What a shared server relies on: its announcement, a bounded cache, and no need to write."""

import gc
import os
import shutil
import subprocess
import sys
import weakref
from collections import OrderedDict

from commdet import Network
from commdet.app.server import launch
from commdet.workspace.jobs import cache
from tests.support import ROOT


def test_only_a_shared_server_gives_an_address_for_students(monkeypatch):
    monkeypatch.setattr(launch, "network_address", lambda: "10.1.2.3")
    shared = launch.welcome("0.0.0.0", "127.0.0.1", 8501)
    assert "Students can open http://10.1.2.3:8501" in shared
    assert "Anyone on this network can open it" in shared
    assert launch.welcome("127.0.0.1", "127.0.0.1", 8501).splitlines() == [
        "commdet is running at http://127.0.0.1:8501",
        "Press Ctrl+C to stop it.",
    ]


def test_the_cache_lets_go_of_what_is_least_used(monkeypatch):
    monkeypatch.setattr(cache, "_entries", OrderedDict())
    monkeypatch.setattr(cache, "BUDGET", 30 * cache.LEAST_COST)
    worked_out = cache.remembered(lambda net: object())
    favourite, others = Network.build([1, 2], [0], [1]), []
    first = worked_out(favourite)
    for _ in range(200):
        worked_out(net := Network.build([1, 2], [0], [1]))
        others.append(weakref.ref(net))
        assert worked_out(favourite) is first
    gc.collect()
    assert [other() is not None for other in others] == [False] * 171 + [True] * 29


def test_kernels_compile_where_no_cache_can_be_written(tmp_path):
    # A file in the place of each folder stops even the superuser.
    shutil.copytree(ROOT / "commdet", tmp_path / "commdet", ignore=lambda *_: ["__pycache__"])
    for package in list(tmp_path.rglob("__init__.py")):
        (package.parent / "__pycache__").touch()
    (tmp_path / "home").touch()
    nowhere = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(tmp_path / "home"))
    code = """
import commdet, networkx
with commdet.runtime.compiler.forced("compiled"):
    print(commdet.metrics.wocc(networkx.complete_graph(3), [{0, 1, 2}]), commdet.__file__)
"""
    printed = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=os.environ | nowhere, text=True
    )
    value, file = printed.strip().split(maxsplit=1)
    assert float(value) == 1 and file.startswith(str(tmp_path))
    assert list(tmp_path.rglob("*.nbi")) == []
