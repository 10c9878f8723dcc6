"""Hot loops written once, in plain Python over arrays, and compiled by numba when that pays.

Compiling a kernel takes seconds, far longer than running it uncompiled on a small network. So a
kernel runs as ordinary Python until a job is big, or until its small jobs have cost about as much
as compiling would. Compiled code is cached on disk and releases the interpreter lock.

A kernel that makes decisions takes a last argument `log`. Given a list, it runs uncompiled and
appends a tuple for each step. Given None, numba removes the `if log is not None` branches.
"""

from commdet.kernels.compiler import Log, forced, helper, kernel

__all__ = ["Log", "forced", "helper", "kernel"]
