"""Starting the Streamlit server for `commdet app`."""

import errno
import os
import socket
import threading
import time
import webbrowser

from commdet.errors import InputError, quoted
from commdet.locations import APP

USUAL_PORTS = range(8501, 8601)


def serve(host: str, port: int | None, browser: bool) -> None:
    """Run the app until it is interrupted."""
    from streamlit.web import cli

    port = _free_port(host, port)
    threading.Thread(target=_announce, args=(host, port, browser), daemon=True).start()
    settings = {
        "server.address": host,
        "server.port": port,
        "server.headless": "true",
        "browser.gatherUsageStats": "false",
        "logger.hideWelcomeMessage": "true",
        "logger.level": "warning",
    }
    flags = [f"--{name}={value}" for name, value in settings.items()]
    cli.main(["run", str(APP), *flags], standalone_mode=False)


def _free_port(host: str, port: int | None) -> int:
    if port is not None and not 0 < port < 65536:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    for candidate in USUAL_PORTS if port is None else [port]:
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                if os.name != "nt":  # on Windows this would allow a port that is in use
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, candidate))
            return candidate
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise InputError(
                    f"Cannot listen on {quoted(host)}, port {candidate}: {error.strerror}."
                ) from None
    raise InputError(f"Port {candidate} is in use. Choose another with --port.")


def _announce(host: str, port: int, browser: bool) -> None:
    """Once the server answers, print its address and open it."""
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    address = f"http://{f'[{local}]' if ':' in local else local}:{port}"
    print(f"commdet is running at {address}\nPress Ctrl+C to stop it.", flush=True)
    if browser:
        webbrowser.open(address)
