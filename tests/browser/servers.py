"""Starting the app for a test, on a free loopback port."""

import os
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager

from tests.support import ROOT


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(command, cwd=ROOT, quiet=False, started=None, port=None, **environment):
    """Run a command, in which "{port}" is filled in, and give the address once it listens."""
    port = port or free_port()
    with tempfile.TemporaryFile("w+") as output:
        server = subprocess.Popen(
            [str(part).replace("{port}", str(port)) for part in command],
            cwd=cwd,
            env=os.environ | environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
        if started:
            started(server.pid)
        try:
            deadline = time.monotonic() + 90
            while server.poll() is None and time.monotonic() < deadline and not _listens(port):
                time.sleep(0.03)
            if _listens(port):
                yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()
            server.wait(30)
            output.seek(0)
            printed = output.read()
            if not quiet:
                print(printed)
    assert "Traceback" not in printed, printed


def _listens(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
