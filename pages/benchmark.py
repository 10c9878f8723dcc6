"""Benchmark: algorithms on generated networks, and the papers' figures checked."""

from commdet.ui import benchmarking, papers, shell, state

with shell.page():
    shell.tabs("papers", {False: "Experiments", True: "The papers, checked"})
    if state.session().settings.papers:
        papers.show()
    else:
        benchmarking.show(benchmarking.choose())
