"""Benchmark: algorithms on generated networks, and the papers' figures checked."""

from commdet.app import state
from commdet.app.controls import shell
from commdet.app.screens import benchmark, papers_checked

with shell.page():
    shell.tabs("papers", {False: "Experiments", True: "The papers, checked"})
    if state.tab().viewpoint.papers:
        papers_checked.show()
    else:
        benchmark.show(benchmark.choose())
