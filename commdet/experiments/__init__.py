"""Running algorithms many times: against each other, on benchmarks, and against their papers.

Each run is a plain function of plain values, so it gives the same answer in any process.
"""
