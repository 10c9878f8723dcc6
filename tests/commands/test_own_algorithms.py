"""`--algorithms`, `commdet replay`, and the user's own files in the current folder."""

import csv
import io
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from commdet import load, replay
from commdet.cli import main
from tests.spinners import SPINNERS, spinning, until
from tests.support import ROOT

MINE = """from __future__ import annotations
from networkx import connected_components

def modulo(graph, k=2, scale: float = 1):
    print("thinking")
    return {node: int(node * scale) % k for node in graph}

def leiden(graph):
    yield [set(graph)], "All together."
    yield [{node} for node in graph], "All apart."

def faulty(graph):
    return _helper(graph)

def _helper(graph):
    return graph[99]

def distance(graph, u, v):
    pass
"""
SMALL = ["--values", "0.1", "--repeats", "1", "-p", "n=200", "--workers", "1"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path])
    Path("mine.py").write_text(MINE)


def rows(printed):
    return list(csv.DictReader(io.StringIO(printed)))


def installed(*arguments, **options):
    """Start the command as pip's script does, from a folder of its own."""
    Path("bin").mkdir()
    Path("bin/commdet").write_text("import sys\nfrom commdet.cli import main\nsys.exit(main())")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "bin/commdet", *arguments]
    return subprocess.Popen(command, env=environment, text=True, **options)


def test_detect_with_parameters_keeps_prints_out_of_the_table(capsys):
    assert main(["detect", "karate", "--algorithms", "mine.py", "-a", "modulo", "-p", "k=3"]) == 0
    out, err = capsys.readouterr()
    first = [int(row["node"]) for row in rows(out) if row["community"] == "1"]
    assert first == list(range(1, 35, 3))
    assert "thinking" in err and "Your leiden is called mine.leiden here" in err


@pytest.mark.parametrize(
    ("source", "arguments", "said"),
    [
        (MINE, "-a faulty", "faulty failed at line 16 of mine.py (return graph[99]). KeyError"),
        (MINE, "-a distance", "modulo, mine.leiden, faulty."),
        (MINE, "-a modulo -p k=0.5", "k must be a whole number"),
        (MINE, "-a modulo -p scale=0.5 k=0", "line 6 of mine.py"),
        ("def f(graph)\n  pass", "-a f", "line 1 of mine.py (def f(graph)). SyntaxError"),
        ("\nimport nothing_at_all", "-a f", "line 2 of mine.py (import nothing_at_all)"),
        ("def f(graph):\n  raise SystemExit", "-a f", "f failed at line 2"),
        ("x = 1", "-a f", "mine.py has no algorithm"),
        ("", "-a f --algorithms absent.py", "Cannot read 'absent.py'"),
    ],
)
def test_what_is_wrong_with_the_file_is_said(source, arguments, said, capsys):
    Path("mine.py").write_text(source)
    assert main(["detect", "karate", "--algorithms", "mine.py", *arguments.split()]) == 2
    assert said in capsys.readouterr().err.splitlines()[-1]


def test_benchmark_takes_the_files_functions_or_those_named(capsys):
    assert main(["benchmark", "--algorithms", "mine.py", "modulo k=5", *SMALL]) == 0
    assert [(x["algorithm"], x["communities"]) for x in rows(capsys.readouterr().out)] == [
        ("modulo k=5", "5")
    ]
    assert main(["benchmark", "--algorithms", "mine.py", "leiden", *SMALL]) == 0
    table = {row["algorithm"]: row for row in rows(capsys.readouterr().out)}
    assert list(table) == ["leiden", "modulo", "mine.leiden", "faulty"]
    assert [table[x]["communities"] for x in ("modulo", "mine.leiden")] == ["2", "200"]


def test_replay_prints_the_sentences_or_saves_a_player(capsys):
    assert main(["replay", "karate", "-a", "lincom-ins", "-p", "threshold=0.5"]) == 0
    told = replay(load("karate"), "lincom-ins", threshold=0.5)
    assert capsys.readouterr().out.splitlines() == [step.text for step in told]
    own = ["replay", "karate", "--algorithms", "mine.py", "-a", "mine.leiden"]
    assert main(own) == main([*own, "-o", "out.html"]) == 0
    assert capsys.readouterr().out.startswith("All together.\nAll apart.\n")
    assert "All apart." in Path("out.html").read_text("utf-8")
    assert main([*own, "-o", "out.csv"]) == 2


def test_a_random_py_in_the_current_folder_is_never_run():
    for name in ("random", "numpy", "networkx"):
        Path(f"{name}.py").write_text("open('ran', 'w')\nraise MemoryError")
    command = installed("benchmark", "-a", "mine.py", "modulo", *SMALL, stdout=subprocess.PIPE)
    assert [row["communities"] for row in rows(command.communicate(timeout=90)[0])] == ["2"]

    # A notebook has the current folder first on its path, and has imported `random` already.
    notebook = f"""
import sys, subprocess
sys.path.insert(0, {str(ROOT)!r})
from commdet.experiments import warmup
from commdet.runtime import workers
sys.path.insert(0, "")
assert workers.WorkerPool(1).submit(abs, -1).result(60) == 1
warmup.DELAY = 0
warmup.python_running = lambda code, delay: workers.python_running(code.partition(";")[0])
with warmup.in_background():  # which now only imports what it would run
    assert warmup._done.wait(60)
"""
    subprocess.run([sys.executable, "-P", "-c", notebook], check=True, timeout=150)
    assert not Path("ran").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="watches processes through /proc")
@pytest.mark.parametrize(
    ("arguments", "sent"),
    [
        (["detect", "karate", "-a", "in_python", "--algorithms", "mine.py"], "SIGINT"),
        (["detect", "karate", "-a", "in_c", "--algorithms", "mine.py"], "SIGINT"),
        (["benchmark", "-a", "mine.py", "in_c", *SMALL], "SIGINT"),
        (["benchmark", "-a", "mine.py", "in_c", *SMALL], "SIGKILL"),
    ],
)
def test_a_spinning_algorithm_ends_with_its_command(arguments, sent, tmp_path):
    Path("mine.py").write_text(SPINNERS)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # not ignored, as under `&`
    command = installed(*arguments, stderr=subprocess.PIPE)
    signal.signal(signal.SIGINT, usual)
    try:
        until(lambda: spinning(tmp_path))
        command.send_signal(signal.Signals[sent])
        assert command.communicate(timeout=60)[1] == "" and command.returncode != 0
        until(lambda: not spinning(tmp_path))
    finally:
        command.kill()
        for pid in spinning(tmp_path):
            os.kill(pid, signal.SIGKILL)
