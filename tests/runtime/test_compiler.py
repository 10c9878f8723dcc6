"""When kernels are compiled, loaded or left alone, and when the disk cache is renewed."""

import os
import subprocess
import sys
from importlib import import_module

import pytest

from commdet.algorithms.lincom.traversal import traverse
from commdet.runtime import disk_cache, kernel_tools
from commdet.runtime.machine_code import NOTICE
from tests.support import ROOT

FILES = {
    "__init__": "",
    "constants": "import numpy as np\nSTEP = 1\nBASE = 10\nTABLE = np.array([100])\n",
    "shapes": "from typing import NamedTuple\nclass Pair(NamedTuple):\n    a: int\n    b: int\n",
    "tools": """
from commdet.runtime.compiler import helper
from toy.constants import STEP
@helper
def bumped(x):
    return x + STEP
""",
    "unrelated": "OTHER = 1\n",
    "kernels": """
from commdet.runtime.compiler import kernel
from toy import constants
from toy.constants import TABLE
from toy.shapes import Pair
from toy.tools import bumped
from toy.unrelated import OTHER
@kernel
def total(pair: Pair, padding):
    return [bumped(x) for x in (pair.a,)][0] + constants.BASE + TABLE[0]
""",
}
OPENING = """
import sys, numpy as np
from commdet.runtime import compiler
from toy.kernels import Pair, total
compiler.LOOK_AGAIN = 0
def call(steps, size=1, dtype=float):
    answer = total.for_steps(steps)(Pair(0, 0), np.zeros(size, dtype))
    print(answer, "compiled" if type(answer) is int else "python", flush=True)
"""


@pytest.fixture
def toy(tmp_path):
    """A package with one kernel, which returns a NumPy integer unless it runs compiled."""
    (tmp_path / "toy").mkdir()
    for name, text in FILES.items():
        (tmp_path / "toy" / f"{name}.py").write_text(text)
    return tmp_path / "toy"


def edit(file, old, new):
    file.write_text(file.read_text().replace(old, new))


def start(toy, code, **variables):
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"} | variables
    return subprocess.Popen(
        [sys.executable, "-B", "-c", OPENING + code],
        cwd=toy.parent,
        env=environment | {"PYTHONPATH": str(ROOT)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def finish(process):
    out, err = process.communicate("\n", timeout=300)
    return out.splitlines(), err.splitlines()


def test_a_changed_constant_in_another_file_reaches_the_compiled_code(toy):
    assert finish(start(toy, "call(1e9)")) == (["111 compiled"], [NOTICE])
    edit(toy / "constants.py", "STEP = 1", "STEP = 2")
    assert finish(start(toy, "call(1e9)")) == (["112 compiled"], [NOTICE])


@pytest.mark.parametrize(
    ("file", "old", "new", "renewed"),
    [
        ("constants", "BASE = 10", "BASE = 20", True),
        ("constants", "[100]", "[200]", True),
        ("tools", "x + STEP", "x - STEP", True),
        ("shapes", "a: int\n    b: int", "b: int\n    a: int", True),
        ("unrelated", "1", "2", False),
    ],
)
def test_the_name_follows_all_that_is_compiled_in(toy, monkeypatch, file, old, new, renewed):
    monkeypatch.syspath_prepend(toy.parent)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def name():
        function = import_module("toy.kernels").total.__wrapped__
        found = disk_cache.name_for(function)
        for module in [key for key in sys.modules if key.partition(".")[0] == "toy"]:
            del sys.modules[module]
        return found

    before = name()
    edit(toy / f"{file}.py", old, new)
    assert (name() != before) == renewed


def test_the_name_follows_the_tolerance_for_ties(monkeypatch):
    before = disk_cache.name_for(traverse.__wrapped__)
    monkeypatch.setattr(kernel_tools, "TIE", 1e-6)
    assert disk_cache.name_for(traverse.__wrapped__) != before


@pytest.mark.parametrize("elsewhere", [False, True])
def test_a_running_process_picks_up_what_another_compiles_and_compiles_nothing(toy, elsewhere):
    variables = {"NUMBA_CACHE_DIR": str(toy.parent / "cache")} if elsewhere else {}
    code = """
compiler.COMPILE_SECONDS = -1
call(200_000)
print("numba" in sys.modules, flush=True)
input()
call(10)  # not worth starting numba for
call(200_000)
call(10)
call(10, dtype=int)  # for which the cache has nothing
"""
    worker = start(toy, code, **variables)
    cold = [worker.stdout.readline().strip() for _ in range(2)]
    finish(start(toy, "call(1e9)", **variables))
    warm = finish(worker)
    assert cold == ["111 python", "False"]
    assert warm == (["111 python", "111 compiled", "111 compiled", "111 python"], [])


def test_many_small_jobs_get_advice_and_many_sizeable_ones_the_compiler(toy):
    code = """
import itertools, time
time.thread_time = itertools.count(step=2).__next__  # each uncompiled run takes 2 s
for _ in range(20):
    call(10)
for _ in range(3):
    call(10, size=50_000)
"""
    out, (advice, notice) = finish(start(toy, code))
    assert out == ["111 python"] * 22 + ["111 compiled"]
    assert advice.endswith("-m commdet.experiments.warmup") and notice == NOTICE


def test_loading_all_kernels_compiles_none(tmp_path):
    code = "from commdet.experiments import warmup; warmup.load_all()"
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=ROOT,
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)},
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stderr == ""
    assert list(tmp_path.rglob("*.nbc")) == []
